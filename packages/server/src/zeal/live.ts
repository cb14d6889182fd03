import { io, type Socket } from "socket.io-client";
import { Queue } from "#core/internal";
import { quote } from "#graph/internal";

const MOST_CHANNELS = 32;
const MOST_WAITING = 1000;
/** What has been emitted is lost with the connection, and piles up if Zeal does not read. */
const MOST_UNWRITTEN = 100;
const IDLE_MS = 60_000;
const RETRY_MS = 50;
const AUTH_MS = 5000;

interface LiveSettings {
  readonly url: URL;
  readonly headers: Record<string, string>;
  readonly warn: (text: string) => void;
}

/** A Socket.IO connection. Zeal binds each to one workflow. */
class Channel {
  readonly waiting = new Queue<object>();
  usedAt = Date.now();
  /** Zeal does not know the workflow, so nothing is sent until the channel has been closed for idleness. */
  refused = false;
  readonly #socket: Socket;
  #ready = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(workflowId: string, { url, headers, warn }: LiveSettings) {
    const socket = io(url.origin, {
      path: `${url.pathname.replace(/\/$/, "")}/zip/events`,
      transports: ["websocket", "polling"],
      tryAllTransports: true,
      forceNew: true,
      extraHeaders: headers,
      reconnectionDelay: 250,
      reconnectionDelayMax: 10_000,
    });
    const authenticate = (): void => {
      socket.emit("auth", { type: "auth", workflowId });
      this.#after(AUTH_MS, authenticate);
    };
    this.#socket = socket;
    socket.on("connect", authenticate);
    socket.on("auth.success", () => {
      this.#ready = true;
      this.flush();
    });
    socket.on("disconnect", (reason) => {
      this.#ready = false;
      clearTimeout(this.#timer);
      // After any other cause the library reconnects by itself.
      if (reason === "io server disconnect") this.#after(AUTH_MS / 5, () => socket.connect());
    });
    socket.on("connect_error", ({ message }) => {
      warn(`Zeal's live events at ${url.origin} cannot be reached (${message}); it is tried again`);
      if (!socket.active) this.#after(AUTH_MS, () => socket.connect());
    });
    socket.on("error", (error: { code?: unknown; message?: unknown } | undefined) => {
      warn(
        `Zeal has refused live events of workflow ${quote(workflowId)}: ${quote(error?.message ?? error)}`,
      );
      this.refused = error?.code === "WORKFLOW_NOT_FOUND";
      if (this.refused) this.close();
    });
  }

  get isSettled(): boolean {
    return !this.#socket.connected || (this.waiting.length === 0 && this.#unwritten === 0);
  }

  flush(): void {
    if (!this.#ready) return;
    while (this.waiting.length > 0 && this.#unwritten < MOST_UNWRITTEN)
      this.#socket.emit("runtime.event", this.waiting.shift());
    if (this.waiting.length > 0) this.#after(RETRY_MS, () => this.flush());
    else clearTimeout(this.#timer);
  }

  close(): void {
    this.#socket.close();
    clearTimeout(this.#timer);
  }

  get #unwritten(): number {
    return this.#socket.io.engine.writeBuffer.length;
  }

  #after(ms: number, act: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(act, ms);
  }
}

/** The events that light up Zeal's canvas. While Zeal is away, the latest are kept for each workflow. */
export class LiveEvents {
  dropped = 0;
  readonly #settings: LiveSettings;
  readonly #channels = new Map<string, Channel>();
  readonly #reaper = setInterval(() => this.#reap(), IDLE_MS / 4).unref();

  constructor(settings: LiveSettings) {
    this.#settings = settings;
  }

  get isSettled(): boolean {
    return [...this.#channels.values()].every((channel) => channel.isSettled);
  }

  send(workflowId: string, type: string, time: number, fields: { nodeId?: string; data?: object }): void {
    const channel = this.#channels.get(workflowId) ?? new Channel(workflowId, this.#settings);
    this.#channels.delete(workflowId);
    this.#channels.set(workflowId, channel);
    if (this.#channels.size > MOST_CHANNELS) this.#close(this.#channels.keys().next().value as string);
    if (channel.refused) {
      this.dropped++;
      return;
    }
    channel.usedAt = Date.now();
    channel.waiting.push({ type, workflowId, timestamp: new Date(time).toISOString(), ...fields });
    for (; channel.waiting.length > MOST_WAITING; this.dropped++) channel.waiting.shift();
    channel.flush();
  }

  close(): void {
    clearInterval(this.#reaper);
    for (const workflowId of this.#channels.keys()) this.#close(workflowId);
  }

  #reap(): void {
    for (const [workflowId, { usedAt, waiting, refused }] of this.#channels)
      if (Date.now() - usedAt > IDLE_MS && (refused || waiting.length === 0)) this.#close(workflowId);
  }

  #close(workflowId: string): void {
    const channel = this.#channels.get(workflowId) as Channel;
    this.dropped += channel.waiting.length;
    this.#channels.delete(workflowId);
    channel.close();
  }
}
