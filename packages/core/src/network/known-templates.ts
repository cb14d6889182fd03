import type { Config } from "../actors/template.js";

declare global {
  namespace Reflow {
    /** Templates by id, each as `{ inports, outports, config }`. `reflow-pack inspect --types` adds a pack's. */
    interface Templates {}
    /** The beginnings of ids that belong to those packs. An id with one of them must be in `Templates`. */
    interface Prefixes {}
  }
}

type Known = keyof Reflow.Templates;

type IsLiteral<Text extends string> = string extends Text ? false : true;

/** `Id`, unless it looks like a declared pack's id and is none of them. */
export type CheckedId<Id extends string> = Id extends Known
  ? Id
  : Id extends `${keyof Reflow.Prefixes & string}${string}`
    ? Known
    : Id;

type Part<Id, Name extends string, Otherwise> = Id extends Known
  ? Reflow.Templates[Id] extends Record<Name, infer Found>
    ? Found
    : Otherwise
  : Otherwise;

/** The arguments of `addNode` after the template. The config is required if one of its keys is. */
export type NodeArguments<Id, Policy> =
  Record<never, never> extends Part<Id, "config", Config>
    ? [config?: Part<Id, "config", Config> | null, policy?: Policy]
    : [config: Part<Id, "config", Config>, policy?: Policy];

/** The network, with a note of the node's template if that is declared. The note exists in the type alone. */
export type WithNode<Net, Node extends string, Id> = [Id, IsLiteral<Node>] extends [Known, true]
  ? Net & Readonly<Record<`~node ${Node}`, Id>>
  : Net;

type PortOf<Net, Node extends string, Side extends string> = `~node ${Node}` extends keyof Net
  ? Part<Net[`~node ${Node}`], Side, string> & string
  : string;

export type InportOf<Net, Node extends string> = PortOf<Net, Node, "inports">;

export type OutportOf<Net, Node extends string> = PortOf<Net, Node, "outports"> | "error";
