import { FrameReader, FrameWriter } from "#core/abi";
import { type Call, malformedFrame, type Packet } from "#core/internal";
import type { ReflowError } from "#graph";
import { isRecord } from "#graph/internal";
import type { Calling } from "../backends/open-module.js";
import type { Candidate } from "../targets.js";
import type { Sandbox } from "../wasm/sandbox.js";

// What a host and its guest, a thread or a process, say to each other. Each message is a frame of one Object,
// and carries the pack's own frames as Bytes. Both ends are the same release, so it needs no version.

export interface PackCode {
  readonly candidate: Candidate;
  readonly data: Uint8Array;
  readonly calling: Calling;
  readonly sandbox: Sandbox;
}

/** With `checkpoint`, the answer that completes a reply also has that actor's snapshot. */
export type Order =
  | { readonly do: "ping" | "drainOutput" }
  | { readonly do: "open"; readonly code: PackCode }
  | {
      readonly do: "call";
      readonly name: Call;
      readonly actor: number;
      readonly request: Uint8Array;
      readonly checkpoint: boolean;
    }
  | { readonly do: "resume"; readonly token: number; readonly actor: number; readonly checkpoint: boolean }
  | { readonly do: "cancel"; readonly token: number }
  | { readonly do: "closeStream"; readonly which: readonly [actor: number, port: number, stream: number] };

export interface Answer {
  readonly frame?: Uint8Array;
  /** How long the pack took to give the frame. */
  readonly ms?: number;
  /** If the frame is not the last of its reply: its token, and how many results it has. */
  readonly token?: number;
  readonly results?: number;
  readonly snapshot?: Uint8Array;
  readonly snapshotMs?: number;
  /** Not an answer: after this order, the guest has had nothing left to wait for, though some are unanswered. */
  readonly stuck?: true;
  /** For `open`. */
  readonly opened?: { readonly abiVersion: number; readonly resumable: boolean };
  /** The order failed, and the guest cannot be relied on any more. */
  readonly error?: { readonly code: string; readonly summary: string; readonly hints: readonly string[] };
}

export type Numbered<Message> = Message & { readonly id: number };

const writer = new FrameWriter();

/** The bytes are the caller's own, so they can be transferred. */
export function encode(message: Numbered<Order | Answer>): Uint8Array<ArrayBuffer> {
  return writer
    .reset()
    .packet(0, message as Packet)
    .finish()
    .slice();
}

export function decode<Message>(frame: Uint8Array): Numbered<Message> {
  const reader = new FrameReader(frame);
  if (reader.next() === "packet" && isRecord(reader.packet)) return reader.packet as Numbered<Message>;
  throw malformedFrame("it is no message between a host and its guest");
}

/** A way to a guest. It never keeps the host's process alive unless it is told to. */
export interface Link {
  send(frame: Uint8Array<ArrayBuffer>): void;
  keepAlive(wanted: boolean): void;
  /** Ends the guest, whatever it is doing. */
  end(): Promise<void>;
}

export interface LinkListener {
  onFrame(frame: Uint8Array): void;
  onLoss(error: ReflowError): void;
}
