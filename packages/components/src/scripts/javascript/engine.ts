import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import { createCodec } from "../codec.js";
import { type Fault, LONGEST_LOG_LINE, type Wire } from "../protocol.js";
import { Heap } from "./heap.js";
import { ScriptFault, type ThreadData } from "./messages.js";
import { createContext } from "./sandbox/context.js";
import { installGlobals } from "./sandbox/globals.js";
import { createRequests } from "./sandbox/requests.js";
import { createSandbox, type Sandbox } from "./sandbox/sandbox.js";

/** Of the 5 MiB that the build has, for about 5,000 nested calls. */
const STACK_BYTES = 2 ** 20;

const SANDBOX = `(${createSandbox}).bind(null, {
  createCodec: ${createCodec},
  createContext: ${createContext},
  createRequests: ${createRequests},
  installGlobals: ${installGlobals},
})`;

/** A script chooses these texts, and dead letters keep them. */
const shorten = (text: unknown): string => String(text).slice(0, LONGEST_LOG_LINE);

type Argument = string | number | Uint8Array | QuickJSHandle | undefined;

export interface EngineHooks {
  log(level: string, text: string): void;
  onFull(): never;
}

/** One QuickJS with the sandbox's own code in it. */
export class Engine {
  readonly context: QuickJSContext;
  readonly heap: Heap;
  readonly #methods: Record<string, QuickJSHandle> = {};

  private constructor(context: QuickJSContext, heap: Heap, { log }: EngineHooks) {
    this.context = context;
    this.heap = heap;
    const logger = context.newFunction("log", (level, json) =>
      log(context.getString(level), context.getString(json)),
    );
    const create = context.evalCode(SANDBOX, "<sandbox>", { type: "global", strict: true }).unwrap();
    const sandbox = context.callFunction(create, context.undefined, logger).unwrap();
    for (const name of context.getOwnPropertyNames(sandbox).unwrap())
      this.#methods[context.getString(name)] = context.getProp(sandbox, name);
  }

  static async start({ memoryLimit, wasmModule }: ThreadData, hooks: EngineHooks): Promise<Engine> {
    const heap = new Heap(memoryLimit, hooks.onFull);
    const build = await import("@jitl/quickjs-wasmfile-release-sync");
    // Its types describe the CommonJS build.
    const variant = newVariant(build.default as unknown as QuickJSSyncVariant, {
      wasmModule,
      wasmMemory: heap.memory,
    });
    const module = await newQuickJSWASMModuleFromVariant(variant);
    const runtime = module.newRuntime({ maxStackSizeBytes: STACK_BYTES });
    heap.attach(module, runtime);
    runtime.setModuleLoader((name) => ({
      error: new SyntaxError(`a script cannot import ${JSON.stringify(name)}; bundle it into one file first`),
    }));
    return new Engine(runtime.newContext(), heap, hooks);
  }

  /** Calls one of the sandbox's methods, and returns its text. */
  call(method: keyof Sandbox, ...args: Argument[]): string {
    return this.#invoke(method, args).consume((text) => this.context.getString(text));
  }

  /** Reads what the sandbox's `give` made. */
  take(given: string): { wire?: Wire; fault?: Fault } {
    const text = given.slice(1);
    if (given[0] === "t") return { wire: { text } };
    if (given[0] === "b") return { wire: { text, bytes: this.#takeBytes() } };
    if (given[0] !== "f") return {};
    const { kind, message, trace } = JSON.parse(text) as Fault;
    return { fault: { kind, message: shorten(message), trace: trace && shorten(trace) } };
  }

  /** Runs promise reactions until there are none. */
  runJobs(): void {
    const { runtime } = this.context;
    while (runtime.hasPendingJob()) runtime.executePendingJobs().dispose();
  }

  #takeBytes(): Uint8Array {
    return this.#invoke("takeBytes", []).consume((buffer) => {
      if (this.context.typeof(buffer) !== "object") return new Uint8Array();
      return this.context.getArrayBuffer(buffer).consume(({ value }) => value.slice());
    });
  }

  #invoke(method: keyof Sandbox, args: readonly Argument[]): QuickJSHandle {
    const { context } = this;
    const handles = args.map((value) => this.#handleOf(value));
    const result = context.callFunction(this.#methods[method] as QuickJSHandle, context.undefined, handles);
    for (const handle of handles) handle.dispose();
    if (!result.error) return result.value;
    throw new ScriptFault({
      kind: "crash",
      message: "the script broke its sandbox",
      trace: "do not replace built-in objects or their methods",
    });
  }

  #handleOf(value: Argument): QuickJSHandle {
    if (typeof value === "string") return this.context.newString(value);
    if (typeof value === "number") return this.context.newNumber(value);
    if (value instanceof Uint8Array) return this.context.newArrayBuffer(value.slice().buffer);
    return value ?? this.context.undefined;
  }
}
