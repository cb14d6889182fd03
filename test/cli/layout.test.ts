import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { reflow, scratch } from "../support/tools.js";

const file = (first, second) => `{
\t"note": ["caf\\u00e9", 1.50, 9007199254740993, "日本"],
\t"processes": {
\t\t"__proto__": { "component": "t"${first} },
\t\t"b": {
\t\t\t"component": "t",
\t\t\t"metadata": {
\t\t\t\t"config": {"x": 1e0}${second}
\t\t\t}
\t\t}
\t},
\t"connections": [{"from":{"nodeId":"__proto__","portId":"out"},"to":{"nodeId":"b","portId":"in"}}]
}
`;
const BEFORE = file("", "");
const AFTER = file(', "metadata": { "config": {}, "x": 0, "y": 0 }', ',\n\t\t\t\t"x": 180,\n\t\t\t\t"y": 0');

function layout(content, ...args) {
  const cwd = scratch({ "graph.json": content });
  const result = reflow(["layout", "graph.json", ...args], { cwd });
  return { ...result, cwd, saved: readFileSync(join(cwd, "graph.json")) };
}

describe("reflow layout", () => {
  it("adds the positions, and leaves the rest as it was written", () => {
    const { saved, stdout, status, cwd } = layout(BEFORE);
    expect([status, stdout, String(saved)]).toEqual([0, "", AFTER]);
    expect(readdirSync(cwd)).toEqual(["graph.json"]);
  });

  it.each([
    ["a byte-order mark and CRLF", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
  ])("keeps %s", (_, encode) => {
    expect(layout(encode(BEFORE), "--algorithm", "grid").saved).toEqual(encode(AFTER));
  });

  it.skipIf(process.platform === "win32")("writes through a link, and keeps the file's permissions", () => {
    const cwd = scratch({ "real.json": BEFORE });
    chmodSync(join(cwd, "real.json"), 0o660);
    symlinkSync("real.json", join(cwd, "link.json"));
    reflow(["layout", "link.json", "--algorithm", "grid"], { cwd });
    expect(lstatSync(join(cwd, "link.json")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(cwd, "real.json"), "utf8")).toBe(AFTER);
    expect(statSync(join(cwd, "real.json")).mode & 0o777).toBe(0o660);
  });

  it("writes elsewhere with --out, and reports with --json", () => {
    expect(layout(BEFORE, "--algorithm", "grid", "--out", "-").stdout).toBe(AFTER);
    const flags = ["--direction", "down", "--layer-spacing", "200", "--out", "new/g.json", "--json"];
    const { saved, stdout, cwd } = layout(BEFORE, ...flags);
    expect(String(saved)).toBe(BEFORE);
    expect(readFileSync(join(cwd, "new/g.json"), "utf8")).toContain('"y": 280');
    const report = JSON.parse(stdout);
    expect(Object.keys(report.positions)).toEqual(["__proto__", "b"]);
    expect(report).toMatchObject({
      positions: { b: { x: 0, y: 280 } },
      metrics: { overlaps: 0, crossings: 0 },
    });
  });

  it.each([[["--incremental"]], [["--pin", "b"]]])("keeps a stored position with %j", (flags) => {
    const { stdout } = layout(file("", ', "x": 1000.0, "y": 5e2'), ...flags, "--out", "-");
    expect(stdout).toBe(
      file(', "metadata": { "config": {}, "x": 820, "y": 500 }', ', "x": 1000.0, "y": 5e2'),
    );
  });

  it("says so when x and y are a node's config", () => {
    const { saved, stderr } = layout('{"processes":{"a":{"component":"t","metadata":{"x":3,"y":4,"z":5}}}}');
    expect(String(saved)).toContain('{"x":3,"y":4,"z":5,"$position":{"x":0,"y":0}}');
    expect(stderr).toContain("under metadata.config");
  });

  it.each([
    [BEFORE, ["--node-spacing", "wide"], 2, "--node-spacing must be a whole number"],
    [BEFORE, ["--json", "--out", "-"], 2, "both need standard output"],
    [BEFORE, ["--pin", "c"], 1, 'there is no node "c"'],
    [BEFORE, ["--algorithm", "grid", "--out", "."], 1, "it is a folder"],
    [BEFORE.slice(0, 70), [], 1, "graph.json: invalid JSON at line"],
  ])("fails without touching the file: %#", (content, flags, code, text) => {
    const { saved, status, stderr } = layout(content, ...flags);
    expect(stderr).toContain(text);
    expect([status, String(saved)]).toEqual([code, content]);
  });
});

describe("reflow layout of another format", () => {
  const YAML = "processes:\n  a: { component: t }\n";
  const laidOut = (name, text, ...flags) => {
    const cwd = scratch({ [name]: text });
    return { ...reflow(["layout", name, ...flags], { cwd }), saved: readFileSync(join(cwd, name), "utf8") };
  };

  it("keeps YAML and NoFlo JSON what they are", () => {
    expect(laidOut("g.yaml", YAML).saved).toMatch(/^processes:\n.*x: 0/s);
    const noflo =
      '{"processes":{"a":{"component":"t"}},"connections":[{"data":1,"tgt":{"process":"a","port":"in"}}]}';
    expect(laidOut("g.json", noflo).saved).toMatch(/"x":\d+.*"tgt"/);
  });

  it.each([
    ["g.yaml", `# why\n${YAML}`, "comments"],
    ["g.fbp", "a(t) -> b(t)", "graph JSON"],
  ])("does not overwrite %s with less", (name, text, why) => {
    expect(laidOut(name, text)).toMatchObject({
      status: 2,
      saved: text,
      stderr: expect.stringContaining(why),
    });
    expect(laidOut(name, text, "--out", "-").stdout).toMatch(/x"?: 0/);
  });

  it("is drawn by convert, which warns of what the drawing lacks", () => {
    const input = "# why\nprocesses:\n  <a>: { component: t, metadata: { config: { n: 1 } } }\n";
    const { stdout, stderr } = reflow(["convert", "-", "--to", "svg"], { input });
    expect(stdout).toMatch(/^<svg.*&#60;a&#62;.*<\/svg>\n$/s);
    expect(stderr).toMatch(/comments are left out\nwarning: SVG .*config/);
  });

  it("does not overwrite an IR of a user's own types", () => {
    const text = JSON.stringify({
      nodes: [{ id: "00000000-0000-4000-8000-000000000001", type: "block", attributes: {} }],
      edges: [],
    });
    expect(laidOut("g.json", text)).toMatchObject({ status: 2, saved: text });
  });
});
