import { FrameReader } from "#core/abi";
import { CALLS, type Call } from "#core/internal";
import { ReflowError } from "#graph";

/** A pack's code, whatever it was compiled to. */
export interface PackModule<Reply = Uint8Array> {
  readonly abiVersion: number;
  /** Returns bytes that start with the reply frame. They are valid until the next call. */
  call(name: Call, actor: number, request: Uint8Array): Reply;
  /** For a module whose replies can end with a `more` record: the next part, and giving up on the rest. */
  resume?(token: number): Promise<Uint8Array>;
  cancel?(token: number): void;
  /** For a module that stands in for another: whether that one has `resume`. */
  readonly resumable?: boolean;
  /** Tells the actor that nobody reads one of its output streams any more. */
  closeStream?(actor: number, port: number, stream: number): void;
  /** If the last call seems to have run out of memory, says how. What it took may never be given back. */
  exhausted?(): string | undefined;
  close(): Promise<void>;
}

/** A module on this thread, or one in another thread or process, whose replies come later. */
export type AnyModule = PackModule<Uint8Array | Promise<Uint8Array>>;

/** The frame that a reply starts with, in memory of its own. */
export function copyFrame(reply: Uint8Array): Uint8Array {
  return Uint8Array.prototype.slice.call(reply, 0, new FrameReader(reply).length);
}

/** The export `name`, which every pack must have. */
export function requireExport<Signature>(exports: Record<string, unknown>, name: string): Signature {
  if (typeof exports[name] === "function") return exports[name] as Signature;
  throw new ReflowError("BINARY_NOT_A_PACK", `the binary does not export ${name}`, {
    hint: "build it with one of the reflow-ts SDKs; docs/abi.md lists the exports",
  });
}

/** Looked up on first use, so that a pack of another ABI is refused for its version rather than for an export. */
export function lazyCalls<Signature>(
  exports: Record<string, unknown>,
  entrypoint: string,
): () => Record<Call, Signature> {
  let calls: Record<Call, Signature> | undefined;
  const entry = (call: Call) => [
    call,
    requireExport(exports, call === "register" ? entrypoint : `reflow_pack_${call}`),
  ];
  return () => {
    calls ??= Object.fromEntries(CALLS.map(entry)) as Record<Call, Signature>;
    return calls;
  };
}
