import { readFileSync } from "node:fs";
import { Network } from "reflow-ts";
import { collect, HOST, WASM } from "./packs.js";
import { failure, has } from "./tools.js";

/** A fault that only fails its tick keeps what the tick did to the state. A crash undoes it. */
const survives = (text) => ({ counts: true, error: failure("ACTOR_FAILED", text) });
const crashes = (code, text) => ({ counts: false, error: failure(code, text) });

const COMMON = {
  panic: survives("asked to panic"),
  loop: crashes("TIMEOUT", "timed out"),
  hog: crashes("MEMORY_LIMIT", "64 MiB"),
};
const IN_WASM = { ...COMMON, abort: survives("unreachable"), segfault: survives("out of bounds") };
const IN_NATIVE = {
  ...COMMON,
  abort: crashes("PACK_CRASHED", "SIGABRT"),
  segfault: crashes("PACK_CRASHED", "SIGSEGV"),
};
const IN_JS = {
  ...COMMON,
  abort: crashes("PACK_CRASHED", "status 3"),
  segfault: crashes("PACK_CRASHED", "uncaught error"),
};
const { hog: _, ...IN_JS_THREAD } = IN_JS;
const memoryLimit = 64 * 2 ** 20;

/** The faulty packs in every mode that protects against their faults, and what each fault must lead to. */
export const FAULTY = [
  {
    name: "native, process",
    sdk: "rust",
    present: has("rust-native"),
    faults: IN_NATIVE,
    settings: { target: HOST, isolation: "process", memoryLimit },
  },
  {
    name: "Rust WASM, worker",
    sdk: "rust",
    present: has("rust-wasm"),
    faults: IN_WASM,
    settings: { target: WASM, isolation: "worker", memoryLimit },
  },
  {
    name: "AssemblyScript, worker",
    sdk: "assemblyscript",
    present: true,
    faults: IN_WASM,
    settings: { isolation: "worker", memoryLimit },
  },
  {
    name: "AssemblyScript, process",
    sdk: "assemblyscript",
    present: true,
    faults: IN_WASM,
    settings: { isolation: "process", memoryLimit },
  },
  {
    name: "js, worker",
    sdk: "typescript",
    present: true,
    faults: IN_JS_THREAD,
    settings: { isolation: "worker" },
  },
  {
    name: "js, process",
    sdk: "typescript",
    present: true,
    faults: IN_JS,
    settings: { isolation: "process", memoryLimit },
  },
];

/** Runs `fault.tally`. Returns what it did, and what it should have done. */
export async function tally(registry, orders, faults, onOutput = () => {}, feed = (send) => send(orders)) {
  const net = new Network({ registry, onLog() {} }).addNode("n", "fault.tally");
  const out = [];
  const reading = (async () => {
    for await (const { data } of net.outputs("n", "out")) out.push(onOutput(data) ?? data);
  })();
  const count = collect(net.outputs("n", "count"));
  await net.start();
  await feed((some) => net.feed("n", "in", some));
  await Promise.all([net.end().catch(() => {}), reading]);
  const failed = orders.filter((order) => order in faults);
  return {
    actual: {
      out,
      count: await count,
      letters: net.deadLetters.map(({ inputs, error }) => [inputs.in?.data, error]),
    },
    expected: {
      out: orders.filter((order) => !(order in faults)),
      count: [orders.length - failed.filter((order) => !faults[order].counts).length],
      letters: failed.map((order) => [order, faults[order].error]),
    },
  };
}

export function isRunning(pid) {
  try {
    // A process whose parent has died stays a zombie until something reaps it.
    return (
      process.kill(pid, 0) &&
      !(process.platform === "linux" && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")))
    );
  } catch {
    return false;
  }
}
