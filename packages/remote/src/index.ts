export type { SendResult } from "./actors/send-result.js";
export type { DiscoveredNetwork } from "./discovery/directory.js";
export { DistributedNetwork, type RemoteActor } from "./distributed-network.js";
export {
  type DynAsbActor,
  DynAsbClient,
  type DynAsbFunction,
  type DynAsbOptions,
  type DynAsbScript,
  type DynAsbStatus,
} from "./dynasb.js";
export type {
  ConflictAnalysis,
  ConflictStrategy,
  MountOptions,
  RegisterOptions,
  RegisterRequest,
  Registration,
} from "./names/registration.js";
export type { Address, DistributedOptions, Exposable, ExposeOptions, TlsOptions } from "./options.js";
export { type Deployment, type DeployOptions, deployGraph } from "./placement/deploy.js";
export type { Placement } from "./placement/homes.js";
export {
  type Crossing,
  type PlacementPlan,
  type PlannedPart,
  type PlanOptions,
  planPlacement,
} from "./placement/plan.js";
export type { LinkStatus, NetworkStatus, PeerEvent } from "./status.js";
