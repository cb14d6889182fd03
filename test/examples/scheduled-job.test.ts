import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { fromRoot, scratch } from "../support/tools.js";

const GRAPH = "scheduled-job.graph.json";
const PACK = fromRoot("build/packs/reflow.pack.text-0.1.0.rflpack");

it("runs the scheduled job, which counts each ticket once, also one that comes in meanwhile", async () => {
  const cwd = scratch();
  cpSync(fromRoot("examples/scheduled-job"), cwd, { recursive: true });
  const graph = JSON.parse(readFileSync(join(cwd, GRAPH), "utf8"));
  Object.assign(graph.processes.schedule.metadata.config, {
    cronExpression: "* * * * * *",
    maxExecutions: 5,
  });
  writeFileSync(join(cwd, GRAPH), JSON.stringify(graph));

  const job = spawn(process.execPath, [fromRoot("bin/reflow.js"), "run", GRAPH, "--pack", PACK], { cwd });
  onTestFinished(() => job.kill());
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) job[name].on("data", (chunk) => (printed[name] += chunk));
  const ticket = { id: 107, subject: "Invoice", body: "Export fails with this constructor." };
  job.stderr.once("data", () => appendFileSync(join(cwd, "tickets.jsonl"), `${JSON.stringify(ticket)}\r\n`));
  const [status] = await once(job, "close");

  expect(printed.stderr).toBe(
    "info: tickets: 6 new, up to ticket 106\ninfo: tickets: 1 new, up to ticket 107\n",
  );
  expect(
    printed.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { port: "alert", data: { word: "login", mentions: 4 } },
    { port: "alert", data: { word: "invoice", mentions: 4 } },
    {
      port: "top",
      data: [
        { word: "login", count: 5 },
        { word: "invoice", count: 4 },
        { word: "export", count: 3 },
      ],
    },
  ]);
  expect(status).toBe(0);
});
