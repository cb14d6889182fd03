import { ReflowError } from "#core";
import { errorAt, quote } from "#graph/internal";
import { decodeValue, encodeValue } from "../codec.js";
import type { Edge, Passing, Plan, PlanNode, Route } from "../plan/plan.js";
import { type Failure, RESULTS, type Send } from "../state/entries.js";
import type { ContextDraft } from "./context-draft.js";

export function passing(packet: Uint8Array, action: string | undefined, draft: ContextDraft): Passing {
  // Reading for an edge must not turn a later write of the step's into one that has read the key.
  const reading = draft.fork();
  return { input: decodeValue(packet), action, get: (key) => reading.get(key.replace(/^_outputs\./, "")) };
}

/** Applies a condition or a transform. */
export function applyRule(rule: (passing: Passing) => unknown, to: Passing): unknown {
  const value = rule(to);
  if (!(value instanceof Promise)) return value;
  value.catch(() => {});
  throw new ReflowError("OUTPUTS_INVALID", "a condition or a transform returned a promise", {
    hint: "do what has to wait in a step, and let the edge go by its output",
  });
}

/** What a step or a tick sends, and where that goes. */
export class Dispatch {
  readonly sends: Send[] = [];
  readonly #node: PlanNode;
  readonly #draft: ContextDraft;

  constructor(node: PlanNode, draft: ContextDraft) {
    this.#node = node;
    this.#draft = draft;
  }

  /** The edges with the action are tried first, and the ones without any only if none of those is taken. */
  send(port: number, packet: Uint8Array, action?: string): void {
    const routes = this.#node.routes[port] ?? [];
    if (action === undefined || !this.#take(routes, packet, action, action))
      this.#take(routes, packet, undefined, action);
  }

  /** For a batch's worker: what has become of an item. */
  settle(outcome: { readonly value: unknown } | { readonly failure: Failure }): void {
    const { settles, outer } = this.#node;
    const result =
      "failure" in outcome
        ? { status: "rejected", reason: { code: outcome.failure.code, message: outcome.failure.summary } }
        : settles
          ? { status: "fulfilled", value: outcome.value }
          : outcome.value;
    this.sends.push([outer, RESULTS, encodeValue(result, "an item's result")]);
  }

  /** Returns false if nothing handles the failure. `report` is for a failure edge, and `input` for a fallback node. */
  fail(failure: Failure, report: () => unknown, input: Uint8Array | undefined): boolean {
    const { settles, fallback, errorPort, key } = this.#node;
    const before = this.sends.length;
    if (settles) this.settle({ failure });
    if (this.#node.routes[errorPort]?.length) this.send(errorPort, encodeValue(report(), "the failure"));
    if (fallback && input) {
      this.#draft.put(key, encodeValue(null, "the output"));
      this.sends.push([fallback.target, fallback.lane, input]);
    }
    return this.sends.length > before;
  }

  #take(
    routes: readonly Route[],
    packet: Uint8Array,
    wanted: string | undefined,
    action: string | undefined,
  ): boolean {
    const before = this.sends.length;
    const fits = ({ action: own, condition }: Edge): boolean =>
      own === wanted && (!condition || Boolean(applyRule(condition, passing(packet, action, this.#draft))));
    for (const { target, lane, edges } of routes) {
      const edge = edges.find(fits);
      if (!edge) continue;
      const sent = edge.transform
        ? encodeValue(
            applyRule(edge.transform, passing(packet, action, this.#draft)),
            "what an edge's transform gave",
          )
        : packet;
      this.sends.push([target, lane, sent]);
    }
    return this.sends.length > before;
  }
}

const LONGEST_TEXT = 10_000;

/** An error as it is stored: with its node's name, and without secrets. */
export function failureOf({ secrets }: Plan, { id }: PlanNode, thrown: unknown): Failure {
  const failure = storedFailure(secrets.value(errorAt(`node ${quote(id)}`, thrown, "ACTOR_FAILED")));
  const place = placeOf(thrown);
  return place ? { ...failure, hints: [...failure.hints, secrets.text(`thrown ${place}`)] } : failure;
}

/** The first line of a stack that is in the application's own code, since no more of an error is stored. */
function placeOf(thrown: unknown): string | undefined {
  const stack = thrown instanceof Error && !(thrown instanceof ReflowError) ? String(thrown.stack) : "";
  const frames = stack.split("\n").filter((line) => /^\s+at .*:\d+:\d+\)?$/.test(line));
  return frames.find((line) => !/node_modules|[( ]node:/.test(line))?.trim();
}

export function storedFailure({ code, summary, hints }: ReflowError): Failure {
  return {
    code,
    summary: summary.slice(0, LONGEST_TEXT),
    hints: hints.map((hint) => hint.slice(0, LONGEST_TEXT)),
  };
}
