import { HEADER_BYTES, MAX_FRAME_BYTES, malformedFrame } from "#core/internal";

/** Returns a function that takes the chunks of a pipe, and calls `onFrame` with each whole frame. */
export function splitFrames(onFrame: (frame: Uint8Array) => void): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let buffered = 0;
  let needed = HEADER_BYTES;
  return (chunk) => {
    chunks.push(chunk);
    buffered += chunk.length;
    while (buffered >= needed) {
      const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
      const length = bytes.readUInt32LE();
      if (length < HEADER_BYTES || length > MAX_FRAME_BYTES) throw malformedFrame(`its length is ${length}`);
      const whole = buffered >= length;
      if (whole) buffered -= length;
      chunks = buffered === 0 ? [] : [whole ? bytes.subarray(length) : bytes];
      needed = whole ? HEADER_BYTES : length;
      if (whole) onFrame(bytes.subarray(0, length));
    }
  };
}
