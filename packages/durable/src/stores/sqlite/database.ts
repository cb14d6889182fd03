import { SqliteFile, type SqliteFormat } from "#components/internal";
import { checkStoreVersion, STORE_VERSION, storeFull } from "../store.js";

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
CREATE TABLE workers (id TEXT PRIMARY KEY, json TEXT NOT NULL);`;

const RUNS: SqliteFormat = {
  holds: "runs",
  /** "rflw" */
  applicationId: 0x72666c77,
  version: STORE_VERSION,
  schema: SCHEMA,
  pageBytes: 4096,
  synchronous: "FULL",
  checkVersion: checkStoreVersion,
  full: storeFull,
};

export class Database extends SqliteFile {
  constructor(path: string, mustExist: boolean) {
    super(path, mustExist, RUNS);
  }
}
