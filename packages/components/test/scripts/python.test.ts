import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { Message } from "@reflow-ts/core";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { exec, failure, fromRoot, has, mustRun, scratch } from "../../../../test/support/tools.js";
import { PYTHON, runScript, startScript } from "./support.js";

/** A zombie has ended, though nothing may have collected it yet. */
const isRunning = (pid) => /^\s*[^Z\s]/.test(exec("ps", ["-o", "stat=", "-p", String(pid)]).stdout);
const allEnd = (pids) => vi.waitFor(() => expect(pids.filter(isRunning)).toEqual([]), { timeout: 10_000 });

const WITH_CHILD = `
import os, subprocess
def process(inputs, context):
    pids = [os.getpid(), subprocess.Popen(["sleep", "60"]).pid]
    if inputs["in"] == "hang":
        print(pids)
        sum(range(10 ** 11))
    return {"out": pids}`;

describe("a Python script that cannot start", () => {
  it.each([
    [{ python: "no-such-python" }, {}, failure("PYTHON_MISSING", '"no-such-python"')],
    [{ venv: "no-such-venv" }, {}, failure("PYTHON_MISSING", "not a virtual environment")],
    [{ python: process.execPath }, {}, failure("SCRIPT_CRASHED", "bad option")],
    [{ python: "a", venv: "b" }, {}, failure("CONFIG_INVALID", "both python and venv")],
    [{}, { permissions: { files: true } }, failure("PERMISSION_DENIED", "run Python")],
  ])("says why: %j %j", async (config, options, error) => {
    await expect(startScript(PYTHON, { code: "pass", ...config }, options)).rejects.toEqual(error);
  });
});

describe.skipIf(!has("python"))("a Python script", () => {
  it("runs as Reflow's do, with its imports and init done once", async () => {
    const folder = scratch({
      "lib/arrays.py":
        "print('imported')\nclass Scalar:\n  def __init__(s, n): s.n = n\n  def tolist(s): return s.n",
      "lib/sum.py": `"""Adds."""
import asyncio, arrays
def init(context): print("set up")
inputs = Context.get_inputs()
Context.set_state("ticks", Context.get_state("ticks", 0) + await asyncio.sleep(0, 1))
if inputs["in"]:
    __return_value = {"sum": arrays.Scalar(sum(inputs["in"])), "ticks": Context.state["ticks"]}`,
    });
    const { out, logs } = await runScript(PYTHON, { file: "lib/sum.py" }, [[1, 2], [], [5]], { folder });
    expect(out).toEqual([
      { sum: 3, ticks: 1 },
      { sum: 5, ticks: 3 },
    ]);
    expect(logs).toEqual(["info: imported", "info: set up"]);
  });

  it("tells whole floats from integers", async () => {
    const code = "async def process(inputs, context): return {'out': inputs['in'] * 2}";
    const { messages } = await runScript(PYTHON, { code }, [1, Message.float(1), 2 ** 52]);
    expect(messages).toEqual([Message.integer(2), Message.float(2), Message.integer(2n ** 53n)]);
  });

  it("logs whatever it writes, and reads no input", async () => {
    const code = `import os, sys
print("é")
os.write(1, b'{"type":"done"}\\xff\\n')
print("careful", file=sys.stderr)
Context.log("error", "own", 1)
try: input()
except EOFError: __return_value = "no input"
print("x" * 10000, end="")`;
    const { out, logs } = await runScript(PYTHON, { code }, [1]);
    expect(out).toEqual(["no input"]);
    const long = [8192, 1808].map((length) => `info: ${"x".repeat(length)}`);
    expect(logs.sort()).toEqual([
      "error: own 1",
      ...long.reverse(),
      'info: {"type":"done"}\ufffd',
      "info: é",
      "warn: careful",
    ]);
  });

  it("fails a tick with the traceback of its own lines, and goes on", async () => {
    const code = `import os, sys
def inner(n):
    return 1 // n
def process(inputs, context):
    order = inputs["in"]
    if order == "exit": sys.exit(2)
    if order == "abort": os.kill(os.getpid(), 9)
    return {"set": {"out": {1}}, "huge": {"out": 2 ** 63}, "bare": 5}.get(order) or {"out": inner(order)}`;
    const { out, errors } = await runScript(PYTHON, { code }, [0, "exit", "abort", "set", "huge", "bare", 1]);
    expect(out).toEqual([1]);
    expect(errors[0].message).toMatch(
      /code:3: ZeroDivisionError.*\n.*Traceback.*\n.*"code", line 8, in process/,
    );
    expect(errors[0].message).toContain("return 1 // n");
    expect(errors.slice(1)).toEqual([
      failure("ACTOR_FAILED", "code:6: SystemExit: 2"),
      failure("SCRIPT_CRASHED", "SIGKILL"),
      failure("VALUE_UNSUPPORTED", "type set"),
      failure("VALUE_UNSUPPORTED", "64 bits"),
      failure("OUTPUTS_INVALID", "int"),
    ]);
  });

  it.each([
    [{ code: "import no_such_module\npass" }, "code:1: ModuleNotFoundError"],
    [{ code: "def proces(inputs, context): pass" }, "no function process"],
    [{ code: "a = 1\ndef init(context): pass" }, "init must come before line 1"],
    [{ code: "def process(): pass\nwhile True: pass", startTimeoutMs: 100 }, "raise startTimeoutMs"],
  ])("does not start as %j", async (config, message) => {
    await expect(startScript(PYTHON, config)).rejects.toThrow(message);
  });

  it("keeps objects of its own classes in its state when it is killed between ticks", async () => {
    const code = `import collections, dataclasses, os
@dataclasses.dataclass
class Tally: words: collections.Counter
def process(inputs, context):
    tally = context.state.setdefault("tally", Tally(collections.Counter()))
    tally.words[inputs["in"]] += 1
    return {"out": [tally.words, os.getpid()]}`;
    const { tick, logs } = await startScript(PYTHON, { code });
    const [[, pid]] = await tick("a");
    process.kill(pid, "SIGKILL");
    await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(), { timeout: 10_000 });
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect((await tick("a"))[0][0]).toEqual({ a: 2 });
    expect(logs).toEqual([expect.stringContaining("stopped between ticks")]);
  });

  it("runs in a virtual environment, with only the variables that the host permits", async () => {
    const folder = realpathSync(scratch());
    mustRun("python3", ["-m", "venv", "--without-pip", join(folder, "env")]);
    vi.stubEnv("SCRIPT_A", "a").stubEnv("SCRIPT_B", "b");
    onTestFinished(() => vi.unstubAllEnvs());
    const code =
      "import os, sys\n__return_value = [sys.prefix, *map(os.getenv, ['SCRIPT_A', 'SCRIPT_B', 'HOME'])]";
    const permissions = { python: true, env: ["SCRIPT_A"] };
    const { out } = await runScript(PYTHON, { code, venv: "env" }, [1], { folder, permissions });
    expect(out).toEqual([[join(folder, "env"), "a", null, null]]);
  });

  it("runs its exit handlers when the run ends", async () => {
    const path = join(scratch(), "last");
    const code =
      "import atexit, pathlib\natexit.register(pathlib.Path(Context.config['path']).write_text, 'done')";
    await runScript(PYTHON, { code, settings: { path } }, [1]);
    expect(readFileSync(path, "utf8")).toBe("done");
  });

  it.skipIf(process.platform === "win32")("leaves no process when the run ends or is shut down", async () => {
    await allEnd((await runScript(PYTHON, { code: WITH_CHILD }, [1])).out[0]);
    const { net, logs } = await startScript(PYTHON, { code: WITH_CHILD });
    await net.send("s", "in", "hang");
    await vi.waitFor(() => expect(logs).toHaveLength(1), { timeout: 10_000 });
    await net.shutdown();
    await allEnd(JSON.parse(logs[0].replace("info:", "")));
  });

  it.skipIf(process.platform !== "linux")("leaves no process when the command is killed", async () => {
    const graph = {
      processes: { s: { component: PYTHON, metadata: { config: { code: WITH_CHILD } } } },
      connections: [{ to: { nodeId: "s", portId: "in" }, data: "hang" }],
    };
    const cwd = scratch({ "g.json": JSON.stringify(graph), "json.py": "raise Exception('not this one')" });
    const host = spawn(process.execPath, [fromRoot("bin/reflow.js"), "run", "g.json"], { cwd });
    onTestFinished(() => host.kill("SIGKILL"));
    const pids = JSON.parse(/\[.*\]/.exec(String(await once(host.stderr, "data")))[0]);
    expect(pids.filter(isRunning)).toHaveLength(2);
    host.kill("SIGKILL");
    await allEnd(pids);
  });
});
