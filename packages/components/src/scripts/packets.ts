import { Message, type PortDescriptor, ReflowError, Stream } from "#core";
import { ALL_PORTS, outportIndex, type Packet, plainValue, type TickInputs } from "#core/internal";
import { setOwn } from "#graph/internal";
import { createCodec } from "./codec.js";
import { faultError } from "./faults.js";
import { MIB, MOST_TICK_BYTES, sizeOf, type Wire } from "./protocol.js";

const LONGEST_INTEGER = String(-(2n ** 63n)).length;

function refuse(what: string): never {
  throw new ReflowError("VALUE_UNSUPPORTED", `${what} cannot pass between a script and its graph`, {
    hint:
      what === "a stream"
        ? "put tpl_stream_to_bytes before the script, or split the stream into lines or rows"
        : "use strings, numbers, 64-bit integers, booleans, null, bytes, arrays and plain objects",
  });
}

/** The host's side of the codec. */
export const packets = createCodec("packets", {
  refuse,
  tag(value) {
    if (value instanceof Stream) refuse("a stream");
    return value instanceof Message && value.type === "Float" ? ["float", String(value.data)] : undefined;
  },
  number(kind, digits) {
    if (kind === "float") return Number(digits);
    const integer = digits.length <= LONGEST_INTEGER ? BigInt(digits) : undefined;
    if (integer === undefined || BigInt.asIntN(64, integer) !== integer) refuse("an integer beyond 64 bits");
    return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
  },
});

/** Python tells 2.0 from 2, so a whole Float keeps its Message. */
function inputValue(packet: Packet): unknown {
  const isFloat = packet instanceof Message && packet.type === "Float";
  return isFloat && !Object.is(packet.data, -0) ? packet : plainValue(packet);
}

export function encodeInputs(inports: readonly PortDescriptor[], { port, packet }: TickInputs): Wire {
  const inputs = {};
  for (const [index, { name }] of inports.entries()) {
    if (port === ALL_PORTS) setOwn(inputs, name, inputValue((packet as Packet[])[index] as Packet));
    else if (port === index) setOwn(inputs, name, inputValue(packet));
  }
  const wire = packets.encode(inputs);
  if (sizeOf(wire) <= MOST_TICK_BYTES) return wire;
  throw tooLarge("inputs");
}

export function tooLarge(what: "inputs" | "outputs"): ReflowError {
  const message = `the ${what} of a script's tick are over ${MOST_TICK_BYTES / MIB} MiB`;
  return faultError({ kind: "size", message });
}

export interface OutputSink {
  emit(port: number, value: unknown): void;
}

type Output = [port: string, value: unknown, isFloat?: boolean];

export function emitOutputs(outports: readonly PortDescriptor[], wire: Wire, sink: OutputSink): void {
  if (sizeOf(wire) > MOST_TICK_BYTES) throw tooLarge("outputs");
  const hasErrorPort = outports.some(({ name }) => name === "error");
  const isNoError = ([port, value]: Output): boolean => port === "error" && value === null && !hasErrorPort;
  const outputs = (packets.decode(wire) as Output[]).filter((output) => !isNoError(output));
  const failure = outputs.find(([port]) => port === "error");
  if (failure && !hasErrorPort) {
    const [, reason] = failure;
    throw new ReflowError("ACTOR_FAILED", typeof reason === "string" ? reason : packets.encode(reason).text, {
      hint: 'the script gave this as "error", which is not among its outports',
    });
  }
  for (const [port, value, isFloat] of outputs) {
    const index = outportIndex(outports, String(port));
    const keepsKind = isFloat && outports[index]?.type.type === "any";
    sink.emit(index, keepsKind ? Message.float(value as number) : value);
  }
}
