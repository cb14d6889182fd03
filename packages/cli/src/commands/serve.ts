import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { isFolder, readLimited } from "#bundle/internal";
import type { GraphPermissions } from "#core";
import { decodeText, quote } from "#graph/internal";
import { type Grant, loadRuntimeFile, type RuntimeSettings } from "#loader";
import type { TlsOptions } from "#remote";
import { loadTenantsFile, type SomeLimits, startServer, type ZealOptions } from "#server";
import { type CodeOptions, storeOf } from "../durable/open.js";
import { packSettings } from "../load-packs.js";
import { nextSignal, note, usageError } from "../program.js";
import { traceSettings } from "../trace/tracing.js";

interface ServeOptions extends CodeOptions {
  port?: number;
  host?: string;
  token?: string;
  tlsKey?: string;
  tlsCert?: string;
  network?: string;
  editor: boolean;
  discovery?: string[];
  advertise?: string;
  tenants?: string;
  limit?: SomeLimits;
  allowHost?: string[];
  allowOrigin?: string[];
  allowUpload?: boolean;
  allowPython?: boolean;
  packDir?: string;
  drain?: number;
  zealUrl?: string;
  zealEventsUrl?: string;
  zealNamespace?: string;
}

const MOST_PEM_BYTES = 2 ** 20;

type Allowed = GraphPermissions["network"];

const plus = (allowed: Allowed, more: readonly string[] = []): Allowed =>
  allowed === true || [...(allowed || []), ...more];

/** What the runtime file allows, and what the flags do. */
function permissionsOf(base: GraphPermissions, grant: Grant, python: boolean | undefined): GraphPermissions {
  const files = typeof base.files === "object" ? base.files : { read: base.files, write: base.files };
  const folders = Object.values(grant.files ?? {}).map((folder) => resolve(folder));
  const missing = folders.find((folder) => !isFolder(folder));
  if (missing !== undefined)
    throw usageError(`cannot grant ${quote(missing)}`, "it must be a folder that exists");
  return {
    files: { read: files.read, write: plus(files.write, folders) },
    network: plus(base.network, grant.network),
    env: plus(base.env, grant.env),
    python: base.python || python,
  };
}

function zealOf({
  zealUrl: url,
  zealEventsUrl: eventsUrl,
  zealNamespace: namespace,
}: ServeOptions): ZealOptions | undefined {
  if (url !== undefined) return { url, eventsUrl, namespace, token: process.env.ZEAL_TOKEN || undefined };
  if ((eventsUrl ?? namespace) === undefined) return undefined;
  throw usageError("there is no Zeal to report to", "add --zeal-url");
}

async function tlsOf({ tlsKey, tlsCert }: ServeOptions): Promise<TlsOptions | undefined> {
  if (tlsKey === undefined && tlsCert === undefined) return undefined;
  if (tlsKey === undefined || tlsCert === undefined)
    throw usageError("--tls-key and --tls-cert go together", "give both");
  // OpenSSL would not get past the byte order mark or the UTF-16 that some editors save.
  const read = async (path: string): Promise<string> => decodeText(await readLimited(path, MOST_PEM_BYTES));
  return { key: await read(tlsKey), cert: await read(tlsCert) };
}

export async function serve(options: ServeOptions): Promise<void> {
  const { host, port, secretsDir, flows, allowUpload, packDir, network, advertise, editor } = options;
  const runtime: Partial<RuntimeSettings> =
    options.runtime === undefined ? {} : await loadRuntimeFile(options.runtime);
  const settings = await packSettings({ ...options, poolSize: runtime.poolSize });
  // Each execution is kept long enough to reach the old heap, which the engine would let grow to four times its use.
  setFlagsFromString("--heap-growing-percent=50");
  const stopped = nextSignal();
  const server = await startServer({
    host,
    port,
    secretsDir,
    flows,
    allowUpload,
    packDir,
    network,
    advertise,
    editor,
    token: options.token ?? process.env.REFLOW_TOKEN,
    tls: await tlsOf(options),
    discovery: options.discovery?.map((url) => ({
      url,
      token: process.env.REFLOW_DISCOVERY_TOKEN || undefined,
    })),
    tenants: options.tenants === undefined ? undefined : await loadTenantsFile(options.tenants),
    permissions: permissionsOf(runtime.permissions ?? {}, settings.grant ?? {}, options.allowPython),
    packs: options.pack,
    packSettings: settings,
    inboxSize: runtime.inboxSize,
    limits: options.limit,
    allowHosts: options.allowHost,
    allowOrigins: options.allowOrigin,
    store: storeOf(options),
    trace: traceSettings(options),
    zeal: zealOf(options),
    drainMs: options.drain,
    onWarning: (text) => note(`warning: ${text}`),
  });
  note(`listening on ${server.url}`);
  await stopped;
  note("stopping: the runs under way are finishing; do it again to stop them at once");
  await Promise.race([server.close(), nextSignal().then(() => server.close({ now: true }))]);
}
