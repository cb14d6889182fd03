import { ReflowError } from "../../error.js";
import { isRecord, setOwn } from "../../json-value.js";
import { quote } from "../../near-names.js";
import type { JsonPath } from "../../place.js";
import { describePlace, type Locate } from "../places.js";
import type { Dialect, Translation } from "../source.js";
import { Warnings } from "../warnings.js";

type Fields = Record<string, unknown>;

const LONGEST_WAIT = 2 ** 31 - 1;
const NOT_RUN = "these Flowcraft settings are kept in metadata, and only a durable run acts on them";

const isWithin = (value: unknown, least: number): value is number =>
  typeof value === "number" && value >= least && value <= LONGEST_WAIT;

const present = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

const unlessEmpty = (fields: Fields): Fields | undefined =>
  Object.keys(fields).length > 0 ? fields : undefined;

/** Flowcraft's `maxRetries` counts the first attempt, as `attempts` does. Its wait does not grow. */
function splitConfig(config: Fields): { policy: Fields; rest: Fields } {
  const { maxRetries, retryDelay, timeout } = config;
  const attempts = Number.isInteger(maxRetries) && isWithin(maxRetries, 1) ? maxRetries : undefined;
  const delayMs = isWithin(retryDelay, 0) ? retryDelay : undefined;
  const timeoutMs = isWithin(timeout, 1) ? timeout : undefined;
  const wait = delayMs ? { delayMs, factor: 1, maxDelayMs: delayMs } : { delayMs: 0 };
  const retry = (attempts ?? delayMs) === undefined ? undefined : { attempts: attempts ?? 1, ...wait };
  const taken = Object.keys(present({ maxRetries: attempts, retryDelay: delayMs, timeout: timeoutMs }));
  const rest = Object.fromEntries(Object.entries(config).filter(([key]) => !taken.includes(key)));
  return { policy: present({ retry, timeoutMs }), rest };
}

/** Paths in our JSON, below a node or a connection, and where the blueprint has them. The first match counts. */
const NODE_ORIGINS = [
  ["component", "uses"],
  ["metadata.config", "params"],
  ["metadata.inputs", "inputs"],
  ["metadata.policy.retry.attempts", "config.maxRetries"],
  ["metadata.policy.retry.delayMs", "config.retryDelay"],
  ["metadata.policy.timeoutMs", "config.timeout"],
  ["metadata.policy", "config"],
  ["metadata.otherConfig", "config"],
  ["metadata", "config"],
] as const;
const EDGE_ORIGINS = [
  ["from", "source"],
  ["to", "target"],
] as const;

function rewrite(path: JsonPath, origins: readonly (readonly [string, string])[]): JsonPath {
  for (const [ours, theirs] of origins) {
    const steps = ours.split(".");
    if (steps.every((step, depth) => path[depth] === step))
      return [...theirs.split("."), ...path.slice(steps.length)];
  }
  return path;
}

class BlueprintReader {
  readonly #locate: Locate;
  readonly #warnings = new Warnings();
  readonly #nodePositions = new Map<string, number>();
  /** For each connection, the edges that it stands for. */
  readonly #edgePositions: number[][] = [];

  constructor(locate: Locate) {
    this.#locate = locate;
  }

  translate({ id, nodes, edges, metadata, ...others }: Fields): Translation {
    const json = {
      properties: present({ name: id, metadata }),
      processes: this.#readNodes(this.#records(nodes, "nodes")),
      connections: this.#readEdges(this.#records(edges ?? [], "edges")),
    };
    return {
      json: this.#withOthers(json, others),
      warnings: this.#warnings.list(),
      origin: (path) => this.#origin(path),
    };
  }

  #readNodes(nodes: Fields[]): Fields {
    const processes: Fields = {};
    for (const [position, { id, uses, params, inputs, config, ...others }] of nodes.entries()) {
      const path = ["nodes", position];
      if (typeof id !== "string" || id === "")
        this.#refuse([...path, "id"], "a node's id must be a non-empty string");
      if (this.#nodePositions.has(id))
        this.#refuse([...path, "id"], `there are two nodes named ${quote(id)}`);
      this.#nodePositions.set(id, position);
      const { policy, rest } = splitConfig(this.#record(config, [...path, "config"]));
      const { joinStrategy, fallback, ...otherConfig } = rest;
      // Flowcraft runs such a node once, for the first of its edges.
      const kept = present({
        inputs,
        joinStrategy: joinStrategy === "any" ? "first" : joinStrategy,
        fallback,
      });
      for (const key of Object.keys({ ...kept, ...otherConfig })) this.#warnings.add(NOT_RUN, key);
      const metadata = present({
        // Always there, or the rest of the metadata would count as the config.
        config: this.#record(params, [...path, "params"]),
        policy: unlessEmpty(policy),
        ...kept,
        otherConfig: unlessEmpty(otherConfig),
      });
      setOwn<unknown>(processes, id, this.#withOthers({ component: uses, metadata }, others));
    }
    return processes;
  }

  #readEdges(edges: Fields[]): Fields[] {
    const pairs = new Map<
      string,
      { source: unknown; target: unknown; routes: Fields[]; positions: number[] }
    >();
    for (const [position, { source, target, ...route }] of edges.entries()) {
      const key =
        typeof source === "string" && typeof target === "string" ? JSON.stringify([source, target]) : "";
      const pair = pairs.get(key) ?? { source, target, routes: [], positions: [] };
      pairs.set(key || String(position), pair);
      pair.routes.push(route);
      pair.positions.push(position);
      for (const name of ["action", "condition", "transform"])
        if (name in route) this.#warnings.add(NOT_RUN, name);
    }
    return Array.from(
      pairs.values(),
      ({ source, target, routes: [first = {}, ...alternatives], positions }) => {
        this.#edgePositions.push(positions);
        if (alternatives.length > 0) this.#warnings.add(NOT_RUN, "alternatives");
        const metadata = alternatives.length > 0 ? this.#withOthers({ alternatives }, first) : first;
        const ends = { from: { nodeId: source, portId: "out" }, to: { nodeId: target, portId: "in" } };
        return present({ ...ends, metadata: unlessEmpty(metadata) });
      },
    );
  }

  #origin([part, key = "", ...rest]: JsonPath): JsonPath {
    if (part === "properties") return [key === "name" ? "id" : key, ...rest];
    if (part === "processes")
      return ["nodes", this.#nodePositions.get(String(key)) ?? "", ...rewrite(rest, NODE_ORIGINS)];
    if (part !== "connections") return part === undefined ? [] : [part, key, ...rest];
    const positions = this.#edgePositions[Number(key === "" ? Number.NaN : key)] ?? [];
    if (rest[0] !== "metadata") return ["edges", positions[0] ?? "", ...rewrite(rest, EDGE_ORIGINS)];
    if (rest[1] !== "alternatives") return ["edges", positions[0] ?? "", ...rest.slice(1)];
    return ["edges", positions[Number(rest[2] ?? 0) + 1] ?? "", ...rest.slice(3)];
  }

  /** Fields that Flowcraft does not define stay as unknown fields, unless their names are taken. */
  #withOthers(fields: Fields, others: Fields): Fields {
    for (const key of Object.keys(others)) {
      if (Object.hasOwn(fields, key))
        this.#warnings.add("these fields are left out, as a graph has its own", key);
    }
    return { ...fields, ...others, ...fields };
  }

  #records(value: unknown, name: string): Fields[] {
    if (!Array.isArray(value)) this.#refuse([name], `${name} must be an array`);
    const position = value.findIndex((item) => !isRecord(item));
    if (position >= 0) this.#refuse([name, position], `${name}[${position}] must be an object`);
    return value;
  }

  #record(value: unknown, path: JsonPath): Fields {
    if (value === undefined || value === null) return {};
    return isRecord(value) ? value : this.#refuse(path, `a node's ${path.at(-1)} must be an object`);
  }

  #refuse(path: JsonPath, problem: string): never {
    throw new ReflowError("GRAPH_INVALID", `${problem} (${describePlace(this.#locate(path))})`, {
      hint: "docs/formats.md describes Flowcraft blueprints",
    });
  }
}

export const flowcraft: Dialect = {
  format: "flowcraft",
  matches: (value) => "nodes" in value,
  translate: (value, locate) => new BlueprintReader(locate).translate(value),
};
