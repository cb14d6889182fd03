import type { GraphPermissions } from "#core";
import { decodeRecord } from "./codec.js";
import { type Grouping, groupNodes, type Topology } from "./state/topology.js";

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
  readonly packs: readonly RecordedPack[];
  /** The modules that the command line took its code from. */
  readonly modules: readonly string[];
  readonly topology: Topology;
}

let last: { bytes: Uint8Array; read: { definition: Definition; grouping: Grouping } } | undefined;

/** Runs of one graph tend to follow each other, so the last definition is kept. */
export function readDefinition(bytes: Uint8Array): { definition: Definition; grouping: Grouping } {
  if (last && Buffer.compare(last.bytes, bytes) === 0) return last.read;
  const definition = decodeRecord<Definition>(bytes);
  last = { bytes, read: { definition, grouping: groupNodes(definition.topology) } };
  return last.read;
}
