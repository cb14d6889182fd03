import { ABI_VERSION } from "#core/abi";
import { ReflowError } from "#graph";
import { isRecord } from "#graph/internal";
import { isNetworkId } from "../addresses.js";
import { protocolFault, readFailure } from "../errors.js";
import { LEAST_FRAME_BYTES, LEAST_HEARTBEAT_MS } from "./settings.js";

/** The first message each way, as JSON. */
export interface Greeting {
  readonly network: string;
  /** Changes when the network restarts. */
  readonly instance: string;
  /** The dialer's name for the link, which it keeps through all sessions. */
  readonly link: string;
  /** From the dialer, the one that it would resume, or empty. From the listener, the one that goes on. */
  readonly session: string;
  /** How many of that session's messages it has. */
  readonly received: number;
  readonly maxFrameBytes: number;
  readonly heartbeatMs: number;
}

const LONGEST_GREETING = 1 << 16;
const LONGEST_ID = 64;

export function writeGreeting(greeting: Greeting): string {
  return JSON.stringify({ ...greeting, abi: ABI_VERSION });
}

export function otherProtocol(theirs: string): ReflowError {
  return new ReflowError("REMOTE_PROTOCOL", `the two ends speak different protocols: ${theirs}`, {
    hint: "both must be reflow-ts, in releases that share a protocol",
  });
}

function parse(data: Buffer, isBinary: boolean): unknown {
  try {
    return isBinary || data.length > LONGEST_GREETING ? undefined : JSON.parse(data.toString());
  } catch {
    return undefined;
  }
}

/** Throws the refusal that may come in its place. */
export function readGreeting(data: Buffer, isBinary: boolean): Greeting {
  const fields = parse(data, isBinary);
  if (!isRecord(fields)) throw protocolFault("the first message is no greeting");
  if (fields.error !== undefined) throw readFailure(fields.error);
  const majorOf = (version: unknown): number => Math.floor(Number(version) / 1000);
  if (majorOf(fields.abi) !== majorOf(ABI_VERSION))
    throw otherProtocol(`one has ABI version ${Number(fields.abi)}, and one ${ABI_VERSION}`);
  const isId = (id: unknown): boolean => typeof id === "string" && id.length <= LONGEST_ID;
  const isFrom = (value: unknown, least: number): boolean =>
    Number.isSafeInteger(value) && Number(value) >= least;
  const isSound =
    isNetworkId(fields.network) &&
    [fields.instance, fields.link, fields.session].every(isId) &&
    isFrom(fields.received, 0) &&
    isFrom(fields.maxFrameBytes, LEAST_FRAME_BYTES) &&
    isFrom(fields.heartbeatMs, LEAST_HEARTBEAT_MS);
  if (!isSound) throw protocolFault("the greeting has the wrong shape");
  return fields as unknown as Greeting;
}
