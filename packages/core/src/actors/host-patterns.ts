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

export function hostAllowed(patterns: readonly string[], url: URL): boolean {
  return patterns.some((pattern) => matches(pattern, url));
}

/** Whether every address that `inner` allows, `outer` does too. */
export function coversHosts(outer: string, inner: string): boolean {
  if (outer === "*" || outer === inner) return true;
  const [, outerSubdomains, outerName = "", outerPort] = PATTERN.exec(outer.toLowerCase()) ?? [];
  const [, innerSubdomains, innerName, innerPort] = PATTERN.exec(inner.toLowerCase()) ?? [];
  if (innerName === undefined || (outerPort !== undefined && outerPort !== innerPort)) return false;
  if (innerName === outerName) return outerSubdomains === innerSubdomains;
  return outerSubdomains !== undefined && innerName.endsWith(`.${outerName}`);
}
