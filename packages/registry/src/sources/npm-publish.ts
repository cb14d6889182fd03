import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Manifest } from "#bundle";
import { jsonFile } from "#bundle/internal";
import { ReflowError } from "#graph";
import type { ReleaseInfo } from "../release.js";
import { listFromNpm, notAuthorised, registryOf } from "./npm-registry.js";
import { findNpmScript, loadNpmSettings } from "./npm-settings.js";
import { alreadyPublished } from "./static-index.js";

export interface NpmPublishOptions {
  readonly registry?: string | undefined;
  readonly tag?: string | undefined;
  readonly access?: string | undefined;
  readonly otp?: string | undefined;
  readonly dryRun?: boolean | undefined;
}

function packageFiles(
  { name, version, description, license, authors, templates }: Manifest,
  info: ReleaseInfo,
  bytes: Uint8Array,
) {
  const fields = {
    name,
    version,
    description: description ?? undefined,
    license: license ?? undefined,
    contributors: authors,
  };
  const readme = `# ${name}\n\n${description ?? ""}\n\nA pack for reflow-ts, with ${templates.length} templates. Add it with \`reflow-pack add ${name}\`.\n`;
  return new Map<string, Uint8Array | string>([
    ["package.json", jsonFile({ ...fields, keywords: ["reflow-pack"], reflowPack: info })],
    ["README.md", readme],
    [info.file, bytes],
  ]);
}

/** npm itself publishes, so that every way of logging in works. Returns its error output, if it fails. */
async function runNpm(args: readonly string[]): Promise<string | undefined> {
  const script = findNpmScript();
  // npm prompts for a one-time password only if it has the terminal.
  const stdio = process.stdout.isTTY
    ? (["inherit", "inherit", "pipe"] as const)
    : (["ignore", "ignore", "pipe"] as const);
  const child = spawn(script ? process.execPath : "npm", [...(script ? [script] : []), ...args], {
    stdio: [...stdio],
  });
  let errors = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    errors += text;
  });
  const [status] = await once(child, "close").catch((cause: unknown) => {
    throw new ReflowError("TOOLCHAIN_MISSING", "npm is not installed", { hint: "it comes with Node", cause });
  });
  return status === 0 ? undefined : errors;
}

/** Returns the registry's address. */
export async function publishToNpm(
  manifest: Manifest,
  info: ReleaseInfo,
  bytes: Uint8Array,
  options: NpmPublishOptions,
): Promise<string> {
  const { name, version } = manifest;
  const settings = await loadNpmSettings(process.cwd(), options.registry);
  const registry = registryOf(name, settings);
  // Asking first makes a dry run tell the truth. If this fails, so will npm, with the better message.
  const listing = await listFromNpm(name, settings, { progress() {}, retrying() {} }).catch(() => undefined);
  if (listing?.releases.some((release) => release.version === version)) throw alreadyPublished(name, version);

  const folder = await mkdtemp(join(tmpdir(), "reflow-publish-"));
  try {
    for (const [file, data] of packageFiles(manifest, info, bytes)) await writeFile(join(folder, file), data);
    const flags = {
      registry: options.registry,
      tag: options.tag,
      access: options.access,
      otp: options.otp,
      "dry-run": options.dryRun,
    };
    const given = Object.entries(flags).flatMap(([flag, value]) => (value ? [`--${flag}=${value}`] : []));
    const errors = await runNpm(["publish", folder, "--loglevel=error", "--no-color", ...given]);
    if (errors === undefined) return registry;
    if (/\b(E401|ENEEDAUTH)\b/.test(errors)) throw notAuthorised(registry, name);
    if (/\b(E409|EPUBLISHCONFLICT)\b/.test(errors)) throw alreadyPublished(name, version);
    throw new ReflowError("REGISTRY_FAILED", `npm could not publish ${name} ${version}`, {
      hint: errors.trim(),
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
