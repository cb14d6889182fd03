import { type PortType, parsePortType, ReflowError } from "#graph";
import { errorAt, frozenJson, isRecord, quote, stringifyJson } from "#graph/internal";

export type JsonSchema = Readonly<Record<string, unknown>>;

export interface PortDescriptor {
  readonly name: string;
  readonly type: PortType;
  readonly description: string;
  /** Present on an inport that a graph must give packets to. */
  readonly required?: true;
}

/** All that can be known about a template without running it. */
export interface TemplateDescriptor {
  readonly id: string;
  readonly description: string;
  readonly inports: readonly PortDescriptor[];
  readonly outports: readonly PortDescriptor[];
  /** Whether a tick takes one packet from every inport, rather than one packet. */
  readonly awaitAllInports: boolean;
  /** The JSON Schema of a node's config, if the template has one. */
  readonly config: JsonSchema | null;
}

type Configs = ReadonlyMap<string, JsonSchema | null>;

/** A frame gives a port's index one byte. */
const MAX_PORTS = 256;
const SHORTEST_SHARED = 500;
const NAME = /^[^\p{Cc}]{1,256}$/u;

function invalid(summary: string): ReflowError {
  return new ReflowError("DESCRIPTOR_INVALID", summary, { hint: 'see "Descriptors" in docs/abi.md' });
}

function readName(value: unknown, what: string): string {
  if (typeof value === "string" && NAME.test(value)) return value;
  throw invalid(`${what} must be a string of 1 to 256 characters, without control characters`);
}

function readText(value: unknown): string {
  if (value === undefined || value === null || typeof value === "string") return value ?? "";
  throw invalid("a description must be a string");
}

function readPorts(value: unknown, side: string): PortDescriptor[] {
  if (!Array.isArray(value)) throw invalid(`${side} must be an array`);
  if (value.length > MAX_PORTS) throw invalid(`it has more than ${MAX_PORTS} ${side}`);
  const names = new Set<string>();
  return value.map((port: unknown) => {
    if (!isRecord(port)) throw invalid(`each of the ${side} must be an object`);
    const name = readName(port.name, "a port's name");
    if (names.has(name)) throw invalid(`two ${side} are named ${quote(name)}`);
    names.add(name);
    const read = { name, type: parsePortType(port.type), description: readText(port.description) };
    return port.required === true && side === "inports" ? { ...read, required: true } : read;
  });
}

/** Checks a descriptor and fills in its defaults. Fields that it does not know are left out. */
export function parseDescriptor(value: unknown): TemplateDescriptor {
  return readDescriptor(value, undefined);
}

/** In a list, a descriptor's `config` may be the id of an earlier one, whose schema it then shares. */
export function parseDescriptors(values: readonly unknown[]): TemplateDescriptor[] {
  const configs = new Map<string, JsonSchema | null>();
  return values.map((value) => {
    const descriptor = readDescriptor(value, configs);
    configs.set(descriptor.id, descriptor.config);
    return descriptor;
  });
}

/** The list as `parseDescriptors` takes it. A thousand operations of one API then cost one schema, not a thousand. */
export function sharingConfigs(descriptors: readonly TemplateDescriptor[]): object[] {
  const owners = new Map<string, string>();
  const texts = new Map<JsonSchema | null, string>();
  return descriptors.map((descriptor) => {
    const text = texts.get(descriptor.config) ?? stringifyJson(descriptor.config);
    const owner = owners.get(text);
    texts.set(descriptor.config, text);
    if (owner !== undefined) return { ...descriptor, config: owner };
    if (text.length >= SHORTEST_SHARED) owners.set(text, descriptor.id);
    return descriptor;
  });
}

function readConfig(value: unknown, earlier: Configs | undefined): JsonSchema | null {
  const shared = typeof value === "string" ? earlier?.get(value) : undefined;
  if (shared !== undefined) return shared;
  if (value === null || isRecord(value)) return frozenJson(value);
  throw invalid(`config must be a JSON Schema object${earlier ? ", or the id of an earlier template" : ""}`);
}

function readDescriptor(value: unknown, earlier: Configs | undefined): TemplateDescriptor {
  if (!isRecord(value)) throw invalid("a template's descriptor must be an object");
  const id = readName(value.id, "a template's id");
  try {
    // The arrays of ports are read on every tick, and V8 reads frozen arrays slowly.
    return Object.freeze({
      id,
      description: readText(value.description),
      inports: readPorts(value.inports ?? [], "inports"),
      outports: readPorts(value.outports ?? [], "outports"),
      awaitAllInports: value.awaitAllInports === true,
      config: readConfig(value.config ?? null, earlier),
    });
  } catch (error) {
    throw errorAt(`template ${quote(id)}`, error, "DESCRIPTOR_INVALID");
  }
}
