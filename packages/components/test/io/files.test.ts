import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Network, Stream } from "@reflow-ts/core";
import { describe, expect, it } from "vitest";
import { failure, runNode, scratch, startNode, utf8 } from "./support.js";

const read = (path) => readFileSync(path, "utf8");

describe("tpl_file_list", () => {
  const FILES = { "b.JPG": "", "a.png": "", "c.txt": "", ".hidden.png": "", "b/d.png": "", ".git/e.png": "" };

  it.each([
    [{}, ["a.png", "b.JPG", "c.txt"]],
    [{ extensions: [".jpg", ".PNG"] }, ["a.png", "b.JPG"]],
    [{ recursive: true }, ["a.png", "b/d.png", "b.JPG", "c.txt"]],
    [{ auto: false }, []],
  ])("with %j lists %j", async (config, names) => {
    const path = scratch(FILES);
    expect(await runNode("tpl_file_list", { path, ...config })).toMatchObject({
      path: names.map((name) => join(path, name)),
      errors: [],
    });
  });

  it("lists only what it is asked for once it is asked", async () => {
    const path = scratch(FILES);
    const result = await runNode("tpl_file_list", { path }, { path: [join(path, "b")] });
    expect(result.path).toEqual([join(path, "b/d.png")]);
  });

  it("stays within what is permitted, and says why it cannot list a folder", async () => {
    const folder = scratch({ "in/a": "", "out/b": "" });
    symlinkSync(join(folder, "out"), join(folder, "in/link"));
    const path = ["in/none", "in/a", "in/link", "in"].map((name) => join(folder, name));
    const permissions = { files: { read: [join(folder, "in")] } };
    expect(await runNode("tpl_file_list", { recursive: true }, { path }, { permissions })).toMatchObject({
      path: [join(folder, "in/a")],
      errors: [
        failure("FILE_UNREADABLE", `cannot read ${path[0]}`),
        failure("FILE_UNREADABLE", `cannot read ${path[1]}`),
        failure("PERMISSION_DENIED"),
      ],
    });
  });
});

describe("tpl_file_load", () => {
  const TEXT = '{"id":\r\n9007199254740993}';

  it.each([
    ["bytes", utf8(TEXT)],
    ["text", TEXT],
    ["json", { id: 9007199254740993n }],
    ["stream", TEXT],
  ])("loads its file once as %s, unasked", async (as, content) => {
    const path = join(scratch({ "a.json": TEXT }), "a.json");
    expect(await runNode("tpl_file_load", { path, as })).toMatchObject({
      output: [content],
      metadata: [{ path, size: 25, mimeType: "application/json" }],
      errors: [],
    });
  });

  it("keeps a file's name with its bytes", async () => {
    const path = join(scratch({ "a.json": TEXT }), "a.json");
    const { output } = await runNode("tpl_file_load", { path, as: "file" });
    expect(output).toEqual([{ path, name: "a.json", content: utf8(TEXT) }]);
  });

  it("loads only what it is asked for once it is asked", async () => {
    const folder = scratch({ a: "A", b: Buffer.from([0x80]) });
    const config = { path: join(folder, "a"), as: "text", encoding: "windows-1252" };
    const inputs = { path: [join(folder, "b")], trigger: [null] };
    expect((await runNode("tpl_file_load", config, inputs)).output).toEqual(["€", "A"]);
    expect((await runNode("tpl_file_load", { ...config, auto: false })).output).toEqual([]);
  });

  it("says why it cannot load a file", async () => {
    const folder = scratch({ "in/large": "12345", "in/bad": "{", other: "1" });
    const path = ["in/none", "in", "in/large", "in/bad", "other"].map((name) => join(folder, name));
    const permissions = { files: { read: [join(folder, "in")] } };
    expect(
      (await runNode("tpl_file_load", { as: "json", maxBytes: 4 }, { path }, { permissions })).errors,
    ).toEqual([
      failure("FILE_UNREADABLE", "no such file"),
      failure("FILE_UNREADABLE", "folder"),
      failure("FILE_TOO_LARGE", "stream"),
      failure("JSON_INVALID", "bad: invalid JSON"),
      failure("PERMISSION_DENIED"),
    ]);
  });
});

describe("tpl_file_save", () => {
  it("saves text, bytes, streams and JSON, and makes the folders", async () => {
    const folder = scratch();
    const contents = ["é", utf8("b"), Stream.from(["c", "d"]), { id: 9007199254740993n }];
    const input = contents.map((content, index) => ({ path: join(folder, `new/${index}`), content }));
    const { path, metadata } = await runNode("tpl_file_save", {}, { input });
    expect(path.map(read)).toEqual(["é", "b", "cd", '{\n  "id": 9007199254740993\n}\n']);
    expect(metadata[0]).toEqual({ path: input[0].path, size: 2, written: true });
  });

  it.each(["a", "é", "写", "🐋"])("saves under the longest name of %s", async (letter) => {
    const name = join(scratch(), letter.repeat(255 / Buffer.byteLength(letter)));
    await runNode("tpl_file_save", {}, { input: [{ path: name, content: "kept" }] });
    expect(read(name)).toBe("kept");
  });

  it("keeps a file's mode, and writes through a link", async () => {
    const folder = scratch({ real: "old" });
    chmodSync(join(folder, "real"), 0o660);
    symlinkSync("real", join(folder, "link"));
    await runNode("tpl_file_save", { path: join(folder, "link") }, { input: ["new"] });
    expect(read(join(folder, "real"))).toBe("new");
    expect(statSync(join(folder, "real")).mode & 0o777).toBe(0o660);
    expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  });

  it.each([
    ["its stream fails", (stream, node) => stream.error("broken") ?? node.end()],
    ["the network is shut down", (_, node) => node.net.shutdown()],
  ])("leaves the old file and nothing else when %s", async (_, interrupt) => {
    const folder = scratch({ a: "old" });
    const node = await startNode("tpl_file_save", { path: join(folder, "a") });
    const stream = Stream.create();
    await stream.sendBytes(utf8("half"));
    await node.net.send("n", "input", stream);
    await expect
      .poll(() => readdirSync(folder).map((name) => read(join(folder, name))))
      .toEqual(["half", "old"]);
    await interrupt(stream, node);
    expect(readdirSync(folder)).toEqual(["a"]);
    expect(read(join(folder, "a"))).toBe("old");
    expect(node.result.errors).toHaveLength(1);
  });

  it("refuses a folder, a missing folder and what it is not permitted", async () => {
    const folder = scratch({ "out/a": "" });
    const input = ["out", "out/none/a", "a"].map((name) => ({ path: join(folder, name), content: "" }));
    const permissions = { files: { read: true, write: [join(folder, "out")] } };
    const { errors } = await runNode(
      "tpl_file_save",
      { createDirs: false },
      { input: [...input, "text"] },
      { permissions },
    );
    expect(errors.map(({ code }) => code)).toEqual([
      "FILE_UNWRITABLE",
      "FILE_UNWRITABLE",
      "PERMISSION_DENIED",
      "PACKET_TYPE",
    ]);
    expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
  });

  it.each([
    ["keeps the old file when rows before it failed", "parse", false, "old"],
    ["saves the rest when the failures are handled", "parse", true, "1\n"],
    ["takes no notice of failures in another branch", "other", false, "1\n"],
  ])("%s", async (_, failing, handled, content) => {
    const path = join(scratch({ a: "old" }), "a");
    const net = new Network()
      .addNode("parse", "tpl_jsonl_parse")
      .addNode("other", "tpl_jsonl_parse")
      .addNode("pass", "tpl_passthrough")
      .addNode("format", "tpl_jsonl_format")
      .addNode("save", "tpl_file_save", { path })
      .addConnection("parse", "out", "pass", "in")
      .addConnection("pass", "out", "format", "in")
      .addConnection("format", "out", "save", "input")
      .addInitial(failing, "in", "{")
      .addInitial("parse", "in", "1");
    if (handled) net.outputs("parse", "error");
    await net.start();
    await net.end().catch(() => {});
    expect(read(path)).toBe(content);
  });
});

describe("tpl_file_watch", () => {
  const slowly = { timeout: 10_000 };

  it("reports what is added, changed and removed, until it is stopped", async () => {
    const folder = scratch({ "old.csv": "", "sub/skip.txt": "" });
    const [old, fresh] = [join(folder, "old.csv"), join(folder, "sub/new.CSV")];
    const config = { path: folder, extensions: [".csv"], existing: true, settleMs: 100 };
    const { net, result, end } = await startNode("tpl_file_watch", config);
    const count = (length) => expect.poll(() => result.event.length, slowly).toBe(length);
    await count(1);
    for (const name of [".hidden.csv", "~$lock.csv", "other.txt"]) writeFileSync(join(folder, name), "");
    for (const text of ["a", "ab"]) writeFileSync(fresh, text);
    await count(2);
    await runNode("tpl_file_save", { path: old }, { input: ["new"] });
    await count(3);
    rmSync(fresh);
    await count(4);
    await net.send("n", "stop", null);
    expect(await end()).toMatchObject({
      path: [old, fresh, old],
      event: [
        { type: "add" },
        { type: "add" },
        { type: "change", path: old },
        { type: "remove", path: fresh },
      ],
      errors: [],
    });
  });

  it("follows one file through atomic saves, also after its inputs have ended", async () => {
    const path = join(scratch({ ".env": "" }), ".env");
    const { net, result, end } = await startNode("tpl_file_watch", { path, settleMs: 100 });
    const ended = end();
    for (const length of [1, 2]) {
      await runNode("tpl_file_save", { path }, { input: ["x".repeat(length)] });
      await expect.poll(() => result.path, slowly).toEqual(Array(length).fill(path));
    }
    await net.shutdown();
    expect((await ended).errors).toEqual([]);
  });

  it("does not start on a path that is missing or not permitted", async () => {
    const path = scratch();
    await expect(startNode("tpl_file_watch", { path: join(path, "none") })).rejects.toEqual(
      failure("FILE_UNREADABLE"),
    );
    await expect(startNode("tpl_file_watch", { path }, { permissions: {} })).rejects.toEqual(
      failure("PERMISSION_DENIED"),
    );
  });

  it("neither repeats nor loses a file when its config changes", async () => {
    const path = scratch({ "a.txt": "" });
    const { net, result } = await startNode("tpl_file_watch", { path, existing: true, settleMs: 200 });
    await expect.poll(() => result.path.length, slowly).toBe(1);
    writeFileSync(join(path, "b.txt"), "");
    await net.updateConfig("n", { settleMs: 100 });
    await expect.poll(() => result.path, slowly).toEqual(["a.txt", "b.txt"].map((name) => join(path, name)));
    await net.shutdown();
  });

  it.each([
    ["moved away", (path) => renameSync(path, `${path}.old`)],
    ["removed", (path) => rmSync(path, { recursive: true })],
  ])("follows a folder that is %s and made again", async (_, takeAway) => {
    const path = join(scratch({ "in/old.txt": "" }), "in");
    const { net, result } = await startNode("tpl_file_watch", { path, settleMs: 50 });
    takeAway(path);
    await expect.poll(() => result.logs.join(), slowly).toContain("is gone");
    mkdirSync(path);
    writeFileSync(join(path, "new.txt"), "");
    await expect.poll(() => result.path, slowly).toEqual([join(path, "new.txt")]);
    await net.shutdown();
  });
});
