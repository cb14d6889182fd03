import type { ZealApi } from "./api.js";

const BATCH = 50;
/** A batch that is not full goes after this long, so that a quiet execution can be followed. */
const LINGER_MS = 2000;
const [MOST_SESSIONS, MOST_EVENTS] = [1000, 50_000];
const MOST_REQUESTS = 4;

export interface Session {
  readonly workflowId: string;
  readonly executionId: string;
  id: string | undefined;
  events: object[];
  /** When the oldest of those events came. */
  since: number;
  completion: object | undefined;
  sending: boolean;
}

/** The trace sessions that have yet to reach Zeal. Beyond its bounds it drops the oldest sessions, and the newest events. */
export class Sessions {
  dropped = 0;
  readonly #api: ZealApi;
  readonly #open = new Set<Session>();
  readonly #timer = setInterval(() => this.#pump(), LINGER_MS / 4).unref();
  #events = 0;
  #requests = 0;

  constructor(api: ZealApi) {
    this.#api = api;
  }

  get isEmpty(): boolean {
    return this.#open.size === 0;
  }

  begin(workflowId: string, executionId: string): Session {
    const session = {
      workflowId,
      executionId,
      id: undefined,
      events: [],
      since: 0,
      completion: undefined,
      sending: false,
    };
    if (this.#open.add(session).size > MOST_SESSIONS)
      this.#drop([...this.#open].find(({ completion }) => completion) ?? session);
    this.#pump();
    return session;
  }

  add(session: Session, event: object): void {
    if (this.#events >= MOST_EVENTS || !this.#open.has(session)) {
      this.dropped++;
      return;
    }
    this.#events++;
    if (session.events.push(event) === 1) session.since = Date.now();
    if (session.events.length === BATCH) this.#pump();
  }

  complete(session: Session, completion: object): void {
    session.completion = completion;
    this.#pump();
  }

  close(): void {
    clearInterval(this.#timer);
    this.#open.clear();
  }

  #pump(): void {
    for (const session of this.#open) {
      if (this.#requests >= MOST_REQUESTS) return;
      const { id, events, since, completion, sending } = session;
      const hasBatch = events.length >= BATCH || (events.length > 0 && Date.now() - since >= LINGER_MS);
      if (!sending && (id === undefined || hasBatch || completion)) void this.#send(session);
    }
  }

  async #send(session: Session): Promise<void> {
    session.sending = true;
    this.#requests++;
    const goesOn = await this.#step(session);
    session.sending = false;
    this.#requests--;
    if (!goesOn) this.#drop(session);
    this.#pump();
  }

  /** Returns false once the session is complete, or Zeal has refused to begin it. */
  async #step(session: Session): Promise<boolean> {
    const { workflowId, executionId, id, completion } = session;
    if (id === undefined) {
      const { sessionId } =
        (await this.#api.post<{ sessionId?: unknown }>("/traces/sessions", { workflowId, executionId })) ??
        {};
      session.id = typeof sessionId === "string" ? encodeURIComponent(sessionId) : undefined;
      return session.id !== undefined;
    }
    const events = session.events.splice(0, BATCH);
    this.#events -= events.length;
    if (events.length === 0) await this.#api.post(`/traces/${id}/complete`, completion as object);
    else if (!(await this.#api.post(`/traces/${id}/events`, { events }))) this.dropped += events.length;
    return events.length > 0;
  }

  #drop(session: Session): void {
    this.#open.delete(session);
    this.dropped += session.events.length;
    this.#events -= session.events.splice(0).length;
  }
}
