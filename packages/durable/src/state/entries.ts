// A run is a log of these entries. They are stored, so a field must keep its name and meaning.

/** In place of a node: the graph's outports, of which the lane picks one. */
export const OUTSIDE = -1;
/** In place of a lane: the results that a batch is gathering. */
export const RESULTS = -1;
/** In place of a tick: the node as a whole. */
export const WHOLE_NODE = -1;

export type Send = readonly [node: number, lane: number, packet: Uint8Array];

/** A value of `null` deletes the key. `rule` is the one that merged it with a concurrent write. */
export type Write = readonly [key: string, value: Uint8Array | null, rule?: string];

export interface Failure {
  readonly code: string;
  readonly summary: string;
  readonly hints: readonly string[];
}

/** Why a tick waits. It runs again at the first of these that comes about, and gets `memo` back. */
export interface Park {
  readonly until?: number | undefined;
  readonly signal?: string | undefined;
  /** For a batch or a nested flow: until the nodes inside it are idle. */
  readonly inner?: true | undefined;
  readonly memo?: Uint8Array | undefined;
  /** How many times the tick has waited, with this one. */
  readonly round: number;
}

export interface Retry {
  readonly failed: number;
  readonly at: number;
  /** What `prep` gave, so that it is not run again. */
  readonly prepared?: Uint8Array | undefined;
}

/**
 * How a node takes its ticks. `serial`: many in a step, one step at a time. `parallel`: one in a step, several
 * steps at a time. `whole`: all in one step with its flush, once its inputs have ended.
 */
export type Mode = "serial" | "parallel" | "whole";

/** What a step did. */
export interface Effects {
  /** How many ticks it finished, from its first on. */
  readonly took: number;
  readonly sends?: readonly Send[] | undefined;
  readonly writes?: readonly Write[] | undefined;
  /** For a nested flow: the context that it begins with. */
  readonly innerContext?: readonly (readonly [string, Uint8Array])[] | undefined;
  /** These two are about the first tick that it did not finish. */
  readonly park?: Park | undefined;
  readonly retry?: Retry | undefined;
  /** Of the act after those that it finished. Nothing handles it, so that work stays for a retry of the run. */
  readonly failure?: Failure | undefined;
  /** The failure stops all other nodes too. */
  readonly aborts?: true | undefined;
  /** Failures that were retried, or went along a failure edge. */
  readonly handled?: readonly Failure[] | undefined;
  /** A workflow's step has failed, and gone to its failure edge or fallback. */
  readonly diverted?: true | undefined;
  readonly flushed?: true | undefined;
  /** The flush has sent something. */
  readonly gathered?: true | undefined;
  readonly mode?: Mode | undefined;
  /** For an actor with timers: the time that its state is of, and when its next timer rings. */
  readonly clock?: { readonly now: number; readonly wakeAt?: number | undefined } | undefined;
}

export interface StepEntry extends Effects {
  readonly kind: "step";
  readonly node: number;
  readonly tick: number;
  readonly turn: number;
  readonly ms: number;
  /** The actor's state was stored with this entry. */
  readonly saved?: true | undefined;
}

export interface Signal {
  readonly value?: Uint8Array | undefined;
  readonly action?: string | undefined;
  readonly last?: true | undefined;
}

export interface StartEntry {
  readonly kind: "start";
  readonly sends: readonly Send[];
  readonly writes: readonly Write[];
  /** The headers of the trace context that its steps belong to. */
  readonly trace?: Readonly<Record<string, string>> | undefined;
}

export type Event =
  | StartEntry
  | StepEntry
  | {
      readonly kind: "signal";
      readonly name: string;
      readonly key?: string | undefined;
      readonly signal: Signal;
    }
  | { readonly kind: "pause" | "resume" | "cancel" | "retry" }
  | { readonly kind: "fault"; readonly failure: Failure };

export type Entry = Event & { readonly at: number };
