import type { ActorTemplate, Config, Host, NodePolicy, PortDescriptor, TemplateDescriptor } from "#core";
import type { Secrets } from "#core/internal";
import type { Metadata } from "#graph";
import type { MergeFunction } from "../flows/merge-rules.js";
import type { StepTemplate } from "../flows/step-template.js";
import type { Send } from "../state/entries.js";
import type { Topology } from "../state/topology.js";

/** What a condition or a transform goes by. */
export interface Passing {
  readonly input: unknown;
  readonly action: string | undefined;
  get(key: string): unknown;
}

export type Rule = (passing: Passing) => unknown;

export interface Edge {
  readonly action: string | undefined;
  readonly condition: Rule | undefined;
  readonly transform: Rule | undefined;
}

export interface Address {
  readonly target: number;
  readonly lane: number;
}

/** One connection. A packet takes it once, by the first of its edges that fits. */
export interface Route extends Address {
  readonly edges: readonly Edge[];
}

export type MergeRules = ReadonlyMap<
  string,
  { readonly name: string; readonly merge: MergeFunction | undefined }
>;

export interface PlanNode {
  readonly index: number;
  readonly id: string;
  /** Its id within its flow, under which its output is saved. */
  readonly key: string;
  readonly component: string;
  readonly template: ActorTemplate;
  readonly step: StepTemplate | undefined;
  readonly descriptor: TemplateDescriptor;
  /** With the `error` port. */
  readonly outports: readonly PortDescriptor[];
  readonly errorPort: number;
  readonly config: Config;
  readonly policy: NodePolicy;
  readonly host: Host;
  readonly metadata: Metadata;
  readonly outer: number;
  readonly scope: string;
  readonly mergeRules: MergeRules;
  /** Whether its graph has steps, so that its output is saved in the context. */
  readonly inWorkflow: boolean;
  /** By outport. */
  readonly routes: Route[][];
  /** By lane. For a step, an edge with a transform outranks the node's `inputs`. */
  lanes: readonly { readonly name: string; readonly transforms: boolean }[];
  joins: number;
  races?: number;
  rank: number;
  fallback?: Address;
  /** For a loop. */
  condition?: Rule;
  /** For a gate. */
  inner?: {
    /** Where its inputs go. */
    readonly entries: readonly Address[];
    readonly initials: readonly Send[];
    /** For each node that has no edge out: its key, and then those of its fallbacks. */
    readonly terminals: readonly (readonly [string, ...string[]])[];
  };
  /** Only a batch's worker has it: whether a failure is an item's result, rather than the run's. */
  settles?: boolean;
}

/** A graph, flattened and checked, with the code of its nodes. All runs of one definition share it. */
export interface Plan {
  /** Of its graph. */
  readonly name: string;
  readonly nodes: readonly PlanNode[];
  readonly topology: Topology;
  readonly initials: readonly Send[];
  /** The steps that nothing leads to. */
  readonly entries: readonly Address[];
  /** By the name in the graph. */
  readonly inports: ReadonlyMap<string, Address & { readonly port: PortDescriptor }>;
  readonly secrets: Secrets;
}
