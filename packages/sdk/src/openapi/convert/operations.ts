import { ReflowError } from "#graph";
import { isRecord, printable, quote } from "#graph/internal";
import type { Call, Operation } from "../table.js";
import { acceptOf, bodyOf, swaggerBodyOf } from "./bodies.js";
import { type Documents, invalidDocument, listOr, type Node, recordOr, textOr } from "./documents.js";
import { claim, snakeCase } from "./names.js";
import { declaredParameters, parametersOf } from "./parameters.js";
import type { Security } from "./security.js";

export type Converted = Operation & { readonly call: Call };

export interface Skipped {
  /** Its method and path. */
  readonly operation: string;
  readonly reason: string;
}

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];
const [LONGEST_SUMMARY, MOST_FIELDS_LISTED] = [160, 24];

export function checkVersion({ openapi, swagger }: Node): void {
  if (/^3\.[01](\.|$)|^3$/.test(String(openapi)) || /^2(\.0)?$/.test(String(swagger))) return;
  const version = openapi ?? swagger;
  throw invalidDocument(
    version === undefined
      ? "it has neither an openapi nor a swagger field"
      : `it has version ${quote(String(version))}`,
    "OpenAPI 3.0 and 3.1 and Swagger 2 can be read",
  );
}

/** A whole address, or `undefined` if the document has none. */
export function serverOf({ root, place }: Documents, servers = root.servers): string | undefined {
  const from = /^https?:/i.test(place) ? place : undefined;
  const schemes = listOr(root.schemes);
  const scheme = schemes.includes("http") && !schemes.includes("https") ? "http" : "https";
  const swagger = `${root.host ? `${scheme}://${root.host}` : ""}${textOr(root.basePath) || "/"}`;
  const filled = listOr(servers).map((server) => {
    const { url, variables } = recordOr(server);
    return textOr(url).replace(/\{([^{}]+)\}/g, (whole, name) =>
      String(recordOr(recordOr(variables)[name]).default ?? whole),
    );
  });
  const urls = (filled.length > 0 ? filled : [swagger])
    .map((url) => (url.startsWith("//") && !from ? `https:${url}` : url))
    .filter((url) => !url.includes("{") && URL.canParse(url, from))
    .map((url) => new URL(url, from))
    .filter(({ protocol }) => /^https?:$/.test(protocol));
  // The first may be a plain twin of a safe one.
  const url = urls.find(({ protocol, host }) => protocol === "https:" && host === urls[0]?.host) ?? urls[0];
  return url && url.origin + url.pathname.replace(/\/+$/, "");
}

function callOf(documents: Documents, security: Security, method: string, written: string, item: Node): Call {
  const operation = documents.follow(item[method.toLowerCase()]);
  const isSwagger = documents.root.swagger !== undefined;
  // Documents tell operations of one path apart by a fragment, which is not sent.
  const path = written.replace(/#.*/s, "").replace(/^(?!\/)/, "/");
  const declared = declaredParameters(documents, item, operation);
  const body = isSwagger ? swaggerBodyOf(documents, operation, declared) : bodyOf(documents, operation);
  const takesBody = method !== "GET" && method !== "HEAD";
  if (method === "TRACE" || (!takesBody && body?.required))
    throw invalidDocument(`fetch cannot send a ${method} request${method === "TRACE" ? "" : " with a body"}`);
  const servers = listOr(operation.servers ?? item.servers);
  return {
    method,
    path,
    server: servers.length > 0 ? serverOf(documents, servers) : undefined,
    parameters: parametersOf(documents, path, declared, isSwagger),
    body: takesBody ? body : undefined,
    accept: acceptOf(documents, operation),
    ways: security.waysOf(operation),
  };
}

function summaryOf({ summary, description, deprecated }: Node): string {
  const text = (textOr(summary) || textOr(description))
    .replace(/<\/?\w[^<>]*>/g, " ")
    .replace(/\s+/g, " ")
    .trim();
  const sentence = (/^.*?[.!?](?= |$)/.exec(text)?.[0] ?? text).replace(/[^.!?]$/, "$&.");
  const cut =
    sentence.length > LONGEST_SUMMARY ? `${[...sentence].slice(0, LONGEST_SUMMARY).join("")}…` : sentence;
  return printable(`${deprecated === true ? "Deprecated. " : ""}${cut}`);
}

function describeFields({ parameters, body }: Call): string {
  const whole = body && !body.fields ? [{ name: "body", required: body.required }] : [];
  const ofBody = (body?.fields ?? []).map((name) => ({
    name,
    required: body?.requiredFields?.includes(name),
  }));
  const all = [...parameters, ...whole, ...ofBody];
  const list = (label: string, wanted: boolean): string[] => {
    const names = all
      .filter(({ required }) => Boolean(required) === wanted)
      .map(({ name }) => `\`${printable(name)}\``);
    const more = names.length > MOST_FIELDS_LISTED ? ` and ${names.length - MOST_FIELDS_LISTED} more` : "";
    return names.length > 0 ? [`${label} ${names.slice(0, MOST_FIELDS_LISTED).join(", ")}${more}.`] : [];
  };
  return [...list("Needs", true), ...list("Takes", false)].join(" ") || "Each packet makes a request.";
}

/** An operation that cannot be called is left out, and the others are kept. */
export function operationsOf(
  documents: Documents,
  security: Security,
  prefix: string,
): { operations: Converted[]; skipped: Skipped[] } {
  const [operations, skipped, taken]: [Converted[], Skipped[], Set<string>] = [[], [], new Set()];
  const attempt = (operation: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      if (!(error instanceof ReflowError)) throw error;
      skipped.push({ operation: printable(operation), reason: error.summary });
    }
  };
  const add = (method: string, path: string, item: Node): void => {
    const call = callOf(documents, security, method.toUpperCase(), path, item);
    const operation = documents.follow(item[method]);
    const name = snakeCase(textOr(operation.operationId)) || snakeCase(`${method} ${path}`);
    const description = `${summaryOf(operation)} \`${call.method} ${printable(call.path)}\``.trim();
    operations.push({
      id: claim(`${prefix}_${name}`, taken, "_"),
      description,
      takes: describeFields(call),
      call,
    });
  };
  const { paths, "x-ms-paths": morePaths } = documents.root;
  for (const [path, value] of [paths, morePaths].flatMap((each) => Object.entries(documents.follow(each)))) {
    if (path.startsWith("x-")) continue;
    attempt(path, () => {
      const item = documents.follow(value);
      for (const method of Object.keys(item).filter((key) => METHODS.includes(key) && isRecord(item[key])))
        attempt(`${method.toUpperCase()} ${path}`, () => add(method, path, item));
    });
  }
  return { operations, skipped };
}
