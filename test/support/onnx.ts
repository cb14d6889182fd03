// Writes small ONNX models. The numbers are those of the fields in ONNX's protobuf schema.
import { createHash } from "node:crypto";

const ELEMENT_TYPES = {
  float32: 1,
  uint8: 2,
  int8: 3,
  uint16: 4,
  int16: 5,
  int32: 6,
  int64: 7,
  bool: 9,
  float64: 11,
  uint32: 12,
};

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);

function field(number, value) {
  if (typeof value === "number") return Buffer.from([...varint(number * 8), ...varint(value)]);
  const bytes = Array.isArray(value) ? Buffer.concat(value) : Buffer.from(value);
  return Buffer.concat([Buffer.from([...varint(number * 8 + 2), ...varint(bytes.length)]), bytes]);
}

const each = (number, values) => values.map((value) => field(number, value));

function valueInfo({ name, dtype, shape }) {
  const sizes = shape.map((size) => [size === null ? field(2, "n") : field(1, size)]);
  return [field(1, name), field(2, [field(1, [field(1, ELEMENT_TYPES[dtype]), field(2, each(1, sizes))])])];
}

function weight({ name, shape, values }) {
  return [...each(1, shape), field(2, 1), field(8, name), field(9, new Float32Array(values).buffer)];
}

function node([operator, inputs, outputs, body]) {
  const attributes = body ? [[field(1, "body"), field(6, graph(body)), field(20, 5)]] : [];
  return [...each(1, inputs), ...each(2, outputs), field(4, operator), ...each(5, attributes)];
}

function graph({ nodes, weights = [], inputs, outputs }) {
  return [
    ...each(1, nodes.map(node)),
    field(2, "test"),
    ...each(5, weights.map(weight)),
    ...each(11, inputs.map(valueInfo)),
    ...each(12, outputs.map(valueInfo)),
  ];
}

/** A node is `[operator, inputs, outputs, body?]`. */
export const onnxModel = (model) =>
  Buffer.concat([field(1, 8), field(7, graph(model)), field(8, [field(2, 17)])]);

export const spec = (name, dtype, shape) => ({ name, dtype, shape });

/** `y = relu(x × weights + bias)`, for any number of rows. It is also test/released/model-1/dense.onnx. */
export const DENSE = {
  inputs: [spec("x", "float32", [null, 3])],
  outputs: [spec("y", "float32", [null, 2])],
  weights: [
    { name: "weights", shape: [3, 2], values: [1, -2, 3, 4, -5, 0.5] },
    { name: "bias", shape: [2], values: [10, -1] },
  ],
  nodes: [
    ["Gemm", ["x", "weights", "bias"], ["sum"]],
    ["Relu", ["sum"], ["y"]],
  ],
};

/** A manifest for these bytes, as the file `model.bin`. */
export function manifestOf(bytes, { inputs, outputs }, format = "onnx") {
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  return { version: 1, format, file: "model.bin", sha256, inputs, outputs };
}
