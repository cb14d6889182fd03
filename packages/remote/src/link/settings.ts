import { checkNumber } from "#core/internal";

/** The limits and timings of a network's links. */
export interface LinkOptions {
  /** How long a connection may take to be made. The default is 10,000. */
  readonly connectTimeoutMs?: number | undefined;
  /** How often each end checks the other. Three silent ones count as a cut. The default is 5,000. */
  readonly heartbeatMs?: number | undefined;
  /** How long a peer may stay away before its unconfirmed packets are given up. The default is 30,000. */
  readonly resumeMs?: number | undefined;
  /** How many links others may make to it. The default is 100. */
  readonly maxConnections?: number | undefined;
  /** How many actors each link may have running here. The default is 1,024. */
  readonly maxActors?: number | undefined;
  /** The largest packet, config or list of actors that it takes. The default is 64 MiB. Streams have no limit. */
  readonly maxFrameBytes?: number | undefined;
  /** Packets and pieces of streams from this size on are compressed, if that helps; `false` for none. The default is 32 KiB. */
  readonly compressFromBytes?: number | false | undefined;
}

export type LinkSettings = { readonly [Name in keyof LinkOptions]-?: number };

export const LEAST_FRAME_BYTES = 1 << 16;
export const LEAST_HEARTBEAT_MS = 10;
const MOST_FRAME_BYTES = 2 ** 29;

const DEFAULTS: LinkSettings = {
  connectTimeoutMs: 10_000,
  heartbeatMs: 5000,
  resumeMs: 30_000,
  maxConnections: 100,
  maxActors: 1024,
  maxFrameBytes: 2 ** 26,
  compressFromBytes: 2 ** 15,
};

const LEAST: Partial<LinkSettings> = {
  heartbeatMs: LEAST_HEARTBEAT_MS,
  maxFrameBytes: LEAST_FRAME_BYTES,
  resumeMs: 0,
};

export const LINK_OPTIONS = Object.keys(DEFAULTS) as (keyof LinkOptions)[];

export function readLinkOptions(options: LinkOptions): LinkSettings {
  const read = (name: keyof LinkOptions): [string, number] => {
    const value = options[name] ?? DEFAULTS[name];
    if (name === "compressFromBytes" && value === false) return [name, Number.POSITIVE_INFINITY];
    checkNumber(value, name, LEAST[name] ?? 1, true);
    return [name, name === "maxFrameBytes" ? Math.min(value as number, MOST_FRAME_BYTES) : (value as number)];
  };
  return Object.fromEntries(LINK_OPTIONS.map(read)) as unknown as LinkSettings;
}
