import type { RunStatus } from "../../status.js";
import type {
  Addition,
  Consumer,
  Consumption,
  Head,
  Job,
  NewRun,
  Rest,
  RunRecord,
  Store,
  StoredDefinition,
  WorkerRecord,
} from "../store.js";
import { TAG_BYTES } from "../store.js";
import { Database } from "./database.js";
import { LocalQueue } from "./local-queue.js";

const PAGE = 500;
const RECORD = `SELECT number AS row, id, name, status, created_at AS createdAt, rested_at AS restedAt,
  wake_at AS wakeAt, packs FROM runs`;
/** The tag tells a log from that of an earlier run, which was pruned and had the same key. */
const HAS_HEAD = `EXISTS (SELECT 1 FROM entries WHERE run = runs.number AND position = ?2 - 1
  AND substr(bytes, 1, ${TAG_BYTES}) = ?3)`;
const ENDS_AT = `${HAS_HEAD} AND NOT EXISTS (SELECT 1 FROM entries WHERE run = runs.number AND position = ?2)`;
// Entries go by the run's number, so that a new run's come last in their table and seldom split a page.
const ADD_ENTRY = `INSERT OR IGNORE INTO entries SELECT number, ?2, ?4 FROM runs WHERE id = ?1 AND ${HAS_HEAD}`;

type Row = Omit<RunRecord, "wakeAt" | "packs"> & { row: number; wakeAt: number | null; packs: string };

function recordOf({ id, name, status, createdAt, restedAt, wakeAt, packs }: Row): RunRecord {
  return { id, name, status, createdAt, restedAt, wakeAt: wakeAt ?? undefined, packs: JSON.parse(packs) };
}

/** Runs in one file. A commit is on disk when it returns. */
export class SqliteStore implements Store {
  readonly embedded = true;
  readonly label: string;
  readonly #db: Database;
  readonly #queues = new Set<LocalQueue>();

  private constructor(db: Database) {
    this.#db = db;
    this.label = db.label;
  }

  static open(path: string, mustExist: boolean): SqliteStore {
    return new SqliteStore(new Database(path, mustExist));
  }

  async create(
    { id, name, createdAt, packs }: NewRun,
    { digest, bytes }: StoredDefinition,
    entry: Uint8Array,
  ): Promise<boolean> {
    const db = this.#db;
    return db.transaction(() => {
      const sql = "INSERT OR IGNORE INTO runs VALUES (NULL, ?1, ?2, 'running', ?3, ?3, NULL, ?4, NULL, ?5)";
      if (db.run(sql, id, name, createdAt, JSON.stringify(packs), digest) === 0) return false;
      if (db.rows("SELECT 1 FROM definitions WHERE digest = ?", digest).length === 0)
        db.run("INSERT INTO definitions VALUES (?, ?)", digest, bytes);
      return db.run("INSERT INTO entries SELECT number, 0, ?2 FROM runs WHERE id = ?1", id, entry) === 1;
    });
  }

  async load(id: string): ReturnType<Store["load"]> {
    const [run] = this.#db.rows<{ definition: string }>("SELECT definition FROM runs WHERE id = ?", id);
    const [checkpoint] = this.#db.blobs("SELECT bytes FROM checkpoints WHERE run = ?", id);
    return run && { digest: run.definition, checkpoint };
  }

  async readDefinition(digest: string): Promise<Uint8Array | undefined> {
    return this.#db.blobs("SELECT bytes FROM definitions WHERE digest = ?", digest)[0];
  }

  async read(id: string, from: number, most: number): Promise<Uint8Array[]> {
    const sql = `SELECT bytes FROM entries WHERE run = (SELECT number FROM runs WHERE id = ?) AND position >= ?
      ORDER BY position LIMIT ?`;
    return this.#db.blobs(sql, id, from, most);
  }

  async append(id: string, { length, tag }: Head, { entry, state, wakes }: Addition): Promise<boolean> {
    const db = this.#db;
    const add = (): boolean => db.run(ADD_ENTRY, id, length, tag, entry) === 1;
    if (!state && !wakes) return add();
    return db.transaction(() => {
      if (!add()) return false;
      if (state) db.run("REPLACE INTO states VALUES (?, ?, ?)", id, ...state);
      if (wakes) db.run("UPDATE runs SET status = 'running', wake_at = NULL WHERE id = ?", id);
      return true;
    });
  }

  async readState(id: string, node: number): Promise<Uint8Array | undefined> {
    return this.#db.blobs("SELECT bytes FROM states WHERE run = ? AND node = ?", id, node)[0];
  }

  async saveCheckpoint(id: string, { length, tag }: Head, checkpoint: Uint8Array): Promise<void> {
    this.#db.run(
      `REPLACE INTO checkpoints SELECT id, ?4 FROM runs WHERE id = ?1 AND ${ENDS_AT}`,
      id,
      length,
      tag,
      checkpoint,
    );
  }

  async markRest(id: string, { length, tag }: Head, { status, restedAt, wakeAt }: Rest): Promise<void> {
    const sql = `UPDATE runs SET status = ?4, rested_at = ?5, wake_at = ?6 WHERE id = ?1 AND ${ENDS_AT}`;
    this.#db.run(sql, id, length, tag, status, restedAt, wakeAt ?? null);
  }

  async record(id: string): Promise<RunRecord | undefined> {
    return this.#db.rows<Row>(`${RECORD} WHERE id = ?`, id).map(recordOf)[0];
  }

  async *list(status: RunStatus | undefined): AsyncGenerator<RunRecord> {
    const sql = `${RECORD} WHERE number < ?1 AND (?2 IS NULL OR status = ?2) ORDER BY number DESC LIMIT ${PAGE}`;
    for (let before: number | undefined = Number.MAX_SAFE_INTEGER; before !== undefined; ) {
      const rows: Row[] = this.#db.rows<Row>(sql, before, status ?? null);
      yield* rows.map(recordOf);
      before = rows[PAGE - 1]?.row;
    }
  }

  async remove(id: string, status: RunStatus): Promise<boolean> {
    return this.#db.run("DELETE FROM runs WHERE id = ? AND status = ?", id, status) > 0;
  }

  async keepPack(digest: string, bytes: Uint8Array): Promise<void> {
    const db = this.#db;
    db.transaction(() => {
      db.run("REPLACE INTO pack_uses VALUES (?, ?)", digest, Date.now());
      if (db.rows("SELECT 1 FROM packs WHERE digest = ?", digest).length === 0)
        db.run("INSERT INTO packs VALUES (?, ?)", digest, bytes);
    });
  }

  async readPack(digest: string): Promise<Uint8Array | undefined> {
    return this.#db.blobs("SELECT bytes FROM packs WHERE digest = ?", digest)[0];
  }

  async dropPacks(except: ReadonlySet<string>, unusedSince: number): Promise<void> {
    const db = this.#db;
    db.transaction(() => {
      const sql =
        "DELETE FROM pack_uses WHERE used_at < ? AND digest NOT IN (SELECT value FROM json_each(?))";
      db.run(sql, unusedSince, JSON.stringify([...except]));
      db.run("DELETE FROM packs WHERE digest NOT IN (SELECT digest FROM pack_uses)");
    });
  }

  async beat(worker: WorkerRecord): Promise<void> {
    this.#db.run("REPLACE INTO workers VALUES (?, ?)", worker.id, JSON.stringify(worker));
  }

  async workers(): Promise<WorkerRecord[]> {
    return this.#db.rows<{ json: string }>("SELECT json FROM workers").map(({ json }) => JSON.parse(json));
  }

  async forgetWorker(id: string): Promise<void> {
    this.#db.run("DELETE FROM workers WHERE id = ?", id);
  }

  /** A worker in another process finds the run by its status. */
  async enqueue(jobs: readonly Job[]): Promise<void> {
    for (const job of jobs) for (const queue of this.#queues) if (queue.offer(job)) break;
  }

  consume(consumption: Consumption): Consumer {
    const queue = new LocalQueue(this.#db, consumption);
    this.#queues.add(queue);
    return {
      close: () => {
        this.#queues.delete(queue);
        return queue.close();
      },
    };
  }

  async close(): Promise<void> {
    this.#db.close();
  }
}
