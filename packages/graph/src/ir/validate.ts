import { readJsonFile } from "../formats/json-file.js";
import type { Locate } from "../formats/places.js";
import { Graph } from "../graph.js";
import { decodeText } from "../text.js";
import { type IrProblem, irInvalid, isOwnType } from "./model.js";
import { type PlacedNode, type ReadIr, readIrShapes } from "./shapes.js";
import { irToJson } from "./to-json.js";
import { IrTypes } from "./types.js";

/** A document: parsed, as JSON text, or as a file's bytes. */
export type IrSource = object | string;

function open(source: IrSource): { value: unknown; locate?: Locate } {
  if (source instanceof Uint8Array) return readJsonFile(decodeText(source));
  return typeof source === "string" ? readJsonFile(source.replace(/^\uFEFF/, "")) : { value: source };
}

function typeProblems({ nodes, edges, ids }: ReadIr, types: IrTypes): IrProblem[] {
  const nodeTypes = new Map(nodes.map(({ id, type }) => [id, type]));
  const edgeIds = new Set(edges.map(({ id }) => id));
  const within = (part: PlacedNode, problems: IrProblem[]): IrProblem[] =>
    problems.map(({ path, message }) => ({ path: [...part.path, ...path], message }));
  return [
    ...nodes.flatMap((node) => within(node, types.checkNode(node))),
    ...edges.flatMap((edge) => {
      const dangling = (["source", "target"] as const)
        .filter((end) => !ids.has(edge[end]) || edgeIds.has(edge[end]))
        .map((end) => ({ path: [end], message: `there is no node ${edge[end]}` }));
      return within(edge, [
        ...dangling,
        ...types.checkEdge(edge, nodeTypes.get(edge.source), nodeTypes.get(edge.target)),
      ]);
    }),
  ];
}

/** What the built-in types need of each other, such as one binding for each port. Users' edges may lead anywhere. */
function wiringProblems(ir: ReadIr, known: readonly IrProblem[]): IrProblem[] {
  const partOf = ({ path }: IrProblem): string => path.slice(0, 2).join();
  const faulty = new Set(known.map(partOf));
  const { problems } = irToJson({
    ...ir,
    attributes: {},
    edges: ir.edges.filter(({ type }) => isOwnType(type)),
  });
  return problems.filter((problem) => !faulty.has(partOf(problem)));
}

function allProblems(ir: ReadIr, types: IrTypes): IrProblem[] {
  const problems = [...ir.problems, ...typeProblems(ir, types)];
  return [...problems, ...wiringProblems(ir, problems)];
}

/** Every problem of a document. It is valid if there is none. */
export function validateIr(source: IrSource, types: IrTypes = new IrTypes()): IrProblem[] {
  return allProblems(readIrShapes(open(source).value), types);
}

export function readValidIr(source: IrSource, types: IrTypes): ReadIr & { locate: Locate | undefined } {
  const { value, locate } = open(source);
  const ir = readIrShapes(value);
  const problems = allProblems(ir, types);
  if (problems.length > 0) throw irInvalid(problems, locate);
  return { ...ir, locate };
}

/** The graph of a valid document. Nodes and edges of users' types become nodes and connections. */
export function fromIr(source: IrSource, types: IrTypes = new IrTypes()): Graph {
  const ir = readValidIr(source, types);
  const { json, problems } = irToJson(ir);
  if (problems.length > 0) throw irInvalid(problems, ir.locate);
  return Graph.fromJson(json);
}
