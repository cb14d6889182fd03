import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll } from "vitest";

// Property tests are the same on every run. SEED and RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 100) });

const scratch = mkdtempSync(join(tmpdir(), "reflow-test-"));
process.env.REFLOW_TEST_SCRATCH = scratch;
process.env.REFLOW_PACK_CACHE = join(scratch, "cache");
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
