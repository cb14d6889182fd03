import { request as plainRequest } from "node:http";
import { request as tlsRequest } from "node:https";
import { ReflowError } from "#graph";
import { describeThrown, isRecord, parseJson, stringifyJson } from "#graph/internal";

/** Where something is, and how to get in. */
export interface Endpoint {
  readonly url: URL;
  readonly token?: string | undefined;
  /** Certificates to trust in place of the system's. */
  readonly ca?: string | Uint8Array | undefined;
  readonly timeoutMs: number;
}

export interface HttpAnswer {
  readonly status: number;
  /** Empty unless it is a JSON object. */
  readonly body: Record<string, unknown>;
}

const MOST_ANSWER_BYTES = 2 ** 26;

/** Without the path, which may be a secret. */
export const placeOf = (url: URL): string => url.host;

export function requestOptions({ token, ca }: Endpoint): {
  headers: Record<string, string>;
  ca?: string | Buffer;
} {
  const headers: Record<string, string> = token === undefined ? {} : { authorization: `Bearer ${token}` };
  return ca === undefined ? { headers } : { headers, ca: typeof ca === "string" ? ca : Buffer.from(ca) };
}

export function timedOut({ url, timeoutMs }: Endpoint): ReflowError {
  return new ReflowError("REMOTE_TIMEOUT", `${placeOf(url)} did not answer within ${timeoutMs} ms`, {
    hint: "check the address, and any firewall on the way",
  });
}

export function refusedToken({ url, token }: Endpoint): ReflowError {
  const problem = token === undefined ? "needs a token" : "has refused the token";
  return new ReflowError("REMOTE_AUTH_FAILED", `${placeOf(url)} ${problem}`, {
    hint: "give it the token that it was started with; reflow run takes that from $REFLOW_PEER_TOKEN",
  });
}

/** Why a socket failed. */
export function unreachable({ url }: Endpoint, cause: unknown): ReflowError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  if (/CERT|^ERR_(TLS|SSL)_|^EPROTO$|^UNABLE_TO_/.test(code)) {
    const isPlain = /EPROTO|WRONG_VERSION/.test(code);
    const problem = isPlain ? "it does not speak TLS" : message;
    return new ReflowError("REMOTE_TLS", `there is no safe connection to ${placeOf(url)}: ${problem}`, {
      hint: isPlain
        ? "begin its address with ws:// or http://, or give it a key and a certificate"
        : "to trust a certificate of your own, give it as the option ca, or in NODE_EXTRA_CA_CERTS",
      cause,
    });
  }
  const isCut = code === "ECONNRESET" && url.protocol === "http:";
  return new ReflowError(
    "REMOTE_UNREACHABLE",
    `cannot reach ${placeOf(url)}: ${code || describeThrown(cause)}`,
    {
      hint: isCut ? "if it uses TLS, begin its address with wss:// or https://" : "check that it is running",
      cause,
    },
  );
}

function readBody(chunks: readonly Buffer[]): Record<string, unknown> {
  try {
    const body = parseJson(Buffer.concat(chunks).toString());
    return isRecord(body) ? body : {};
  } catch {
    return {};
  }
}

/** `fetch` can be given no certificate, and would take the token along a redirect. */
export function requestJson(
  endpoint: Endpoint,
  method: string,
  body?: object,
  signal?: AbortSignal,
): Promise<HttpAnswer> {
  const { url, timeoutMs } = endpoint;
  const options = requestOptions(endpoint);
  if (body) options.headers["content-type"] = "application/json";
  return new Promise((resolve, reject) => {
    const request = (url.protocol === "https:" ? tlsRequest : plainRequest)(url, {
      ...options,
      method,
      signal,
      agent: false,
    });
    const fail = (error: ReflowError): void => {
      reject(error);
      request.destroy();
    };
    const timer = setTimeout(() => fail(timedOut(endpoint)), timeoutMs);
    request.on("close", () => clearTimeout(timer));
    request.on("error", (error) => fail(unreachable(endpoint, error)));
    request.on("response", (response) => {
      const chunks: Buffer[] = [];
      let bytes = 0;
      if (response.statusCode === 401) fail(refusedToken(endpoint));
      response.on("error", (error) => fail(unreachable(endpoint, error)));
      response.on("data", (chunk: Buffer) => {
        bytes += chunk.length;
        if (bytes <= MOST_ANSWER_BYTES) chunks.push(chunk);
        else fail(unreachable(endpoint, new Error("its answer has more than 64 MiB")));
      });
      response.on("end", () => resolve({ status: response.statusCode ?? 0, body: readBody(chunks) }));
    });
    request.end(body && stringifyJson(body));
  });
}

/** The `data` of an answer from `reflow serve`. Throws the error that it has instead. */
export function dataOf({ url }: Endpoint, { status, body }: HttpAnswer): Record<string, unknown> {
  if (status === 200 && isRecord(body.data)) return body.data;
  if (typeof body.code === "string" && typeof body.error === "string" && status !== 404) {
    const [summary = "", ...hint] = body.error.split("\n  ");
    throw new ReflowError(body.code, summary, { hint });
  }
  throw new ReflowError(
    "REMOTE_PROTOCOL",
    `${placeOf(url)} does not answer as reflow serve does (${status})`,
    {
      hint: "check the address, and that it runs this release or a later one",
    },
  );
}
