import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Graph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { background, eventually } from "../support/durable.js";
import { cuttingProxy, range } from "../support/remote.js";
import { servingCommand } from "../support/serving.js";
import { scratch } from "../support/tools.js";

/** Two servers, which reach each other and are reached only through proxies. */
async function twoServers() {
  const servers = await Promise.all(
    ["a", "b"].map((name) => servingCommand(["--network", name, "--allow-network", "127.0.0.1"])),
  );
  const proxies = await Promise.all(servers.map(({ url }) => cuttingProxy(url)));
  return { servers, proxies, peers: proxies.flatMap(({ url }) => ["--peer", url]) };
}

/** In MiB, with its children. */
function memoryOf({ child: { pid } }) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === pid || parent === pid);
  return own.reduce((sum, [, , kib]) => sum + kib, 0) / 1024;
}

describe("one graph over three processes", () => {
  it("passes a million packets exactly through 50 cut connections", async () => {
    const [count, cuts] = [1_000_000, 50];
    const graph = new Graph()
      .addNode("add", "tpl_math_add", { placement: "a", config: { b: 1 } })
      .addNode("triple", "tpl_math_multiply", { placement: "b", config: { b: 3 } })
      .addNode("sum", "tpl_math_sum", { placement: "b" })
      .addConnection("add", "result", "triple", "a")
      .addConnection("triple", "result", "sum", "values")
      .addInport("n", "add", "a")
      .addOutport("out", "triple", "result")
      .addOutport("sum", "sum", "result");
    const folder = scratch({ "g.json": graph.toText(), "numbers.txt": range(count).join("\n") });
    const { proxies, peers } = await twoServers();
    // A packet has 8 bytes, and crosses three links. So the cuts are spread over most of the run.
    let bytes = 0;
    const cutsSoFar = () => proxies[0].cuts + proxies[1].cuts;
    for (const proxy of proxies) {
      proxy.cutsAt = ({ length }) => {
        bytes += length;
        return cutsSoFar() < cuts && bytes > (cutsSoFar() + 1) * 400_000;
      };
    }
    const run = background([
      "run",
      join(folder, "g.json"),
      "--lines",
      `n=${join(folder, "numbers.txt")}`,
      ...peers,
    ]);
    expect(await run.ended, run.stderr).toBe(0);
    expect([
      cutsSoFar(),
      proxies.every((proxy) => proxy.cuts > 5),
      run.stderr.includes("pass through"),
    ]).toEqual([cuts, true, false]);
    const lines = run.stdout.trimEnd().split("\n");
    const outs = lines.filter((line) => line.startsWith('{"port":"out"'));
    expect(outs.length).toBe(count);
    expect(outs.findIndex((line, n) => line !== `{"port":"out","data":${3 * (n + 1)}}`)).toBe(-1);
    expect(lines.filter((line) => line.startsWith('{"port":"sum"'))).toEqual([
      `{"port":"sum","data":${(3 * count * (count + 1)) / 2}}`,
    ]);
  });

  it("keeps the memory of every process flat while its consumer has stalled, and then goes on", async () => {
    const graph = new Graph()
      .addNode("x", "tpl_passthrough", { placement: "a" })
      .addNode("y", "tpl_passthrough", { placement: "b" })
      .addConnection("x", "out", "y", "in")
      .addInport("in", "x", "in")
      .addOutport("out", "y", "out");
    const { servers, peers } = await twoServers();
    const run = background([
      "run",
      join(scratch({ "g.json": graph.toText() }), "g.json"),
      "--lines",
      "in=-",
      ...peers,
    ]);
    const { stdin, stdout } = run.child;
    await eventually(() => expect(stdin.write("first\n") && run.stdout).toContain("first"), 60_000);
    stdout.pause();
    let [lines, isFeeding] = [0, true];
    const feeding = (async () => {
      while (isFeeding) if (!stdin.write(`${lines++}`.padEnd(1000).concat("\n"))) await once(stdin, "drain");
    })();
    let before;
    await eventually(async () => {
      before = lines;
      await sleep(1000);
      expect(lines).toBe(before);
    });
    const processes = [run, ...servers.map(({ process }) => process)];
    // A server starts a spare runner beside a slow one, which is no growth of the run's.
    await sleep(2000);
    const memory = processes.map(memoryOf);
    await sleep(4000);
    expect(lines).toBe(before);
    expect(lines).toBeLessThan(30_000);
    for (const [index, each] of processes.entries()) expect(memoryOf(each)).toBeLessThan(memory[index] + 8);

    isFeeding = false;
    stdout.resume();
    await feeding;
    stdin.end();
    expect(await run.ended, run.stderr).toBe(0);
    const numbers = run.stdout.match(/(?<="data":")\d+/g).map(Number);
    expect(numbers).toEqual(range(lines));
  });
});
