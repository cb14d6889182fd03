export interface ServerAccess {
  /** The page's address, which may have a path behind a proxy. */
  readonly base: string;
  readonly token: string | undefined;
}

/** Its `code` is the server's, or `UNREACHABLE`. */
export class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/** A text is sent as JSON. */
export async function request(
  { base, token }: ServerAccess,
  method: string,
  path: string,
  body?: string | Uint8Array,
): Promise<Response> {
  const headers = {
    ...(token && { authorization: `Bearer ${token}` }),
    ...(body !== undefined && {
      "content-type": typeof body === "string" ? "application/json" : "application/octet-stream",
    }),
  };
  const response = await fetch(new URL(path, base), {
    method,
    headers,
    body: body as BodyInit | undefined,
    // A cancel must outlast the page.
    keepalive: method === "POST" && body === undefined,
  }).catch(() => {
    throw new Refusal("UNREACHABLE", "the server cannot be reached\n  check that it is still running");
  });
  if (response.ok) return response;
  const { code = "UNREACHABLE", error = `the server answered ${response.status}` } = await response
    .json()
    .catch(() => ({}));
  throw new Refusal(code, error);
}

export async function ask<Data>(...args: Parameters<typeof request>): Promise<Data> {
  return (await (await request(...args)).json()).data;
}
