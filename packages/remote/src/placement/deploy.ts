import "#components";
import type { NetworkConfig, NetworkOptions } from "#core";
import { type Graph, ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote, suggestName } from "#graph/internal";
import { checkCa, checkNetworkId, checkToken } from "../addresses.js";
import { Discovery, endpointOf } from "../discovery/discovery.js";
import { invalidOption } from "../errors.js";
import type { Endpoint } from "../http.js";
import { type LinkOptions, readLinkOptions } from "../link/settings.js";
import { type Address, warnOnConsole } from "../options.js";
import type { PeerEvent } from "../status.js";
import { HOME, type Placement } from "./homes.js";
import { Mesh } from "./mesh.js";
import { type PlacementPlan, planPlacement } from "./plan.js";
import { splitConfig } from "./split-config.js";

export interface DeployOptions
  extends Pick<LinkOptions, "connectTimeoutMs" | "heartbeatMs" | "resumeMs">,
    Pick<NetworkOptions, "registry" | "config" | "folder"> {
  /** By the name that the graph has for it, the address of each `reflow serve`. */
  readonly peers?: Readonly<Record<string, Address>> | undefined;
  /** Where to look for those that `peers` lacks. */
  readonly discovery?: readonly Address[] | undefined;
  /** For each address that has none of its own. */
  readonly token?: string | undefined;
  /** Certificates in PEM, to trust in place of the system's. */
  readonly ca?: string | Uint8Array | undefined;
  /** Outranks what the graph says. */
  readonly placement?: Placement | undefined;
  /** Hears of the links from this process. */
  readonly onEvent?: ((event: PeerEvent) => void) | undefined;
  /** By default they go to the console's error stream. */
  readonly onWarning?: ((text: string) => void) | undefined;
}

/** A graph whose parts wait on their servers, for one run. */
export interface Deployment {
  /** The part that runs here. It has the whole graph's ports, and ends when all parts have. */
  readonly graph: Graph;
  /** Run `graph` with these, and with any other options of a network. */
  readonly options: Required<Pick<NetworkOptions, "registry" | "config">> & Pick<NetworkOptions, "folder">;
  readonly plan: PlacementPlan;
  /** Each part's execution on its server has this as its `workflow_id`. */
  readonly id: string;
  /** Ends the triggers and file watches of the other parts. Returns how many there are. */
  stopSources(): number;
  /** Tears the other parts down, whether or not they have finished. */
  close(): Promise<void>;
}

const OPTIONS =
  "connectTimeoutMs heartbeatMs resumeMs registry config folder peers discovery token ca placement onEvent onWarning";

async function findServers(
  options: DeployOptions,
  access: Omit<Endpoint, "url">,
): Promise<Map<string, Endpoint>> {
  const { peers = {}, discovery = [], onWarning = warnOnConsole } = options;
  if (!isRecord(peers))
    throw invalidOption("peers must be an object", 'write it as { gpu: "https://gpu.example.com" }');
  if (Object.hasOwn(peers, HOME))
    throw invalidOption(`a peer cannot be named ${quote(HOME)}`, "that is this process");
  const listed = await new Discovery(discovery, access, onWarning).list();
  const found = listed
    .filter(({ kind }) => kind === "server")
    .map(({ network, url }) => [network, url] as const);
  return new Map(
    [...found, ...Object.entries(peers)].map(([name, address]) => [
      checkNetworkId(name),
      endpointOf(address, access),
    ]),
  );
}

function checkServers({ homes }: PlacementPlan, servers: ReadonlyMap<string, Endpoint>): void {
  const [node, network] = Object.entries(homes).find(([, home]) => home !== HOME && !servers.has(home)) ?? [];
  if (network === undefined) return;
  throw new ReflowError(
    "REMOTE_NETWORK_UNKNOWN",
    `node ${quote(node)} is placed on ${quote(network)}, which is no server that is known`,
    {
      hint: [
        suggestName(network, servers.keys(), "servers"),
        `name the address of a reflow serve, as with --peer ${network}=URL`,
      ],
    },
  );
}

/** Assigns each part of a graph to its server, and links them. Nothing runs until the deployment's `graph` does. */
export async function deployGraph(
  source: Graph | object | string,
  options: DeployOptions = {},
): Promise<Deployment> {
  checkOptionNames(options, OPTIONS.split(" "), "deployGraph's options");
  const { token, ca, placement, registry, folder, onEvent, onWarning: warn = warnOnConsole } = options;
  const settings = readLinkOptions(options);
  if (token !== undefined) checkToken(token);
  if (ca !== undefined) checkCa(ca);
  const servers = await findServers(options, { token, ca, timeoutMs: settings.connectTimeoutMs });
  const plan = planPlacement(source, { placement, networks: [...servers.keys()] });
  checkServers(plan, servers);
  const configOf: (network: string) => NetworkConfig = splitConfig(options.config ?? {}, plan);
  const mesh = new Mesh({ plan, servers, configOf, settings, options: { registry, folder }, warn, onEvent });
  try {
    return {
      graph: await mesh.build(),
      plan,
      id: mesh.id,
      options: { registry: mesh.site.registry, config: configOf(HOME), folder },
      stopSources() {
        mesh.stopSources();
        return mesh.sources;
      },
      close: () => mesh.site.close(),
    };
  } catch (error) {
    await mesh.site.close();
    throw error;
  }
}
