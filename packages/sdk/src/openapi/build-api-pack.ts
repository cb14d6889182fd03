import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { stringify } from "smol-toml";
import { isPackVersion } from "#bundle/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, errorAt, printable, quote } from "#graph/internal";
import { type BuildResult, buildPack } from "../build-pack.js";
import { PROJECT_FILE } from "../pack-project.js";
import { Documents, invalidDocument, recordOr, textOr } from "./convert/documents.js";
import { checkVersion, operationsOf, type Skipped, serverOf } from "./convert/operations.js";
import { Security } from "./convert/security.js";
import { baseUrlOf } from "./executor/address.js";
import { KEYS } from "./settings.js";
import type { Table } from "./table.js";

export interface ApiPackOptions {
  /** The path or address of an OpenAPI 3.0, 3.1 or Swagger 2 document, as JSON or YAML. */
  spec: string;
  /** The service's, as in `api_NAME_operation` and `NAME_TOKEN`. */
  name: string;
  /** In place of all of the document's servers. */
  baseUrl?: string | undefined;
  /** The pack's. By default the document's if that is a semantic version, or else 1.0.0. */
  version?: string | undefined;
  /** The default is `target`. */
  outDir?: string | undefined;
}

export interface ApiPackResult extends BuildResult {
  /** The names of the secrets that its credentials come from. */
  readonly secrets: readonly string[];
  /** The operations that have no template. */
  readonly skipped: readonly Skipped[];
}

/** tools/bundle-executor.js writes it. It reads the constant `TABLE_JSON`. */
const EXECUTOR = new URL("./executor.bundle.js", import.meta.url);

function checkOptions({ name, version }: ApiPackOptions): void {
  const refuse = (problem: string, hint: string): never => {
    throw new ReflowError("OPTION_INVALID", problem, { hint });
  };
  if (!/^[a-z][a-z\d_-]{0,47}$/i.test(name ?? ""))
    refuse(
      `${quote(name)} cannot be a service's name`,
      "use up to 48 letters, digits, dashes and underscores, beginning with a letter",
    );
  if (version !== undefined && !isPackVersion(version))
    refuse(`${quote(version)} is not a semantic version`, "write it as 1.2.0");
}

function convert(documents: Documents, service: string, baseUrl: string | undefined) {
  checkVersion(documents.root);
  const security = new Security(documents);
  const { operations, skipped } = operationsOf(documents, security, `api_${service}`);
  const [first] = skipped;
  if (operations.length === 0)
    throw invalidDocument(
      "it has no operation that can be called",
      first && `${first.operation}: ${first.reason}`,
    );
  const credentials = security.keys(service.toUpperCase());
  const calls = operations.map(({ call }) => (baseUrl ? { ...call, server: undefined } : call));
  const table: Table = {
    server: baseUrl ?? serverOf(documents),
    schemes: security.schemes,
    config: { type: "object", properties: { ...KEYS, ...credentials }, additionalProperties: false },
    operations: operations.map(({ id, description, takes }) => ({ id, description, takes })),
    calls: deflateRawSync(JSON.stringify(calls)).toString("base64"),
  };
  const warnings = [
    ...(table.server === undefined
      ? ["the document names no server, so give --base-url, or baseUrl in each node's config"]
      : []),
    ...(baseUrl &&
    security.schemes.some((scheme) => scheme.kind === "client" && URL.canParse(scheme.tokenUrl))
      ? ["OAuth tokens still come from the document's address, unless a node's config has tokenUrl"]
      : []),
    ...[...security.unsupported].map(
      (name) => `the security scheme ${quote(name)} is not supported, so its operations send no credentials`,
    ),
  ];
  const secrets = Object.values(credentials).flatMap((key) => textOr(key["x-secret"]) || []);
  return { table, skipped, warnings, secrets };
}

/** Writes a pack with a template for each operation of an API. It needs no compiler. */
export async function buildApiPack(options: ApiPackOptions): Promise<ApiPackResult> {
  checkOptionNames(options, ["spec", "name", "baseUrl", "version", "outDir"], "buildApiPack's options");
  checkOptions(options);
  const service = options.name.toLowerCase().replaceAll("-", "_");
  const baseUrl = options.baseUrl === undefined ? undefined : baseUrlOf(options.baseUrl);
  const documents = await Documents.read(options.spec);
  let converted: ReturnType<typeof convert>;
  try {
    converted = convert(documents, service, baseUrl);
  } catch (error) {
    throw errorAt(options.spec.replace(/\?.*/, ""), error, "OPENAPI_INVALID");
  }
  const { table, ...findings } = converted;
  const { title, version } = recordOr(documents.root.info);
  const project = {
    pack: {
      name: `reflow.api.${service}`,
      version: options.version ?? (isPackVersion(version) ? version : "1.0.0"),
      description: printable(textOr(title).trim() || options.name).replace(/\p{Cs}/gu, ""),
    },
    targets: { files: { js: "api.mjs" } },
    permissions: { env: findings.secrets },
  };
  const folder = await mkdtemp(join(tmpdir(), "reflow-openapi-"));
  try {
    const constant = `const TABLE_JSON = ${JSON.stringify(JSON.stringify(table))};\n`;
    await writeFile(join(folder, "api.mjs"), constant + (await readFile(EXECUTOR, "utf8")));
    await writeFile(join(folder, PROJECT_FILE), stringify(project));
    const built = await buildPack({ manifest: folder, outDir: options.outDir, onOutput: () => {} });
    return { ...built, ...findings, warnings: [...findings.warnings, ...built.warnings] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
