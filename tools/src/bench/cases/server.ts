import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { httpRequest, load, type Served, served } from "../load.js";
import { check, rate } from "../measure.js";

const GRAPH = JSON.stringify({
  processes: {
    add: { component: "tpl_math_add", metadata: { config: { b: 1 } } },
    double: { component: "tpl_math_multiply", metadata: { config: { b: 2 } } },
  },
  connections: [{ from: { nodeId: "add", portId: "result" }, to: { nodeId: "double", portId: "a" } }],
  inports: { n: { nodeId: "add", portId: "a" } },
  outports: { out: { nodeId: "double", portId: "result" } },
});

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const expected = (count: number): number => count * (count + 1);

function executeMany({ port }: Served, count: number): Promise<number> {
  const request = (n: number): string =>
    httpRequest("POST", "/workflows?wait=true", `{"graph_json":${GRAPH},"input":{"n":${n}}}`);
  return load<{ outputs: { out: [number] } }>(port, count, request, ({ outputs }) => outputs.out[0]);
}

async function using(args: string[], measure: (server: Served) => Promise<number>): Promise<number> {
  const server = await served(args);
  return measure(server).finally(() => server.stop());
}

const OURS = [
  pathOf("../../../../bin/reflow.js"),
  "serve",
  "--port",
  "0",
  "--limit",
  "requestsPerSecond=1000000",
];
const perSecond = (count: number) => (server: Served) =>
  rate(count, (items) => executeMany(server, items), expected);

export const executions = (): Promise<number> => using(OURS, perSecond(50_000));
export const bareRoute = (): Promise<number> => using([pathOf("../bare-fastify.js")], perSecond(150_000));

/** The resident memory of a process and its children, in MiB. */
function memoryOf(pid: number): number {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === pid || parent === pid);
  return own.reduce((sum, [, , kib = 0]) => sum + kib, 0) / 1024;
}

/** Any execution that fails, or gives a wrong sum, fails the measurement. */
function peakMemory(count: number): Promise<number> {
  const step = 5000;
  return using(OURS, async (server) => {
    let peak = 0;
    for (let done = 0; done < count; done += step) {
      check(await executeMany(server, step), expected(step));
      peak = Math.max(peak, memoryOf(server.pid));
    }
    return peak;
  });
}

export const memoryAfterMany = (): Promise<number> => peakMemory(100_000);
export const memoryAfterFew = (): Promise<number> => peakMemory(25_000);
