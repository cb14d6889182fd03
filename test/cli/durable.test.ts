import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { background, eventually, ownRedis, project } from "../support/durable.js";
import { TEXT_PACK } from "../support/packs.js";
import { fromRoot, has, reflow, scratch } from "../support/tools.js";

const WORD_COUNT = [fromRoot("examples/word-count.graph.json"), "--pack", TEXT_PACK, "--input", "text=a b a"];
const APPROVAL = fromRoot("examples/order-approval.js");
const order = (total) => ["--context", `order={"id":"A","total":${total}}`];

const idIn = ({ stderr }) => stderr.split("\n")[0];
const dataIn = ({ stdout }) => JSON.parse(stdout).data;

/** A step that stays under way until the file `go` exists. */
const HELD = `import { existsSync, writeFileSync } from "node:fs";
  import { setTimeout as sleep } from "node:timers/promises";
  import { createFlow } from "reflow-ts/durable";
  export default createFlow("held")
    .node("first", () => ({ output: process.pid }))
    .node("held", async () => {
      console.error("under way");
      while (!existsSync("go")) await sleep(10);
      return { output: process.pid };
    })
    .edge("first", "held");`;

const says = (process, text) => eventually(() => expect(process.stderr).toContain(text));

describe("reflow run --durable", () => {
  it("prints the run's id first, and then what a plain run prints; so does a resume, without the pack", () => {
    const cwd = scratch();
    const run = reflow(["run", ...WORD_COUNT, "--durable", "--store", "new/runs.db"], { cwd });
    const expected = reflow(["run", ...WORD_COUNT]).stdout;
    expect([run.status, run.stdout, run.stderr]).toEqual([
      0,
      expected,
      expect.stringMatching(/^[\da-f-]{36}\n$/),
    ]);
    const env = { REFLOW_STORE: "new/runs.db" };
    const stored = reflow(["run", ...WORD_COUNT, "--detach"], { cwd, env });
    expect([stored.stdout, reflow(["runs", "resume", idIn(stored)], { cwd, env }).stdout]).toEqual([
      "",
      expected,
    ]);
  });

  it.each([
    ["SIGKILL", null, ""],
    ["SIGINT", 130, "to go on: reflow runs resume"],
  ])("goes on after %s from its last commit", async (signal, code, hint) => {
    const cwd = project({ "flow.js": HELD });
    const runner = background(["run", "flow.js", "--durable"], { cwd });
    await says(runner, "under way");
    runner.child.kill(signal);
    expect([await runner.ended, runner.stderr]).toEqual([code, expect.stringContaining(hint)]);
    writeFileSync(join(cwd, "go"), "");
    const resumed = reflow(["runs", "resume", idIn(runner)], { cwd });
    expect(dataIn(resumed)).toEqual({ first: runner.child.pid, held: resumed.pid });
  });

  it("starts one run for a key, and refuses the key for a changed graph", () => {
    const graph = (component) => JSON.stringify({ processes: { a: { component } } });
    const cwd = scratch({ "a.json": graph("tpl_passthrough"), "b.json": graph("tpl_log") });
    const [first, again, other] = ["a", "a", "b"].map((name) =>
      reflow(["run", `${name}.json`, "--key", "k"], { cwd }),
    );
    expect([again.stderr, other.status]).toEqual([first.stderr, 1]);
    expect(other.stderr).toContain(`belongs to run ${idIn(first)}, which has another graph`);
  });

  it("runs a Flowcraft blueprint with the steps of a module, and with --set", () => {
    const nodes = [{ id: "greet", uses: "greet", params: { word: "hello" }, inputs: "name" }];
    const cwd = scratch({
      "blueprint.json": JSON.stringify({ id: "b", nodes, edges: [] }),
      "steps.mjs": `export const dependencies = { mark: "!" };
        export const steps = { greet: (ctx) => ({ output: ctx.params.word + ctx.input + ctx.dependencies.mark }) };`,
    });
    const args = ["--flows", "steps.mjs", "--context", "name=Ada", "--set", "greet.word=hi-"];
    expect(dataIn(reflow(["run", "blueprint.json", ...args], { cwd }))).toEqual({
      name: "Ada",
      greet: "hi-Ada!",
    });
  });

  it.each([
    [[APPROVAL], "to run a flow, add --durable"],
    [["empty.mjs", "--durable"], "exports no flow, template or steps"],
    [["broken.mjs", "--durable"], "broken.mjs: no good"],
    [[APPROVAL, "--context", "order"], "write it as --context KEY=VALUE"],
  ])("explains what is wrong with %j", (args, text) => {
    const cwd = scratch({ "empty.mjs": "", "broken.mjs": 'throw new Error("no good")' });
    const { status, stderr } = reflow(["run", ...args], { cwd });
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining(text)]);
  });
});

describe("reflow runs", () => {
  it("takes the example through a pause and a signal, shows it, and prunes it", () => {
    const cwd = scratch();
    const runs = (...args) => reflow(["runs", ...args], { cwd });
    const started = reflow(["run", APPROVAL, ...order(1800)], { cwd });
    const id = idIn(started);
    expect([started.status, started.stdout]).toEqual([0, ""]);
    expect(runs("show", id).stdout).toContain('node "approval" waits for the signal "approval" until');
    expect(runs("pause", id).stderr).toBe(`run ${id} is paused\n`);
    runs("signal", id, "approval", '{"by":"finance"}', "--action", "approve");
    expect(JSON.parse(runs("list", "--json").stdout)).toMatchObject([{ id, status: "paused" }]);
    expect(dataIn(runs("resume", id))).toMatchObject({
      approval: { by: "finance" },
      charge: { amount: 1800 },
    });
    expect(runs("show", id, "--log").stdout).toMatch(/completed.*context log:.*approval: set approval/s);
    expect([runs("prune", "--older-than", "1d").stdout, runs("prune").stdout]).toEqual([
      "deleted 0 runs\n",
      "deleted 1 run\n",
    ]);
    expect(runs("show", id).stderr).toContain("there is no run");
  });

  it("declines in the example on any other answer, and cancels a run for good", () => {
    const cwd = scratch();
    const [first, second] = [0, 1].map(() => idIn(reflow(["run", APPROVAL, ...order(1800)], { cwd })));
    const declined = reflow(["runs", "signal", first, "approval", "--resume"], { cwd });
    expect(dataIn(declined).decline).toBe("order A is declined");
    reflow(["runs", "cancel", second], { cwd });
    const { status, stderr } = reflow(["runs", "resume", second], { cwd });
    expect([status, stderr]).toEqual([1, `error: run ${second} has been cancelled\n`]);
  });

  it("retries a failed step with its mended code, but not with a changed graph", () => {
    const source = (step, more = "") => `import { createFlow } from "reflow-ts/durable";
      export default createFlow("f").node("a", ${step})${more};`;
    const cwd = project({ "flow.js": source('() => { throw new Error("<b>\\x1b[2Jno"); }') });
    const failed = reflow(["run", "flow.js", "--durable"], { cwd });
    const id = idIn(failed);
    expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining(`reflow runs retry ${id}`)]);
    expect(failed.stderr + reflow(["runs", "show", id], { cwd }).stdout).not.toContain("\x1b");
    writeFileSync(join(cwd, "flow.js"), source("() => ({ output: 1 })", '.wait("b")'));
    expect(reflow(["runs", "retry", id, "--resume"], { cwd }).stderr).toContain(
      "other nodes, edges or options than the run began with",
    );
    writeFileSync(join(cwd, "flow.js"), source("() => ({ output: 1 })"));
    expect(reflow(["runs", "resume", id, "--no-js"], { cwd }).stderr).toContain("does not have the flow");
    expect(dataIn(reflow(["runs", "resume", id], { cwd }))).toEqual({ a: 1 });
  });
});

describe.each([
  ["SQLite", true, async () => "runs.db"],
  ["Redis", has("redis"), async () => (await ownRedis()).url],
])("reflow worker on %s", (_, present, newStore) => {
  it.skipIf(!present)("takes stored runs, tells its health, and finishes its step on SIGTERM", async () => {
    const options = {
      cwd: project({ "flow.js": HELD }),
      env: { ...process.env, REFLOW_STORE: await newStore() },
    };
    const worker = background(["worker", "--flows", "flow.js"], options);
    await says(worker, "is ready");
    const counted = idIn(reflow(["run", ...WORD_COUNT, "--detach"], options));
    const id = idIn(reflow(["run", "flow.js", "--detach"], options));
    await says(worker, "under way");
    const { pid } = worker.child;
    expect(JSON.parse(reflow(["runs", "workers", "--json"], options).stdout)).toMatchObject([
      { pid, alive: true },
    ]);
    expect(dataIn(reflow(["runs", "resume", counted], options))[0]).toEqual({ word: "a", count: 2 });
    worker.child.kill("SIGTERM");
    await says(worker, "stopping");
    writeFileSync(join(options.cwd, "go"), "");
    expect(await worker.ended).toBe(0);
    expect(dataIn(reflow(["runs", "resume", id], options))).toEqual({ first: pid, held: pid });
  });
});

it("gives a workflow its input, shows Maps and cycles, and says where a step has thrown", () => {
  const cwd = project({
    "flow.js": `import { createFlow } from "reflow-ts/durable";
      export default createFlow("f").node("a", ({ input }) => {
        const output = { pairs: new Map([[input.n.m, new Set([1])]]) };
        return { output: Object.assign(output, { self: output }) };
      });`,
  });
  const run = (input) =>
    reflow(["run", "flow.js", "--store", "my runs.db", "--input", `input=${input}`], { cwd });
  expect(JSON.parse(run('{"n":{"m":2}}').stdout).data).toEqual({
    a: { pairs: [[2, [1]]], self: "[circular]" },
  });
  expect(run("{}").stderr).toMatch(/thrown at .*flow\.js:3:.*--resume --store 'my runs\.db'/s);
});

it("finds a run's files where it began, when it is resumed from another folder", () => {
  const graph = new Graph()
    .addNode("load", "tpl_file_load", { path: "in.txt" })
    .addNode("save", "tpl_file_save", { path: "out.txt" })
    .addConnection("load", "output", "save", "input");
  const cwd = project({ "graph.json": graph.toText(), "in.txt": "text" });
  const store = ["--store", join(cwd, "runs.db")];
  const id = reflow(["run", "graph.json", ...store, "--detach"], { cwd }).stderr.trim();
  expect(reflow(["runs", "resume", id, ...store], { cwd: project({}) })).toMatchObject({ status: 0 });
  expect(readFileSync(join(cwd, "out.txt"), "utf8")).toBe("text");
});
