import { type PortType, parsePortType, ReflowError } from "#graph";
import { errorAt, frozenJson, isRecord, quote } from "#graph/internal";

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

/** A frame gives a port's index one byte. */
const MAX_PORTS = 256;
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

function readConfig(value: unknown): JsonSchema | null {
  if (value === null || isRecord(value)) return frozenJson(value);
  throw invalid("config must be a JSON Schema object");
}

function readDescriptor(
  value: unknown,
  earlier?: ReadonlyMap<unknown, TemplateDescriptor>,
): TemplateDescriptor {
  if (!isRecord(value)) throw invalid("a template's descriptor must be an object");
  const id = readName(value.id, "a template's id");
  try {
    const like = earlier?.get(value.like);
    if (earlier && !like && value.like !== undefined)
      throw invalid("like must be the id of an earlier template");
    // The arrays of ports are read on every tick, and V8 reads frozen arrays slowly.
    return Object.freeze({
      id,
      description: readText(value.description),
      inports: readPorts(value.inports ?? [], "inports"),
      outports: like?.outports ?? readPorts(value.outports ?? [], "outports"),
      awaitAllInports: like?.awaitAllInports ?? value.awaitAllInports === true,
      config: like ? like.config : readConfig(value.config ?? null),
    });
  } catch (error) {
    throw errorAt(`template ${quote(id)}`, error, "DESCRIPTOR_INVALID");
  }
}

/** Checks a descriptor and fills in its defaults. Fields that it does not know are left out. */
export function parseDescriptor(value: unknown): TemplateDescriptor {
  return readDescriptor(value);
}

/** In a list, `like` names an earlier template whose outports, `awaitAllInports` and config a descriptor shares. */
export function parseDescriptors(values: readonly unknown[]): TemplateDescriptor[] {
  const earlier = new Map<string, TemplateDescriptor>();
  return values.map((value) => {
    const descriptor = readDescriptor(value, earlier);
    earlier.set(descriptor.id, descriptor);
    return descriptor;
  });
}

/** The list as `parseDescriptors` takes it. A thousand operations of one API then cost one schema, not a thousand. */
export function compactDescriptors(descriptors: readonly TemplateDescriptor[]): object[] {
  const firsts = new Map<JsonSchema | null, TemplateDescriptor>();
  return descriptors.map((descriptor) => {
    const { id, description, inports, outports, awaitAllInports, config } = descriptor;
    const first = firsts.get(config);
    if (!first) firsts.set(config, descriptor);
    if (!config || !first || first.outports !== outports || first.awaitAllInports !== awaitAllInports)
      return descriptor;
    const short = inports.map((port) => (port.type.type === "any" ? { ...port, type: undefined } : port));
    return { id, like: first.id, description, inports: short };
  });
}
