import { existsSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { background, eventually } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { reflow, scratch } from "../support/tools.js";

const SLOW = "<slow> & steady";
const graph = new Graph("words")
  .addNode("words", "text.words")
  .addNode(SLOW, "tpl_delay", { config: { delayMs: 15 } })
  .addConnection("words", "out", SLOW, "input")
  .addInport("in", "words", "in")
  .addOutport("out", SLOW, "output");

let cwd;
const run = (...args) => reflow(["run", "graph.json", "--pack", TEXT_PACK, ...args], { cwd });
const trace = (command, ...args) => reflow(["trace", command, "trace.db", ...args], { cwd });
const report = (...args) => JSON.parse(trace(...args, "--json").stdout);

beforeAll(() => {
  cwd = scratch({ "graph.json": graph.toText() });
  run(
    "--trace",
    "trace.db",
    "--input",
    "in=one two",
    "--trace-attribute",
    "day=monday",
    "--trace-sample",
    "0%",
  );
  run("--trace", "trace.db", "--input", "in=call me", "--input", "in=call me Ishmael", "--trace-content");
});

describe("reflow trace", () => {
  it("shows the last run's slowest nodes and busiest edges", () => {
    expect(reflow(["trace", "trace.db"], { cwd }).stdout).toMatch(
      /mean wait\n<slow> & steady +tpl_delay +5 .*\n.*\n\nedge .*\nwords.out → <slow> & steady.input +5 /,
    );
    expect(report("nodes")[0].meanMs).toBeGreaterThan(10);
  });

  it("picks a run by an attribute, or takes all together", () => {
    expect(report("runs").map(({ sample }) => sample)).toEqual([1, 0]);
    expect(report("edges", "--run", "monday", "--limit", "1")).toMatchObject([{ packets: 2, bytes: null }]);
    expect(report("edges", "--all")[0].packets).toBe(7);
  });

  it("follows a packet back through a pack's actor", () => {
    expect(report("lineage").map((event) => event.content ?? event.node)).toEqual([
      "call me Ishmael",
      "words",
      "ishmael",
      SLOW,
      "ishmael",
    ]);
    const slow = trace("events", "--slower-than", "10ms", "--node", "<slow>*", "--json")
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(slow).toHaveLength(5);
    expect(trace("lineage", `#${slow[0].id}`).stdout).toMatch(
      /^#1 {2}\(input\) → words.in .*"call me"\n.*tick words.*\n.*"call"\n.*tick <slow>.*\n$/,
    );
  });

  it("draws the graph with its traffic", () => {
    const { stdout } = trace("svg");
    expect(stdout).toMatch(/^<svg .*<\/svg>\n$/s);
    expect([stdout.includes("<slow>"), stdout.includes("5 ticks"), stdout.includes("2 in")]).toEqual([
      false,
      true,
      true,
    ]);
  });

  it("prints events as they are stored", async () => {
    const live = join(scratch(), "live.db");
    run("--trace", live, "--input", "in=before");
    const follower = background(["trace", "events", live, "--follow", "--kind", "flow"]);
    await eventually(() => {
      if (follower.stdout === "") run("--trace", live, "--input", "in=during", "--trace-content");
      expect(follower.stdout).toContain('"during"');
    });
    expect(follower.stdout.split("\n").filter((line) => line !== "" && !line.includes("during"))).toEqual([]);
  });

  it("says what is wrong", () => {
    const outcome = ({ status, stderr }) => [status, stderr.split("\n")[0]];
    expect(outcome(trace("nodes", "--run", "nope"))).toEqual([1, 'error: the trace has no run "nope"']);
    expect(outcome(trace("lineage", "999"))).toEqual([1, expect.stringContaining("no event 999")]);
    expect(outcome(reflow(["trace", "graph.json"], { cwd }))).toEqual([
      1,
      expect.stringContaining("not a store of traces"),
    ]);
    expect([reflow(["trace", "none.db"], { cwd }).status, existsSync(join(cwd, "none.db"))]).toEqual([
      1,
      false,
    ]);
    expect(outcome(run("--trace-sample", "1%"))).toEqual([2, "error: the trace has nowhere to go"]);
    expect(outcome(run("--trace", "y.db", "--trace-never", "wordz"))).toEqual([
      2,
      expect.stringContaining('no node "wordz"'),
    ]);
    expect(trace("node").stderr).toContain('"nodes"');
    expect(run("--trace", "x.db", "--trace-sample", "2").status).toBe(2);
  });
});
