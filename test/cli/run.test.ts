import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readLines } from "@reflow-ts/cli/internal";
import fc from "fast-check";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { graphFile } from "../support/graph-files.js";
import { conformancePack, TEXT_PACK } from "../support/packs.js";
import { fromRoot, reflow, scratch } from "../support/tools.js";

const WORD_COUNT = ["run", fromRoot("examples/word-count.graph.json"), "--pack", TEXT_PACK];
const single = (template) =>
  new Graph().addNode("n", template).addInport("in", "n", "in").addOutport("out", "n", "out");

function run(graph, args, { files, ...options } = {}) {
  const cwd = scratch({ "graph.json": graph.toText?.() ?? graph, ...files });
  return reflow(["run", "graph.json", "--pack", conformancePack("assemblyscript"), ...args], {
    cwd,
    ...options,
  });
}

const lines = (...data) => data.map((text) => `{"port":"out","data":${text}}\n`).join("");
const inputs = (...values) => values.flatMap((value) => ["--input", `in=${value}`]);

describe("reflow run", () => {
  it("prints each packet as a JSON line, and nothing else", () => {
    const result = run(
      single("tpl_passthrough"),
      inputs("a=b", "1.5", '{"x":[1]}', "9007199254740993", '{"type":"Flow"}', '"7"'),
    );
    expect(result).toMatchObject({
      status: 0,
      stderr: "",
      stdout: lines('"a=b"', "1.5", '{"x":[1]}', "9007199254740993", "null", '"7"'),
    });
  });

  it("runs where making code from text is forbidden", () => {
    const options = {
      input: "1\n".repeat(5000),
      env: { NODE_OPTIONS: "--disallow-code-generation-from-strings" },
    };
    const cwd = scratch({ "graph.json": single("abi.increment").toText() });
    const args = ["run", "graph.json", "--pack", conformancePack("typescript"), "--lines", "in=-"];
    expect(reflow(args, { cwd, ...options }).stdout).toBe(lines("2").repeat(5000));
  });

  it("suggests a near target", () => {
    expect(run(single("abi.echo"), ["--target", "wsam"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('did you mean "wasm"'),
    });
  });

  it("keeps text as text at a string port, and lines as text at an untyped one", () => {
    expect(reflow([...WORD_COUNT, "--input", "text=007"]).stdout).toContain('"word":"007"');
    expect(run(single("tpl_passthrough"), ["--lines", "in=-"], { input: "1\n\nnull" }).stdout).toBe(
      lines('"1"', '""', '"null"'),
    );
  });

  it("reads lines as JSON at a typed port, and names the line that does not fit", () => {
    const numbers = (input) => run(single("abi.increment"), ["--lines", "in=-"], { input });
    expect(numbers("1\n\n9007199254740992\n").stdout).toBe(lines("2", "9007199254740993"));
    expect(numbers("1\ntwo\n")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('standard input:2: node "n": port "in" has type integer'),
    });
  });

  it("feeds the ports of a join at the same time", () => {
    const graph = new Graph()
      .addNode("r", "abi.repeat")
      .addInport("text", "r", "text")
      .addInport("times", "r", "times")
      .addOutport("out", "r", "out");
    const files = { a: "x\n".repeat(5000), b: "1\n".repeat(5000) };
    expect(run(graph, ["--lines", "text=a", "--lines", "times=b"], { files }).stdout).toBe(
      lines('"x"').repeat(5000),
    );
  });

  const text = "Café café\r\nnaïve\r\n";
  it.each([
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`), []],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le"), []],
    ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16(), []],
    ["old Mac line ends", text.replaceAll("\n", ""), []],
    ["a named code page", Buffer.from(text, "latin1"), ["--encoding", "windows-1252"]],
  ])("reads lines in %s", (_name, content, args) => {
    expect(
      run(single("tpl_passthrough"), ["--lines", "in=file", ...args], { files: { file: content } }).stdout,
    ).toBe(lines('"Café café"', '"naïve"'));
  });

  it("reads the signs of Windows-1252 that Latin-1 lacks", () => {
    const files = { file: Buffer.from([0x80, 0x9c, 0x92]) };
    expect(
      run(single("tpl_passthrough"), ["--lines", "in=file", "--encoding", "windows-1252"], { files }).stdout,
    ).toBe(lines('"€œ’"'));
  });

  it("finds the same lines wherever the chunks are cut", async () => {
    const piece = fc.constantFrom("a", "é", "😀", "\n", "\r", "\r\n");
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece),
        fc.integer({ min: 1, max: 5 }),
        fc.constantFrom("utf8", "utf16le"),
        async (pieces, size, encoding) => {
          const bytes = Buffer.from(`\uFEFF${pieces.join("")}`, encoding);
          const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
            bytes.subarray(n * size, (n + 1) * size),
          );
          const found = [];
          for await (const batch of readLines(chunks, "text")) found.push(...batch);
          expect(found).toEqual(
            [...pieces.join("").matchAll(/([^\r\n]*)(?:\r\n?|\n)|([^\r\n]+)$/g)].map(
              (match) => match[1] ?? match[2],
            ),
          );
        },
      ),
    );
  });

  it("goes on after a failed tick, shows it with its input, and exits with 1", () => {
    const result = run(single("abi.faulty"), inputs("ok", "panic", "log"));
    expect(result).toMatchObject({ status: 1, stdout: lines("1", "3") });
    expect(result.stderr).toMatch(
      /failed: node "n": panic: asked to panic.*\n {2}input: in="panic"\ninfo: n: héllo\nerror: /,
    );
  });

  it.each([
    [single("abi.ehco"), [], 1, 'node "n": unknown template "abi.ehco"\n  did you mean "abi.echo"?'],
    [single("abi.echo"), ["--input", "ni=1"], 1, 'the graph has no inport "ni"'],
    [single("abi.echo").addOutport("x", "n", "oot"), [], 1, 'node "n" has no outport "oot"'],
    ['{"processes": }', [], 1, "graph.json: invalid JSON at line 1, column 15"],
    [single("abi.echo"), ["--lines", "in=nope.txt"], 1, "cannot read nope.txt: no such file"],
    [single("abi.echo"), ["--lines", "in=."], 1, "it is a folder"],
    [single("abi.echo"), ["--lines", "in=latin"], 1, "latin: line 2 is not valid UTF-8"],
    [single("abi.echo"), ["--input", "1"], 2, "PORT=VALUE"],
    [single("abi.echo"), ["--encoding", "klingon"], 2, "unknown encoding"],
  ])("says what is wrong: %#", (graph, args, status, message) => {
    const result = run(graph, args, { files: { latin: Buffer.from("a\ncafé\nb", "latin1") } });
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  function startEcho() {
    const cwd = scratch({ "graph.json": single("tpl_passthrough").toText() });
    const child = spawn(
      process.execPath,
      [fromRoot("bin/reflow.js"), "run", "graph.json", "--lines", "in=-"],
      { cwd },
    );
    child.stdin.on("error", () => {}).write("a\n");
    return child;
  }

  it.skipIf(process.platform === "win32")("answers each line as it comes, and stops on Ctrl-C", async () => {
    const child = startEcho();
    expect(String(await once(child.stdout, "data"))).toBe(lines('"a"'));
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
  });

  it.skipIf(process.platform === "win32").each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ])("stops its triggers on %s, and saves what it has", async (signal, status) => {
    const graph = graphFile({
      nodes: {
        every: ["tpl_interval_trigger", { interval: 20 }],
        rows: "tpl_jsonl_format",
        save: ["tpl_file_save", { path: "ticks.jsonl" }],
      },
      links: ["every.trigger rows.in", "rows.out save.input"],
      outports: { out: "every.trigger" },
    });
    const cwd = scratch({ "graph.json": graph });
    const child = spawn(process.execPath, [fromRoot("bin/reflow.js"), "run", "graph.json"], { cwd });
    let printed = "";
    child.stdout.on("data", (text) => {
      printed += text;
    });
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await once(child, "close")).toEqual([status, null]);
    expect(readFileSync(join(cwd, "ticks.jsonl"), "utf8").split("\n")).toHaveLength(
      printed.split("\n").length,
    );
  });

  it("ends quietly when its reader has had enough", async () => {
    const child = startEcho();
    await once(child.stdout, "data");
    child.stdout.destroy();
    child.stdin.write("b\n".repeat(100_000));
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe("reflow templates", () => {
  it("lists the standard templates and a pack's", () => {
    expect(reflow(["templates", "--pack", TEXT_PACK]).stdout).toMatch(
      /^text\.count\n.*top: integer = 10.*^text\.words\n.*^tpl_passthrough\n/ms,
    );
    expect(JSON.parse(reflow(["templates", "--json"]).stdout)).toContainEqual(
      expect.objectContaining({ id: "tpl_passthrough", inports: [expect.objectContaining({ name: "in" })] }),
    );
    expect(reflow(["templates", "tpl_pasthrough"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("did you mean"),
    });
  });
});
