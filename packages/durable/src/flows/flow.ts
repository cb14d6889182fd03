import { isDeepStrictEqual } from "node:util";
import { type Config, type NodePolicy, ReflowError, type Template } from "#core";
import { Graph, type Metadata } from "#graph";
import { brand, checkOptionNames, copyJson, isRecord, quote } from "#graph/internal";
import { LOOP } from "./built-in-steps.js";
import { durationMs } from "./duration.js";
import type { MergeFunction, MergeRule } from "./merge-rules.js";
import type { AnyContext, Duration, StepContext, StepResult, StepSource } from "./step.js";
import { stepTemplate } from "./step-template.js";

/** What a condition or transform that is a function gets. It must not wait, and must have no effects. */
export interface EdgeView<Context = AnyContext, Value = unknown> {
  readonly input: Value;
  readonly action: string | undefined;
  get<Key extends keyof Context & string>(key: Key): Context[Key] | undefined;
}

/** An expression such as `"result.output.total > 100"`, or a function. */
export type EdgeRule<Context, Value = unknown> = string | ((view: EdgeView<Context, Value>) => unknown);

export interface FlowOptions<Context> {
  /** By context key: how concurrent writes merge. By default the last commit wins. */
  readonly merge?: { readonly [Key in keyof Context]?: MergeRule | MergeFunction<NonNullable<Context[Key]>> };
}

export interface NodeOptions<Context> extends Pick<NodePolicy, "retry" | "timeoutMs" | "concurrency"> {
  /** For a template, its config. */
  readonly params?: Config;
  /** Takes the input from the context: one key, or an object of keys. */
  readonly inputs?: (keyof Context & string) | Readonly<Record<string, keyof Context & string>>;
  /** With several edges into it: wait for `all`, which is the default, run for `any` packet, or only for the `first`. */
  readonly join?: "all" | "any" | "first";
  /** The node that runs in its place if it fails, and takes over its edges. */
  readonly fallback?: string;
}

export interface EdgeOptions<Context, Value = unknown> {
  readonly action?: string;
  readonly condition?: EdgeRule<Context, Value>;
  readonly transform?: EdgeRule<Context, Value>;
  /** The ports, which are `out` and `in` by default. An edge from `error` is a failure edge. */
  readonly from?: string;
  readonly to?: string;
}

export interface BatchOptions<Context> extends NodeOptions<Context> {
  /** Saves the results under this key too. */
  readonly outputKey?: keyof Context & string;
}

export type ItemResult<Value = unknown> =
  | { readonly status: "fulfilled"; readonly value: Value }
  | { readonly status: "rejected"; readonly reason: { readonly code: string; readonly message: string } };

/** What a flow has beyond its graph, which names these. */
export interface FlowCode {
  readonly templates: Map<string, Template>;
  readonly functions: Map<string, unknown>;
  /** Counts the changes to the graph. */
  revision: number;
}

type Placing<Context> = Pick<NodeOptions<Context>, "inputs" | "join" | "fallback">;

const PLACING = ["inputs", "join", "fallback"];
const NODE_OPTIONS = [...PLACING, "params", "retry", "timeoutMs", "concurrency"];

/** Leaves out what is `undefined`. */
const json = (fields: object): Metadata => copyJson(fields) as Metadata;

/** A workflow: an ordinary graph, and the code of its steps. */
export class Flow<Context = AnyContext, Dependencies = AnyContext> {
  readonly id: string;
  /** Not public API. */
  readonly code: FlowCode = { templates: new Map(), functions: new Map(), revision: 0 };
  readonly #graph: Graph;
  /** They are added last, so that an edge may name a node that comes later. */
  readonly #edges: { from: string; to: string; ports: [string, string]; route: Metadata }[] = [];
  readonly #loops = new Set<string>();
  readonly #nested = new Map<string, unknown>();

  constructor(id: string, options: FlowOptions<Context> = {}) {
    checkOptionNames(options, ["merge"], "a flow's options");
    this.id = id;
    const merge = Object.entries(options.merge ?? {}).map(([key, rule]) => [key, this.#named(rule)]);
    this.#graph = new Graph(id, true, merge.length > 0 ? { merge: Object.fromEntries(merge) } : {});
  }

  /** A step, or a node of a template, given as itself or by its id. */
  node<Input = unknown, Prepared = Input>(
    id: string,
    source: StepSource<Context, Input, Dependencies, Prepared> | Template | string,
    options: NodeOptions<Context> = {},
  ): this {
    checkOptionNames(options, NODE_OPTIONS, `the options of node ${quote(id)}`);
    const { params = {}, retry, timeoutMs, concurrency } = options;
    return this.#add(id, this.#component(id, source), params, options, { retry, timeoutMs, concurrency });
  }

  edge<Value = unknown>(from: string, to: string, options: EdgeOptions<Context, Value> = {}): this {
    checkOptionNames(options, ["action", "condition", "transform", "from", "to"], "an edge's options");
    const { action, condition, transform } = options;
    const route = json({ action, condition: this.#named(condition), transform: this.#named(transform) });
    this.#edges.push({ from, to, ports: [options.from ?? "out", options.to ?? "in"], route });
    this.code.revision++;
    return this;
  }

  /** Runs `worker` for each item of its input, 8 at a time by default. Its output is an `ItemResult` for each. */
  batch<Item = unknown, Prepared = Item>(
    id: string,
    worker: StepSource<Context, Item, Dependencies, Prepared> | Template | string,
    options: BatchOptions<Context> = {},
  ): this {
    checkOptionNames(options, [...NODE_OPTIONS, "outputKey"], `the options of node ${quote(id)}`);
    const { params, retry, timeoutMs, concurrency = 8, outputKey } = options;
    const config = {
      worker: this.#component(id, worker),
      params,
      policy: { retry, timeoutMs, concurrency },
      outputKey,
    };
    return this.#add(id, "batch", config, options);
  }

  /** Sends each item of its input by itself. */
  split(id: string, options: Placing<Context> = {}): this {
    return this.#builtIn(id, "split", options, []);
  }

  /** Gathers packets into an array: each `count` of them, or else all that come. */
  merge(id: string, options: { readonly count?: number } = {}): this {
    checkOptionNames(options, ["count"], `the options of node ${quote(id)}`);
    return this.#add(id, "tpl_collect", options, {});
  }

  /** After `end`, goes back to `start` while the condition holds. Edges from the loop's own id are taken after it. */
  loop(
    id: string,
    options: { readonly start: string; readonly end: string; readonly condition: EdgeRule<Context> },
  ): this {
    checkOptionNames(options, ["start", "end", "condition"], `the options of node ${quote(id)}`);
    const { start, end, condition } = options;
    this.#add(id, LOOP, { condition: this.#named(condition), passesOn: true }, {});
    this.#loops.add(id);
    const cycleEntryPoints = [...this.#entryPoints(), start];
    this.#addProperties({ metadata: { cycleEntryPoints } });
    return this.edge(end, id).edge(id, start, { action: "continue" });
  }

  /** A timer that outlasts the process. It passes its input on. */
  sleep(id: string, options: Placing<Context> & { readonly duration: Duration }): this {
    return this.#builtIn(id, "sleep", options, ["duration"]);
  }

  /** Waits for a signal, by default one of its own id, whose value is its output. It fails after `timeout`. */
  wait(
    id: string,
    options: Placing<Context> & { readonly signal?: string; readonly timeout?: Duration } = {},
  ): this {
    return this.#builtIn(id, "wait", options, ["signal", "timeout"]);
  }

  /** Sends on the value of every such signal, until one that is marked as the last. */
  events(id: string, options: Placing<Context> & { readonly signal?: string } = {}): this {
    return this.#builtIn(id, "events", options, ["signal"]);
  }

  /** Calls `read` at intervals, and sends on its value whenever that has changed, until `until` holds for one. */
  reactive<Value>(
    id: string,
    read: (ctx: StepContext<Context, unknown, Dependencies>) => Value | PromiseLike<Value>,
    {
      every,
      until,
      ...options
    }: NodeOptions<Context> & { readonly every: Duration; until?(value: Value): boolean },
  ): this {
    if (typeof read !== "function" || (until !== undefined && typeof until !== "function"))
      throw new ReflowError("OPTION_INVALID", `node ${quote(id)}: read and until must be functions`);
    durationMs(every);
    const poll = async (ctx: StepContext<Context, unknown, Dependencies>): Promise<StepResult> => {
      const output = await read(ctx);
      const sent =
        ctx.resumed && isDeepStrictEqual(ctx.resumed.state, output) ? { hold: true as const } : { output };
      return until?.(output) ? sent : { ...sent, suspend: { duration: every, state: output } };
    };
    return this.node(id, poll, options);
  }

  /** Runs another flow, with a context of its own. `inputs` and `outputs` copy keys in and out, as `{ to: from }`. */
  subflow<Inner>(
    id: string,
    flow: Flow<Inner, Dependencies>,
    options: Pick<NodeOptions<Context>, "join" | "fallback"> & {
      readonly inputs?: { readonly [Key in keyof Inner]?: keyof Context & string };
      readonly outputs?: { readonly [Key in keyof Context]?: keyof Inner & string };
    } = {},
  ): this {
    checkOptionNames(options, [...PLACING, "outputs"], `the options of node ${quote(id)}`);
    const { inputs, outputs, ...placing } = options;
    for (const [name, template] of flow.code.templates) this.#define(this.code.templates, name, template);
    for (const [name, rule] of flow.code.functions) this.#define(this.code.functions, name, rule);
    this.#define(this.#nested, flow.id, flow);
    const subgraphs = {
      ...(this.#graph.properties().subgraphs as object),
      [flow.id]: flow.toGraph().toJson(),
    };
    this.#addProperties({ subgraphs });
    return this.#add(id, "subflow", { blueprintId: flow.id, inputs, outputs }, placing);
  }

  /** A new Graph each time. It can be saved, drawn, laid out and analysed like any other. */
  toGraph(): Graph {
    const graph = Graph.fromJson(this.#graph.toJson());
    for (const { from, to, ports, route: given } of this.#edges) {
      const route = ports[0] === "out" && this.#loops.has(from) ? { action: "break", ...given } : given;
      const ends = [from, ports[0], to, ports[1]] as const;
      const known = graph.getConnection(...ends);
      const alternatives = [...((known?.metadata?.alternatives as Metadata[] | undefined) ?? []), route];
      if (known) graph.setConnectionMetadata(...ends, { alternatives });
      else graph.addConnection(...ends, Object.keys(route).length > 0 ? route : undefined);
    }
    return graph;
  }

  #addProperties(properties: object): void {
    this.#graph.setProperties({ ...this.#graph.properties(), ...json(properties) });
    this.code.revision++;
  }

  #entryPoints(): string[] {
    const { metadata } = this.#graph.properties();
    return isRecord(metadata) ? (metadata.cycleEntryPoints as string[]) : [];
  }

  #builtIn(id: string, component: string, options: Placing<Context>, keys: readonly string[]): this {
    checkOptionNames(options, [...PLACING, ...keys], `the options of node ${quote(id)}`);
    const params = Object.entries(options).filter(([key]) => keys.includes(key));
    return this.#add(id, component, Object.fromEntries(params), options);
  }

  #add(
    id: string,
    component: string,
    config: object,
    { inputs, join, fallback }: Placing<Context>,
    policy = {},
  ): this {
    const hasPolicy = Object.values(policy).some((value) => value !== undefined);
    const metadata = { config, policy: hasPolicy ? policy : undefined, inputs, joinStrategy: join, fallback };
    this.#graph.addNode(id, component, json(metadata));
    this.code.revision++;
    return this;
  }

  #component(id: string, source: unknown): string {
    if (typeof source === "string") return source;
    const name = `${this.id}.${id}`;
    // Adding the node reports a taken id, and the first node must keep its code.
    if (this.#graph.getNode(id)) return name;
    const isTemplate = isRecord(source) && "descriptor" in source;
    this.#define(
      this.code.templates,
      name,
      isTemplate ? (source as unknown as Template) : stepTemplate(name, source),
    );
    return name;
  }

  /** A graph is data, so it holds only the name of a function. */
  #named(rule: unknown): unknown {
    if (typeof rule !== "function") return rule;
    const call = `${this.id}#${this.code.functions.size}`;
    this.#define(this.code.functions, call, rule);
    return { call };
  }

  #define<Item>(known: Map<string, Item>, name: string, item: Item): void {
    if ((known.get(name) ?? item) !== item) {
      throw new ReflowError("TEMPLATE_DUPLICATE", `two different flows define ${quote(name)}`, {
        hint: "give each flow an id of its own",
      });
    }
    known.set(name, item);
  }
}
brand(Flow, "Flow");

/** Starts a workflow. `Context` types the keys that its steps share. */
export function createFlow<Context = AnyContext, Dependencies = AnyContext>(
  id: string,
  options?: FlowOptions<Context>,
): Flow<Context, Dependencies> {
  return new Flow(id, options);
}
