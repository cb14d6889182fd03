// Shared between the reflow-ts packages. Not public API: any release may change it.

export type { EncodedStrings } from "./abi/encoded-strings.js";
export { CALLS, type Call, HEADER_BYTES, MAX_FRAME_BYTES, RECORD_DONE, RECORD_PACKET } from "./abi/format.js";
export { malformedFrame } from "./abi/frame-reader.js";
export { PackServer } from "./abi/server/pack-server.js";
export { parseWithJsonSchema } from "./actors/config.js";
export { checkPermissions, DEFAULT_HOST } from "./actors/host.js";
export { hostAllowed, isHostPattern } from "./actors/host-patterns.js";
export { after, attempt } from "./actors/maybe-async.js";
export { narrowPermissions } from "./actors/narrow-permissions.js";
export { inputMessages, outportIndex } from "./actors/ports.js";
export { addStandardTemplates, toTemplate } from "./actors/registry.js";
export { neverCompile } from "./actors/specialise.js";
export { subgraphTemplate } from "./actors/subgraph.js";
export {
  type ActorInstance,
  type ActorSetup,
  ALL_PORTS,
  type Batch,
  type MaybeAsync,
  NO_PORT,
  type Tick,
  type TickInputs,
  type TickRun,
} from "./actors/template.js";
export { checkNetworkConfig } from "./config/layers.js";
export { configSchemas } from "./config/node-schemas.js";
export { defaultResolvers } from "./config/secrets.js";
export { admit } from "./messages/admit.js";
export { reviveMessage } from "./messages/message.js";
export { type Packet, plainValue, toMessage } from "./messages/packet.js";
export { streamFailed } from "./messages/stream-reader.js";
export { abandon, streamIn, streamsIn } from "./messages/stream-routing.js";
export { CircuitBreaker } from "./network/circuit-breaker.js";
export { pause, systemClock } from "./network/clock.js";
export { PacketBatches } from "./network/input.js";
export { checkIsolation, checkNumber, ISOLATIONS } from "./network/policy.js";
export { collectValue, driveGraph, exposedInport } from "./network/run-graph.js";
export { findPort } from "./network/scope.js";
export { admitOutput } from "./network/tick.js";
