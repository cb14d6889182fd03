import { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import { inputMessages } from "../actors/ports.js";
import { NO_PORT, type TickInputs } from "../actors/template.js";
import { Message } from "../messages/message.js";
import type { Packet } from "../messages/packet.js";
import { abandon, streamsIn } from "../messages/stream-routing.js";
import type { DeadLetter } from "./dead-letters.js";
import type { RunningNode } from "./node.js";
import type { Receiver } from "./outlets.js";

// Where a node's failures go.

export const NO_INPUTS: TickInputs = { port: NO_PORT, packet: null };

function letterOf(node: RunningNode, tick: TickInputs, thrown: unknown): DeadLetter {
  const inputs = inputMessages(node.descriptor, tick);
  for (const stream of streamsIn(tick)) stream.cancel();
  const place = `node ${quote(node.id)}`;
  // The packets of a node that could not start are buried with the error that already names it.
  const isPlaced = thrown instanceof ReflowError && thrown.summary.startsWith(`${place}: `);
  const error = isPlaced ? thrown : errorAt(place, thrown, "ACTOR_FAILED");
  const { secrets } = node.run.events;
  return {
    node: node.id,
    template: node.component,
    inputs: secrets.value(inputs),
    error: secrets.value(error),
  };
}

/** The nodes that have had a dead letter, and all that come after them. */
export const incomplete = new WeakSet<Receiver>();

export function markIncomplete(node: RunningNode): void {
  const reached: (Receiver & Partial<Pick<RunningNode, "outlets">>)[] = [node];
  for (const each of reached) {
    if (incomplete.has(each)) continue;
    incomplete.add(each);
    for (const link of each.outlets?.links() ?? []) reached.push(link.receiver);
  }
}

function addLetter(node: RunningNode, letter: DeadLetter): void {
  markIncomplete(node);
  node.run.deadLetters.add(letter);
}

/** Makes a dead letter of inputs that will not be processed. */
export function bury(node: RunningNode, inputs: TickInputs, thrown: unknown): void {
  addLetter(node, letterOf(node, inputs, thrown));
}

/** Sends a failure to the error port if that is connected, and else to the dead letters. */
export function route(node: RunningNode, inputs: TickInputs, thrown: unknown): void {
  routeLetter(node, letterOf(node, inputs, thrown));
}

/** Like `route`, also for the failure of a node elsewhere that `node` stands for. */
export function routeLetter(node: RunningNode, letter: DeadLetter): void {
  const { events } = node.run;
  const { id: actorId, component, outlets, errorPort } = node;
  node.probe?.failing(letter.error);
  if (events.observed) events.emit({ _type: "ActorFailed", actorId, component, error: letter.error.summary });
  if (outlets.linksOf(errorPort).length === 0) addLetter(node, letter);
  else outlets.deliver(errorPort, Message.error(letter.error.summary, letter));
}

export function unmatched(port: PortDescriptor): ReflowError {
  return new ReflowError(
    "JOIN_UNMATCHED",
    `a packet has no partner, because inport ${quote(port.name)} has ended`,
    {
      hint: "an actor with awaitAllInports needs as many packets on each inport as on the others",
    },
  );
}

/** Once one inport of a join has ended, packets on the others can never be matched. */
export function failUnmatched(node: RunningNode): void {
  const ended = node.inbox.lanes.findIndex((lane) => lane.senders === 0 && lane.length === 0);
  if (ended < 0) return;
  for (const inputs of node.inbox.drain())
    route(node, inputs, unmatched(node.inports[ended] as PortDescriptor));
}

export function refuseLateOutput(node: RunningNode, packet: Packet): void {
  abandon(packet);
  if (node.run.failure) return;
  const hint = "return a promise from run or flush that lasts until the last send";
  bury(node, NO_INPUTS, new ReflowError("NODE_ENDED", "it sent a packet after it had ended", { hint }));
}
