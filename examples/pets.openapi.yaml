openapi: 3.1.0
info: { title: Pets, version: 1.0.0 }
servers: [{ url: "https://pets.example.com/v1" }]
security: [{ key: [] }]
components:
  securitySchemes:
    key: { type: apiKey, in: header, name: X-Key }
paths:
  /pets:
    get:
      operationId: listPets
      summary: Lists the pets
      parameters: [{ name: kind, in: query, schema: { type: string } }]
      responses: { 200: { description: The pets } }
    post:
      operationId: addPet
      summary: Adds a pet
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [name], properties: { name: { type: string } } }
      responses: { 201: { description: The new pet } }
