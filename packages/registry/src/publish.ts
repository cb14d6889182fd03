import { checkNotForeign, openBundle, readSource } from "#loader/internal";
import { describeRelease } from "./release.js";
import { type NpmPublishOptions, publishToNpm } from "./sources/npm-publish.js";
import { addToIndex } from "./sources/static-index.js";

export interface PublishOptions extends NpmPublishOptions {
  /** A folder for a static index, in place of an npm registry. */
  readonly to?: string | undefined;
}

export interface Publication {
  readonly name: string;
  readonly version: string;
  readonly sha256: string;
  readonly destination: string;
  readonly dryRun: boolean;
}

export async function publishPack(file: string, options: PublishOptions): Promise<Publication> {
  const source = await readSource(file);
  const bundle = openBundle(source);
  const { manifest } = bundle;
  checkNotForeign(manifest);
  bundle.checkDigests();
  const info = describeRelease(bundle, source.data);
  const { to, dryRun = false } = options;
  if (to !== undefined) await addToIndex(to, manifest.name, manifest.version, info, source.data, dryRun);
  const destination = to ?? (await publishToNpm(manifest, info, source.data, options));
  return { name: manifest.name, version: manifest.version, sha256: info.sha256, destination, dryRun };
}
