import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FrameReader, FrameWriter, isAbiCompatible } from "../src/abi/index.js";
import { Message } from "../src/index.js";
import { toMessage } from "../src/internal.js";
import { failure } from "./support.js";

const text = fc.oneof(fc.string(), fc.string({ unit: "binary", size: "medium" }));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: "small" },
    fc.constant(null),
    fc.boolean(),
    fc.maxSafeInteger(),
    fc.integer(),
    fc.double(),
    text,
    fc.uint8Array(),
    fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }),
    fc.bigInt({ min: -(2n ** 63n), max: -(2n ** 53n) }),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(fc.oneof(text, fc.constant("__proto__")), tie("value"), {
      maxKeys: 4,
      noNullPrototype: true,
    }),
  ),
}));
const message = fc.oneof(
  value.map(toMessage),
  value.map(Message.event),
  value.map(Message.any),
  value.map(Message.optional),
  fc.integer().map(Message.float),
  text.map((reason) => Message.error(reason)),
  fc.uint8Array().map(Message.encoded),
  fc.constant(Message.flow()),
);

function readAll(frame) {
  const reader = new FrameReader(frame);
  const packets = [];
  for (let record = reader.next(); record !== "end"; record = reader.next()) {
    if (record === "packet") packets.push([reader.port, toMessage(reader.packet)]);
  }
  return packets;
}

function write(packets, writer = new FrameWriter()) {
  writer.reset();
  for (const [port, packet] of packets) writer.packet(port, packet).done();
  return writer.finish();
}

describe("frames", () => {
  const packets = fc.array(fc.tuple(fc.nat(255), message));

  it("reads back any messages, from a reused buffer", () => {
    const writer = new FrameWriter();
    fc.assert(
      fc.property(packets, (sent) => {
        const received = readAll(write(sent, writer));
        writer.finish().fill(0xff);
        expect(received).toEqual(sent);
      }),
    );
  });

  it("writes text of any width across the point where its buffer grows", () => {
    for (const unit of ["a", "é", "€", "😀", "\uFEFF"]) {
      for (let padding = 16_340; padding < 16_385; padding++) {
        const sent = [
          [0, Message.bytes(new Uint8Array(padding))],
          [1, Message.string(unit.repeat(9))],
        ];
        expect(readAll(write(sent))[1]).toEqual(sent[1]);
      }
    }
  });

  it("reads a damaged frame, or says that it is malformed", () => {
    fc.assert(
      fc.property(
        packets,
        fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 }),
        (sent, damage) => {
          const frame = write(sent);
          for (const [at, byte] of damage) frame[at % frame.length] = byte;
          try {
            readAll(frame);
          } catch (error) {
            expect(error).toEqual(failure("FRAME_MALFORMED"));
          }
        },
      ),
      { numRuns: 1000 },
    );
  });

  it.each([
    [() => {}, "a function"],
    [new Map([[1, 2]]), "a Map"],
    [new Float32Array(1), "a Float32Array"],
    [2n ** 64n, "64-bit"],
  ])("refuses a value that it would mangle: %#", (item, problem) => {
    expect(() => write([[0, { item }]])).toThrow(problem);
  });

  it("refuses a value that contains itself, and writes a Date as JSON does", () => {
    const loop = [];
    loop.push(loop);
    expect(() => write([[0, loop]])).toThrow(failure("VALUE_TOO_DEEP"));
    expect(readAll(write([[0, { at: new Date(0), no: undefined }]]))[0][1].data).toEqual({
      at: "1970-01-01T00:00:00.000Z",
    });
  });
});

it.each([
  [1000, 1000, true],
  [1000, 1003, true],
  [1004, 1003, false],
  [2000, 1003, false],
  [1003, 2000, false],
  [999, 1000, false],
])("a pack of ABI %i on a host of ABI %i loads: %s", (pack, host, loads) =>
  expect(isAbiCompatible(pack, host)).toBe(loads),
);

it("writes any text whole, wherever the buffer has to grow", () => {
  const letter = fc.constantFrom("a", "é", "語", "🐋");
  fc.assert(
    fc.property(
      fc.integer({ min: 16_200, max: 16_400 }),
      letter,
      fc.constantFrom(1, 40, 48, 49, 9000),
      (before, each, count) => {
        const reader = new FrameReader(
          new FrameWriter().packet(0, new Uint8Array(before)).packet(0, each.repeat(count)).finish(),
        );
        expect([reader.next(), reader.next(), reader.packet === each.repeat(count), reader.next()]).toEqual([
          "packet",
          "packet",
          true,
          "end",
        ]);
      },
    ),
  );
});
