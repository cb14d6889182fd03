import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import Libsql from "libsql";
import { ReflowError } from "#core";
import { describeThrown } from "#graph/internal";
import { checkStoreVersion, STORE_VERSION, storeFull } from "../store.js";

const MEMORY = ":memory:";
/** "rflw" */
const APPLICATION_ID = 0x72666c77;
const BUSY_MS = 30_000;

const SCHEMA = `
CREATE TABLE runs (
  number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, status TEXT NOT NULL,
  created_at INTEGER NOT NULL, rested_at INTEGER NOT NULL, wake_at REAL, packs TEXT NOT NULL, owner TEXT,
  definition TEXT NOT NULL
);
CREATE INDEX runs_by_status ON runs (status, wake_at);
CREATE INDEX runs_by_definition ON runs (definition);
CREATE TABLE definitions (digest TEXT PRIMARY KEY, bytes BLOB NOT NULL);
CREATE TRIGGER drop_definition AFTER DELETE ON runs
  WHEN NOT EXISTS (SELECT 1 FROM runs WHERE definition = old.definition)
  BEGIN DELETE FROM definitions WHERE digest = old.definition; END;
CREATE TABLE checkpoints (run TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE, bytes BLOB NOT NULL);
CREATE TABLE entries (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, position INTEGER NOT NULL, bytes BLOB NOT NULL,
  PRIMARY KEY (run, position)
) WITHOUT ROWID;
CREATE TABLE states (
  run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE, node INTEGER NOT NULL, bytes BLOB NOT NULL,
  PRIMARY KEY (run, node)
);
CREATE TABLE packs (digest TEXT PRIMARY KEY, bytes BLOB NOT NULL);
CREATE TABLE pack_uses (digest TEXT PRIMARY KEY, used_at INTEGER NOT NULL);
CREATE TABLE workers (id TEXT PRIMARY KEY, json TEXT NOT NULL);
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${STORE_VERSION};`;

type Value = string | number | Uint8Array | null;

function notAStore(label: string, cause?: unknown): ReflowError {
  return new ReflowError("STORE_CORRUPT", `${label} is not a store of runs, or it is damaged`, {
    hint: "name another file; this one has not been changed",
    cause,
  });
}

function explain(label: string, error: unknown): unknown {
  if (error instanceof ReflowError) return error;
  const text = `${(error as { code?: string }).code} ${describeThrown(error)}`;
  if (/SQLITE_FULL|SQLITE_IOERR|ENOSPC|disk is full|disk I\/O/.test(text)) return storeFull(label, error);
  if (/SQLITE_NOTADB|SQLITE_CORRUPT|not a database|malformed/.test(text)) return notAStore(label, error);
  return new ReflowError("STORE_UNAVAILABLE", `cannot use store ${label}: ${describeThrown(error)}`, {
    hint: "check that the file and its folder can be written, and that no other program holds it locked",
    cause: error,
  });
}

/** An absolute path, which libsql cannot take for a server's address. */
function locate(path: string, mustExist: boolean): string {
  if (path === MEMORY) return path;
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error("it is a folder");
  if (!stats && mustExist) {
    throw new ReflowError("STORE_UNAVAILABLE", `there is no store ${path}`, {
      hint: "name the one that the run was started with",
    });
  }
  mkdirSync(dirname(resolve(path)), { recursive: true });
  return resolve(path);
}

/** A connection to a store's file, whose errors say what to do. */
export class Database {
  readonly label: string;
  readonly #connection: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();
  #isOurs = false;
  #closed = false;

  constructor(path: string, mustExist: boolean) {
    this.label = path;
    this.#connection = this.#guard(() => new Libsql(locate(path, mustExist), { timeout: BUSY_MS }));
    try {
      this.#guard(() => this.#prepareFile());
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Returns how many rows it changed. */
  run(sql: string, ...values: Value[]): number {
    return this.#guard(() => this.#statement(sql).run(values).changes);
  }

  rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.#guard(() => this.#statement(sql).all(values) as Row[]);
  }

  blobs(sql: string, ...values: Value[]): Uint8Array[] {
    return this.rows<{ bytes: ArrayBuffer }>(sql, ...values).map(({ bytes }) => new Uint8Array(bytes));
  }

  transaction<Result>(work: () => Result): Result {
    this.run("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.run("COMMIT");
      return result;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back already.
      if (this.#connection.inTransaction) this.run("ROLLBACK");
      throw error;
    }
  }

  close(): void {
    if (this.#closed) return;
    // libsql keeps the file open until the statements have been collected, and so would leave the data in the WAL.
    if (this.#isOurs) this.#tryTo("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    this.#closed = true;
    this.#statements.clear();
    this.#connection.close();
  }

  #prepareFile(): void {
    const number = (sql: string): number => Object.values(this.rows<object>(sql)[0] ?? {})[0] as number;
    const isEmpty = (): boolean => number("SELECT count(*) FROM sqlite_schema") === 0;
    if (isEmpty()) this.transaction(() => isEmpty() && this.#connection.exec(SCHEMA));
    if (number("PRAGMA application_id") !== APPLICATION_ID) throw notAStore(this.label);
    checkStoreVersion(this.label, number("PRAGMA user_version"));
    this.#useWal();
    this.#connection.exec("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    this.#isOurs = true;
  }

  /** SQLite does not wait for its turn here, so of two processes that open a new store one can be refused. */
  #useWal(): void {
    const giveUpAt = Date.now() + BUSY_MS;
    while (!this.#tryTo("PRAGMA journal_mode = WAL", Date.now() < giveUpAt ? /locked|busy/i : /^$/))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  }

  #tryTo(sql: string, harmless = /./): boolean {
    try {
      this.#connection.exec(sql);
      return true;
    } catch (error) {
      if (harmless.test(describeThrown(error))) return false;
      throw error;
    }
  }

  #statement(sql: string): Libsql.Statement {
    if (this.#closed) throw new Error("it has been closed");
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #guard<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explain(this.label, error);
    }
  }
}
