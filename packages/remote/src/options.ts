import type { Config, LogEntry, NetworkOptions, NodePolicy, TemplateSource } from "#core";
import { printable } from "#graph/internal";
import { LINK_OPTIONS, type LinkOptions } from "./link/settings.js";
import type { PeerEvent } from "./status.js";

/** An address, perhaps with a token of its own. */
export type Address = string | { readonly url: string; readonly token?: string | undefined };

/** A private key and its certificate, in PEM. */
export interface TlsOptions {
  readonly key: string | Uint8Array;
  readonly cert: string | Uint8Array;
}

/** `permissions`, `secrets`, `folder` and `tracer` are for the actors that it runs for others. By default they may reach nothing. */
export interface DistributedOptions
  extends LinkOptions,
    Pick<NetworkOptions, "registry" | "permissions" | "secrets" | "folder" | "tracer"> {
  /** Its name among its peers: letters, digits and `_ . -`. */
  readonly id: string;
  /** With a port it takes links as well as making them. 0 takes a free one. */
  readonly port?: number | undefined;
  /** The default is 127.0.0.1. Any but a loopback address needs a token. */
  readonly host?: string | undefined;
  /** What it requires of those that dial it, and gives to those that it dials. */
  readonly token?: string | undefined;
  /** With it, it listens on `wss:`. */
  readonly tls?: TlsOptions | undefined;
  /** Certificates in PEM, to trust in place of the system's when it dials. */
  readonly ca?: string | Uint8Array | undefined;
  /** Where it registers, if it listens, and looks for others. */
  readonly discovery?: readonly Address[] | undefined;
  /** How long its registration lasts. It renews that, and looks for others, three times as often. The default is 30,000. */
  readonly discoveryTtlMs?: number | undefined;
  /** The address to register, if others cannot reach it by its host and port. */
  readonly advertise?: string | undefined;
  /** Which of the networks that it finds to link to: all, none, or those that match a pattern. All by default. */
  readonly autoConnect?: boolean | readonly string[] | undefined;
  readonly onEvent?: ((event: PeerEvent) => void) | undefined;
  /** Takes what the actors of `send` log. By default it goes to the console's error stream. */
  readonly onLog?: ((entry: LogEntry) => void) | undefined;
  /** Takes the failures of discovery. By default they go to the console's error stream. */
  readonly onWarning?: ((text: string) => void) | undefined;
}

export const DISTRIBUTED_OPTIONS = [
  ...LINK_OPTIONS,
  ..."registry permissions secrets folder tracer id port host token tls ca".split(" "),
  ..."discovery discoveryTtlMs advertise autoConnect onEvent onLog onWarning".split(" "),
];

/** A template's id, anything that can be registered, or a loaded pack for all of its templates. */
export type Exposable = string | TemplateSource | { readonly templates: readonly string[] };

export interface ExposeSettings {
  /** The config that it always runs with, and that peers neither see nor change. */
  readonly config?: Config | undefined;
  /** Whether each peer gives its own config. By default they do for an actor without `config`, and not for a graph. */
  readonly configurable?: boolean | undefined;
  /** The policy of its nodes here, such as their isolation. */
  readonly policy?: NodePolicy | undefined;
  /** Shown to peers. */
  readonly metadata?: Readonly<Record<string, unknown>> | undefined;
}

export interface ExposeOptions extends ExposeSettings {
  /** The name that peers know it by. The default is its id. */
  readonly as?: string | undefined;
}

export const warnOnConsole = (text: string): void => console.error("%s", printable(`warning: ${text}`));
