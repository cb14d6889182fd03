import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Orchestrator } from "reflow-ts/durable";
import { afterAll, beforeAll, describe, onTestFinished, vi } from "vitest";
import { RedisServer } from "../../tools/dist/redis-server.js";
import { fromRoot, has, scratch } from "./tools.js";

export const sqliteFile = () => join(scratch(), "runs.db");

/** A Redis for one test. */
export async function ownRedis(args = []) {
  const server = await RedisServer.start(scratch(), args);
  onTestFinished(() => server.kill());
  return server;
}

/** An orchestrator that is closed after the test. */
export async function open(options) {
  const runs = await Orchestrator.open({ onLog() {}, ...options });
  onTestFinished(() => runs.close());
  return runs;
}

/** Runs a suite on each back end. It gets a function that gives the address of an empty store. */
export function onEachStore(suite) {
  describe("on SQLite", () => suite(sqliteFile));
  describe.skipIf(!has("redis"))("on Redis", () => {
    let server;
    beforeAll(async () => {
      server = await RedisServer.start(scratch());
    });
    afterAll(() => server.kill());
    suite(() => `${server.url}?prefix=${randomUUID()}`);
  });
}

/** An orchestrator that can finish a run by itself, which on Redis takes a worker. */
export async function working(store, options = {}) {
  const runs = await open({ store, ...options });
  if (store.startsWith("redis:")) await runs.work();
  return runs;
}

export const eventually = (check, timeout = 20_000) => vi.waitFor(check, { timeout, interval: 10 });

/** A folder whose modules can import reflow-ts. */
export function project(files) {
  const folder = scratch({ "package.json": '{"type":"module"}', "node_modules/.keep": "", ...files });
  symlinkSync(fromRoot(""), join(folder, "node_modules/reflow-ts"), "junction");
  return folder;
}

/** `reflow` in the background. It is killed after the test. */
export function background(args, options) {
  const child = spawn(process.execPath, [fromRoot("bin/reflow.js"), ...args], options);
  const seen = { child, stdout: "", stderr: "", ended: once(child, "close").then(([code]) => code) };
  child.stdout.on("data", (chunk) => (seen.stdout += chunk));
  child.stderr.on("data", (chunk) => (seen.stderr += chunk));
  onTestFinished(() => void child.kill("SIGKILL"));
  return seen;
}
