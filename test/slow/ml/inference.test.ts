import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Network } from "reflow-ts";
import { describe, expect, it, vi } from "vitest";
import { floats, floatsIn, once, pipeline, registry, requireOfPack, run } from "../../support/ml.js";
import { DENSE, manifestOf, onnxModel, spec } from "../../support/onnx.js";
import { failure, fromRoot, scratch } from "../../support/tools.js";

const RELEASED = { manifest: fromRoot("test/released/model-1/dense.model.json") };
const ROW = floats([1, 3], [1, 2, 3]);
const refusal = (text) => failure("ACTOR_FAILED", text);
const dense = ([a, b, c]) =>
  [a + 3 * b - 5 * c + 10, -2 * a + 4 * b + c / 2 - 1].map((sum) => Math.max(0, sum));

/** The config for a model, after `change` to its manifest. */
function saved(model, change = {}, bytes = onnxModel(model)) {
  const manifest = JSON.stringify({ ...manifestOf(bytes, model), ...change });
  return { manifest: join(scratch({ "model.json": manifest, "model.bin": bytes }), "model.json") };
}

describe("an ONNX model", () => {
  it.each([{}, { concurrency: 3 }, { isolation: "process" }])(
    "runs from a manifest of version 1, on batches of any size, with the policy %j",
    async (policy) => {
      const batches = [[[1, 2, 3]], Array.from({ length: 50 }, (_, n) => [n, 20 - n, n % 7]), [[0, 0, 0]]];
      const packets = batches.map((rows, id) => ({ ...floats([rows.length, 3], rows.flat()), id }));
      const { out } = await run("run_inference", packets, RELEASED, policy);
      expect(out.map(({ id, tensors: { y } }) => [id, y.shape, floatsIn(y)])).toEqual(
        batches.map((rows, id) => [id, [rows.length, 2], rows.flatMap(dense)]),
      );
    },
  );

  it("takes and gives several tensors by name, of every type", async () => {
    const samples = Object.entries({
      float32: -0.5,
      float64: 0.1,
      int8: -128,
      uint8: 255,
      int16: -300,
      uint16: 60_000,
      int32: -(2 ** 31),
      uint32: 2 ** 31,
      int64: 2n ** 60n + 1n,
      bool: 1,
    });
    const config = saved({
      inputs: samples.map(([dtype]) => spec(dtype, dtype, [2])),
      outputs: samples.map(([dtype]) => spec(`${dtype} copy`, dtype, [2])),
      nodes: samples.map(([dtype]) => ["Identity", [dtype], [`${dtype} copy`]]),
    });
    const tensors = Object.fromEntries(
      samples.map(([dtype, value]) => [dtype, { dtype, shape: [2], data: [0, value] }]),
    );
    const { out, failures } = await run(
      "run_inference",
      [ROW, { tensors: { bool: tensors.bool } }, { tensors }],
      config,
    );
    expect(failures).toEqual([refusal("the model has several inputs"), refusal('no tensor "float32"')]);
    for (const [dtype, value] of samples)
      expect(await once("tensor_to_array", out[0], { name: `${dtype} copy` })).toEqual([0, value]);
  });

  it("fails only the ticks whose tensors are unlike the manifest's", async () => {
    const config = saved(DENSE, { outputs: [spec("y", "float32", [1, 2])] });
    const packets = [
      floats([3], [1, 2, 3]),
      { ...ROW, dtype: "int32" },
      floats([2, 3], Array(6).fill(0)),
      ROW,
    ];
    const { out, failures } = await run("run_inference", packets, config);
    expect(failures).toEqual([
      refusal('input "x" is float32 [3], but the manifest says float32 [null, 3]'),
      refusal('input "x" is int32 [1, 3]'),
      refusal('output "y" is float32 [2, 2], but the manifest says float32 [1, 2]'),
    ]);
    expect(out.map(({ tensors }) => floatsIn(tensors.y))).toEqual([dense(ROW.data)]);
  });

  it("goes on after a run that fails in the engine", async () => {
    const config = saved({
      inputs: [spec("index", "int64", [1])],
      outputs: [spec("value", "float32", [1])],
      weights: [{ name: "table", shape: [2], values: [7, 8] }],
      nodes: [["Gather", ["table", "index"], ["value"]]],
    });
    const packets = [5, 1].map((index) => ({ dtype: "int64", shape: [1], data: [index] }));
    const { out, failures } = await run("run_inference", packets, config);
    expect(failures[0].message).toMatch(/ONNX Runtime cannot run model\.bin: .*out of data bounds/s);
    expect(out.map(({ tensors }) => floatsIn(tensors.value))).toEqual([[8]]);
  });

  it("is stopped at a timeout, and runs again for the next packet", async () => {
    const total = (name) => spec(name, "float32", [1]);
    const body = {
      inputs: [spec("round", "int64", []), spec("more", "bool", []), total("before")],
      outputs: [spec("still", "bool", []), total("after")],
      nodes: [
        ["Identity", ["more"], ["still"]],
        ["Add", ["before", "one"], ["after"]],
      ],
    };
    const config = saved({
      inputs: [spec("rounds", "int64", [])],
      outputs: [total("total")],
      weights: [{ name: "one", shape: [1], values: [1] }],
      nodes: [["Loop", ["rounds", "", "one"], ["total"], body]],
    });
    const timers = new Set();
    const clock = {
      now: () => 0,
      after(_ms, callback) {
        timers.add(callback);
        return () => timers.delete(callback);
      },
    };
    const net = new Network({ registry, clock }).addNode("n", "tpl_ml_run_inference", config, {
      timeoutMs: 1000,
    });
    const outputs = net.outputs("n", "out");
    const send = (rounds) => net.send("n", "in", { dtype: "int64", shape: [], data: [rounds] });
    await net.start();
    await send(2 ** 50);
    await vi.waitFor(
      () => {
        if (net.deadLetters.length === 0) for (const fire of [...timers]) fire();
        expect(net.deadLetters).toMatchObject([{ error: { code: "TIMEOUT" } }]);
      },
      { timeout: 60_000, interval: 200 },
    );
    await send(4);
    expect(floatsIn((await outputs.next()).value.data.tensors.total)).toEqual([5]);
    await net.shutdown();
  });
});

describe("a TFLite model", () => {
  const [a, b, y] = [..."aby"].map((name) => spec(name, "int32", [2]));
  const fixture = (name) =>
    saved(
      { inputs: [b, a], outputs: [y] },
      { format: "tflite" },
      readFileSync(fromRoot(`test/fixtures/tflite/${name}`)),
    );
  const dividedBy = (...data) => ({ tensors: { a: { ...a, data: [7, -7] }, b: { ...b, data } } });

  it("takes its inputs by name, and fails the tick in which an operator does", async () => {
    const { out, failures } = await run(
      "run_inference",
      [dividedBy(1, 0), dividedBy(2, 3)],
      fixture("floor-div.tflite"),
    );
    expect([out.length, failures]).toEqual([1, [refusal("Division by 0")]]);
    expect(await once("tensor_to_array", out[0])).toEqual([3, -3]);
  });

  it("names an operator that the engine lacks, at every tick", async () => {
    const { out, failures } = await run(
      "run_inference",
      [dividedBy(1, 1), dividedBy(1, 1)],
      fixture("custom.tflite"),
    );
    expect([out, failures]).toEqual([[], Array(2).fill(refusal("custom op: Unheard"))]);
  });
});

describe("a manifest", () => {
  const bytes = onnxModel(DENSE);
  const manifest = manifestOf(bytes, DENSE);
  const start = (config, options) => pipeline([["run_inference", config]], [], options);

  it("reads the same as Windows tools write it", async () => {
    const fields = { ...manifest, file: "modèles\\model.bin", sha256: manifest.sha256.toUpperCase() };
    const text = `\uFEFF${JSON.stringify(fields, null, 2).replaceAll("\n", "\r\n")}\r\n`;
    const variants = {
      utf8: text,
      le: Buffer.from(text, "utf16le"),
      be: Buffer.from(text, "utf16le").swap16(),
    };
    const folder = scratch({ ...variants, "modèles/model.bin": bytes });
    for (const name of Object.keys(variants)) {
      const { tensors } = await once("run_inference", ROW, { manifest: join(folder, name) });
      expect(floatsIn(tensors.y)).toEqual(dense(ROW.data));
    }
  });

  it.each([
    [`has the sha256 ${manifest.sha256}, but the manifest says 000`, { sha256: "0".repeat(64) }],
    ["has version 2, and this pack reads 1", { version: 2 }],
    ['format: expected one of "onnx"|"tflite"', { format: "pt" }],
    ["inputs.0.shape.0: expected a size, or null", { inputs: [spec("x", "float32", [-1, 3])] }],
    ["inputs.0.shape.1: expected a size, or null", { inputs: [spec("x", "float32", [1, "batch"])] }],
    ["gone.onnx: it does not exist", { file: "gone.onnx" }],
    ["it is not a plain file", { file: "." }],
    ['the model has no output "z"; it has "y" float32 [null, 2]', { outputs: [spec("z", "float32", [1])] }],
    [
      "is float32 [null, 3], but the manifest says float32 [1, 4]",
      { inputs: [spec("x", "float32", [1, 4])] },
    ],
    ["but the manifest says uint8 [1, 3]", { inputs: [spec("x", "uint8", [1, 3])] }],
    ["LiteRT cannot load model.bin", { format: "tflite" }],
  ])("stops the start with: %s", (text, change) => expect(start(saved(DENSE, change))).rejects.toThrow(text));

  it("stops the start if its model is corrupt, whatever the digest", async () => {
    await expect(start(saved(DENSE, {}, bytes.subarray(0, 60)))).rejects.toThrow(
      /ONNX Runtime cannot load.*protobuf/s,
    );
    const whole = readFileSync(
      requireOfPack.resolve("@mediapipe/face_detection/face_detection_short_range.tflite"),
    );
    const cut = saved(DENSE, { format: "tflite" }, whole.subarray(0, 100_000));
    await expect(start(cut)).rejects.toThrow("LiteRT cannot load model.bin");
  });

  it("must be given, and be JSON", async () => {
    await expect(start({})).rejects.toThrow("set either manifest or model");
    const model = fromRoot("test/released/model-1/dense.onnx");
    await expect(start({ manifest: model })).rejects.toThrow("dense.onnx: this is not a model manifest");
  });

  it("is read, like its model, only where the graph may read", async () => {
    const outside = JSON.stringify({ ...manifest, file: "../model.bin" });
    const folder = scratch({ "open/model.json": outside, "model.bin": bytes });
    const config = { manifest: join(folder, "open/model.json") };
    const reading = (...read) => start(config, { permissions: { files: { read } } });
    await expect(reading()).rejects.toThrow(/may not read .*model\.json/);
    await expect(reading(join(folder, "open"))).rejects.toThrow(/may not read .*model\.bin/);
    expect(await reading(folder)).toEqual([]);
  });
});
