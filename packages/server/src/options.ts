import type { GraphPermissions } from "#core";
import type { PackSettings, PackSource } from "#loader";
import type { Address, TlsOptions } from "#remote";
import type { TraceSettings } from "#trace";
import type { SomeLimits } from "./limits.js";

/** What the operator gives to one tenant. */
export interface Grants {
  /** What its graphs may reach. By default, nothing. */
  readonly permissions?: GraphPermissions | undefined;
  /** A folder with a file for each secret that its graphs may use. */
  readonly secretsDir?: string | undefined;
  readonly packs?: readonly PackSource[] | undefined;
  /** Paths of modules that export flows, steps or templates. They have all the rights of the process. */
  readonly flows?: readonly string[] | undefined;
  readonly allowUpload?: boolean | undefined;
  readonly limits?: SomeLimits | undefined;
}

/** It has the server's `packs` and `limits` as well as its own, and none of the server's other grants. */
export interface TenantOptions extends Grants {
  readonly tokens: readonly string[];
}

export interface ZealOptions {
  readonly url: string;
  /** Of its Socket.IO server. By default the same, with port 3001 in place of 3000. */
  readonly eventsUrl?: string | undefined;
  readonly token?: string | undefined;
  /** The default is `reflow`. */
  readonly namespace?: string | undefined;
}

/** Its grants are those of the tenant `default`, which has `token`, or is everyone if there are no tokens at all. */
export interface ServerOptions extends Grants {
  /** The default is 127.0.0.1. Any but a loopback address needs a token. */
  readonly host?: string | undefined;
  /** The default is 8080, and 0 takes a free one. */
  readonly port?: number | undefined;
  readonly token?: string | undefined;
  /** `false` leaves out the editor, which is otherwise at `/`. */
  readonly editor?: boolean | undefined;
  /** With it, it speaks HTTPS. */
  readonly tls?: TlsOptions | undefined;
  /** The name by which graphs place nodes on it. The default is the machine's. */
  readonly network?: string | undefined;
  /** Other servers to register with, so that it can be found by that name. By default they get its `token`. */
  readonly discovery?: readonly Address[] | undefined;
  /** The address to register, if clients cannot reach it by its host and port. */
  readonly advertise?: string | undefined;
  /** By name. */
  readonly tenants?: Readonly<Record<string, TenantOptions>> | undefined;
  /** The names by which clients reach it, besides `localhost`, its addresses and `host`. */
  readonly allowHosts?: readonly string[] | undefined;
  /** The other sites whose pages may use it, such as `https://app.example.com`. */
  readonly allowOrigins?: readonly string[] | undefined;
  /** How packs are loaded. Without trusted keys, only the WASM build of an upload is kept. */
  readonly packSettings?: PackSettings | undefined;
  /** Where uploads are kept. Without it, they last until the server stops. */
  readonly packDir?: string | undefined;
  readonly inboxSize?: number | undefined;
  /** A SQLite file or a Redis URL. It turns on the routes for durable runs. */
  readonly store?: string | undefined;
  readonly trace?: TraceSettings | undefined;
  readonly zeal?: ZealOptions | undefined;
  /** How long `close` waits for the runs under way. The default is 30,000. */
  readonly drainMs?: number | undefined;
  /** Takes what the operator should know. By default it goes to the console's error stream. */
  readonly onWarning?: ((text: string) => void) | undefined;
}

export const GRANTS = ["permissions", "secretsDir", "packs", "flows", "allowUpload", "limits"];

export const SERVER_OPTIONS = [
  ...GRANTS,
  ..."host port token tenants allowHosts allowOrigins packSettings packDir inboxSize".split(" "),
  ..."store trace zeal drainMs onWarning tls network discovery advertise editor".split(" "),
];
