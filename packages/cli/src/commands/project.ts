import { type Change, type ListedPack, Project } from "#registry/internal";
import { columns } from "../describe.js";
import { trustedKeys } from "../keys.js";
import { note, print, printJson } from "../program.js";
import { showDownloads } from "../progress.js";

interface Options {
  registry?: string;
  from?: string;
  trust?: string[];
  offline?: boolean;
  json?: boolean;
}

const project = ({ registry }: Options): Project => new Project(".", registry, showDownloads());

function report(changes: readonly Change[], { json }: Options): void {
  if (json) {
    printJson(
      changes.map(({ name, entry, previous, passedOver }) => ({
        name,
        ...entry,
        previous,
        passed_over: passedOver,
      })),
    );
    return;
  }
  for (const { name, entry, previous, passedOver } of changes) {
    for (const { version, reason } of passedOver) note(`passed over ${name} ${version}: ${reason}`);
    if (previous === null) print(`added ${name} ${entry.version}`);
    else
      print(
        previous === entry.version
          ? `${name} stays at ${previous}`
          : `moved ${name} from ${previous} to ${entry.version}`,
      );
  }
}

export async function add(specs: string[], options: Options): Promise<void> {
  report(await project(options).add(specs, options.from, await trustedKeys(options.trust)), options);
}

export async function update(names: string[], options: Options): Promise<void> {
  report(await project(options).update(names, await trustedKeys(options.trust)), options);
}

export async function remove(names: string[], options: Options): Promise<void> {
  await project(options).remove(names);
  if (options.json) printJson({ removed: names });
  else for (const name of names) print(`removed ${name}`);
}

export async function install(options: Options): Promise<void> {
  const packs = await project(options).install(options.offline === true);
  if (options.json) return printJson(packs.map(({ cached, ...pack }) => ({ ...pack, fetched: !cached })));
  for (const { name, version, cached } of packs)
    print(`${name} ${version} ${cached ? "is in the cache" : "was fetched"}`);
}

function describeListed({ name, version, source, signers, cached }: ListedPack): string[] {
  return [
    name,
    version,
    source.type === "npm" ? "npm" : source.location,
    signers.length > 0 ? "signed" : "unsigned",
    cached ? "" : "not installed",
  ];
}

export async function list(options: Options): Promise<void> {
  const packs = await project(options).list();
  if (options.json) printJson(packs);
  else if (packs.length === 0) note("no packs; `reflow-pack add` adds one");
  else print(columns(packs.map(describeListed)).join("\n"));
}
