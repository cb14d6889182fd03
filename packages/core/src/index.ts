export { ReflowError } from "#graph";
export type { LogLevel } from "./abi/format.js";
export { packAbiVersion } from "./abi/version.js";
export { Actor, type ActorCallContext } from "./actors/actor-class.js";
export { type ActorContext, defineActor, type InputValues, type Outputs } from "./actors/define-actor.js";
export type { JsonSchema, PortDescriptor, TemplateDescriptor } from "./actors/descriptor.js";
export type { GraphPermissions, Host } from "./actors/host.js";
export type { InputValue, OutputValue, PortSpec, Ports } from "./actors/ports.js";
export {
  defaultRegistry,
  TemplateRegistry,
  type TemplateSource,
  templateActor,
  templateList,
} from "./actors/registry.js";
export { SubgraphBuilder } from "./actors/subgraph-builder.js";
export type { ActorTemplate, Config, Template } from "./actors/template.js";
export type { NetworkConfig } from "./config/layers.js";
export { type SecretResolver, secretsFromEnv } from "./config/secrets.js";
export type { StreamFrame } from "./messages/channel.js";
export { Message, type MessageData, type MessageJson, type MessageKind } from "./messages/message.js";
export { type ByteSource, Stream, type StreamOptions } from "./messages/stream.js";
export type { StreamReader } from "./messages/stream-reader.js";
export type { Clock } from "./network/clock.js";
export type { DeadLetter } from "./network/dead-letters.js";
export type { EventStream, NetworkEvent } from "./network/events.js";
export type { LogEntry } from "./network/log.js";
export { measureCosts } from "./network/measure-costs.js";
export { Network } from "./network/network.js";
export type { NetworkOptions } from "./network/options.js";
export type { Isolation, NodePolicy } from "./network/policy.js";
export { runGraph } from "./network/run-graph.js";
export type { EdgeTraffic, NodeTraffic, Traffic } from "./network/traffic.js";
export { SteppedNetwork, type SteppedOptions, type StepReport } from "./stepped/stepped-network.js";
export {
  type GraphProblem,
  type ValidateOptions,
  type Validation,
  validateGraph,
} from "./validation/validate.js";
