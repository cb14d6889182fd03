import { defaultRegistry, type Template } from "#core";
import {
  type Blueprint,
  blueprintOf,
  exposedInport,
  layered,
  reviveInput,
  type TemplateLookup,
} from "#core/internal";
import { type Graph, type GraphEnd, ReflowError } from "#graph";
import {
  checkSource,
  isRecord,
  keepLatest,
  MAX_SUBGRAPH_DEPTH,
  readGraphSourceLazily,
  stringifyQuickly,
} from "#graph/internal";
import { limitHint } from "../limits.js";

export interface Submitted {
  readonly graph: Graph;
  readonly warnings: readonly string[];
}

export interface Feed {
  readonly name: string;
  readonly end: GraphEnd;
  readonly packets: readonly unknown[];
}

const MOST_KEPT = 64;
const LONGEST_KEPT = 1 << 16;

/** Stops counting once it is over `most`, since subgraphs can multiply each other beyond all bounds. */
function countNodes(blueprint: Blueprint, outer: TemplateLookup, most: number, depth: number): number {
  const templates = layered(blueprint.subgraphs, outer);
  let count = 0;
  for (const { component } of blueprint.nodes.values()) {
    if (++count > most) break;
    const template: Template | undefined = templates.get(component);
    if (template && "blueprint" in template && depth < MAX_SUBGRAPH_DEPTH)
      count += countNodes(
        template.blueprint,
        layered(template.templates, templates),
        most - count,
        depth + 1,
      );
  }
  return count;
}

/** Reads a graph in any format, from its text or its JSON. */
export async function readSubmitted(
  source: unknown,
  format?: "zeal",
  text = textOf(source),
): Promise<Submitted> {
  try {
    return checkSource(await readGraphSourceLazily(text, { format }));
  } catch (error) {
    if (typeof source === "string" || !(error instanceof ReflowError)) throw error;
    // The place is one in a text that the client has never seen.
    throw new ReflowError(error.code, error.summary.replace(/ \(line \d+, column \d+\)$/, ""), {
      hint: error.hints,
    });
  }
}

const textOf = (source: unknown): string => (typeof source === "string" ? source : stringifyQuickly(source));

/** The graphs that clients submit. Most submit the same few again and again. */
export class Graphs {
  readonly #mostNodes: number;
  readonly #kept = new Map<string, Submitted>();

  constructor(mostNodes: number) {
    this.#mostNodes = mostNodes;
  }

  async read(source: unknown, format?: "zeal"): Promise<Submitted> {
    const text = textOf(source);
    const key = format ? `${format} ${text}` : ` ${text}`;
    const known = this.#kept.get(key);
    if (known) return known;
    const submitted = await readSubmitted(source, format, text);
    this.checkSize([blueprintOf(submitted.graph)], "the graph");
    if (text.length <= LONGEST_KEPT) keepLatest(this.#kept, MOST_KEPT, key, submitted);
    return submitted;
  }

  checkSize(blueprints: readonly Blueprint[], what: string): void {
    const most = this.#mostNodes;
    const count = blueprints.reduce((sum, each) => sum + countNodes(each, defaultRegistry, most, 0), 0);
    if (count <= most) return;
    throw new ReflowError(
      "GRAPH_TOO_LARGE",
      `${what} has more than ${most} nodes, counting those of its subgraphs`,
      {
        hint: limitHint("nodes"),
      },
    );
  }
}

const packetsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]).map(reviveInput);

/** The Rust Reflow ignores `input`, so a graph without inports takes any. */
export function packetsFor(graph: Graph, input: unknown): Feed[] {
  const inports = graph.inports();
  const names = Object.keys(inports);
  if (names.length === 0 || input === undefined || input === null) return [];
  const feed = (name: string, value: unknown): Feed => ({
    name,
    end: Object.hasOwn(inports, name) ? (inports[name] as GraphEnd) : exposedInport(graph, name),
    packets: packetsOf(value),
  });
  if (isRecord(input)) return Object.keys(input).map((name) => feed(name, input[name]));
  if (names.length === 1) return [feed(names[0] as string, input)];
  throw new ReflowError(
    "REQUEST_INVALID",
    "the input must be an object, since the graph has several inports",
    {
      hint: `its keys are the inports: ${names.join(", ")}`,
    },
  );
}
