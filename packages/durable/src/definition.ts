import { type GraphPermissions, ReflowError } from "#core";
import { keepLatest } from "#graph/internal";
import { decodeRecord } from "./codec.js";
import { type Grouping, groupNodes, type Topology } from "./state/topology.js";
import type { Store } from "./stores/store.js";

export interface RecordedPack {
  readonly name: string;
  readonly version: string;
  /** Of the whole bundle. */
  readonly sha256: string;
}

/** What a run is a run of. It is stored when the run starts, and never changes. */
export interface Definition {
  /** Tells apart definitions that differ in anything. */
  readonly digest: string;
  /** The graph, as JSON text. */
  readonly graph: string;
  /** If the graph is a flow's, whose code a worker must have: the digest of that flow. */
  readonly flow?: { readonly id: string; readonly digest: string } | undefined;
  /** The config from outside the graph, with secrets only named. */
  readonly config: Uint8Array;
  /** Workers grant it no more than it was started with. */
  readonly permissions: GraphPermissions;
  readonly folder: string;
  /** The working directory that it began in, if all its workers are on that machine. */
  readonly cwd?: string | undefined;
  readonly packs: readonly RecordedPack[];
  /** The modules that the command line took its code from. */
  readonly modules: readonly string[];
  readonly topology: Topology;
}

export function graphChanged(problem: string, hint: string): ReflowError {
  return new ReflowError("GRAPH_CHANGED", problem, {
    hint: [hint, "all that the run has committed is safe"],
  });
}

export interface ReadDefinition {
  readonly definition: Definition;
  readonly grouping: Grouping;
  /** In bytes, as it is stored. */
  readonly size: number;
}

const MOST_KEPT = 64;
const kept = new WeakMap<Store, Map<string, ReadDefinition>>();

/** Many runs share a definition, so the latest are kept. Gives `undefined` if its last run has been removed. */
export async function readDefinition(store: Store, digest: string): Promise<ReadDefinition | undefined> {
  const known = kept.get(store) ?? new Map<string, ReadDefinition>();
  kept.set(store, known);
  const bytes = known.has(digest) ? undefined : await store.readDefinition(digest);
  if (bytes && !known.has(digest)) {
    const definition = decodeRecord<Definition>(bytes);
    const read = { definition, grouping: groupNodes(definition.topology), size: bytes.length };
    keepLatest(known, MOST_KEPT, digest, read);
  }
  return known.get(digest);
}
