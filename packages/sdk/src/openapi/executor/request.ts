import { type Outgoing, setHeader } from "#components/http";
import type { Settings } from "../settings.js";
import type { Call } from "../table.js";
import { encodeBody } from "./bodies.js";
import { type Sorted, sortFields } from "./fields.js";
import { headerOf, pairsOf, pathPartOf, wrongField } from "./spelling.js";

const PLACEHOLDER = /\{\+?([^{}]+?)\+?\}/g;

/** No escape keeps `..` from leaving its folder, and an empty id would name the whole collection. */
function filledPath(template: string, values: Sorted["values"], keepSlashes: readonly string[]): string {
  return template.replace(PLACEHOLDER, (_, name: string, at: number) => {
    const [parameter, value] = values.find(
      ([each]) => each.in === "path" && each.name === name,
    ) as Sorted["values"][number];
    const isInQuery = template.slice(0, at).includes("?");
    const spelt = pathPartOf(
      name,
      value,
      keepSlashes.includes(name) ? { ...parameter, reserved: true } : parameter,
    );
    const text = template[at - 1] === "/" ? spelt.replace(/^\//, "") : spelt;
    const leaves = text.split("/").some((segment) => /^\.\.?$/.test(segment));
    if (isInQuery || (!leaves && (text !== "" || parameter.reserved))) return text;
    throw wrongField(
      name,
      "cannot be empty, . or .., since it is a part of the path",
      "filter such packets out first",
    );
  });
}

function pairsIn(place: "query" | "cookie", values: Sorted["values"]): string[] {
  return values
    .filter(([parameter]) => parameter.in === place)
    .flatMap(([parameter, value]) => pairsOf(parameter.name, value, parameter))
    .map((pair) => pair.join("="));
}

/** `supplied` has what the credentials give to required fields. */
export function requestFor(
  call: Call,
  baseUrl: string,
  packet: unknown,
  settings: Settings,
  supplied: ReadonlyMap<string, string>,
): Outgoing {
  const headers = new Headers();
  if (call.accept) headers.set("accept", call.accept);
  for (const [name, value] of Object.entries(settings.headers)) setHeader(headers, name, value);
  const { values, body: content } = sortFields(call, packet, settings, supplied, headers);
  for (const [parameter, value] of values)
    if (parameter.in === "header") setHeader(headers, parameter.name, headerOf(value, parameter));
  const cookies = [headers.get("cookie") ?? [], pairsIn("cookie", values)].flat();
  if (cookies.length > 0) headers.set("cookie", cookies.join("; "));

  const url = new URL(baseUrl + filledPath(call.path, values, settings.keepSlashes));
  url.search = [url.search.slice(1) || [], pairsIn("query", values)].flat().join("&");
  const { method } = call;
  if (content === undefined || !call.body) return { url, method, headers, body: undefined };
  const [body, type] = encodeBody(content, call.body, headers.get("content-type"));
  setHeader(headers, "content-type", type);
  return { url, method, headers, body };
}
