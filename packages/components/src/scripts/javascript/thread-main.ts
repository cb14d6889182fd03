// The program of a script's thread. Nothing imports it.
import { parentPort, workerData } from "node:worker_threads";
import {
  type Done,
  type Fault,
  type Run,
  SLICE_BYTES,
  SLICE_MS,
  sizeOf,
  type Wire,
  WORK_PER_SAVE,
} from "../protocol.js";
import { Journal } from "./journal.js";
import { type FromThread, ScriptFault, type ThreadData, type ToThread } from "./messages.js";
import { ScriptRun } from "./script-run.js";

/** A state up to this size is saved after every tick. */
const SMALL_STATE_BYTES = 1024;

let saving = false;
let stateBytes = 0;
let saveMs = 0;

const post = (message: FromThread): void => parentPort?.postMessage(message);

function lose(fault: Fault): never {
  post({ type: "lost", fault, saving });
  return process.exit();
}

function fail(error: unknown): never {
  return lose(
    error instanceof ScriptFault ? error.fault : { kind: "crash", message: `the engine failed: ${error}` },
  );
}

const data = workerData as ThreadData;
const script = new ScriptRun(data, { post, lose });
const journal = new Journal(data.journal);

function save(): Wire | null {
  const began = performance.now();
  // Such a tick takes the blame, because finding the real cause would repeat its effects.
  saving = !script.hadEffects;
  const state = script.save();
  saving = false;
  stateBytes = sizeOf(state);
  saveMs = performance.now() - began;
  return state;
}

async function runTicks({ hook, inputs, saveEach }: Run): Promise<void> {
  const began = performance.now();
  let savedAt = began;
  let outputBytes = 0;
  let inJournal = true;
  for (const [index, input] of inputs.entries()) {
    const { outputs, fault } = await script.run(hook, input);
    const now = performance.now();
    outputBytes += sizeOf(outputs);
    const sliceUsed = outputBytes > SLICE_BYTES || now - began > Math.max(SLICE_MS, WORK_PER_SAVE * saveMs);
    const last = sliceUsed || index === inputs.length - 1;
    const isCheap = stateBytes <= SMALL_STATE_BYTES || now - savedAt > WORK_PER_SAVE * saveMs;
    const state = last || saveEach || isCheap || script.hadEffects ? save() : undefined;
    if (state !== undefined) savedAt = now + saveMs;
    const done: Done = { type: "done", outputs, fault, state, last };
    // Once one result has gone as a message, those after it must too, to stay in order.
    inJournal &&= !last && journal.add(done);
    if (!inJournal) post(done);
    if (last) return;
  }
}

async function obey(message: ToThread): Promise<void> {
  if (message.type === "result") script.deliver(message);
  else if (message.type === "run") await runTicks(message);
  else {
    const { outputs, fault } = await script.load(message);
    post({ type: "done", outputs, fault, state: fault ? null : save(), last: true });
  }
}

await script.start().catch(fail);
parentPort?.on("message", (message: ToThread) => obey(message).catch(fail));
post({ type: "ready" });
