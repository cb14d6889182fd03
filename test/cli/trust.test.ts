import { generateKeyPairSync } from "node:crypto";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AdmZip from "adm-zip";
import fc from "fast-check";
import { inspectPack, loadPack } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import {
  binaryOf,
  bundleOf,
  conformancePack,
  HOST,
  loadAlone,
  nativeBinary,
  tampered,
  WASM,
  wasmBinary,
  zipOf,
} from "../support/packs.js";
import { failure, has, reflow, reflowPack, scratch } from "../support/tools.js";

/** Says so if it is ever run. */
const TELLTALE = Buffer.concat([
  Buffer.from("globalThis.packCodeRan = true;"),
  binaryOf(conformancePack("typescript"), "js"),
]);

let cwd;
let mine;
let theirs;
let signed;
const cli = (...args) => reflowPack(args, { cwd });
const file = (name) => readFileSync(join(cwd, name));
const filesOf = (bytes) =>
  Object.fromEntries(new AdmZip(bytes).getEntries().map((entry) => [entry.entryName, entry.getData()]));

beforeAll(() => {
  cwd = scratch({ "plain.rflpack": bundleOf({ [WASM]: wasmBinary(), js: TELLTALE }) });
  [mine, theirs] = ["mine", "theirs"].map((name) => cli("keygen", name).stdout.trim());
  expect(cli("sign", "plain.rflpack", "--key", "mine.key", "--out", "signed.rflpack").status).toBe(0);
  signed = file("signed.rflpack");
});

describe("keys", () => {
  it("are written for their owner alone, and never replaced", () => {
    expect(file("mine.pub").toString()).toBe(`${mine}\n`);
    if (process.platform !== "win32") expect(statSync(join(cwd, "mine.key")).mode & 0o777).toBe(0o600);
    expect(cli("keygen", "mine")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("already exists"),
    });
  });

  it("are read from the environment, from PEM, and from files saved on Windows", () => {
    const env = { REFLOW_PACK_SIGNING_KEY: file("mine.key").toString().replaceAll("\n", "\r\n") };
    reflowPack(["sign", "plain.rflpack", "--out", "again.rflpack"], { cwd, env });
    expect(file("again.rflpack").equals(signed)).toBe(true);
    writeFileSync(join(cwd, "utf16.pub"), Buffer.from(`\uFEFF${mine}\r\n`, "utf16le"));
    expect(cli("verify", "signed.rflpack", "--trust", "utf16.pub").status).toBe(0);
    const pair = generateKeyPairSync("ed25519", {
      publicKeyEncoding: { type: "spki", format: "pem" },
      privateKeyEncoding: { type: "pkcs8", format: "pem" },
    });
    writeFileSync(join(cwd, "pem.pub"), pair.publicKey);
    reflowPack(["sign", "plain.rflpack", "--out", "pem.rflpack"], {
      cwd,
      env: { REFLOW_PACK_SIGNING_KEY: pair.privateKey },
    });
    expect(cli("verify", "pem.rflpack", "--trust", "pem.pub").status).toBe(0);
  });

  it("are not mixed up, nor printed", () => {
    const { status, stderr } = cli("verify", "signed.rflpack", "--trust", "mine.key");
    expect([status, stderr]).toEqual([1, expect.stringContaining("that is a private key")]);
    expect(stderr).not.toContain(file("mine.key").toString().split("\n")[1]);
    expect(cli("sign", "plain.rflpack", "--key", "mine.pub").stderr).toContain(
      "mine.pub: that is not an Ed25519 private key",
    );
    expect(cli("sign", "plain.rflpack").status).toBe(2);
  });
});

describe("a signed bundle", () => {
  it("verifies, and shows its signers", async () => {
    expect(cli("verify", "signed.rflpack", "--trust", "theirs.pub", "--trust", mine)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(mine),
    });
    expect(cli("verify", "signed.rflpack", "--trust", theirs)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not signed by a trusted key"),
    });
    expect(cli("verify", "plain.rflpack")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("is not signed"),
    });
    expect(cli("inspect", "signed.rflpack").stdout).toContain(`signed by  ${mine}`);
  });

  it("still verifies after it is stripped, signed by another, and stripped again", async () => {
    cli("strip", "signed.rflpack", "--keep", "js", "--keep", "wasm", "--out", "a.rflpack");
    cli("sign", "a.rflpack", "--key", "theirs.key");
    cli("strip", "a.rflpack", "--keep", "wasm", "--out", "b.rflpack");
    const info = await inspectPack(file("b.rflpack"));
    expect([Object.keys(info.targets), info.signers]).toEqual([[WASM], [mine, theirs]]);
    expect((await loadAlone(file("b.rflpack"), { trust: { keys: [mine] } })).pack.target).toBe(WASM);
  });

  it.each(["whole", "stripped"])(
    "is refused, before its code runs, after a change to any byte of its manifest or a binary: %s",
    async (form) => {
      cli("strip", "signed.rflpack", "--keep", "js", "--out", "stripped.rflpack");
      const files = filesOf(form === "whole" ? signed : file("stripped.rflpack"));
      const names = Object.keys(files).filter((name) => name !== "signatures.json");
      await fc.assert(
        fc.asyncProperty(
          fc.constantFrom(...names),
          fc.nat(),
          fc.constantFrom(1, 0x20, 0x29, 0x80),
          async (name, at, flip) => {
            const changed = Buffer.from(files[name]);
            changed[at % changed.length] ^= flip;
            const error = await loadAlone(zipOf({ ...files, [name]: changed }), {
              target: "js",
              trust: { keys: [mine] },
            }).catch((thrown) => thrown);
            expect(error.name).toBe("ReflowError");
          },
        ),
      );
      const respaced = zipOf({ ...files, "manifest.json": `${files["manifest.json"]} ` });
      await expect(loadAlone(respaced)).rejects.toEqual(failure("SIGNATURE_INVALID"));
      expect(globalThis.packCodeRan).toBeUndefined();
    },
  );

  it("cannot borrow another bundle's signature, nor gain a target", async () => {
    const stripped = filesOf(file("stripped.rflpack"));
    const other = filesOf(bundleOf({ js: Buffer.concat([TELLTALE, Buffer.from(" ")]) }));
    for (const from of [filesOf(signed), stripped]) {
      await expect(
        loadAlone(zipOf({ ...other, "signatures.json": from["signatures.json"] })),
      ).rejects.toEqual(failure("SIGNATURE_INVALID"));
    }
    const grown = JSON.parse(stripped["manifest.json"]);
    grown.targets["wasm32-wasip1"] = { ...grown.targets.js, kind: "wasm" };
    await expect(
      loadAlone(zipOf({ ...stripped, "manifest.json": `${JSON.stringify(grown, null, 2)}\n` })),
    ).rejects.toEqual(failure("SIGNATURE_INVALID"));
  });
});

describe("a trust policy", () => {
  it("refuses what is unsigned, raw, or signed by others, even if it is loaded already", async () => {
    const { registry } = await loadAlone(signed);
    const unsigned = tampered(signed, (_, files) => delete files["signatures.json"]);
    for (const [source, keys] of [
      [unsigned, [mine]],
      [wasmBinary(), [mine]],
      [signed, [theirs]],
      [signed, []],
    ]) {
      await expect(loadPack(source, { registry, trust: { keys } })).rejects.toEqual(
        failure("PACK_UNTRUSTED"),
      );
    }
    await expect(loadAlone(signed, { trust: { key: mine } })).rejects.toEqual(
      failure("OPTION_INVALID", '"keys"'),
    );
    await expect(loadAlone(signed, { trust: { native: "no" } })).rejects.toEqual(failure("OPTION_INVALID"));
  });

  it("forbids js code", async () => {
    await expect(loadAlone(bundleOf({ js: TELLTALE }), { trust: { js: false } })).rejects.toEqual(
      failure("PACK_UNTRUSTED", "forbids"),
    );
    expect(globalThis.packCodeRan).toBeUndefined();
  });

  it.skipIf(!has("rust-native"))("forbids native code, also when the manifest calls it WASM", async () => {
    const trust = { native: false };
    expect(
      (await loadAlone(bundleOf({ [HOST]: nativeBinary(), [WASM]: wasmBinary() }), { trust })).pack.target,
    ).toBe(WASM);
    await expect(loadAlone(nativeBinary(), { trust })).rejects.toEqual(failure("PACK_UNTRUSTED"));
    const disguised = tampered(
      bundleOf({ [HOST]: nativeBinary() }),
      (manifest) => (manifest.targets[HOST].kind = "wasm"),
    );
    await expect(loadAlone(disguised, { trust })).rejects.toEqual(
      failure("TARGET_UNAVAILABLE", "is not a WASM module"),
    );
  });

  it("applies on the command line", () => {
    const templates = (...args) => reflow(["templates", ...args], { cwd }).status;
    expect(templates("--pack", "signed.rflpack", "--trust", "mine.pub", "--no-native", "--no-js")).toBe(0);
    expect(templates("--pack", "plain.rflpack", "--trust", "mine.pub")).toBe(1);
    expect(templates("--pack", "stripped.rflpack", "--no-js")).toBe(1);
  });
});
