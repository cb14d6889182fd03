import { hostAllowed } from "#core/internal";
import type { Sandbox } from "./sandbox.js";

/** Throws unless the module may send a request to `url`. */
export function checkHost(url: URL, { asked, granted }: Sandbox["hosts"]): void {
  if (!/^https?:$/.test(url.protocol)) throw new Error(`a pack cannot open a ${url.protocol} address`);
  if (!hostAllowed(asked, url))
    throw new Error(`HTTP to ${url.host} is refused: the pack's [permissions] do not ask for that host`);
  if (!hostAllowed(granted, url))
    throw new Error(
      `HTTP to ${url.host} is refused: it is not granted; see grant.network, or --allow-network`,
    );
}
