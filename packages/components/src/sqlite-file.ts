import { mkdirSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import Libsql from "libsql";
import { ReflowError } from "#core";
import { describeThrown } from "#graph/internal";

const MEMORY = ":memory:";
const BUSY_MS = 30_000;

/** What tells one kind of store from another. */
export interface SqliteFormat {
  /** For errors, as in "a store of runs". */
  readonly holds: string;
  readonly applicationId: number;
  readonly version: number;
  readonly schema: string;
  readonly pageBytes: number;
  readonly synchronous: "FULL" | "NORMAL";
  /** Throws if a file of that version cannot be used. */
  checkVersion(label: string, version: number): void;
  full(label: string, cause: unknown): ReflowError;
}

type Value = string | number | Uint8Array | null;

function notAStore(label: string, { holds }: SqliteFormat, cause?: unknown): ReflowError {
  return new ReflowError("STORE_CORRUPT", `${label} is not a store of ${holds}, or it is damaged`, {
    hint: "name another file; this one has not been changed",
    cause,
  });
}

function explain(label: string, format: SqliteFormat, error: unknown): unknown {
  if (error instanceof ReflowError) return error;
  const text = `${(error as { code?: string }).code} ${describeThrown(error)}`;
  if (/SQLITE_FULL|SQLITE_IOERR|ENOSPC|disk is full|disk I\/O/.test(text)) return format.full(label, error);
  if (/SQLITE_NOTADB|SQLITE_CORRUPT|not a database|malformed/.test(text))
    return notAStore(label, format, error);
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
export class SqliteFile {
  readonly label: string;
  readonly #format: SqliteFormat;
  readonly #connection: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();
  #isOurs = false;
  #closed = false;

  constructor(path: string, mustExist: boolean, format: SqliteFormat) {
    this.#format = format;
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
    const { schema, applicationId, version, pageBytes, synchronous, checkVersion } = this.#format;
    const stamp = `PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${version};`;
    this.#connection.exec(`PRAGMA page_size = ${pageBytes}`);
    if (isEmpty()) this.transaction(() => isEmpty() && this.#connection.exec(schema + stamp));
    if (number("PRAGMA application_id") !== applicationId) throw notAStore(this.label, this.#format);
    checkVersion(this.label, number("PRAGMA user_version"));
    this.#useWal();
    this.#connection.exec(`PRAGMA synchronous = ${synchronous}; PRAGMA foreign_keys = ON`);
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
      throw explain(this.label, this.#format, error);
    }
  }
}
