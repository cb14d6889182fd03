import { excerptOf } from "#core/internal";
import { startOfLog } from "../executions/event-log.js";
import type { Execution } from "../executions/execution.js";
import type { LiveEvents } from "./live.js";
import type { Session, Sessions } from "./sessions.js";

/** Nobody can see a node light up more often. */
const LIVE_MS = 200;
const MOST_PREVIEW_BYTES = 256;

/** The fields that the events of an execution's log can have. */
interface Logged {
  readonly _type: string;
  readonly timestamp: number;
  readonly actorId: string;
  readonly error: string;
  readonly level: string;
  readonly text: string;
  readonly fromActor: string;
  readonly fromPort: string;
  readonly toActor: string;
  readonly toPort: string;
  readonly size: number;
  readonly message: { readonly type: string; readonly data?: unknown };
}

/** Turns one execution's events into Zeal's. */
export class Follower {
  readonly #execution: Execution;
  readonly #workflowId: string;
  readonly #sessions: Sessions;
  readonly #session: Session;
  readonly #live: LiveEvents;
  readonly #showsContent: boolean;
  readonly #cursor = startOfLog();
  /** By node: when the ticks under way began. */
  readonly #starts = new Map<string, number[]>();
  /** By node of the canvas, where a subgraph is one node. */
  readonly #lit = new Map<string, { at: number; open: boolean; failedAt: number }>();
  #bytes = 0;

  constructor(
    execution: Execution,
    workflowId: string,
    to: { sessions: Sessions; live: LiveEvents; showsContent: boolean },
  ) {
    this.#execution = execution;
    this.#workflowId = workflowId;
    this.#sessions = to.sessions;
    this.#live = to.live;
    this.#showsContent = to.showsContent;
    this.#session = to.sessions.begin(workflowId, execution.id);
    to.live.send(workflowId, "execution.started", execution.startedAt || Date.now(), {
      data: { sessionId: execution.id },
    });
  }

  catchUp(): void {
    for (const line of this.#execution.log.readAll(this.#cursor)) this.#take(JSON.parse(line) as Logged);
    if (this.#execution.ended) this.#finish();
  }

  #take(event: Logged): void {
    const { _type, timestamp, actorId } = event;
    const trace = (nodeId: string, eventType: string, fields: object): void =>
      this.#sessions.add(this.#session, { timestamp, nodeId, eventType, ...fields });
    if (_type === "MessageSent" || _type === "GraphOutput") {
      const data = this.#dataOf(event.size, event.message.type, event.message.data);
      this.#bytes += event.size;
      trace(event.fromActor, "output", { portId: event.fromPort, data });
      if (_type === "MessageSent") trace(event.toActor, "input", { portId: event.toPort, data });
    } else if (_type === "ActorLog") {
      trace(actorId, "log", { data: this.#dataOf(event.text.length, event.level, event.text) });
    } else if (_type === "ActorStarted") {
      if (!this.#starts.get(actorId)?.push(timestamp)) this.#starts.set(actorId, [timestamp]);
      this.#light(actorId, "node.executing", timestamp, {});
    } else if (_type === "ActorCompleted" || _type === "ActorFailed") {
      const duration = timestamp - (this.#starts.get(actorId)?.shift() ?? timestamp);
      const error =
        _type === "ActorFailed" ? { message: excerptOf(event.error, 4 * MOST_PREVIEW_BYTES) } : undefined;
      trace(actorId, error ? "error" : "log", { data: { size: 0, type: "tick" }, duration, error });
      this.#light(actorId, error ? "node.failed" : "node.completed", timestamp, { duration, error });
    } else if (_type === "EventsDropped") {
      this.#starts.clear();
    }
  }

  #dataOf(size: number, type: string, value: unknown): object {
    return { size, type, preview: this.#showsContent ? excerptOf(value, MOST_PREVIEW_BYTES) : undefined };
  }

  #light(actorId: string, type: string, time: number, data: object): void {
    const nodeId = actorId.replace(/(?<=.)\/.*/s, "");
    const state = this.#lit.get(nodeId) ?? { at: 0, open: false, failedAt: 0 };
    this.#lit.set(nodeId, state);
    if (type === "node.executing") {
      if (state.open || time - state.at < LIVE_MS) return;
      state.at = time;
    } else if (!state.open && (type === "node.completed" || time - state.failedAt < LIVE_MS)) {
      return;
    }
    if (type === "node.failed") state.failedAt = time;
    state.open = type === "node.executing";
    this.#live.send(this.#workflowId, type, time, { nodeId, data });
  }

  #finish(): void {
    const { id: sessionId, status, tally, failure, startedAt, endedAt } = this.#execution;
    const { nodes = 0, nodesRun = 0, nodesFailed = 0 } = tally ?? {};
    const [duration, error] = [
      endedAt - startedAt,
      failure && { message: failure.summary, code: failure.code },
    ];
    const summary = {
      totalNodes: nodes,
      successfulNodes: nodesRun - nodesFailed,
      failedNodes: nodesFailed,
      totalDuration: duration,
      totalDataProcessed: this.#bytes,
    };
    for (const [nodeId, { open }] of this.#lit)
      if (open) this.#light(nodeId, error ? "node.failed" : "node.completed", endedAt, { error });
    const data = { sessionId, duration, nodesExecuted: nodesRun, summary, error };
    this.#live.send(this.#workflowId, error ? "execution.failed" : "execution.completed", endedAt, { data });
    const outcome = status === "Completed" ? "success" : status === "Cancelled" ? "cancelled" : "error";
    this.#sessions.complete(this.#session, { status: outcome, summary });
  }
}
