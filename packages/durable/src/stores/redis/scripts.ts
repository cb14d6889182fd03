import type { Redis } from "ioredis";
import { TAG_BYTES } from "../store.js";

// Each script takes the same keys, and the run's id and then the time as its first arguments.
// A script that is refused for lack of memory is refused at its first write, so none is left half done.
const KEYS =
  "local run, log, all, running, definitions, timers = unpack(KEYS) local id, now = ARGV[1], ARGV[2] ";
const AT_HEAD = "if redis.call('HGET', run, 'tag') ~= ARGV[3] then return 0 end ";

const SCRIPTS = {
  /** name, packs, digest, entry, and the definition, without which it gives 2 if the store has none of that digest */
  createRun: `if redis.call('EXISTS', run) == 1 then return 0 end
    if redis.call('HEXISTS', definitions, ARGV[5]) == 0 then
      if not ARGV[7] then return 2 end
      redis.call('HSET', definitions, ARGV[5], ARGV[7])
    end
    redis.call('HINCRBY', definitions, 'runs:' .. ARGV[5], 1)
    redis.call('HSET', run, 'name', ARGV[3], 'packs', ARGV[4], 'definition', ARGV[5], 'status', 'running',
      'createdAt', now, 'restedAt', now, 'tag', string.sub(ARGV[6], 1, ${TAG_BYTES}))
    redis.call('RPUSH', log, ARGV[6])
    redis.call('ZADD', all, now, id)
    redis.call('ZADD', running, now, id)`,
  /** tag, entry, and perhaps a field and a state */
  appendEntry: `${AT_HEAD}
    redis.call('RPUSH', log, ARGV[4])
    redis.call('HSET', run, 'tag', string.sub(ARGV[4], 1, ${TAG_BYTES}), 'status', 'running', 'wakeAt', '', unpack(ARGV, 5))
    redis.call('ZADD', running, now, id)`,
  /** tag, checkpoint */
  saveCheckpoint: `${AT_HEAD} redis.call('HSET', run, 'checkpoint', ARGV[4])`,
  /** tag, status, wakeAt. It gives 2 if the run has delayed jobs. The sweep finds a run whose timer's job is lost. */
  markRest: `${AT_HEAD}
    redis.call('HSET', run, 'status', ARGV[4], 'wakeAt', ARGV[5], 'restedAt', now)
    if ARGV[5] == '' then redis.call('ZREM', running, id) else redis.call('ZADD', running, ARGV[5], id) end
    if redis.call('EXISTS', timers) == 1 then return 2 end`,
  /** status */
  removeRun: `if redis.call('HGET', run, 'status') ~= ARGV[3] then return 0 end
    local digest = redis.call('HGET', run, 'definition')
    redis.call('UNLINK', run, log)
    if redis.call('HINCRBY', definitions, 'runs:' .. digest, -1) == 0 then
      redis.call('HDEL', definitions, digest, 'runs:' .. digest)
    end
    redis.call('ZREM', all, id)`,
};

export type ScriptName = keyof typeof SCRIPTS;
export type Scripted = Redis &
  Record<ScriptName, (...values: (string | number | Buffer)[]) => Promise<number>>;

/** Each gives 1 if it has done its work, and else 0. */
export function withScripts(client: Redis): Scripted {
  for (const [name, body] of Object.entries(SCRIPTS))
    client.defineCommand(name, { numberOfKeys: 6, lua: `${KEYS}${body} return 1` });
  return client as Scripted;
}
