import type { PortDescriptor } from "#core";
import type { FrameReader, FrameWriter } from "#core/abi";
import { ALL_PORTS, type Batch, type Packet, type TickInputs } from "#core/internal";

// Puts a batch into a request, and takes its results out of the reply. Small integers and short strings have
// paths of their own, which give the same outcome as the general ones at a fraction of the cost.

/** A batch takes no more ticks once its frame is this large, so that it stays in the processor's cache. */
const BATCH_BYTES = 1 << 18;
const SHORT_TEXT = 1 << 12;

export function packetsOf({ port, packet }: Readonly<TickInputs>): [number, Packet][] {
  return port === ALL_PORTS ? [...(packet as Packet[]).entries()] : [[port, packet]];
}

function takes(port: PortDescriptor | undefined, type: "integer" | "string"): boolean {
  return port?.type.type === type || port?.type.type === "any";
}

/** Writes a tick, unless it must go alone: a stream takes many calls, and a bad or huge value must fail only its own tick. */
function writeTick(request: FrameWriter, batch: Batch, index: number, first: boolean): boolean {
  const start = request.length;
  try {
    const tick = batch.inputs(index);
    if (tick.port !== ALL_PORTS) request.packet(tick.port, tick.packet);
    else for (const [port, packet] of packetsOf(tick)) request.packet(port, packet);
    request.done();
    if (first || request.length <= BATCH_BYTES) return true;
  } catch {
    // Going alone, it meets the same error, and fails.
  }
  request.length = start;
  return false;
}

/** Writes the first ticks of a batch, and returns how many. */
export function writeTicks(request: FrameWriter, batch: Batch, inports: readonly PortDescriptor[]): number {
  const { port, ports, packets, start, end, encoded } = batch.run;
  const inport = ports ? undefined : inports[port];
  if (encoded && port === 0 && takes(inport, "string")) {
    request.records(encoded.ticks(start, end));
    return end - start;
  }
  let next = start;
  if (!encoded && takes(inport, "integer")) next = request.integerTicks(port, packets, start, end);
  const isText = takes(inport, "string");
  for (; next < end && request.length < BATCH_BYTES; next++) {
    const packet = packets[next];
    if (isText && typeof packet === "string" && packet.length < SHORT_TEXT)
      request.packet(port, packet).done();
    else if (!writeTick(request, batch, next, next === start)) break;
  }
  return next - start;
}

/** Settles the results at the front of a reply. The last is left for the general path, which checks the frame's end. */
export function readCommonResults(
  reply: FrameReader,
  batch: Batch,
  sink: { left: number },
  outport: PortDescriptor | undefined,
): void {
  if (!batch.completeMany) return;
  const integers = takes(outport, "integer") ? reply.integerResults(0, sink.left - 1) : [];
  if (integers.length > 0) batch.completeMany(integers.length, 0, integers);
  sink.left -= integers.length;
  while (sink.left > 1) {
    const { results, strings } = reply.stringResults(sink.left - 1, takes(outport, "string"));
    if (results === 0) return;
    batch.completeMany(results, 0, strings ?? []);
    sink.left -= results;
  }
}
