import { ReflowError } from "#graph";

/** Without a slash at its end, since each path begins with one. */
export function baseUrlOf(text: string): string {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && !url.search && !url.hash && !url.username && !url.password)
    return url.origin + url.pathname.replace(/\/+$/, "");
  throw new ReflowError("CONFIG_INVALID", "the base URL is not a plain HTTP address", {
    hint: "write it as https://example.com/api, with no password or query",
  });
}

export function tokenUrlOf(text: string, baseUrl: string): URL {
  if (URL.canParse(text, `${baseUrl}/`)) return new URL(text, `${baseUrl}/`);
  throw new ReflowError("CONFIG_INVALID", "tokenUrl is not an address", {
    hint: "write it as https://example.com/token",
  });
}
