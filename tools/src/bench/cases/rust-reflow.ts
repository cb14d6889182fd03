import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Graph } from "reflow-ts";
import { fromRoot } from "../../paths.js";
import { check, sumAfterAdding } from "../measure.js";
import { PYTHON, TEXT_PACK } from "../paths.js";

const COUNT = 30_000;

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

class Source(reflow.Actor):
    component, inports, outports = "source", ["in"], ["out"]
    def run(self, ctx):
        seen["started"] = time.perf_counter()
        for n in range(count): ctx.send({"out": reflow.Message.integer(n)})
        ctx.done()

net = reflow.Network()
net.register_actor("source", Source())
net.register_actor("sink", Sink())
net.register_actor("pass", reflow.template_actor("tpl_passthrough"))
net.add_node("source", "source")
net.add_node("sink", "sink")
for n in range(10):
    net.add_node(f"n{n}", "pass")
    net.add_connection(f"n{n - 1}" if n else "source", "out", f"n{n}", "in")
net.add_connection("n9", "out", "sink", "in")
net.add_initial("source", "in", {"type": "Flow"})
net.start()
done.wait(60)
seconds = time.perf_counter() - seen["started"]
net.shutdown()
graph = reflow.Graph.from_json(json.loads(sys.argv[3])).to_json()
print(json.dumps({"seconds": seconds, "sum": seen["sum"], "pack": reflow.inspect_pack(sys.argv[2])["name"], "nodes": sorted(graph["processes"])}))
`;

/** Its own passthroughs, between a source and a sink in Python. It must also inspect our bundle and read our graph. */
export async function passthroughs(): Promise<number> {
  const graph = Graph.fromJson(readFileSync(fromRoot("examples/word-count.graph.json"))).toText();
  const output = execFileSync(PYTHON, ["-c", PROGRAM, String(COUNT), TEXT_PACK, graph], { encoding: "utf8" });
  const { seconds, sum, pack, nodes } = JSON.parse(output.trim().split("\n").at(-1) as string);
  check(sum, sumAfterAdding(0)(COUNT));
  check(`${pack} ${nodes}`, "reflow.pack.text count,words");
  return COUNT / seconds;
}
