import type { DeadLetter, LogEntry, Message, Network, NetworkEvent } from "#core";
import { excerptOf } from "#core/internal";
import { clipped, stringifyQuickly } from "#graph/internal";
import { Rate, sizeOf } from "#trace/internal";
import type { EventChunk } from "../protocol.js";

/** An event counts once more for each 256 characters. */
const [BURST, UNWATCHED_RATE, WATCHED_RATE] = [20_000, 100, 50_000];
const CHARACTERS_PER_TOKEN = 256;
const [UNWATCHED_REST_MS, WATCHED_REST_MS] = [1000, 100];
const MOST_MESSAGE_BYTES = 1 << 14;
const SURE_LETTERS = 100;

function messageJson({ type, data }: Message): object {
  return type === "Flow" ? { type } : { type, data: excerptOf(data, MOST_MESSAGE_BYTES) };
}

function lineOf(event: NetworkEvent): string {
  if (event._type === "ActorFailed") return JSON.stringify({ ...event, error: clipped(event.error) });
  if (event._type !== "MessageSent") return JSON.stringify(event);
  const { _type, fromActor, fromPort, toActor, toPort, message, timestamp } = event;
  const size = sizeOf(message);
  return stringifyQuickly({
    _type,
    fromActor,
    fromPort,
    toActor,
    toPort,
    size,
    message: messageJson(message),
    timestamp,
  });
}

/**
 * An execution's events, as lines of JSON. A network with a listener goes tick by tick, so beyond a rate the feed
 * stops listening for a while, and works out from the network's counts how many events it has missed.
 */
export class EventFeed {
  length = 0;
  readonly #onLine: () => void;
  readonly #rate = new Rate(UNWATCHED_RATE, BURST);
  #network: Network | undefined;
  #unsubscribe: (() => void) | undefined;
  #rest: NodeJS.Timeout | undefined;
  #hasRested = false;
  #lines: string[] = [];
  #weight = 0;
  /** Of the events that the counts imply: how many have been passed on, or reported as missed. */
  #accounted = 0;
  #othersMissed = 0;
  #letters = 0;

  constructor(onLine: () => void) {
    this.#onLine = onLine;
  }

  attach(network: Network): void {
    this.#network = network;
    this.#listen();
  }

  watch(watched: boolean): void {
    this.#rate.perSecond = watched ? WATCHED_RATE : UNWATCHED_RATE;
    if (watched && this.#rest) this.#restFor(WATCHED_REST_MS);
  }

  log({ node: actorId, level, text }: LogEntry): void {
    this.#offerOther(() => ({
      _type: "ActorLog",
      actorId,
      level,
      text: clipped(text),
      timestamp: Date.now(),
    }));
  }

  output(port: string, fromActor: string, fromPort: string, message: Message): void {
    this.#offerOther(() => ({
      _type: "GraphOutput",
      port,
      fromActor,
      fromPort,
      size: sizeOf(message),
      message: messageJson(this.#network?.hideSecrets(message) ?? message),
      timestamp: Date.now(),
    }));
  }

  deadLetter({ node, template, inputs, error }: DeadLetter): void {
    const describe = (): object => {
      const shown = Object.entries(inputs).map(([port, message]) => [port, messageJson(message)]);
      const letter = {
        node,
        template,
        inputs: Object.fromEntries(shown),
        code: error.code,
        error: clipped(error.summary),
      };
      return { _type: "DeadLetter", letter, timestamp: Date.now() };
    };
    if (++this.#letters <= SURE_LETTERS) this.#add(stringifyQuickly(describe()), 1);
    else this.#offerOther(describe);
  }

  take(): EventChunk | undefined {
    if (this.#lines.length === 0) return undefined;
    const chunk = { text: this.#lines.join("\n"), weight: this.#weight };
    [this.#lines, this.#weight, this.length] = [[], 0, 0];
    return chunk;
  }

  close(): void {
    clearTimeout(this.#rest);
    this.#unsubscribe?.();
    if (this.#hasRested) this.#reportMissed();
  }

  #listen(): void {
    this.#rest = undefined;
    this.#unsubscribe = this.#network?.subscribe((event) => this.#hear(event));
  }

  #hear(event: NetworkEvent): void {
    // The server announces the end, once the result can be fetched. Dead letters come by their own way.
    if (event._type === "NetworkShutdown" || event._type === "DeadLetter") return;
    if (this.#offer(lineOf(event)) && !event._type.startsWith("Network")) this.#accounted++;
  }

  #offerOther(describe: () => object): void {
    if (this.#rest || !this.#offer(stringifyQuickly(describe()))) this.#othersMissed++;
  }

  #offer(line: string): boolean {
    const fits = this.#rate.take(1 + Math.floor(line.length / CHARACTERS_PER_TOKEN));
    if (fits) this.#add(line, 1);
    else this.#restFor(this.#rate.perSecond === WATCHED_RATE ? WATCHED_REST_MS : UNWATCHED_REST_MS);
    return fits;
  }

  #restFor(ms: number): void {
    this.#hasRested = true;
    this.#unsubscribe?.();
    clearTimeout(this.#rest);
    this.#rest = setTimeout(() => {
      this.#reportMissed();
      this.#listen();
    }, ms);
  }

  #reportMissed(): void {
    const { nodes = [], edges = [] } = this.#network?.traffic() ?? {};
    const ticks = nodes.reduce((sum, node) => sum + node.ticks, 0);
    const implied = edges.reduce((sum, { packets }) => sum + packets, 2 * ticks);
    const count = Math.max(0, implied - this.#accounted) + this.#othersMissed;
    this.#accounted = Math.max(implied, this.#accounted);
    this.#othersMissed = 0;
    if (count > 0)
      this.#add(stringifyQuickly({ _type: "EventsDropped", count, timestamp: Date.now() }), count);
  }

  #add(line: string, weight: number): void {
    this.#lines.push(line);
    this.#weight += weight;
    this.length += line.length;
    this.#onLine();
  }
}
