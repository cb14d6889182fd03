import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Network } from "@reflow-ts/core";
import Database from "libsql";
import { describe, expect, it } from "vitest";
import { failure, range, runNode, scratch, sleep, startNode, utf8 } from "./support.js";

const run = (config, packets, options) =>
  runNode("tpl_sql", { database: ":memory:", ...config }, { in: packets }, options);
const newFile = () => join(scratch(), "data/a.db");
const column = (file, query) => new Database(file).prepare(query).pluck().all();
const COUNTING = "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c";

describe("tpl_sql", () => {
  it.each([
    ["'); DROP TABLE t; --", "text"],
    [1, "integer"],
    [-(2n ** 63n), "integer"],
    [9007199254740993n, "integer"],
    [1.5, "real"],
    [null, "null"],
    [utf8("ab"), "blob"],
    [true, "integer", 1],
    [{ a: [1] }, "text", '{"a":[1]}'],
  ])("binds %o as %s", async (v, type, back = v) => {
    expect((await run({ sql: "SELECT :v AS v, typeof(@v) AS type" }, [{ v }])).out).toEqual([
      { v: back, type },
    ]);
  });

  it.each([
    "SELECT CAST(x'e9' AS TEXT) AS t",
    "WITH a(t) AS (VALUES ('ok'), (CAST(x'c3' AS TEXT))) SELECT t FROM a; -- end",
  ])("fails a query that gives text which is not UTF-8, and lives on: %s", async (sql) => {
    const { errors } = await run({ sql }, [null]);
    expect(errors).toEqual([failure("TEXT_ENCODING", 'column "t"')]);
  });

  it.each(["UTF-8", "UTF-16le"])(
    "keeps a query's order, types and texts, and computes each value once, in %s",
    async (encoding) => {
      const sql = `${COUNTING} LIMIT 300) SELECT n, iif(random() > 0, '\uFEFFé', x'e9') AS v, '' AS e, x'' AS b FROM c ORDER BY -n`;
      const { out } = await run({ sql, setup: [`PRAGMA encoding = '${encoding}'`] }, [null]);
      expect(out.map(({ n }) => n)).toEqual(range(300).map((n) => 300 - n));
      expect(new Set(out.map(({ v, e, b }) => JSON.stringify([v, e, b])))).toEqual(
        new Set(['["\uFEFFé","",{}]', '[{"0":233},"",{}]']),
      );
    },
  );

  it("finds the parameters outside strings and comments, by name or by place", async () => {
    const sql = `SELECT ':x;' AS "?", $b AS [:y], /* :z */ :__proto__ AS __proto__, $b AS a$c; -- :w`;
    const { out } = await run({ sql }, [JSON.parse('{"__proto__":1,"b":2}')]);
    expect(JSON.stringify(out)).toBe('[{"?":":x;",":y":2,"__proto__":1,"a$c":2}]');
    expect((await run({ sql: "SELECT ?2 AS a, ?1 AS b, ? AS c" }, [[1, 2, 3]])).out).toEqual([
      { a: 2, b: 1, c: 3 },
    ]);
    expect((await run({ sql: "SELECT ? AS a" }, ["one"])).out).toEqual([{ a: "one" }]);
    expect((await run({ sql: "SELECT :toString AS a", missingAsNull: true }, [{}])).out).toEqual([
      { a: null },
    ]);
  });

  it.each([
    ["SELECT :name", { nam: 1 }, '"nam"'],
    ["SELECT :name", [1], "no object"],
    ["SELECT ?, ?", [1], "2 values"],
    ["SELECT ?", { a: 1 }, ":name"],
    ["SELECT ?", Number.NaN, "NaN"],
    ["SELECT ?", [2n ** 64n], "64 bits"],
    ["SELECT ?", "a\0b", "NUL"],
  ])("does not run %s on %o", async (sql, packet, cause) => {
    expect((await run({ sql }, [packet])).errors).toEqual([failure("SQL_PARAMETERS", cause)]);
  });

  it.each([
    [{ sql: "SELECT 1; SELECT 2" }, "CONFIG_INVALID"],
    [{ sql: "SELECT ?, :a" }, "CONFIG_INVALID"],
    [{ sql: "BEGIN" }, "CONFIG_INVALID"],
    [{ sql: "SELECT 1", setup: "BEGIN" }, "SQL_FAILED"],
    [{ sql: "SELECT 1", setup: "CREATE TABEL t" }, "SQL_FAILED"],
  ])("does not start with %j", async (config, code) => {
    await expect(run(config, [])).rejects.toEqual(failure(code));
  });

  it("runs a statement that is no query once, and holds no lock after a query", async () => {
    const database = newFile();
    const setup = "PRAGMA journal_mode = DELETE";
    const made = await run({ database, setup, sql: "CREATE TABLE t AS SELECT ? AS n" }, [1]);
    expect(made).toMatchObject({ done: [{ rows: 0 }], errors: [] });
    const { net, result, end } = await startNode("tpl_sql", { database, sql: "SELECT n FROM t" });
    await net.send("n", "in", null);
    await expect.poll(() => result.done).toEqual([{ rows: 1, changes: 0 }]);
    expect(() => new Database(database).exec("DELETE FROM t")).not.toThrow();
    await end();
  });

  it("does not lose one of two columns with the same name", async () => {
    expect((await run({ sql: "SELECT 1 AS a, 2 AS a" }, [null])).errors).toEqual([
      failure("SQL_FAILED", "two columns"),
    ]);
  });

  it("writes the rows that are waiting in few commits", async () => {
    const database = newFile();
    const setup = ["PRAGMA journal_mode = DELETE", "CREATE TABLE t (n)"];
    const { done } = await run({ database, setup, sql: "INSERT INTO t VALUES (?)" }, range(5000));
    expect(done).toEqual(range(5000).map(() => ({ rows: 0, changes: 1 })));
    expect(column(database, "SELECT n FROM t")).toEqual(range(5000));
    // The file's header counts its commits.
    expect(readFileSync(database).readUInt32BE(24)).toBeLessThan(100);
  });

  it.each([
    ["a constraint", "n CHECK (n % 50 != 7)", {}],
    ["a constraint, tick by tick", "n CHECK (n % 50 != 7)", { policy: { timeoutMs: 60_000 } }],
    ["a rollback", "n, m AS (nullif(n % 50, 7)) NOT NULL ON CONFLICT ROLLBACK", {}],
    ["a check at the commit", "n REFERENCES p DEFERRABLE INITIALLY DEFERRED", {}],
  ])("acknowledges exactly the rows that are stored, when some fail by %s", async (_, columns, options) => {
    const database = newFile();
    const good = range(200).filter((n) => n % 50 !== 7);
    const setup = `CREATE TABLE p (id PRIMARY KEY); INSERT INTO p VALUES (${good.join("), (")}); CREATE TABLE t (${columns})`;
    const { out, errors } = await run(
      { database, setup, sql: "INSERT INTO t (n) VALUES (?) RETURNING n" },
      range(200),
      options,
    );
    expect(out.map(({ n }) => n)).toEqual(good);
    expect(column(database, "SELECT n FROM t")).toEqual(good);
    expect(errors).toEqual(range(4).map(() => failure("SQL_FAILED")));
  });

  it("has stored or given up each row at a shutdown", async () => {
    const database = newFile();
    const { net, result } = await startNode("tpl_sql", {
      database,
      setup: "CREATE TABLE t (n)",
      sql: "INSERT INTO t VALUES (?)",
    });
    const sends = range(5000).map((n) => net.send("n", "in", n).catch(() => {}));
    while (result.done.length === 0) await new Promise(setImmediate);
    await Promise.all([net.shutdown(), ...sends]);
    expect(result.errors.length).toBeGreaterThan(0);
    expect(column(database, "SELECT n FROM t")).toEqual(range(5000 - result.errors.length));
  });

  it("writes a bulk packet whole or not at all", async () => {
    const database = newFile();
    const config = {
      database,
      bulk: true,
      setup: "CREATE TABLE t (n UNIQUE)",
      sql: "INSERT INTO t VALUES (:n)",
    };
    const packets = [[1, 2], [3, 1], [4]].map((list) => list.map((n) => ({ n })));
    expect(await run(config, packets)).toMatchObject({
      done: [{ changes: 2 }, { changes: 1 }],
      errors: [failure("SQL_FAILED", "row 2")],
    });
    expect(column(database, "SELECT n FROM t")).toEqual([1, 2, 4]);
  });

  it("fails the rows while another program holds the lock", async () => {
    const database = newFile();
    const config = {
      database,
      busyTimeoutMs: 1,
      setup: "CREATE TABLE t (n)",
      sql: "INSERT INTO t VALUES (?)",
    };
    const { net, end } = await startNode("tpl_sql", config);
    const other = new Database(database);
    other.exec("BEGIN IMMEDIATE");
    await net.feed("n", "in", [1, 2]);
    expect(await end()).toMatchObject({
      done: [],
      errors: range(2).map(() => failure("SQL_FAILED", "busyTimeoutMs")),
    });
    other.exec("ROLLBACK");
  });

  it("sends an endless query's rows as they are taken, and lets go of its lock at a shutdown", async () => {
    const database = newFile();
    const setup = "PRAGMA journal_mode = DELETE; CREATE TABLE t (m); INSERT INTO t VALUES (0)";
    const net = new Network().addNode("q", "tpl_sql", {
      database,
      setup,
      sql: `${COUNTING}) SELECT n FROM c CROSS JOIN t`,
    });
    const rows = net.addInitial("q", "in", null).outputs("q", "out");
    await net.start();
    expect((await rows.next()).value.data).toEqual({ n: 1 });
    const write = () => new Database(database).exec("DELETE FROM t");
    expect(write).toThrow("locked");
    await net.shutdown();
    await sleep(20);
    expect(write).not.toThrow();
  });

  it("lets one node write what another is still reading from the same file", async () => {
    const database = newFile();
    const setup = `CREATE TABLE a AS ${COUNTING} LIMIT 5000) SELECT n FROM c; CREATE TABLE b (n)`;
    const net = new Network()
      .addNode("write", "tpl_sql", { database, sql: "INSERT INTO b VALUES (:n)" })
      .addNode("read", "tpl_sql", { database, setup, sql: "SELECT n FROM a" })
      .addConnection("read", "out", "write", "in")
      .addInitial("read", "in", null);
    await net.start();
    await net.end();
    expect(column(database, "SELECT count(*) FROM b")).toEqual([5000]);
  });

  it("keeps its data through an update, runs only new setup, and refuses a wrong statement", async () => {
    const setup = ["CREATE TABLE t (n)", "INSERT INTO t VALUES (0)"];
    const config = { database: ":memory:", setup, sql: "INSERT INTO t VALUES (:n)" };
    const { net, end } = await startNode("tpl_sql", config);
    await net.send("n", "in", { n: 1 });
    await net.idle();
    await expect(net.updateConfig("n", { sql: "SELECT * FROM nowhere" })).rejects.toThrow("nowhere");
    await net.send("n", "in", { n: 2 });
    await net.idle();
    await net.updateConfig("n", { setup: [...setup, "INSERT INTO t VALUES (3)"], sql: "SELECT n FROM t" });
    await net.send("n", "in", {});
    expect(await end()).toMatchObject({ errors: [], out: range(4).map((n) => ({ n })) });
  });
});

describe("SQL under permissions", () => {
  it("only reads a file that may only be read", async () => {
    const database = join(scratch(), "a?b#.db");
    await run({ database, setup: "CREATE TABLE t AS SELECT 1 AS n", sql: "SELECT 1" }, []);
    const options = { permissions: { files: { read: [database] } } };
    const reading = { database, readOnly: true };
    expect((await run({ ...reading, sql: "SELECT n FROM t" }, [null], options)).out).toEqual([{ n: 1 }]);
    expect((await run({ ...reading, sql: "DELETE FROM t" }, [null], options)).errors).toEqual([
      failure("SQL_FAILED", "readonly"),
    ]);
    await expect(run({ database, sql: "SELECT 1" }, [], options)).rejects.toEqual(
      failure("PERMISSION_DENIED"),
    );
  });

  it.each([
    "ATTACH 'FILE' AS other",
    "/**/aTTach/**/'FILE' AS other",
    "VACUUM INTO 'FILE'",
    "VACUUM main /* ; */ INTO 'FILE'",
    "SELECT \"writefile\"('FILE', 'x')",
    "SELECT readfile('FILE')",
    "SELECT name FROM 'fsdir'('FILE')",
    "SELECT load_extension('FILE')",
    "SELECT sha3_query('SELECT write' || 'file(''FILE'', 1)')",
    "PRAGMA temp_store_directory = 'FILE'",
    "PRAGMA main.writable_schema = ON",
  ])("refuses %s in the statement and in the setup", async (template) => {
    const folder = scratch();
    const text = template.replace("FILE", join(folder, "file"));
    const options = { permissions: { files: { write: [scratch()] } } };
    for (const config of [{ sql: text }, { sql: "SELECT 1", setup: `SELECT 1;${text}` }]) {
      await expect(run(config, [null], options)).rejects.toEqual(failure("PERMISSION_DENIED"));
    }
    expect(readdirSync(folder)).toEqual([]);
  });

  it("does not let a database's own view reach a file", async () => {
    const [database, file] = [newFile(), join(scratch(), "file")];
    await run(
      { database, setup: `CREATE VIEW v AS SELECT writefile('${file}', 'x') AS n`, sql: "SELECT 1" },
      [],
    );
    const options = { permissions: { files: { write: [database] } } };
    expect((await run({ database, sql: "SELECT n FROM v" }, [null], options)).errors).toEqual([
      failure("SQL_FAILED", "unsafe"),
    ]);
    expect(existsSync(file)).toBe(false);
  });

  it("allows ordinary SQL without any permission, and ATTACH with all files", async () => {
    const setup = "PRAGMA foreign_keys = ON; CREATE TABLE attachments (a); VACUUM;";
    expect((await run({ setup, sql: "SELECT 1 AS n" }, [null], { permissions: {} })).out).toEqual([{ n: 1 }]);
    const file = join(scratch(), "other.db");
    await run(
      { setup: `ATTACH '${file}' AS o; CREATE TABLE o.t (n)`, sql: "INSERT INTO o.t VALUES (?)" },
      [5],
    );
    expect(column(file, "SELECT n FROM t")).toEqual([5]);
  });
});
