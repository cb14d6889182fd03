import type { ActorTemplate, TemplateDescriptor } from "#core";
import { parseDescriptor } from "#core/abi";
import { type ActorSetup, markIncomplete, type RunningNode, type TickInputs } from "#core/internal";
import { remoteTemplate } from "../actors/remote-template.js";
import type { Link } from "../link/link.js";
import type { Crossing } from "./plan.js";

// The ports of both ends take anything, so that a packet that does not fit fails at the node that it is for.

const portsOf = ({ ports }: Crossing): { name: string }[] => ports.map(({ port }) => ({ name: port }));

const inletDescriptor = (crossing: Crossing): TemplateDescriptor =>
  parseDescriptor({ id: crossing.id, inports: portsOf(crossing) });

/** The sending end: a remote actor that has no outputs. */
export function proxyTemplate(
  crossing: Crossing,
  link: (signal: AbortSignal) => Promise<Link>,
  isVital = true,
): ActorTemplate {
  return remoteTemplate(
    crossing.id,
    { descriptor: inletDescriptor(crossing) },
    { actor: crossing.id, link, isVital },
  );
}

/** The receiving end: an exposed actor that passes its packets to a node of the part's network. */
export class Inlet {
  readonly exposed: ActorTemplate;
  readonly standIn: ActorTemplate;
  #node: RunningNode | undefined;
  #end: () => void = () => {};

  /** `begun` resolves when the part's network has started, before which nothing there could pause a sender. */
  constructor(crossing: Crossing, begun: Promise<void>) {
    const ended = new Promise<void>((resolve) => {
      this.#end = resolve;
    });
    const room = async (): Promise<RunningNode> => {
      await begun;
      const node = this.#node as RunningNode;
      await node.room();
      // The whole run is being stopped. Failing meanwhile would only hide the cause.
      return node.ended ? new Promise(() => {}) : node;
    };
    this.exposed = {
      descriptor: inletDescriptor(crossing),
      create: (setup) => this.#inletActor(setup, room),
    };
    this.standIn = {
      descriptor: parseDescriptor({ id: crossing.id, outports: portsOf(crossing) }),
      create: ({ node }) => {
        this.#node = node;
        return { run: () => undefined, flush: () => ended };
      },
    };
  }

  #inletActor(
    setup: ActorSetup,
    room: () => Promise<RunningNode>,
  ): Awaited<ReturnType<ActorTemplate["create"]>> {
    const pass = (node: RunningNode, { port, packet }: TickInputs): void => node.accept(port, packet);
    return {
      run: async (tick) => pass(await room(), tick),
      async runBatch(batch) {
        const node = await room();
        for (let index = batch.run.start; index < batch.run.end && !batch.signal.aborted; index++) {
          pass(node, batch.inputs(index));
          batch.complete();
        }
      },
      flush: async () => {
        const node = await room();
        if (setup.incomplete) markIncomplete(node);
        this.#end();
      },
    };
  }
}
