import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Graph, inspectPack } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { Bundle, generateKeys, readPrivateKey, signBundle } from "../../packages/bundle/dist/internal.js";
import { eventually } from "../support/durable.js";
import { conformancePack, TEXT_PACK, typescriptPack, WASM, wasmBinary } from "../support/packs.js";
import { release } from "../support/releases.js";
import { refusal, serving, single } from "../support/serving.js";
import { scratch } from "../support/tools.js";

const BYTES = { "content-type": "application/octet-stream" };
const upload = (api, bytes) => api.post("/packs", bytes, BYTES);

describe("uploading a pack", () => {
  it("is off unless it is allowed", async () => {
    const api = await serving({ packs: [TEXT_PACK] });
    for (const [method, path] of [
      ["POST", "/packs"],
      ["PUT", "/packs/reflow.pack.text"],
      ["DELETE", "/packs/reflow.pack.text"],
    ])
      expect(await api.send(method, path)).toEqual(refusal(403, "PERMISSION_DENIED", "--allow-upload"));
  });

  it("keeps only its WASM build, across a restart, until it is removed", async () => {
    const options = { allowUpload: true, packDir: scratch() };
    const words = (api) => api.run(single("text.words"), "a b");
    const first = await serving(options);
    expect((await words(first)).code).toBe("TEMPLATE_UNKNOWN");
    expect((await upload(first, readFileSync(TEXT_PACK))).data).toMatchObject({
      target: WASM,
      uploaded: true,
    });
    expect(await upload(first, readFileSync(TEXT_PACK))).toEqual(
      refusal(409, "PACK_CONFLICT", "PUT /packs/reflow.pack.text"),
    );
    expect((await words(first)).data.outputs).toEqual({ out: ["a", "b"] });
    await first.server.close();
    const folder = join(options.packDir, "default");
    expect(readdirSync(folder)).toEqual(["reflow.pack.text.rflpack"]);
    expect(Object.keys((await inspectPack(join(folder, readdirSync(folder)[0]))).targets)).toEqual([WASM]);
    const second = await serving(options);
    expect((await words(second)).status).toBe(200);
    expect((await second.send("DELETE", "/packs/reflow.pack.text")).status).toBe(200);
    expect([(await words(second)).code, (await second.get("/packs")).data.packs]).toEqual([
      "TEMPLATE_UNKNOWN",
      [],
    ]);
  });

  it("changes nothing if the pack is refused", async () => {
    const packDir = scratch();
    const api = await serving({
      allowUpload: true,
      packDir,
      packs: [release("first", "1.0.0")],
      limits: { packBytes: 2 ** 20 },
    });
    expect(await upload(api, readFileSync(conformancePack("typescript")))).toEqual(
      refusal(403, "PACK_UNTRUSTED", "no WASM build"),
    );
    expect(await upload(api, readFileSync(release("second", "1.0.0")))).toEqual(
      refusal(409, "TEMPLATE_DUPLICATE"),
    );
    expect(await upload(api, Buffer.alloc(2 ** 20 + 1))).toEqual(
      refusal(413, "REQUEST_TOO_LARGE", "packBytes"),
    );
    for (const bytes of [
      Buffer.from("no zip"),
      wasmBinary(),
      readFileSync(TEXT_PACK).subarray(0, 5000),
      Buffer.alloc(0),
    ]) {
      const { status, error } = await upload(api, bytes);
      expect([status, error.includes(packDir)]).toEqual([400, false]);
    }
    expect(await api.send("PUT", "/packs/first", readFileSync(TEXT_PACK), BYTES)).toEqual(
      refusal(409, "UPGRADE_FAILED"),
    );
    expect(await api.send("PUT", "/packs/frist", readFileSync(TEXT_PACK), BYTES)).toEqual(
      refusal(404, "PACK_UNKNOWN", "first"),
    );
    expect(await api.send("DELETE", "/packs/first")).toEqual(refusal(403, "PERMISSION_DENIED", "operator"));
    expect([(await api.get("/packs")).data.packs.length, readdirSync(join(packDir, "default"))]).toEqual([
      1,
      [],
    ]);
  });

  it("follows the trust policy, and an upgrade reaches a running execution with its state", async () => {
    const [trusted, other] = [generateKeys(), generateKeys()];
    const build = (version) =>
      readFileSync(
        typescriptPack(
          `export default [defineActor({ id: "p.count", ...ports, state: () => ({ n: 0 }),
            run: (_, { state }) => ({ out: ["${version}", ++state.n] }) })];`,
          version,
        ),
      );
    const signed = (bytes, { privateKey }) => signBundle(new Bundle(bytes), readPrivateKey(privateKey));
    const [one, two] = [build("1.0.0"), build("2.0.0")];
    const api = await serving({ allowUpload: true, packSettings: { trust: { keys: [trusted.publicKey] } } });
    for (const bytes of [one, signed(one, other)])
      expect(await upload(api, bytes)).toEqual(refusal(403, "PACK_UNTRUSTED"));
    expect((await upload(api, signed(one, trusted))).data.target).toBe("js");
    const graph = Graph.fromJson(single("p.count"))
      .addNode("clock", "tpl_interval_trigger", { config: { interval: 10 } })
      .addConnection("clock", "trigger", "n", "in");
    const id = await api.start(graph.toJson());
    const outputs = async () => (await api.get(`/workflows/${id}/results`)).data.outputs.out;
    await eventually(async () => expect(await outputs()).not.toEqual([]));
    expect(await api.send("PUT", "/packs/p", two, BYTES)).toEqual(refusal(403, "PACK_UNTRUSTED"));
    expect((await api.send("PUT", "/packs/p", signed(two, trusted), BYTES)).data.version).toBe("2.0.0");
    expect((await api.run(single("p.count"), 1)).data.outputs).toEqual({ out: [["2.0.0", 1]] });
    await eventually(async () => expect((await outputs()).at(-1)[0]).toBe("2.0.0"));
    const all = await outputs();
    expect([all[0][0], all.map(([, count]) => count)]).toEqual(["1.0.0", all.map((_, index) => index + 1)]);
  });
});
