import { randomBytes } from "node:crypto";
import { readdirSync, writeFileSync } from "node:fs";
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
