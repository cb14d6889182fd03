import type { LogEntry, TemplateDescriptor } from "#core";
import { ALL_PORTS, abandon, admit, findPort, type Packet, plainValue } from "#core/internal";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { invalidOption, unknownActor } from "../errors.js";
import type { Link } from "../link/link.js";
import type { Peers } from "../link/peers.js";
import { Call } from "./call.js";
import { joins } from "./requests.js";

/** Values by outport. A port that sent nothing is left out. */
export type SendResult = Record<string, unknown[]>;

interface Target {
  readonly call: Call;
  readonly descriptor: TemplateDescriptor;
  /** An exposed graph does not say which packet a failure is about, so it fails the next send that ends. */
  readonly strays: ReflowError[];
}

const READY = Promise.resolve();

function tickOf(descriptor: TemplateDescriptor, values: Readonly<Record<string, unknown>>): [number, Packet] {
  const { id, inports } = descriptor;
  const packets = new Map<number, Packet>();
  for (const [name, value] of Object.entries(values)) {
    const port = findPort(inports, name, true, id);
    const inport = inports[port];
    if (!inport) {
      throw new ReflowError("PORT_UNKNOWN", `actor ${quote(id)} has no inport ${quote(name)}`, {
        hint: suggestName(
          name,
          inports.map((each) => each.name),
          "inports",
        ),
      });
    }
    packets.set(port, admit(inport, value));
  }
  const isJoin = joins(descriptor);
  if (packets.size === (isJoin ? inports.length : 1))
    return isJoin
      ? [ALL_PORTS, inports.map((_, port) => packets.get(port))]
      : ([...packets][0] as [number, Packet]);
  throw isJoin
    ? invalidOption(
        `actor ${quote(id)} takes a value for each inport at once`,
        "send them as { port: value, … }",
      )
    : invalidOption(`actor ${quote(id)} takes one value at a time`, "name one inport");
}

/** Ticks for remote actors that are no nodes. Each actor is made once for a peer, and keeps its state. */
export class DirectSends {
  readonly #peers: Peers;
  readonly #onLog: (entry: LogEntry) => void;
  readonly #targets = new Map<string, Promise<Target>>();

  constructor(peers: Peers, onLog: (entry: LogEntry) => void) {
    this.#peers = peers;
    this.#onLog = onLog;
  }

  async send(network: string, actor: string, values: Readonly<Record<string, unknown>>): Promise<SendResult> {
    const { call, descriptor, strays } = await this.#targetOf(network, actor);
    const [port, packet] = tickOf(descriptor, values);
    const outputs = new Map<string, unknown[]>();
    const emit = (outport: number, output: Packet): void => {
      const name = descriptor.outports[outport]?.name as string;
      if (!outputs.get(name)?.push(plainValue(output))) outputs.set(name, [plainValue(output)]);
    };
    return new Promise((resolve, reject) => {
      const settle = (error = strays.splice(0)[0]): void =>
        error ? reject(error) : resolve(Object.fromEntries(outputs));
      call.send({ emit, settle, release: () => READY }, port, packet);
    });
  }

  #targetOf(network: string, actor: string): Promise<Target> {
    const id = `${actor}@${network}`;
    const known = this.#targets.get(id);
    if (known) return known;
    const forget = (): void => void this.#targets.delete(id);
    const target = this.#peers.linkTo(network).then((link) => this.#open(link, actor, forget));
    this.#targets.set(id, target);
    target.catch(forget);
    return target;
  }

  async #open(link: Link, actor: string, onLost: () => void): Promise<Target> {
    const { network } = link.peer;
    const catalog = this.#peers.catalogOf(network);
    const descriptor = catalog?.get(actor)?.descriptor;
    if (!descriptor) throw unknownActor(network, actor, catalog?.keys() ?? []);
    const node = `${actor}@${network}`;
    const call = await Call.open(link, descriptor, { actor, node, config: {} });
    const strays: ReflowError[] = [];
    call.listen({
      emit: (_port, packet) => abandon(packet),
      release: () => READY,
      log: (level, text) => this.#onLog({ node, level, text }),
      letter: ({ error }) => void (strays.length === 0 && strays.push(error)),
      onLost,
    });
    return { call, descriptor, strays };
  }
}
