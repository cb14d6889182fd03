import type { GraphProblem } from "#core";
import { type GraphJson, ReflowError } from "#graph";
import { isRecord, type JsonPath, quote } from "#graph/internal";
import {
  composeWorkspace,
  type GraphFile,
  type GraphFiles,
  memberJson,
  readWorkspace,
} from "#loader/internal";
import { type CheckOptions, checkJson } from "./check-json.js";
import { type PlacedProblem, placeIn, problemOf, wholeFile } from "./placed.js";

/** Composing keeps unknown fields, so this one tells where each part of the whole came from. */
const ORIGIN = "~origin";
const PARTS = ["processes", "connections", "inports", "outports", "groups"];
/** What a member may lack by itself, and get from the others. */
const ONLY_IN_THE_WHOLE = ["PORT_UNCONNECTED", "ORPHAN", "COMPOSITION_INVALID"];

function markOrigins({ id, json }: GraphFile): void {
  for (const part of PARTS) {
    for (const [key, item] of Object.entries(json[part] ?? {}))
      if (isRecord(item)) item[ORIGIN] = [id, part, Array.isArray(json[part]) ? Number(key) : key];
  }
}

function traceBack(files: GraphFiles, whole: GraphJson, problem: GraphProblem): PlacedProblem {
  const [part = "", key = "", ...rest] = problem.path;
  const item = PARTS.includes(String(part))
    ? (whole[part] as Record<string, Record<string, unknown>>)[key]
    : undefined;
  // A connection that composing made is shown at its receiver.
  const receiver = isRecord(item?.to) ? whole.processes[String(item.to.nodeId)] : undefined;
  const [id, ...origin] = (item?.[ORIGIN] ?? receiver?.[ORIGIN] ?? []) as JsonPath;
  if (id === undefined) return placeIn(files, undefined, problem);
  return placeIn(files, files.byId.get(String(id)), {
    ...problem,
    path: item?.[ORIGIN] ? [...origin, ...rest] : origin,
  });
}

/** With no whole to check, each member is checked as far as it can be alone. */
async function checkApart(
  files: GraphFiles,
  members: readonly GraphFile[],
  { pack = [], stepped = false }: CheckOptions,
): Promise<PlacedProblem[]> {
  const problems: PlacedProblem[] = [];
  for (const member of members) {
    for (const problem of await checkJson(files.whole(member), files.folder, { pack, stepped }))
      if (!ONLY_IN_THE_WHOLE.includes(problem.code)) problems.push(placeIn(files, member, problem));
  }
  return problems;
}

/** Each problem of a composition begins with, or names, the graph that asks for what is missing. */
function misfits(files: GraphFiles, members: readonly GraphFile[], error: ReflowError): PlacedProblem[] {
  const isList = error.summary.startsWith("the composition has");
  const labels = members.map(
    (member) => `graph ${quote((memberJson(files, member).properties as { name: string }).name)}`,
  );
  return (isList ? error.hints : [error.summary]).map((message) => {
    const at = (label: string): number =>
      message.includes(label) ? message.indexOf(label) : Number.POSITIVE_INFINITY;
    const first = labels.filter((label) => message.includes(label)).sort((a, b) => at(a) - at(b))[0];
    const member = first === undefined ? undefined : members[labels.indexOf(first)];
    const fields = /interface/.test(message)
      ? ["required_interfaces", "provided_interfaces"]
      : /needs node/.test(message)
        ? ["external_connections"]
        : ["graph_dependencies"];
    const path = [fields.find((field) => member?.json[field]) ?? "properties"];
    return placeIn(files, member, { ...problemOf(error, path), message, hints: isList ? [] : error.hints });
  });
}

export async function checkWorkspace(files: GraphFiles, options: CheckOptions): Promise<PlacedProblem[]> {
  const unread: PlacedProblem[] = [];
  const members = await readWorkspace(files, (path, error) => unread.push(wholeFile(path, error)));
  if (unread.length > 0) return [...unread, ...(await checkApart(files, members, options))];
  for (const member of members) markOrigins(member);
  let whole: GraphJson;
  try {
    whole = composeWorkspace(files, members);
  } catch (error) {
    if (!(error instanceof ReflowError)) throw error;
    const apart = await checkApart(files, members, options);
    const isExplained = error.code !== "COMPOSITION_INVALID" && apart.some(({ code }) => code === error.code);
    return isExplained ? apart : [...apart, ...misfits(files, members, error)];
  }
  return (await checkJson(whole, files.folder, options)).map((problem) => traceBack(files, whole, problem));
}
