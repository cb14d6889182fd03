import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { inspectPack, ReflowError } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { call, packOf, recording } from "../support/openapi.js";
import { loadAlone } from "../support/packs.js";
import { command } from "../support/server.js";
import { reflowPack, scratch } from "../support/tools.js";

const YAML = `openapi: 3.1.0
info: { title: Pets, version: 2.1.0 }
servers: [{ url: "https://{region}.example.com/v1", variables: { region: { default: eu } } }]
paths:
  /pets/{id}:
    get: { operationId: getPetByID, summary: Größe of a pet }
    put: { operationId: get-pet-by-id }
    delete: {}
    trace: {}
`;

describe("reflow-pack openapi", () => {
  it("writes the same pack for a file however it was saved, and says what it has left out", async () => {
    const saved = Buffer.from(`\uFEFF${YAML.replaceAll("\n", "\r\n")}`, "utf16le");
    const cwd = scratch({ "clean.yaml": YAML, "saved.txt": saved });
    const { stdout, stderr } = reflowPack(["openapi", "clean.yaml", "--name", "Pet-Shop"], { cwd });
    const file = join(cwd, "target/reflow.api.pet_shop-2.1.0.rflpack");
    expect(join(cwd, stdout.trim())).toBe(file);
    expect(stderr).toMatch(/left out TRACE \/pets\/\{id\}.*with 3 templates.*come from PET_SHOP_TOKEN/s);
    const { templates, descriptors } = await inspectPack(file);
    expect(templates).toEqual(
      ["get_pet_by_id", "get_pet_by_id_2", "delete_pets_id"].map((name) => `api_pet_shop_${name}`),
    );
    expect(descriptors[0]).toMatchObject({
      description: "Größe of a pet. `GET /pets/{id}`",
      inports: [{ description: "Needs `id`." }],
    });
    expect(reflowPack(["inspect", file]).stdout.match(/baseUrl/g)).toHaveLength(1);
    const clean = readFileSync(file);
    reflowPack(["openapi", "saved.txt", "--name", "Pet-Shop"], { cwd });
    expect(readFileSync(file).equals(clean)).toBe(true);
  });

  it("reads a document and its parts from an address, where a relative server begins", async () => {
    const files = {
      "/docs/api.json": {
        openapi: "3.0.0",
        servers: [{ url: "/v1" }],
        paths: { "/a": { $ref: "parts/a.json" } },
      },
      "/docs/parts/a.json": { get: { parameters: [{ $ref: "#/q" }] }, q: { name: "q", in: "query" } },
    };
    const [{ url, requests }, cwd] = [await recording(({ url: path }) => ({ body: files[path] })), scratch()];
    const { stdout } = await command("reflow-pack", ["openapi", `${url}/docs/api.json`, "--name", "demo"], {
      cwd,
    });
    await call((await loadAlone(join(cwd, stdout.trim()))).registry, "api_demo_get_a", [{ q: 1 }]);
    expect(requests.at(-1).url).toBe("/v1/a?q=1");
  });

  it.each([
    ['{"openapi": "3.0.0", ', /api.json: invalid JSON at line 1/],
    ["<html></html>", /neither an openapi nor a swagger field/],
    ["swagger: '1.2'", /version "1.2"/],
    ["openapi: 3.0.0\npaths: {}", /no operation that can be called/],
  ])("refuses %s", (text, cause) => {
    const { status, stderr } = reflowPack(["openapi", "api.json", "--name", "a"], {
      cwd: scratch({ "api.json": text }),
    });
    expect([status === 0, stderr]).toEqual([false, expect.stringMatching(cause)]);
  });
});

describe("a document", () => {
  it("loses only the operations whose references are broken, and fetches nothing by itself", async () => {
    const { url, requests } = await recording();
    const using = ($ref) => ({ get: { parameters: [{ $ref }] } });
    const paths = {
      "/file": using("shared/parameters.yaml#/a~1b"),
      "/none": using("#/nothing"),
      "/loop": using("#/loop"),
      "/gone": using("gone.json"),
      "/far": using(`${url}/far.json`),
    };
    const { templates, skipped, warnings } = await packOf(
      { openapi: "3.0.0", paths, loop: { $ref: "#/loop" } },
      { "shared/parameters.yaml": "a/b: { name: q, in: query }" },
    );
    expect([templates, requests, warnings]).toEqual([
      ["api_demo_get_file"],
      [],
      [expect.stringContaining("names no server")],
    ]);
    expect(skipped.map(({ reason }) => reason)).toEqual(
      ["leads nowhere", "circle", "gone.json", "another server"].map((text) => expect.stringContaining(text)),
    );
  });

  it("may have its paths and security schemes in other files", async () => {
    const document = {
      openapi: "3.1.0",
      paths: { $ref: "paths.yaml" },
      components: { securitySchemes: { $ref: "keys.yaml" } },
    };
    const files = { "paths.yaml": "{/a: {get: {}}}", "keys.yaml": "k: {type: apiKey, in: header, name: K}" };
    expect(await packOf(document, files)).toMatchObject({
      templates: ["api_demo_get_a"],
      secrets: ["DEMO_API_KEY"],
    });
  });

  it("with any value in any place gives a pack or a plain error", async () => {
    const document = () => ({
      openapi: "3.0.0",
      info: { title: "t", version: "1.0.0" },
      servers: [{ url: "https://{a}.example.com", variables: { a: { default: "x" } } }],
      security: [{ key: [] }, { oauth: ["a"] }],
      components: {
        securitySchemes: {
          key: { type: "apiKey", in: "header", name: "k" },
          oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/t" } } },
        },
        schemas: {
          a: {
            allOf: [{ $ref: "#/components/schemas/a" }],
            required: ["b"],
            properties: { b: { items: {} } },
          },
        },
      },
      paths: {
        "/{id}": {
          post: {
            operationId: "a",
            summary: "s",
            parameters: [{ name: "id", in: "path", style: "label" }],
            requestBody: {
              content: {
                "multipart/form-data": { schema: { $ref: "#/components/schemas/a" }, encoding: { b: {} } },
              },
            },
            responses: { 200: { content: { "application/json": {} } } },
          },
        },
      },
    });
    const placesIn = (value) =>
      Object.entries(typeof value === "object" ? value : {}).flatMap(([key, inner]) => [
        [value, key],
        ...placesIn(inner),
      ]);
    const property = fc.asyncProperty(fc.nat(), fc.jsonValue({ maxDepth: 1 }), async (at, value) => {
      const changed = document();
      const places = placesIn(changed);
      const [outer, key] = places[at % places.length];
      outer[key] = value;
      const outcome = await packOf(changed).catch((error) => error);
      if (outcome instanceof Error)
        expect([outcome instanceof ReflowError, outcome.cause instanceof TypeError], outcome.message).toEqual(
          [true, false],
        );
    });
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
  });
});
