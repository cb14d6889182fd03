import { mkdir, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Libsql from "libsql";
import { fileError } from "#bundle/internal";
import { type GraphPermissions, type Host, ReflowError } from "#core";
import { describeThrown, quote } from "#graph/internal";
import { permitFile } from "../../permit.js";
import { isBusy } from "./batches.js";
import { mayUseAnyFile, permitSql } from "./confine.js";
import { type Columns, type Row, takeRows, withTextAsBytes } from "./rows.js";
import type { SqlValue, Statement } from "./statement.js";

export interface DatabaseSettings {
  readonly database: string;
  readonly setup: readonly string[];
  readonly readOnly: boolean;
  readonly busyTimeoutMs: number;
  readonly statement: Statement;
}

export interface Written {
  readonly changes: number;
  /** From a RETURNING clause. */
  readonly rows: readonly Row[];
}

const MEMORY = ":memory:";
const ROWS_AT_ONCE = 100;

/** Never the name as it was given, which libsql would take for a server's address or for options if it could. */
async function locate(settings: DatabaseSettings, host: Host): Promise<[string, isNew: boolean]> {
  const { database, readOnly } = settings;
  if (database === MEMORY) return [MEMORY, false];
  const path = resolve(await permitFile(host, readOnly ? "read" : "write", database));
  try {
    if (!readOnly) await mkdir(dirname(path), { recursive: true });
    const stats = await (readOnly ? stat(path) : stat(path).catch(() => undefined));
    if (stats?.isDirectory()) throw new Error("it is a folder");
    return [readOnly ? `${pathToFileURL(path).href}?mode=ro` : path, !stats];
  } catch (error) {
    throw fileError(readOnly ? "read" : "write", database, error);
  }
}

/** One node's connection, and its statement. */
export class Database {
  readonly #connection: Libsql.Database;
  #settings: DatabaseSettings;
  readonly #cursors = new Set<Iterator<unknown>>();
  /** Prepared at its first use, because its table may come from another node's setup. */
  #writer: { readonly prepared: Libsql.Statement; readonly columns: Columns } | undefined;

  #hasWritten = false;
  #isUtf8: boolean | undefined;

  private constructor(location: string, settings: DatabaseSettings) {
    this.#settings = settings;
    this.#connection = this.#guarded(() => new Libsql(location, { timeout: settings.busyTimeoutMs }));
  }

  static async open(settings: DatabaseSettings, host: Host): Promise<Database> {
    const { permissions } = host;
    for (const text of [...settings.setup, settings.statement.text]) permitSql(permissions, text);
    const [location, isNew] = await locate(settings, host);
    const database = new Database(location, settings);
    try {
      // The views and triggers in a file from elsewhere could call what permitSql refuses.
      if (!mayUseAnyFile(permissions)) database.#exec("PRAGMA trusted_schema = OFF");
      // So that one node can write while another is still sending the rows of a query.
      if (isNew) database.#exec("PRAGMA journal_mode = WAL");
      database.#setUp(settings.setup);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  /** Other settings for the same file. The connection stays, and with it temporary tables and a database in memory. */
  change(settings: DatabaseSettings, permissions: GraphPermissions): void {
    for (const text of [...settings.setup, settings.statement.text]) permitSql(permissions, text);
    this.#setUp(settings.setup.filter((text) => !this.#settings.setup.includes(text)));
    if (settings.statement.text !== this.#settings.statement.text) {
      this.#guarded(() => this.#connection.prepare(settings.statement.text));
      this.#hasWritten ||= this.#writer !== undefined;
      this.#writer = undefined;
    }
    this.#exec(`PRAGMA busy_timeout = ${settings.busyTimeoutMs}`);
    this.#settings = settings;
  }

  /** The rows of a statement that is not one of those that write, a few at a time. */
  *query(values: SqlValue[]): Generator<Row[]> {
    const { prepared, columns } = this.#prepareQuery();
    const cursor = this.#guarded(() => prepared.iterate(values));
    this.#cursors.add(cursor);
    let done = false;
    try {
      while (!done) {
        if (!this.#cursors.has(cursor)) {
          throw new ReflowError("SQL_FAILED", "the database was closed during the query", {
            hint: "run it again",
          });
        }
        const rows = this.#guarded(() => takeRows(cursor, columns, ROWS_AT_ONCE));
        done = rows.length < ROWS_AT_ONCE;
        yield rows;
      }
    } finally {
      if (this.#cursors.delete(cursor) && !done) this.#abandon(cursor);
    }
  }

  /** Call it inside `transaction`. */
  write(values: SqlValue[]): Written {
    this.#writer ??= this.#prepare();
    const { prepared, columns } = this.#writer;
    return this.#guarded(() => {
      if (columns.names.length === 0) return { changes: prepared.run(values).changes, rows: [] };
      const rows = takeRows(prepared.iterate(values), columns, Number.POSITIVE_INFINITY);
      return { changes: rows.length, rows };
    });
  }

  /** When it returns, all that `work` wrote is on the disk. When it throws, none of it is. */
  transaction<Result>(work: () => Result): Result {
    this.#exec("BEGIN IMMEDIATE");
    try {
      const result = work();
      this.#exec("COMMIT");
      return result;
    } finally {
      this.#rollBack();
    }
  }

  close(): void {
    if (!this.#connection.open) return;
    try {
      for (const cursor of this.#cursors) this.#abandon(cursor);
      this.#cursors.clear();
      this.#rollBack();
      // libsql closes the file only once its statements are collected. Until then a copy of it would lack rows.
      if (this.#writer || this.#hasWritten)
        this.#exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } finally {
      this.#connection.close();
    }
  }

  /** libsql cannot reset a query, and an unfinished one keeps its lock. So it is made to fail. */
  #abandon(cursor: Iterator<unknown>): void {
    (this.#connection as Libsql.Database & { interrupt(): void }).interrupt();
    try {
      while (!cursor.next().done);
    } catch {
      // It was interrupted.
    }
  }

  #setUp(statements: readonly string[]): void {
    try {
      for (const text of statements) this.#exec(text);
      if (!this.#connection.inTransaction) return;
      throw new ReflowError("SQL_FAILED", "setup left a transaction open", { hint: "end it with COMMIT" });
    } finally {
      this.#rollBack();
    }
  }

  #rollBack(): void {
    if (this.#connection.inTransaction) this.#exec("ROLLBACK");
  }

  #prepare(): { prepared: Libsql.Statement; columns: Columns } {
    const prepared = this.#guarded(() => this.#connection.prepare(this.#settings.statement.text));
    const columns = prepared.columns().map(({ name }) => name);
    const repeated = columns.find((name, index) => columns.indexOf(name) < index);
    if (repeated !== undefined) {
      throw new ReflowError("SQL_FAILED", `two columns are named ${quote(repeated)}`, {
        hint: "rename one with AS",
      });
    }
    const names = { names: columns, textIsBytes: false };
    return {
      prepared: columns.length > 0 ? prepared.safeIntegers(true).raw(true) : prepared,
      columns: names,
    };
  }

  /** SQLite itself converts the texts of a UTF-16 file. */
  #prepareQuery(): { prepared: Libsql.Statement; columns: Columns } {
    const plain = this.#prepare();
    const { query } = this.#settings.statement;
    const { names } = plain.columns;
    this.#isUtf8 ??= this.#guarded(
      () => String(this.#connection.prepare("PRAGMA encoding").raw(true).get()) === "UTF-8",
    );
    if (query === undefined || !this.#isUtf8) return plain;
    const prepared = this.#guarded(() => this.#connection.prepare(withTextAsBytes(query, names.length)));
    return { prepared: prepared.safeIntegers(true).raw(true), columns: { names, textIsBytes: true } };
  }

  #exec(text: string): void {
    this.#guarded(() => this.#connection.exec(text));
  }

  #guarded<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (cause) {
      if (cause instanceof ReflowError) throw cause;
      const hint = isBusy(cause)
        ? "raise busyTimeoutMs; to write while another node reads, put PRAGMA journal_mode = WAL in setup"
        : "check the statement, the setup and the packet";
      throw new ReflowError("SQL_FAILED", `${this.#settings.database}: ${describeThrown(cause)}`, {
        hint,
        cause,
      });
    }
  }
}
