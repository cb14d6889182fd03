import { ReflowError } from "#core";
import { describeThrown, quote } from "#graph/internal";

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface FetchRequest {
  readonly method?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string | Uint8Array<ArrayBuffer> | null;
}

export interface FetchResult {
  readonly url: string;
  readonly status: number;
  readonly statusText: string;
  readonly headers: [string, string][];
  readonly body: Uint8Array;
}

interface Bounds {
  /** Throws for an address that the script may not reach. */
  permit(url: URL): void;
  readonly mostBytes: number;
  readonly signal: AbortSignal;
}

function failed(summary: string, cause?: unknown): ReflowError {
  return new ReflowError("DOWNLOAD_FAILED", summary, { hint: "check the address and its server", cause });
}

function webAddress(address: string, base?: URL): URL {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (url?.protocol === "http:" || url?.protocol === "https:") return url;
  throw failed(`${quote(address)} is not an http or https address`);
}

async function readBody(response: Response, url: URL, mostBytes: number): Promise<Uint8Array> {
  const { readAtMost } = await import("#bundle/internal");
  return response.body ? readAtMost(response.body, mostBytes, `the answer of ${url.host}`) : new Uint8Array();
}

/** Follows redirects itself, to ask about each. */
export async function fetchFor(address: string, request: FetchRequest, bounds: Bounds): Promise<FetchResult> {
  let url = webAddress(address);
  let { method = "GET", body = null } = request;
  let headers = new Headers(request.headers);
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      bounds.permit(url);
      const response = await fetch(url, { method, headers, body, redirect: "manual", signal: bounds.signal });
      const { status, statusText } = response;
      const location = response.headers.get("location");
      if (location === null || !REDIRECTS.includes(status)) {
        const bytes = await readBody(response, url, bounds.mostBytes);
        return { url: url.href, status, statusText, headers: [...response.headers], body: bytes };
      }
      await response.body?.cancel();
      const next = webAddress(location, url);
      // Any header may hold a key that is meant for the first server alone.
      if (next.origin !== url.origin) headers = new Headers([...headers].filter(isHarmless));
      if (status === 303 || (status < 303 && method.toUpperCase() === "POST")) [method, body] = ["GET", null];
      url = next;
    }
  } catch (error) {
    if (error instanceof ReflowError) throw error;
    throw failed(`cannot fetch from ${url.host}: ${describeThrown((error as Error).cause ?? error)}`, error);
  }
  throw failed(`more than ${MOST_REDIRECTS} redirects, the last to ${url.host}`);
}

function isHarmless([name]: [string, string]): boolean {
  return ["accept", "accept-language", "content-type", "user-agent"].includes(name);
}
