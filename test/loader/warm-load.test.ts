import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readlinkSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeAll, beforeEach, describe, expect, it, vi } from "vitest";
import {
  bundleOf,
  HOST,
  loadAlone,
  nativeBinary,
  runNode,
  tampered,
  WASM,
  wasmBinary,
} from "../support/packs.js";
import { failure, has, scratch } from "../support/tools.js";

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!has("rust-native")).each([
  ["small", 0],
  ["large, and so read in parts", 5 << 20],
])("a bundle that is %s, with its addon in the cache,", (_size, padding) => {
  let bytes;
  let cache;
  const load = (data = bytes, options = {}) =>
    loadAlone(join(scratch({ "a.rflpack": data }), "a.rflpack"), options);
  beforeAll(() => {
    bytes = bundleOf({ [HOST]: Buffer.concat([nativeBinary(), randomBytes(padding)]), [WASM]: wasmBinary() });
  });
  beforeEach(async () => {
    cache = scratch();
    vi.stubEnv("REFLOW_PACK_CACHE", cache);
    await load();
  });

  it.each([{}, { isolation: "process" }, { target: "wasm" }])("runs with %j", async (options) => {
    expect((await runNode((await load(bytes, options)).registry, "abi.increment", { in: [1] })).out).toEqual([
      2,
    ]);
  });

  it("is still refused when it is damaged, changed or cut short", async () => {
    const flipped = Buffer.from(bytes);
    flipped[bytes.length >> 1] ^= 1;
    const changed = tampered(bytes, ({ targets }, files) => void (files[targets[HOST].file][999] ^= 1));
    await expect(load(flipped)).rejects.toEqual(
      expect.objectContaining({ code: expect.stringMatching(/^BUNDLE_(CORRUPT|BOMB)$/) }),
    );
    await expect(load(changed)).rejects.toEqual(failure("DIGEST_MISMATCH"));
    await expect(load(bytes.subarray(0, -500))).rejects.toEqual(failure("BUNDLE_TRUNCATED"));
  });

  it("loads whole although another is renamed over it meanwhile", async () => {
    const other = bundleOf({
      [WASM]: wasmBinary(),
      [HOST]: Buffer.concat([nativeBinary(), randomBytes(padding + 9)]),
    });
    for (let turns = 0; turns < 8; turns++) {
      const folder = scratch({ a: bytes, b: other });
      const loading = loadAlone(join(folder, "a"));
      for (let turn = 0; turn < turns; turn++) await null;
      renameSync(join(folder, "b"), join(folder, "a"));
      expect((await loading).pack.target).toBe(HOST);
    }
  });

  it.runIf(existsSync("/proc/self/fd"))("is closed after a load, a refusal and an upgrade", async () => {
    const folder = scratch({ a: bytes, cut: bytes.subarray(0, -500) });
    const { pack } = await loadAlone(join(folder, "a"));
    await pack.upgrade(join(folder, "a"), { target: "wasm" });
    await expect(loadAlone(join(folder, "cut"))).rejects.toEqual(failure("BUNDLE_TRUNCATED"));
    await expect(loadAlone(join(folder, "a"), { target: "js" })).rejects.toThrow();
    const open = readdirSync("/proc/self/fd")
      .map((fd) => `/proc/self/fd/${fd}`)
      .filter(existsSync);
    expect(open.map((link) => readlinkSync(link)).filter((path) => path.startsWith(folder))).toEqual([]);
  });

  it("does not run a cached copy that is damaged", async () => {
    const other = scratch({
      ...Object.fromEntries(readdirSync(join(cache, "checked")).map((name) => [`checked/${name}`, ""])),
      "sha256/x": "",
    });
    for (const name of readdirSync(join(cache, "sha256")))
      writeFileSync(join(other, "sha256", name), "damaged");
    vi.stubEnv("REFLOW_PACK_CACHE", other);
    expect((await load()).pack).toMatchObject({ target: HOST, skipped: [] });
  });
});
