import validVersion from "semver/functions/valid.js";
import { isAbiCompatible, type TemplateDescriptor } from "#core/abi";
import { parseDescriptors } from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, quote } from "#graph/internal";

export const MANIFEST_FILE = "manifest.json";
export const MANIFEST_VERSION = 1;
export const DEFAULT_ENTRYPOINT = "reflow_pack_register";

/** One build in a bundle. Only `file` is present in a pack of the Rust Reflow. */
export interface ManifestTarget {
  readonly file: string;
  /** `napi`, `wasm`, `js` or `graphs`. A host passes over kinds that it does not know. */
  readonly kind?: string;
  readonly sha256?: string;
  readonly size?: number;
  readonly min_glibc?: string;
}

/** What a pack asks to reach: host names, paths and environment variables. */
export interface Permissions {
  readonly network: readonly string[];
  readonly files: readonly string[];
  readonly env: readonly string[];
}

type Encoding = "string" | "bytes" | "json";

/** An export of a plain Extism plugin, as a template with the ports `in` and `out`. */
export interface ExtismFunction {
  readonly template: string;
  readonly export: string;
  readonly input: Encoding;
  readonly output: Encoding;
  readonly description: string;
}

/** `manifest.json`: the Rust Reflow's version 1, plus `descriptors`, `permissions` and more about each target. */
export interface Manifest {
  readonly manifest_version: number;
  readonly name: string;
  readonly version: string;
  readonly authors: readonly string[];
  readonly description: string | null;
  readonly license: string | null;
  readonly reflow_pack_abi_version: number;
  readonly entrypoint: string;
  readonly targets: Readonly<Record<string, ManifestTarget>>;
  readonly templates: readonly string[];
  /** Empty if none of the binaries could run on the machine that made the bundle. */
  readonly descriptors: readonly TemplateDescriptor[];
  readonly permissions: Permissions;
  /** Those of `templates` that are graphs, as graph JSON. The others are in the binaries. */
  readonly graphs?: Readonly<Record<string, object>>;
  readonly extism?: { readonly functions: readonly ExtismFunction[] };
}

/** Names become file names and npm package names. */
export function isPackName(value: unknown): value is string {
  return typeof value === "string" && /^(@\w[\w.-]{0,63}\/)?\w[\w.-]{0,127}$/.test(value);
}

export function isPackVersion(value: unknown): value is string {
  return typeof value === "string" && /^\d\S*$/.test(value) && validVersion(value) !== null;
}

export function isAbiNumber(value: unknown): value is number {
  return typeof value === "number" && value >>> 0 === value;
}

export function isEncoding(value: unknown): value is Encoding {
  return value === "string" || value === "bytes" || value === "json";
}

export function isStringList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

const isString = (value: unknown): value is string => typeof value === "string";

const matching =
  (pattern: RegExp) =>
  (value: unknown): value is string =>
    isString(value) && pattern.test(value);

export function invalidManifest(problem: string): ReflowError {
  return new ReflowError("MANIFEST_INVALID", `invalid manifest: ${problem}`, {
    hint: "build the bundle again with `reflow-pack build`",
  });
}

function field<T>(value: unknown, path: string, is: (value: unknown) => value is T, expected: string): T {
  if (is(value)) return value;
  throw invalidManifest(value === undefined ? `${path} is missing` : `${path} must be ${expected}`);
}

function readTarget(triple: string, value: unknown): ManifestTarget {
  const path = `targets[${quote(triple)}]`;
  field(triple, `the key of ${path}`, matching(/^[\w.-]{1,64}$/), "a triple");
  const target = field(value, path, isRecord, "an object");
  const file = field(target.file, `${path}.file`, isString, "a string");
  if (target.kind === undefined) return { ...target, file };
  field(target.kind, `${path}.kind`, matching(/^[\w-]{1,32}$/), "a word");
  field(target.sha256, `${path}.sha256`, matching(/^[0-9a-f]{64}$/), "64 hexadecimal digits");
  field(target.size, `${path}.size`, isAbiNumber, "a number of bytes");
  field(target.min_glibc ?? "0", `${path}.min_glibc`, matching(/^\d{1,4}(\.\d{1,4}){0,3}$/), "a version");
  return { ...target, file };
}

function readDescriptors(value: unknown, templates: readonly string[], abi: number): TemplateDescriptor[] {
  try {
    const descriptors = parseDescriptors(field(value, "descriptors", Array.isArray, "an array"));
    const ids = new Set(descriptors.map((descriptor) => descriptor.id));
    const agree = ids.size === templates.length && templates.every((id) => ids.has(id));
    if (descriptors.length === 0 || (agree && ids.size === descriptors.length)) return descriptors;
    throw invalidManifest("descriptors and templates name different ids");
  } catch (error) {
    // Another ABI may describe things in ways unknown here. The useful error then is the one about the ABI.
    if (!isAbiCompatible(abi)) return [];
    throw error instanceof ReflowError && error.code !== "MANIFEST_INVALID"
      ? invalidManifest(error.summary)
      : error;
  }
}

function readTemplates(value: unknown): string[] {
  const templates = field(value, "templates", isStringList, "an array of ids");
  const seen = new Set<string>();
  const repeated = templates.find((id) => seen.size === seen.add(id).size);
  if (repeated === undefined) return templates;
  throw new ReflowError("TEMPLATE_DUPLICATE", `duplicate template id ${quote(repeated)} in the manifest`, {
    hint: "give each template its own id, and build the bundle again",
  });
}

function readGraphs(value: unknown, templates: readonly string[]): Record<string, object> {
  const ids = new Set(templates);
  const graphs = field(value, "graphs", isRecord, "an object");
  for (const [id, graph] of Object.entries(graphs)) {
    field(graph, `graphs[${quote(id)}]`, isRecord, "a graph");
    if (!ids.has(id)) throw invalidManifest(`the graph ${quote(id)} is not among the templates`);
  }
  return graphs as Record<string, object>;
}

function readPermissions(value: unknown): Permissions {
  const permissions = field(value, "permissions", isRecord, "an object");
  const list = (key: string): string[] =>
    field(permissions[key] ?? [], `permissions.${key}`, isStringList, "an array of strings");
  return { network: list("network"), files: list("files"), env: list("env") };
}

function readExtism(value: unknown): NonNullable<Manifest["extism"]> {
  const list = field(
    field(value, "extism", isRecord, "an object").functions,
    "extism.functions",
    Array.isArray,
    "an array",
  );
  const functions = list.map((item: unknown, index) => {
    const path = `extism.functions[${index}]`;
    const spec = field(item, path, isRecord, "an object");
    return {
      template: field(spec.template, `${path}.template`, isString, "a string"),
      export: field(spec.export, `${path}.export`, isString, "a string"),
      input: field(spec.input, `${path}.input`, isEncoding, "string, bytes or json"),
      output: field(spec.output, `${path}.output`, isEncoding, "string, bytes or json"),
      description: field(spec.description ?? "", `${path}.description`, isString, "a string"),
    };
  });
  return { functions };
}

/** Checks a manifest and fills in its defaults. Fields that it does not know are kept. */
export function parseManifest(json: unknown): Manifest {
  const fields = field(json, "its top level", isRecord, "an object");
  const version = field(fields.manifest_version, "manifest_version", isAbiNumber, "a whole number");
  if (version !== MANIFEST_VERSION) {
    throw new ReflowError("MANIFEST_VERSION", `the bundle has manifest version ${version}`, {
      hint: `this release reads version ${MANIFEST_VERSION}; upgrade reflow-ts`,
    });
  }
  const targets = Object.entries(field(fields.targets, "targets", isRecord, "an object")).map(
    ([triple, target]) => [triple, readTarget(triple, target)] as const,
  );
  if (targets.length === 0) throw invalidManifest("targets is empty");
  const foreign = targets.every(([, target]) => target.kind === undefined);
  const abi = field(fields.reflow_pack_abi_version, "reflow_pack_abi_version", isAbiNumber, "a whole number");
  const templates = readTemplates(fields.templates ?? []);
  const optionalText = (key: string): string | null =>
    (fields[key] ?? null) === null ? null : field(fields[key], key, isString, "a string");
  return {
    ...fields,
    manifest_version: version,
    name: field(fields.name, "name", foreign ? isString : isPackName, "letters, digits, dots and dashes"),
    version: field(
      fields.version,
      "version",
      foreign ? isString : isPackVersion,
      "a semantic version such as 1.2.0",
    ),
    authors: field(fields.authors ?? [], "authors", isStringList, "an array of strings"),
    description: optionalText("description"),
    license: optionalText("license"),
    reflow_pack_abi_version: abi,
    entrypoint: optionalText("entrypoint") ?? DEFAULT_ENTRYPOINT,
    targets: Object.fromEntries(targets),
    templates,
    descriptors: readDescriptors(fields.descriptors ?? [], templates, abi),
    permissions: readPermissions(fields.permissions ?? {}),
    ...(fields.graphs !== undefined && { graphs: readGraphs(fields.graphs, templates) }),
    ...(fields.extism !== undefined && { extism: readExtism(fields.extism) }),
  };
}

/** The pack as errors name it. */
export function packLabel({ name, version }: Pick<Manifest, "name" | "version">): string {
  return `pack ${name} ${version}`;
}

export function bundleFileName({ name, version }: Pick<Manifest, "name" | "version">): string {
  return `${name.replace("@", "").replace("/", "-")}-${version}.rflpack`;
}
