import { isRecord } from "../../json-value.js";
import type { JsonPath } from "../../place.js";
import { storableData } from "../../records.js";
import { mapValues } from "../compact.js";
import { isNoFlo } from "../detect.js";
import type { Dialect, Translation } from "../source.js";

type Names = ReadonlyMap<string | number, string>;

/** NoFlo's name for each of our fields. */
const CONNECTION: Names = new Map(Object.entries({ from: "src", to: "tgt" }));
const END: Names = new Map(Object.entries({ nodeId: "process", portId: "port" }));
const GROUP: Names = new Map(Object.entries({ id: "name" }));

/** What has the wrong shape is passed on as it is, for the graph's own checks to report. */
function renamed(value: unknown, names: Names, change = (item: unknown): unknown => item): unknown {
  if (!isRecord(value)) return value;
  const fields = { ...value };
  for (const [ours, theirs] of names) {
    if (!(theirs in fields)) continue;
    fields[ours] = change(fields[theirs]);
    delete fields[theirs];
  }
  return fields;
}

const readEnd = (end: unknown): unknown => renamed(end, END);

function readConnection(value: unknown): unknown {
  const connection = renamed(value, CONNECTION, readEnd);
  const sendsNull = isRecord(connection) && connection.data === null && !connection.from;
  return sendsNull ? { ...connection, data: storableData(null) } : connection;
}

function origin(path: JsonPath): JsonPath {
  const [part] = path;
  const levels = part === "connections" ? [CONNECTION, END] : part === "groups" ? [GROUP] : [END];
  if (part === "processes" || part === "properties") return path;
  return path.map((step, depth) => levels[depth - 2]?.get(step === "portName" ? "portId" : step) ?? step);
}

function translate(file: Record<string, unknown>): Translation {
  const { connections, inports, outports, groups, exports } = file;
  const json = { ...file };
  if (Array.isArray(connections)) json.connections = connections.map(readConnection);
  if (isRecord(inports)) json.inports = mapValues(inports, readEnd);
  if (isRecord(outports)) json.outports = mapValues(outports, readEnd);
  if (Array.isArray(groups)) json.groups = groups.map((group) => renamed(group, GROUP));
  const hasExports = Array.isArray(exports) && exports.length > 0;
  const warnings = hasExports
    ? ['NoFlo\'s old "exports" are kept but expose no port; use "inports" and "outports"']
    : [];
  return { json, warnings, origin };
}

export const noflo: Dialect = { format: "noflo", matches: isNoFlo, translate };
