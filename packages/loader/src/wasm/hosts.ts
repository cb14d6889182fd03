import type { Sandbox } from "./sandbox.js";

const PATTERN = /^(\*\.)?([^\s*/:@?#\\[\]]+|\[[\da-f:.]+\])(?::(\d{1,5}))?$/i;

/** `*`, or a host with an optional port, perhaps after `*.` for its subdomains. */
export function isHostPattern(pattern: string): boolean {
  return pattern === "*" || (PATTERN.test(pattern) && URL.canParse(`http://${pattern.replace("*.", "")}`));
}

function matches(pattern: string, url: URL): boolean {
  if (!isHostPattern(pattern)) return false;
  const [, subdomains, name, port] = PATTERN.exec(pattern) ?? [];
  if (name === undefined) return true;
  if (port !== undefined && Number(port) !== Number(url.port || (url.protocol === "https:" ? 443 : 80)))
    return false;
  // Parsing gives a name the spelling that the request's has: lower case, Punycode, dotted numbers.
  const { hostname } = new URL(`http://${name}`);
  return subdomains ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname;
}

/** Throws unless the module may send a request to `url`. */
export function checkHost(url: URL, { asked, granted }: Sandbox["hosts"]): void {
  const allowedBy = (patterns: readonly string[]): boolean =>
    patterns.some((pattern) => matches(pattern, url));
  if (!/^https?:$/.test(url.protocol)) throw new Error(`a pack cannot open a ${url.protocol} address`);
  if (!allowedBy(asked))
    throw new Error(`HTTP to ${url.host} is refused: the pack's [permissions] do not ask for that host`);
  if (!allowedBy(granted))
    throw new Error(
      `HTTP to ${url.host} is refused: it is not granted; see grant.network, or --allow-network`,
    );
}
