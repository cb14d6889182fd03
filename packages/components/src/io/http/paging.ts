import { ReflowError } from "#core";
import { quote, suggestName } from "#graph/internal";
import { isFields, valueAt } from "../values.js";
import type { HttpConfig } from "./config.js";
import { addParameter, type Outgoing, placeOf, sentOn } from "./outgoing.js";

export interface Page {
  /** The request that was answered, after any redirects. */
  readonly request: Outgoing;
  readonly response: Response;
  readonly body: unknown;
}

const LINK = /<([^<>]*)>((?:[^",]|"(?:[^"\\]|\\.)*")*)/g;
const LINK_PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g;

function pagingFailed({ url }: Outgoing, problem: string, hint: string): ReflowError {
  return new ReflowError("HTTP_PAGING", `${placeOf(url)}: ${problem}`, { hint });
}

export function nextLink(header: string): string | undefined {
  for (const [, address, parameters = ""] of header.matchAll(LINK)) {
    const rel = [...parameters.matchAll(LINK_PARAMETER)].find(([, name]) => name?.toLowerCase() === "rel");
    if (/(^|\s)next(\s|$)/i.test(rel?.[2] ?? rel?.[3] ?? "")) return address;
  }
  return undefined;
}

function withCursor(from: URL, name: string, cursor: string): string {
  const url = new URL(from);
  const others = url.search.slice(1).split("&");
  url.search = others.filter((pair) => !new URLSearchParams(pair).has(name)).join("&");
  addParameter(url, name, cursor);
  return url.href;
}

function nextAddress({ request, response, body }: Page, config: HttpConfig): string | undefined {
  if (config.paging === "link") return nextLink(response.headers.get("link") ?? "");
  const next = config.next === undefined ? undefined : valueAt(body, config.next);
  if (next === undefined || next === null || next === "" || next === false) return undefined;
  if (config.paging === "url" && typeof next === "string") return next;
  if (config.paging === "cursor" && typeof next !== "object" && next !== true) {
    return withCursor(request.url, config.cursorParam, String(next));
  }
  throw pagingFailed(
    request,
    `${quote(config.next)} in the answer is no ${config.paging}`,
    "check next in the config",
  );
}

/** The request for the page after this one, if there is one. `seen` has the address of each page so far. */
export function nextRequest(page: Page, config: HttpConfig, seen: ReadonlySet<string>): Outgoing | undefined {
  const address = page.response.ok ? nextAddress(page, config) : undefined;
  if (address === undefined) return undefined;
  const request = sentOn(page.request, address);
  if (seen.has(request.url.href)) {
    throw pagingFailed(
      page.request,
      `page ${seen.size} leads back to an earlier page`,
      "check next and cursorParam",
    );
  }
  if (seen.size >= config.maxPages) {
    throw pagingFailed(page.request, `there are more than ${config.maxPages} pages`, "raise maxPages");
  }
  return request;
}

export function itemsOf({ request, response, body }: Page, path: string): readonly unknown[] {
  const items = response.ok ? valueAt(body, path) : null;
  if (items === null || body === null || Array.isArray(items)) return (items ?? []) as unknown[];
  const hint = isFields(body)
    ? suggestName(path, Object.keys(body), "fields")
    : 'for a plain list, set "items": ""';
  throw pagingFailed(request, `the answer has no list at ${quote(path)}`, hint);
}
