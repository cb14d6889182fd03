import { type ActorTemplate, type Config, defineActor, ReflowError, type TemplateDescriptor } from "#core";
import { type ActorInstance, type ActorSetup, parseWithJsonSchema } from "#core/internal";
import { type Checked, configSchema } from "../../config-schema.js";
import { describePorts, MILLISECONDS, PORT_KEYS } from "../script-config.js";

const KEYS = {
  url: { type: "string", description: "The `ws://` or `wss://` address of the script's runtime." },
  ...PORT_KEYS,
  settings: { type: "object", default: {}, description: "What the script gets as `config`." },
  headers: {
    type: "object",
    additionalProperties: { type: "string" },
    default: {},
    description: "For the request that opens the connection.",
  },
  actorId: { type: "string", minLength: 1, description: "Its `actor_id`. By default, the node's id." },
  namespace: { type: "string", default: "default", description: "Of its state." },
  redisUrl: { type: "string", default: "", description: "Where the script keeps its state." },
  timeoutMs: {
    ...MILLISECONDS,
    default: 30_000,
    description: "The longest that a call, or connecting, may take.",
  },
  lingerMs: {
    ...MILLISECONDS,
    minimum: 0,
    default: 250,
    description: "After its last tick, the node ends once the script has been silent for so long.",
  },
} as const;

export type WebSocketSettings = Checked<typeof KEYS, ["url"]>;

const { descriptor: general } = defineActor({
  id: "tpl_websocket_script",
  description: "Calls a script in another process for each tick, with JSON-RPC over a WebSocket.",
  inports: { in: { type: "any", description: "Unless the config declares `inports`." } },
  outports: { out: { type: "any", description: "Unless the config declares `outports`." } },
  config: configSchema(KEYS, { required: ["url"] }),
  run() {},
});

function parse(config: Config): WebSocketSettings {
  const settings = parseWithJsonSchema(general.config, config) as WebSocketSettings;
  if (/^wss?:\/\//i.test(settings.url) && URL.canParse(settings.url)) return settings;
  throw new ReflowError("CONFIG_INVALID", "invalid config: url is not a WebSocket's address", {
    hint: "it must begin with ws:// or wss://",
  });
}

async function create(
  descriptor: TemplateDescriptor,
  setup: ActorSetup,
  whole: (config: Config) => Config,
): Promise<ActorInstance> {
  const { WebSocketActor } = await import("./websocket-actor.js");
  return new WebSocketActor(descriptor, setup, (config) => parse(whole(config)));
}

function withPorts(descriptor: TemplateDescriptor): ActorTemplate {
  return {
    descriptor,
    forConfig: (config) => withPorts(describePorts(general, config)),
    checkConfig: (config) => void parse(config),
    create: (setup) => create(descriptor, setup, (config) => config),
  };
}

export const webSocketScript = withPorts(general);

/** A template for one script. A node's config is the script's `settings`. */
export function webSocketScriptAs(id: string, fixed: Config): ActorTemplate {
  parse(fixed);
  const descriptor = { ...describePorts({ ...general, id }, fixed), config: null };
  return { descriptor, create: (setup) => create(descriptor, setup, (settings) => ({ ...fixed, settings })) };
}
