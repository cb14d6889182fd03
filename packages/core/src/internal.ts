// Shared between the reflow-ts packages. Not public API: any release may change it.

export type { EncodedStrings } from "./abi/encoded-strings.js";
export { CALLS, type Call, HEADER_BYTES, MAX_FRAME_BYTES, RECORD_DONE, RECORD_PACKET } from "./abi/format.js";
export { malformedFrame } from "./abi/frame-reader.js";
export { Oversize } from "./abi/oversize.js";
export { PackServer } from "./abi/server/pack-server.js";
export { decodeState, encodeState } from "./abi/server/state-codec.js";
export { closedKeys, invalidConfig, parseWithJsonSchema } from "./actors/config.js";
export { compactDescriptors, parseDescriptors } from "./actors/descriptor.js";
export { checkPermissions, DEFAULT_HOST } from "./actors/host.js";
export { hostAllowed, isHostPattern } from "./actors/host-patterns.js";
export { after, attempt } from "./actors/maybe-async.js";
export { narrowPermissions } from "./actors/narrow-permissions.js";
export { inputMessages, outportIndex } from "./actors/ports.js";
export {
  addStandardTemplates,
  deferStandardTemplates,
  toTemplate,
  unknownTemplate,
} from "./actors/registry.js";
export { neverCompile } from "./actors/specialise.js";
export { blueprintOf, subgraphTemplate, toGraph } from "./actors/subgraph.js";
export {
  type ActorInstance,
  type ActorSetup,
  ALL_PORTS,
  type Batch,
  type Handover,
  type MaybeAsync,
  NO_PORT,
  type Pipeline,
  type SubgraphTemplate,
  type Tick,
  type TickInputs,
  type TickRun,
} from "./actors/template.js";
export { ConfigLayers, checkNetworkConfig } from "./config/layers.js";
export { configSchemas } from "./config/node-schemas.js";
export { Redactor } from "./config/redaction.js";
export { defaultResolvers, escapeReferences, type Secrets, withSecretsOf } from "./config/secrets.js";
export { portsOf, replaceConfig } from "./config/update.js";
export { admit } from "./messages/admit.js";
export { excerptOf } from "./messages/excerpt.js";
export { reviveInput, streamBytes } from "./messages/json-input.js";
export { reviveMessage } from "./messages/message.js";
export { kindOf, type Packet, plainValue, toMessage } from "./messages/packet.js";
export { Queue } from "./messages/queue.js";
export { hasOwnSource } from "./messages/stream.js";
export { streamFailed } from "./messages/stream-reader.js";
export { abandon, streamIn, streamsIn } from "./messages/stream-routing.js";
export { Attempt } from "./network/attempt.js";
export { Blueprint, planNode } from "./network/blueprint.js";
export { CircuitBreaker } from "./network/circuit-breaker.js";
export { pause, systemClock } from "./network/clock.js";
export { callSafely } from "./network/events.js";
export { withPolicy } from "./network/failure-policy.js";
export { markIncomplete, NO_INPUTS, route, routeLetter } from "./network/failures.js";
export type { Inbox } from "./network/inbox.js";
export { Input, isPacketSource, PacketBatches } from "./network/input.js";
export { Lane } from "./network/lane.js";
export { checkPortTypes, directLinker } from "./network/linking.js";
export { logToConsole } from "./network/log.js";
export {
  Monitor,
  type NodeSnapshot,
  type PortSnapshot,
  type ShownPacket,
  type Snapshot,
} from "./network/monitor.js";
export { nodeOutports, type RunningNode } from "./network/node.js";
export { checkTracer, createRun } from "./network/options.js";
export { type Link, linkTo } from "./network/outlets.js";
export {
  backoffMs,
  checkIsolation,
  checkNumber,
  checkPolicy,
  checkPolicyFits,
  ISOLATIONS,
} from "./network/policy.js";
export type * from "./network/probe.js";
export type { Run } from "./network/run.js";
export { collectValue, driveGraph, exposedInport } from "./network/run-graph.js";
export { findPort, layered, type NodePort, type TemplateLookup, takesAliases } from "./network/scope.js";
export { ActiveTick, admitOutput, type TickSink } from "./network/tick.js";
export { type PendingNode, Wiring } from "./network/wiring.js";
