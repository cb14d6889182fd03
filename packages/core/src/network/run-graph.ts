import { type Graph, type GraphEnd, ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { toGraph } from "../actors/subgraph.js";
import type { Message } from "../messages/message.js";
import { plainValue } from "../messages/packet.js";
import { Stream } from "../messages/stream.js";
import { isPacketSource } from "./input.js";
import { Network } from "./network.js";
import type { NetworkOptions } from "./options.js";

/** The inner port behind one of the graph's exposed inports. */
export function exposedInport(graph: Graph, name: string): GraphEnd {
  const inports = new Map(Object.entries(graph.inports()));
  const sameInAnyCase = ([other]: [string, GraphEnd]): boolean => other.toLowerCase() === name.toLowerCase();
  const end = inports.get(name) ?? (graph.caseSensitive ? undefined : [...inports].find(sameInAnyCase)?.[1]);
  if (end) return end;
  throw new ReflowError("PORT_UNKNOWN", `the graph has no inport ${quote(name)}`, {
    hint: suggestName(name, inports.keys(), "inports"),
  });
}

async function wholeStream(stream: Stream): Promise<Uint8Array> {
  return new Uint8Array(await new Response(stream.toWeb()).arrayBuffer());
}

/** A message's plain value. A stream is read to its end, since its writer would otherwise wait for ever. */
export function collectValue(message: Message): unknown {
  return message.data instanceof Stream ? wholeStream(message.data) : plainValue(message);
}

/** Runs a graph to its end: `feed` sends the inputs while `read` takes what each exposed outport sends. */
export async function driveGraph(
  graph: Graph,
  options: NetworkOptions,
  feed: (network: Network) => Promise<unknown>[],
  read: (outport: string, messages: AsyncIterable<Message>) => Promise<void>,
  prepare?: (network: Network) => void,
): Promise<void> {
  const network = Network.fromGraph(graph, options);
  prepare?.(network);
  const readers = Object.entries(graph.outports()).map(([name, end]) =>
    read(name, network.outputs(end.nodeId, end.portName)),
  );
  const work = async (): Promise<void> => {
    await network.start();
    // Ending at once closes each inport when its own feed is done, which a join may be waiting to learn.
    await Promise.all([...feed(network), network.end()]);
  };
  try {
    await Promise.all([work(), ...readers]);
  } catch (error) {
    await network.shutdown(error);
    throw network.hideSecrets(error);
  } finally {
    await Promise.allSettled(readers);
  }
}

/**
 * Runs a graph and returns the plain values that reached each exposed outport.
 * An input that is an array, iterable or Node stream is sent item by item; any other is one packet.
 */
export async function runGraph(
  source: Graph | object | string,
  inputs: Readonly<Record<string, unknown>> = {},
  options: NetworkOptions = {},
): Promise<Record<string, unknown[]>> {
  const graph = toGraph(source);
  const feeds = Object.entries(inputs).map(([name, value]) => ({
    end: exposedInport(graph, name),
    packets: isPacketSource(value) && !(value instanceof Stream) ? value : [value],
  }));
  const results = new Map<string, unknown[]>();
  await driveGraph(
    graph,
    options,
    (network) => feeds.map(({ end, packets }) => network.feed(end.nodeId, end.portName, packets)),
    async (outport, messages) => {
      const values: unknown[] = [];
      results.set(outport, values);
      for await (const message of messages) values.push(await collectValue(message));
    },
  );
  return Object.fromEntries(results);
}
