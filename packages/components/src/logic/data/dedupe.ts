import { defineActor } from "#core";
import { ReflowError } from "#graph";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { ARRAYS, isCollection, limit, overLimit } from "../building/settings.js";
import { detached, keyOf } from "../values/keys.js";
import { compileKey, KEY } from "./key-setting.js";

/** The keys that have been seen. `order` has them from `oldest` on; a Map is slow to give up its first entries. */
interface Memory {
  readonly seenAt: Map<string, number>;
  readonly order: string[];
  oldest: number;
}

interface Limits {
  readonly ttlMs?: number | undefined;
  readonly maxKeys: number;
  readonly whenFull: string;
}

function forgetOldest(memory: Memory): void {
  memory.seenAt.delete(memory.order[memory.oldest++] as string);
  if (memory.oldest * 2 < memory.order.length) return;
  memory.order.splice(0, memory.oldest);
  memory.oldest = 0;
}

/** Returns false if the key is known already. */
function remember(memory: Memory, key: string, now: number, { ttlMs, maxKeys, whenFull }: Limits): boolean {
  const { seenAt, order } = memory;
  while (ttlMs && seenAt.size > 0 && (seenAt.get(order[memory.oldest] as string) as number) + ttlMs <= now) {
    forgetOldest(memory);
  }
  if (seenAt.has(key)) return false;
  if (seenAt.size >= maxKeys && whenFull === "fail") throw overLimit("keys", "maxKeys", maxKeys);
  while (seenAt.size >= maxKeys) forgetOldest(memory);
  const kept = detached(key);
  seenAt.set(kept, now);
  order.push(kept);
  return true;
}

/** Packets without a key would all pass for duplicates of the first of them. */
function requiredKey(value: unknown): string {
  const isMissing =
    Array.isArray(value) && value.length > 0
      ? value.every((part) => part === undefined)
      : value === undefined;
  if (!isMissing) return keyOf(value);
  throw new ReflowError("EXPRESSION_FAILED", "the packet has no value for the key", {
    hint: 'check the name of the field, or give such packets a key, as in id ?? "none"',
  });
}

export const dedupe = defineActor({
  id: "tpl_dedupe",
  description:
    "Sends on only the first packet with each key. Of an array, it keeps the first item with each key in that array.",
  inports: {
    in: { type: "any", required: true, description: "One value, such as a row, or an array of them." },
  },
  outports: {
    out: { type: "any", description: "The first packet with each key, or an array of such items." },
    duplicate: { type: "any", description: "The other packets, or an array of the other items." },
  },
  config: configSchema(
    {
      key: {
        ...KEY,
        default: "$",
        description:
          "The expression that gives the key, or a list of them. By default the whole value is the key.",
      },
      ttlMs: {
        type: "number",
        exclusiveMinimum: 0,
        description: "Forgets a key this long after the packet that passed with it.",
      },
      maxKeys: limit("The most keys to remember."),
      whenFull: {
        enum: ["fail", "forget"],
        default: "fail",
        description: "Whether a new key beyond `maxKeys` fails, or makes the node forget its oldest.",
      },
      arrays: ARRAYS,
    },
    { prepare: async (config) => ({ ...config, readKey: await compileKey("key", config.key) }) },
  ),
  state: (): Memory => ({ seenAt: new Map(), order: [], oldest: 0 }),
  run({ in: input }, ctx) {
    const { config, state, host } = ctx;
    if (isCollection(input, config)) {
      return andThen(
        mapInTurn(input, (item) => config.readKey(item, ctx)),
        (keys) => {
          const seen = new Set<string>();
          const isFirst = keys.map((key) => seen.size < seen.add(requiredKey(key)).size);
          return {
            out: input.filter((_, at) => isFirst[at]),
            duplicate: input.filter((_, at) => !isFirst[at]),
          };
        },
      );
    }
    const packet = ctx.inputs.in;
    return andThen(config.readKey(input, ctx), (key) =>
      remember(state, requiredKey(key), host.clock.now(), config) ? { out: packet } : { duplicate: packet },
    );
  },
});
