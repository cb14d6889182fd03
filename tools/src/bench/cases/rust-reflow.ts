import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Graph } from "reflow-ts";
import { fromRoot } from "../../paths.js";
import { check, sumAfterAdding } from "../measure.js";
import { PYTHON, TEXT_PACK } from "../paths.js";

const COUNT = 8000;

const PROGRAM = `
import json, sys, threading, time
import offbit_reflow as reflow

count, done, seen = int(sys.argv[1]), threading.Event(), {"packets": 0, "sum": 0}

class Sink(reflow.Actor):
    component, inports, outports = "sink", ["in"], []
    def run(self, ctx):
        seen["packets"] += 1
        seen["sum"] += ctx.inputs["in"]["data"]
        if seen["packets"] == count: done.set()
        ctx.done()

net = reflow.Network()
net.register_actor("sink", Sink())
net.add_node("sink", "sink")
for n in range(10):
    net.register_actor(f"pass{n}", reflow.template_actor("tpl_passthrough"))
    net.add_node(f"n{n}", f"pass{n}")
    if n: net.add_connection(f"n{n - 1}", "output", f"n{n}", "input")
net.add_connection("n9", "output", "sink", "in")
for n in range(count): net.add_initial("n0", "input", {"type": "Integer", "data": n})
started = time.perf_counter()
net.start()
done.wait(20)
seconds = time.perf_counter() - started
net.shutdown()
graph = reflow.Graph.from_json(json.loads(sys.argv[3])).to_json()
print(json.dumps({"seconds": seconds, "sum": seen["sum"], "pack": reflow.inspect_pack(sys.argv[2])["name"], "nodes": sorted(graph["processes"])}))
`;

/** Its own passthroughs, fed by initial packets, into a sink in Python. It must also inspect our bundle and read our graph. */
export async function passthroughs(): Promise<number> {
  const graph = Graph.fromJson(readFileSync(fromRoot("examples/word-count.graph.json"))).toText();
  const output = execFileSync(PYTHON, ["-c", PROGRAM, String(COUNT), TEXT_PACK, graph], {
    encoding: "utf8",
    timeout: 60_000,
  });
  const { seconds, sum, pack, nodes } = JSON.parse(output.trim().split("\n").at(-1) as string);
  check(sum, sumAfterAdding(0)(COUNT));
  check(`${pack} ${nodes}`, "reflow.pack.text count,words");
  return COUNT / seconds;
}
