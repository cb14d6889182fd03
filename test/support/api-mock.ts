// A server that checks each request against an OpenAPI 3 document. It shares no code with the executor.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { API_FOLDER } from "../../tools/dist/api-documents.js";
import { formIn, recording } from "./openapi.js";

const { load } = await import(pathToFileURL(join(API_FOLDER, "load.mjs")).href);
const [{ default: Ajv }, { default: qs }, { sample }] = await Promise.all(
  ["ajv", "qs", "openapi-sampler"].map(load),
);

const parseQuery = (text) => qs.parse(text, { depth: 20, arrayLimit: 100 });

/** Ajv takes `nullable` only beside a type, and an `id` for a draft's old keyword. */
function forAjv(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(forAjv);
  const isKept = ([key, inner]) =>
    !(key === "nullable" && inner === true && !value.type) && !(key === "id" && typeof inner === "string");
  const entries = Object.entries(value).filter(isKept);
  return Object.fromEntries(
    entries.map(([key, inner]) => [key, key === "$ref" && inner[0] === "#" ? `api${inner}` : forAjv(inner)]),
  );
}

export class Api {
  constructor(path) {
    this.document = JSON.parse(readFileSync(path, "utf8"));
    const components = forAjv({ schemas: this.document.components.schemas });
    const options = {
      strict: false,
      validateFormats: false,
      validateSchema: false,
      unicodeRegExp: false,
      code: { optimize: false },
    };
    this.exact = new Ajv(options).addSchema({ components }, "api");
    this.ofText = new Ajv({ ...options, coerceTypes: "array" }).addSchema({ components }, "api");
    this.operations = Object.entries(this.document.paths).flatMap(([path, item]) =>
      Object.entries(item)
        .filter(([, operation]) => operation.responses)
        .map(([method, operation]) => ({
          ...operation,
          method: method.toUpperCase(),
          path,
          parameters: [...(item.parameters ?? []), ...(operation.parameters ?? [])].map((each) =>
            this.#follow(each),
          ),
          content: method === "get" ? {} : (this.#follow(operation.requestBody)?.content ?? {}),
        })),
    );
  }

  /** A value for each parameter, and a body, as the document's examples and schemas suggest. */
  sampleOf({ parameters, content }, skipNonRequired) {
    const make = (schema) =>
      sample(schema, { skipNonRequired, skipReadOnly: true, quiet: true }, this.document);
    const [media] = Object.values(content);
    return {
      parameters: parameters
        .filter(({ required }) => required || !skipNonRequired)
        .map((each) => [each, make(each.schema)]),
      body: media?.schema && make(media.schema),
    };
  }

  fits(schema, value) {
    return this.exact.validate(forAjv(schema), value);
  }

  /** What the request has for the operation. Throws if the document does not allow it. */
  async read(operation, request) {
    const { method, path, parameters, content, security = this.document.security ?? [] } = operation;
    const url = new URL(request.url, "http://mock");
    const names = [...path.matchAll(/\{(.+?)\}/g)].map(([, name]) => name);
    const match = new RegExp(`^${path.replaceAll(".", "\\.").replace(/\{.+?\}/g, "(.+)")}$`).exec(
      url.pathname,
    );
    if (!match || method !== request.method)
      throw new Error(`${request.method} ${url.pathname} is another operation`);
    if (security.length > 0 && !request.headers.authorization) throw new Error("it has no credentials");
    const given = {
      path: Object.fromEntries(names.map((name, at) => [name, decodeURIComponent(match[at + 1])])),
      query: parseQuery(url.search.slice(1).replaceAll("%5B%5D=", "%5B0%5D=")),
      header: Object.fromEntries(
        parameters.flatMap(({ name, in: place }) =>
          place === "header" && name.toLowerCase() in request.headers
            ? [[name, request.headers[name.toLowerCase()]]]
            : [],
        ),
      ),
    };
    for (const [place, values] of Object.entries(given)) {
      const own = parameters.filter((each) => each.in === place);
      const nameOf = ({ name }) => name.replace("[]", "");
      // As text, "1" fits both a number and a string.
      const loosened = ({ oneOf, ...rest }) => (oneOf ? { ...rest, anyOf: oneOf } : rest);
      const properties = Object.fromEntries(own.map((each) => [nameOf(each), loosened(each.schema)]));
      const required = own.filter((each) => each.required).map(nameOf);
      if (own.length + Object.keys(values).length > 0)
        this.#check(
          this.ofText,
          { type: "object", properties, required, additionalProperties: false },
          values,
          place,
        );
    }
    return { ...given, body: await this.#readBody(content, request) };
  }

  /** `answer` gets what was read, if the request is allowed. */
  async serve(operationOf, answer = () => ({})) {
    const refusals = [];
    const server = await recording(async (request) => {
      const operation = operationOf(request);
      try {
        return answer(await this.read(operation, request), request);
      } catch ({ message }) {
        refusals.push(`${operation.operationId}: ${message}`);
        return { status: 400, body: { message } };
      }
    });
    return { ...server, refusals };
  }

  async #readBody(content, request) {
    const type = request.headers["content-type"]?.split(";")[0];
    if (type === undefined) return undefined;
    if (!content[type]) throw new Error(`it takes no ${type}`);
    const { schema = {} } = content[type];
    if (type === "application/json") return this.#check(this.exact, schema, JSON.parse(request.text), "body");
    if (!type.includes("form")) return request.text;
    const pairs = await Promise.all(
      [...(await formIn(request))].map(async ([name, value]) => [name, (await value.text?.()) ?? value]),
    );
    return this.#check(this.ofText, schema, parseQuery(String(new URLSearchParams(pairs))), "body");
  }

  #check(ajv, schema, value, place) {
    if (ajv.validate(forAjv(schema), value)) return value;
    throw new Error(
      `${ajv.errorsText(ajv.errors.slice(0, 3), { dataVar: place })} in ${JSON.stringify(value).slice(0, 300)}`,
    );
  }

  #follow(value) {
    return value?.$ref
      ? value.$ref
          .split("/")
          .slice(1)
          .reduce((outer, key) => outer[key], this.document)
      : value;
  }
}
