export type { SendResult } from "./actors/direct.js";
export type { DiscoveredNetwork } from "./discovery/directory.js";
export type { Address } from "./discovery/discovery.js";
export { DistributedNetwork, type RemoteActor } from "./distributed-network.js";
export {
  type DynAsbActor,
  DynAsbClient,
  type DynAsbFunction,
  type DynAsbOptions,
  type DynAsbScript,
  type DynAsbStatus,
} from "./dynasb.js";
export type { PeerEvent } from "./link/hub.js";
export type { TlsOptions } from "./link/listener.js";
export type {
  ConflictAnalysis,
  ConflictStrategy,
  MountOptions,
  RegisterOptions,
  RegisterRequest,
  Registration,
} from "./names/aliases.js";
export type { Exposable } from "./names/exposable.js";
export type { DistributedOptions, ExposeOptions } from "./options.js";
export { type Deployment, type DeployOptions, deployGraph } from "./placement/deploy.js";
export type { Placement } from "./placement/homes.js";
export {
  type Crossing,
  type PlacementPlan,
  type PlannedPart,
  type PlanOptions,
  planPlacement,
} from "./placement/plan.js";
export type { LinkStatus, NetworkStatus } from "./status.js";
