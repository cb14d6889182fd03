import { HEADER_BYTES, Record, Tag } from "./format";
import { fail } from "./guard";
import { indexOfPort } from "./port-names";
import { Value } from "./value";
import { Writer } from "./writer";

export enum Level {
  Debug,
  Info,
  Warn,
  Error,
}

const reply = new Writer();
/** The current result's log records. They wait here, so that its outputs can be withdrawn without them. */
const logs = new Writer();
let resultStart: usize = 0;

export function beginReply(): void {
  reply.length = 0;
  reply.reserve(HEADER_BYTES);
  resultStart = reply.length;
}

/** Starts a packet record, and returns the writer for its message. */
export function packetAt(port: i32): Writer {
  store<u16>(reply.reserve(2), Record.Packet | (port << 8));
  return reply;
}

function appendLogs(): void {
  memory.copy(reply.reserve(logs.length), logs.start, logs.length);
  logs.length = 0;
}

export function endResult(): void {
  if (logs.length > 0) appendLogs();
  reply.byte(Record.Done);
  resultStart = reply.length;
}

export function failResult(reason: string): void {
  reply.length = resultStart;
  appendLogs();
  reply.text(Record.Fail, reason);
  resultStart = reply.length;
}

/** Returns the reply frame's address. */
export function finishReply(): usize {
  store<u32>(reply.start, reply.length);
  return reply.start;
}

/** Takes a tick's outputs and log lines. A tick may send any number of packets, on any ports. */
@unmanaged
export class Outputs {
  /** For the SDK: see `indexOfPort`. */
  ports: usize = 0;

  send(port: string, value: Value): void {
    this.packet(changetype<usize>(port)).message(value);
  }

  boolean(port: string, value: bool): void {
    this.packet(changetype<usize>(port)).byte(value ? Tag.True : Tag.False);
  }

  integer(port: string, value: i64): void {
    this.packet(changetype<usize>(port)).integer(value);
  }

  float(port: string, value: f64): void {
    this.packet(changetype<usize>(port)).float(value);
  }

  string(port: string, text: string): void {
    this.packet(changetype<usize>(port)).text(Tag.String, text);
  }

  /** Sends a String from the first `length` bytes of `data`, which must be valid UTF-8. */
  utf8(port: string, data: Uint8Array, length: i32): void {
    if (u32(length) > u32(data.length)) fail("the length is beyond the end of the data");
    this.packet(changetype<usize>(port)).blob(Tag.String, data.dataStart, length);
  }

  bytes(port: string, data: Uint8Array): void {
    this.packet(changetype<usize>(port)).bytes(Tag.Bytes, data);
  }

  /** Writes to the host's log. The line is kept even if the tick fails. */
  log(level: Level, text: string): void {
    logs.byte(Record.Log);
    logs.text(level, text);
  }

  @inline
  private packet(port: usize): Writer {
    const index = indexOfPort(this.ports, port);
    if (index < 0) this.unknown(port);
    return packetAt(index);
  }

  private unknown(port: usize): void {
    fail(`the actor has no outport "${changetype<string>(port)}"`);
  }
}
