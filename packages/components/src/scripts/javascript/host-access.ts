import { type GraphPermissions, type Host, ReflowError } from "#core";
import { hostAllowed } from "#core/internal";
import { decodeText, describeThrown, quote } from "#graph/internal";
import { permitFile, permitUrl } from "../../permit.js";
import { packets, tooLarge } from "../packets.js";
import { MOST_TICK_BYTES, sizeOf, type Wire } from "../protocol.js";
import { type FetchRequest, fetchFor } from "./fetch.js";
import type { CallError } from "./messages.js";
import type { JavaScriptConfig } from "./template.js";

function notAsked(what: string, key: string): ReflowError {
  return new ReflowError("PERMISSION_DENIED", `the script may not ${what}`, {
    hint: `add it to allow.${key} in the node's config`,
  });
}

/** A script's way out of its sandbox: what its node asks for and its host permits. Requests are not to be trusted. */
export class HostAccess {
  readonly #allow: JavaScriptConfig["allow"];
  readonly #permissions: GraphPermissions;
  readonly #mostBytes: number;

  constructor({ allow, memoryLimit }: JavaScriptConfig, { permissions }: Host) {
    this.#allow = allow;
    this.#permissions = permissions;
    // A script needs room for the data, and for what it makes of it.
    this.#mostBytes = Math.min(MOST_TICK_BYTES, Math.floor(memoryLimit / 4));
  }

  /** It never rejects. */
  async serve(request: Wire, signal: AbortSignal): Promise<Wire> {
    try {
      if (sizeOf(request) > MOST_TICK_BYTES) throw tooLarge("outputs");
      const [name, target, data] = packets.decode(request) as unknown[];
      return packets.encode({ value: await this.#perform(name, String(target), data, signal) });
    } catch (thrown) {
      const code = thrown instanceof ReflowError ? thrown.code : "ACTOR_FAILED";
      const error: CallError = { code, message: describeThrown(thrown) };
      return packets.encode({ error });
    }
  }

  async #perform(name: unknown, target: string, data: unknown, signal: AbortSignal): Promise<unknown> {
    // QuickJS has no decoder of its own, for the text of a response.
    if (name === "decode") return new TextDecoder().decode(data as Uint8Array);
    if (name === "fetch") {
      const permit = (url: URL): void => this.#permitUrl(url);
      return fetchFor(target, data as FetchRequest, { permit, mostBytes: this.#mostBytes, signal });
    }
    const path = await this.#permitFile(name === "writeFile" ? "write" : "read", target);
    const { readLimited, writeAtomically } = await import("#bundle/internal");
    if (name === "writeFile") {
      if (typeof data === "string" || data instanceof Uint8Array) return writeAtomically(path, data);
      throw new ReflowError("VALUE_UNSUPPORTED", "writeFile takes a string or a Uint8Array", {
        hint: "use JSON.stringify for other values",
      });
    }
    const bytes = await readLimited(path, this.#mostBytes);
    return name === "readText" ? decodeText(bytes) : bytes;
  }

  #permitUrl(url: URL): void {
    if (!hostAllowed(this.#allow.network, url)) throw notAsked(`reach ${quote(url.host)}`, "network");
    permitUrl(this.#permissions, url);
  }

  async #permitFile(access: "read" | "write", path: string): Promise<string> {
    const { read, write } = this.#allow;
    const real = await permitFile({ permissions: { files: { read, write } } }, access, path).catch(() => {
      throw notAsked(`${access} ${quote(path)}`, access);
    });
    // The host is asked about the path as it was given, so that a refusal does not tell where a link leads.
    await permitFile({ permissions: this.#permissions }, access, path);
    return real;
  }
}
