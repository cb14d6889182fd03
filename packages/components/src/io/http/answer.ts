import { ReflowError } from "#core";
import { errorAt, parseJson, quote } from "#graph/internal";
import { charsetOf, wholeText } from "../text/source.js";
import type { HttpConfig } from "./config.js";
import type { Exchange } from "./exchange.js";
import { placeOf } from "./outgoing.js";

const DEFAULT_MAX_BYTES = 2 ** 26;
const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;
const TEXT_TYPE = /^text\/|^[^;]*[/+](xml|jsonl|x-ndjson|yaml|javascript|x-www-form-urlencoded)\s*(;|$)/i;

/** The whole body, in the form that the config asks for. An empty one that should be JSON is `null`. */
export async function readBody(exchange: Exchange, response: Response, config: HttpConfig): Promise<unknown> {
  const parts: Uint8Array[] = [];
  for await (const chunk of exchange.chunks(response, config.maxBytes ?? DEFAULT_MAX_BYTES, false))
    parts.push(chunk);
  const bytes = new Uint8Array(await new Blob(parts as BlobPart[]).arrayBuffer());
  const type = response.headers.get("content-type") ?? "";
  const byType = JSON_TYPE.test(type) ? "json" : TEXT_TYPE.test(type) ? "text" : "bytes";
  if (config.as === "auto" && bytes.length === 0 && byType !== "text") return null;
  const form = config.as === "auto" ? byType : config.as;
  if (form === "bytes") return bytes;
  try {
    const text = await wholeText(bytes, config.encoding ?? charsetOf(type));
    if (form === "text") return text;
    return text.trim() === "" ? null : parseJson(text);
  } catch (error) {
    throw errorAt(
      `the answer of ${placeOf(exchange.request.url)} (${type || "no type"})`,
      error,
      "HTTP_FAILED",
    );
  }
}

/** The error for a status, with the start of the body, where servers give their reason. */
export async function statusError(exchange: Exchange, response: Response): Promise<ReflowError> {
  const { method, url } = exchange.request;
  const start = await exchange
    .chunks(response, Number.POSITIVE_INFINITY, false)
    .next()
    .catch(() => undefined);
  const reason = new TextDecoder().decode(start?.value?.subarray(0, 1024)).trim();
  const summary = `${method} ${placeOf(url)} answered ${response.status}${reason && `: ${quote(reason)}`}`;
  return new ReflowError("HTTP_STATUS", summary, {
    hint: `check the request; to take this as an answer, set "acceptStatus": [${response.status}]`,
  });
}

export function headersOf({ headers }: Response): Record<string, string | null> {
  return Object.fromEntries([...headers.keys()].map((name) => [name, headers.get(name)]));
}
