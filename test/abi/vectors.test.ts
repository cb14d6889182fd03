import { readFileSync } from "node:fs";
import { toMessage } from "@reflow-ts/core/internal";
import { parseJson } from "@reflow-ts/graph/internal";
import { Connection, openModule } from "@reflow-ts/loader/internal";
import { Message } from "reflow-ts";
import { FrameReader, FrameWriter, parseDescriptor } from "reflow-ts/abi";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { BUILDS, conformancePack, openBundle } from "../support/packs.js";

const vectors = parseJson(readFileSync(new URL("vectors.json", import.meta.url), "utf8"));

function sized(body, extra = 0) {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(body.length + extra);
  return Buffer.concat([length, body]);
}

const tokens = (notation) => notation.match(/'[^']*'|[0-9a-f]+/g) ?? [];
const bytesOf = (token) =>
  token.startsWith("'") ? sized(Buffer.from(token.slice(1, -1))) : Buffer.from(token, "hex");
const frameOf = (notation) => sized(Buffer.concat(tokens(notation).map(bytesOf)), 4);

/** Checks a frame against the notation, after putting the frame's own text where the notation leaves it open. */
function expectFrame(bytes, notation) {
  const actual = Buffer.from(bytes.slice(0, Buffer.from(bytes.slice(0, 4)).readUInt32LE()));
  let expected = Buffer.alloc(0);
  for (const token of tokens(notation)) {
    let part = bytesOf(token);
    if (token.endsWith("…'")) {
      const at = expected.length + 4;
      part = actual.subarray(at, at + 4 + actual.readUInt32LE(at));
      expect(part.toString("utf8", 4).slice(0, token.length - 3)).toBe(token.slice(1, -2));
    }
    expected = Buffer.concat([expected, part]);
  }
  expect(actual.toString("hex"), actual.toString()).toBe(sized(expected, 4).toString("hex"));
}

describe("the host's codec", () => {
  it.each(vectors.messages)("reads and writes $describe", ({ bytes, json }) => {
    const reader = new FrameReader(frameOf(`01 00 ${bytes}`));
    expect([reader.next(), reader.next()]).toEqual(["packet", "end"]);
    expectFrame(new FrameWriter().packet(0, reader.packet).finish(), `01 00 ${bytes}`);
    if (!json) return;
    expect(toMessage(reader.packet)).toEqual(Message.fromJson(json));
    expectFrame(new FrameWriter().packet(0, Message.fromJson(json)).finish(), `01 00 ${bytes}`);
  });
});

for (const { name, sdk, target, present } of BUILDS) {
  describe.skipIf(!present)(name, () => {
    let module;
    beforeAll(async () => {
      const bundle = openBundle(conformancePack(sdk));
      const build = bundle.manifest.targets[target];
      module = await openModule({ triple: target, build }, bundle.read(build.file), bundle.manifest);
    });
    afterAll(() => module.close());

    /** The whole reply, also when it comes in parts. */
    async function call(which, actor, request) {
      const parts = [];
      for (let frame = module.call(which, actor, frameOf(request)); ; ) {
        const reader = new FrameReader(frame);
        let record = reader.next();
        while (record !== "more" && record !== "end") record = reader.next();
        const length = Buffer.from(frame.slice(0, 4)).readUInt32LE();
        parts.push(frame.slice(4, record === "more" ? length - 5 : length));
        if (record === "end") return sized(Buffer.concat(parts), 4);
        frame = await module.resume(reader.token);
      }
    }

    async function create(template, config = "09 00000000") {
      const reply = new FrameReader(await call("create", 0, `01 00 06 '${template}' 01 01 ${config} 02`));
      expect([reply.next(), reply.next()]).toEqual(["packet", "done"]);
      return reply.packet;
    }

    it("has the ABI version and the templates", async () => {
      expect(module.abiVersion).toBe(vectors.abi);
      expect(await new Connection(module).register()).toEqual(vectors.templates.map(parseDescriptor));
    });

    it.each(vectors.messages)("echoes and describes $describe", async ({ bytes, describe: description }) => {
      expectFrame(await call("process", await create("abi.echo"), `01 00 ${bytes} 02`), `01 00 ${bytes} 02`);
      expectFrame(
        await call("process", await create("abi.describe"), `01 00 ${bytes} 02`),
        `01 00 06 '${description}' 02`,
      );
    });

    // TypeScript actors are handed their inputs as plain values.
    it.each(vectors.conversations.filter(({ only }) => !only || sdk !== "typescript"))(
      "$name",
      async ({ template, config, calls }) => {
        const actor = template ? await create(template, config) : 0;
        for (const [which, request, reply] of calls) expectFrame(await call(which, actor, request), reply);
      },
    );
  });
}
