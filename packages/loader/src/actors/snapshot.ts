import { FrameReader } from "#core/abi";
import { HEADER_BYTES, malformedFrame, RECORD_DONE, RECORD_PACKET } from "#core/internal";
import { ReflowError } from "#graph";

/** Whether a reply to `snapshot` plainly holds a state. That needs no decoding, and so is cheap at any size. */
export function holdsState(reply: Uint8Array): boolean {
  return reply[HEADER_BYTES] === RECORD_PACKET;
}

/**
 * The request that restores what a reply to `snapshot` holds, if it holds anything. Throws if the snapshot failed.
 * The state's bytes are copied as they are, because a whole Float would not survive being decoded.
 */
export function restoreRequest(reply: Uint8Array): Uint8Array | undefined {
  const reader = new FrameReader(reply);
  let state: Uint8Array | undefined;
  for (
    let start = reader.offset, record = reader.next();
    record !== "done";
    start = reader.offset, record = reader.next()
  ) {
    if (record === "fail") {
      throw new ReflowError("STATE_LOST", `the actor's state cannot be saved: ${reader.text}`, {
        hint: "give the actor a snapshot and a restore that cover its state",
      });
    }
    if (record === "packet") state = reply.subarray(start, reader.offset);
    else if (record !== "log") throw malformedFrame("it answers snapshot without a result");
  }
  if (!state) return undefined;
  const request = Buffer.concat([Buffer.alloc(HEADER_BYTES), state, Buffer.of(RECORD_DONE)]);
  request.writeUInt32LE(request.length);
  return request;
}
