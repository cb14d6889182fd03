import type { LogEntry } from "#core";
import { ALL_PORTS, abandon, admit, findPort, type Packet, plainValue } from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, quote, suggestName } from "#graph/internal";
import { invalidOption, unknownActor } from "../errors.js";
import type { CatalogEntry } from "../link/catalog.js";
import type { Peers } from "../link/peers.js";
import { Call } from "./call.js";
import type { CallOwner } from "./deliveries.js";
import { joins } from "./requests.js";
import type { SendResult } from "./send-result.js";

type Values = Readonly<Record<string, unknown>>;

const READY = Promise.resolve();

function tickOf({ descriptor, portAliases }: CatalogEntry, values: Values): [number, Packet] {
  const { id, inports } = descriptor;
  const packets = new Map<number, Packet>();
  for (const [name, value] of Object.entries(values)) {
    const port = findPort(inports, name, true, portAliases);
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

/** One remote actor that takes sends. */
class Target {
  readonly #call: Call;
  readonly #entry: CatalogEntry;
  /** A graph does not say which packet a failure is about, so it fails the next send that ends. */
  #stray: ReflowError | undefined;
  /** Resolves when all sends so far have ended. */
  #last: Promise<unknown> = READY;

  constructor(call: Call, entry: CatalogEntry, owner: Pick<CallOwner, "log" | "onLost">) {
    this.#call = call;
    this.#entry = entry;
    call.listen({
      ...owner,
      emit: (_port, packet) => abandon(packet),
      release: () => READY,
      letter: ({ error }) => {
        this.#stray ??= error;
      },
    });
  }

  get serial(): number {
    return this.#call.serial;
  }

  /** Only by taking turns can the sends to a graph tell their outputs apart. */
  send(values: Values): Promise<SendResult> {
    const tick = tickOf(this.#entry, values);
    const result = this.#call.isGraph ? this.#last.then(() => this.#run(...tick)) : this.#run(...tick);
    const earlier = this.#last;
    const ended = (): Promise<unknown> => earlier;
    this.#last = result.then(ended, ended);
    return result;
  }

  /** Stops the actor once its sends have ended. */
  retire(): void {
    void this.#last.then(() => this.#call.close());
  }

  #run(port: number, packet: Packet): Promise<SendResult> {
    const outputs = new Map<string, unknown[]>();
    const emit = (outport: number, output: Packet): void => {
      const name = this.#entry.descriptor.outports[outport]?.name as string;
      if (!outputs.get(name)?.push(plainValue(output))) outputs.set(name, [plainValue(output)]);
    };
    return new Promise((resolve, reject) => {
      const settle = (error = this.#takeStray()): void =>
        error ? reject(error) : resolve(Object.fromEntries(outputs));
      this.#call.send({ emit, settle, release: () => READY }, port, packet);
    });
  }

  #takeStray(): ReflowError | undefined {
    const stray = this.#stray;
    this.#stray = undefined;
    return stray;
  }
}

interface Slot {
  readonly network: string;
  readonly actor: string;
  readonly target: Promise<Target>;
}

/** Ticks for remote actors that are no nodes. Each actor is made once for a peer, and keeps its state while it is exposed. */
export class DirectSends {
  readonly #peers: Peers;
  readonly #onLog: (entry: LogEntry) => void;
  readonly #slots = new Map<string, Slot>();

  constructor(peers: Peers, onLog: (entry: LogEntry) => void) {
    this.#peers = peers;
    this.#onLog = onLog;
    peers.onCatalog = () => {
      for (const [id, slot] of this.#slots) this.#retireIfWithdrawn(id, slot).catch(() => {});
    };
  }

  async send(network: string, actor: string, values: Values): Promise<SendResult> {
    if (!isRecord(values))
      throw invalidOption("send has no values", "give it a port and a value, or { port: value, … }");
    return (await this.#slotOf(network, actor).target).send(values);
  }

  #slotOf(network: string, actor: string): Slot {
    const id = `${actor}@${network}`;
    const known = this.#slots.get(id);
    if (known) return known;
    const forget = (): void => void this.#forget(id, slot);
    const slot = { network, actor, target: this.#open(network, actor, forget) };
    this.#slots.set(id, slot);
    slot.target.catch(forget);
    return slot;
  }

  /** Returns false if it has been forgotten already. */
  #forget(id: string, slot: Slot): boolean {
    return this.#slots.get(id) === slot && this.#slots.delete(id);
  }

  async #retireIfWithdrawn(id: string, slot: Slot): Promise<void> {
    const target = await slot.target;
    const { serial } = this.#peers.catalogOf(slot.network)?.get(slot.actor) ?? {};
    // Sends that were made while it was being opened reach it in this same turn.
    if (serial !== target.serial && this.#forget(id, slot)) setImmediate(() => target.retire());
  }

  async #open(network: string, actor: string, onLost: () => void): Promise<Target> {
    const link = await this.#peers.linkTo(network);
    const catalog = this.#peers.catalogOf(network);
    const entry = catalog?.get(actor);
    if (!entry) throw unknownActor(network, actor, catalog?.keys() ?? []);
    const node = `${actor}@${network}`;
    const call = await Call.open(link, entry.descriptor, { actor, node, config: {} });
    return new Target(call, entry, { log: (level, text) => this.#onLog({ node, level, text }), onLost });
  }
}
