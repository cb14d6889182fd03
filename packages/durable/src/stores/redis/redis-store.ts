import { isOver, type RunStatus } from "../../status.js";
import {
  type Addition,
  type Consumer,
  type Consumption,
  checkStoreVersion,
  type Head,
  type Job,
  type NewRun,
  type Rest,
  type RunRecord,
  STORE_VERSION,
  type Store,
  type StoredDefinition,
  type WorkerRecord,
} from "../store.js";
import { BullQueue } from "./bull-queue.js";
import { type Address, connect, explain, parseAddress, runningKey, timersKey } from "./connection.js";
import { type Scripted, type ScriptName, withScripts } from "./scripts.js";

const PAGE = 500;
const FIELDS = ["name", "status", "createdAt", "restedAt", "wakeAt", "packs"];

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Runs in Redis, with their jobs in BullMQ. A restart can take the end off a log, which the tags then show. */
export class RedisStore implements Store {
  readonly embedded = false;
  readonly label: string;
  readonly #address: Address;
  readonly #client: Scripted;
  readonly #queue: BullQueue;

  private constructor(address: Address, client: Scripted) {
    this.label = address.label;
    this.#address = address;
    this.#client = client;
    this.#queue = new BullQueue(address, client);
  }

  static async open(url: string): Promise<RedisStore> {
    const address = parseAddress(url);
    const client = withScripts(await connect(address));
    try {
      const key = `${address.prefix}:version`;
      if (!(await client.exists(key))) await client.setnx(key, STORE_VERSION);
      checkStoreVersion(address.label, Number(await client.get(key)));
      return new RedisStore(address, client);
    } catch (error) {
      client.disconnect();
      throw explain(address, error);
    }
  }

  async create(
    { id, name, createdAt, packs }: NewRun,
    { digest, bytes }: StoredDefinition,
    entry: Uint8Array,
  ): Promise<boolean> {
    const values = [name, JSON.stringify(packs), digest, entry];
    const answer = await this.#script("createRun", id, createdAt, ...values);
    return (answer === 2 ? await this.#script("createRun", id, createdAt, ...values, bytes) : answer) === 1;
  }

  async load(id: string): ReturnType<Store["load"]> {
    const [digest, checkpoint] = await this.#ask(
      this.#client.hmgetBuffer(this.#key(`run:${id}`), "definition", "checkpoint"),
    );
    return digest ? { digest: digest.toString(), checkpoint: checkpoint ?? undefined } : undefined;
  }

  async readDefinition(digest: string): Promise<Uint8Array | undefined> {
    return (await this.#ask(this.#client.hgetBuffer(this.#key("definitions"), digest))) ?? undefined;
  }

  read(id: string, from: number, most: number): Promise<Uint8Array[]> {
    return this.#ask(this.#client.lrangeBuffer(this.#key(`log:${id}`), from, from + most - 1));
  }

  async append(id: string, { tag }: Head, { entry, state }: Addition): Promise<boolean> {
    const field = state ? [`state:${state[0]}`, state[1]] : [];
    return (await this.#script("appendEntry", id, Date.now(), tag, entry, ...field)) === 1;
  }

  async readState(id: string, node: number): Promise<Uint8Array | undefined> {
    return (await this.#ask(this.#client.hgetBuffer(this.#key(`run:${id}`), `state:${node}`))) ?? undefined;
  }

  async saveCheckpoint(id: string, { tag }: Head, checkpoint: Uint8Array): Promise<void> {
    await this.#script("saveCheckpoint", id, Date.now(), tag, checkpoint);
  }

  async markRest(id: string, { tag }: Head, { status, restedAt, wakeAt }: Rest): Promise<void> {
    const answer = await this.#script("markRest", id, restedAt, tag, status, wakeAt ?? "");
    if (answer === 2 && isOver(status)) await this.#ask(this.#queue.dropTimers(id));
  }

  async record(id: string): Promise<RunRecord | undefined> {
    const [name, status, createdAt, restedAt, wakeAt, packs] = await this.#ask(
      this.#client.hmget(this.#key(`run:${id}`), ...FIELDS),
    );
    if (!status) return undefined;
    return {
      id,
      name: name ?? "",
      status: status as RunStatus,
      createdAt: Number(createdAt),
      restedAt: Number(restedAt),
      wakeAt: wakeAt ? Number(wakeAt) : undefined,
      packs: JSON.parse(packs ?? "[]"),
    };
  }

  /** It goes by the time of creation, not by rank, since runs come and go meanwhile. */
  async *list(status: RunStatus | undefined): AsyncGenerator<RunRecord> {
    const key = this.#key("runs");
    for (let before = "+inf"; ; ) {
      const page = await this.#ask(
        this.#client.zrevrangebyscore(key, before, "-inf", "WITHSCORES", "LIMIT", 0, PAGE),
      );
      const oldest = page.at(-1);
      if (oldest === undefined) return;
      const ids = await this.#ask(this.#client.zrevrangebyscore(key, before, oldest));
      for (const record of await Promise.all(ids.map((id) => this.record(id))))
        if (record && (status ?? record.status) === record.status) yield record;
      before = `(${oldest}`;
    }
  }

  async remove(id: string, status: RunStatus): Promise<boolean> {
    if ((await this.#script("removeRun", id, Date.now(), status)) !== 1) return false;
    await this.#ask(this.#queue.dropTimers(id));
    return true;
  }

  async keepPack(digest: string, bytes: Uint8Array): Promise<void> {
    const key = this.#key(`pack:${digest}`);
    await this.#ask(this.#client.zadd(this.#key("packs"), Date.now(), digest));
    if (!(await this.#ask(this.#client.exists(key)))) await this.#ask(this.#client.set(key, asBuffer(bytes)));
  }

  async readPack(digest: string): Promise<Uint8Array | undefined> {
    return (await this.#ask(this.#client.getBuffer(this.#key(`pack:${digest}`)))) ?? undefined;
  }

  async dropPacks(except: ReadonlySet<string>, unusedSince: number): Promise<void> {
    const uses = this.#key("packs");
    const drop = `if tonumber(redis.call('ZSCORE', KEYS[1], ARGV[1]) or 0) < tonumber(ARGV[2]) then
      redis.call('ZREM', KEYS[1], ARGV[1]) redis.call('UNLINK', KEYS[2]) end`;
    for (const digest of await this.#ask(this.#client.zrange(uses, 0, -1))) {
      if (!except.has(digest))
        await this.#ask(this.#client.eval(drop, 2, uses, this.#key(`pack:${digest}`), digest, unusedSince));
    }
  }

  async beat(worker: WorkerRecord, runs: readonly string[]): Promise<void> {
    await this.#ask(this.#client.hset(this.#key("workers"), worker.id, JSON.stringify(worker)));
    if (runs.length > 0)
      await this.#ask(
        this.#client.zadd(runningKey(this.#address), "XX", ...runs.flatMap((id) => [worker.seenAt, id])),
      );
  }

  async workers(): Promise<WorkerRecord[]> {
    return (await this.#ask(this.#client.hvals(this.#key("workers")))).map((json) => JSON.parse(json));
  }

  async forgetWorker(id: string): Promise<void> {
    await this.#ask(this.#client.hdel(this.#key("workers"), id));
  }

  enqueue(jobs: readonly Job[]): Promise<void> {
    return this.#ask(this.#queue.add(jobs));
  }

  consume(consumption: Consumption): Consumer {
    return this.#queue.consume(consumption);
  }

  async close(): Promise<void> {
    await this.#queue.close();
    this.#client.disconnect();
  }

  #key(name: string): string {
    return `${this.#address.prefix}:${name}`;
  }

  #ask<Result>(command: Promise<Result>): Promise<Result> {
    return command.catch((error: unknown) => {
      throw explain(this.#address, error);
    });
  }

  #script(
    name: ScriptName,
    id: string,
    now: number,
    ...rest: (string | number | Uint8Array)[]
  ): Promise<number> {
    const keys = [
      this.#key(`run:${id}`),
      this.#key(`log:${id}`),
      this.#key("runs"),
      runningKey(this.#address),
      this.#key("definitions"),
      timersKey(this.#address, id),
    ];
    const values = rest.map((value) => (value instanceof Uint8Array ? asBuffer(value) : value));
    return this.#ask(this.#client[name](...keys, id, now, ...values));
  }
}
