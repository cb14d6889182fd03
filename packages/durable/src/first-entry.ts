import { ReflowError, Stream } from "#core";
import { admit, exposedInport, isPacketSource, streamIn } from "#core/internal";
import type { Graph } from "#graph";
import { errorAt, isRecord, quote } from "#graph/internal";
import { encodeStream, encodeValue, MOST_BYTES, tooLarge } from "./codec.js";
import type { Plan } from "./plan/plan.js";
import type { Send, StartEntry, Write } from "./state/entries.js";

export interface RunInputs {
  readonly input?: unknown;
  readonly inputs?: Readonly<Record<string, unknown>> | undefined;
  readonly context?: unknown;
}

function fieldsOf(value: unknown, name: string): [string, unknown][] {
  if (isRecord(value)) return Object.entries(value);
  throw new ReflowError("OPTION_INVALID", `${name} must be an object of keys and values`);
}

async function wholeStream(
  stream: Stream,
  what: string,
  count: (bytes: number) => void,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of stream) {
    count(chunk.length);
    chunks.push(chunk);
  }
  return encodeStream({ chunks, contentType: stream.contentType, error: undefined }, what);
}

/** All of a run's input is stored before it begins, so that it can go on without its sender. */
export async function firstEntry(
  graph: Graph,
  plan: Plan,
  { input, inputs = {}, context = {} }: RunInputs,
): Promise<StartEntry> {
  const start = encodeValue(input, "the input");
  const sends: Send[] = [
    ...plan.initials,
    ...plan.entries.map(({ target, lane }): Send => [target, lane, start]),
  ];
  let size = 0;
  const count = (bytes: number): void => {
    size += bytes;
    if (size > MOST_BYTES) throw tooLarge("the input");
  };
  for (const [name, value] of fieldsOf(inputs, "inputs")) {
    const end = exposedInport(graph, name);
    const [exposed = name] = Object.entries(graph.inports()).find(([, other]) => other === end) ?? [];
    const { target, lane, port } = plan.inports.get(exposed) as NonNullable<
      ReturnType<Plan["inports"]["get"]>
    >;
    let number = 0;
    for await (const item of isPacketSource(value) && !(value instanceof Stream) ? value : [value]) {
      const what = `packet ${++number} for inport ${quote(name)}`;
      let packet: ReturnType<typeof admit>;
      try {
        packet = admit(port, item);
      } catch (error) {
        throw errorAt(what, error, "PACKET_TYPE");
      }
      const stream = streamIn(packet);
      const bytes = stream ? await wholeStream(stream, what, count) : encodeValue(packet, what);
      if (!stream) count(bytes.length);
      sends.push([target, lane, bytes]);
    }
  }
  const writes = fieldsOf(context, "context").map(
    ([key, value]): Write => [key, encodeValue(value, `context key ${quote(key)}`)],
  );
  return { kind: "start", sends, writes };
}
