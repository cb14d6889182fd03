import { ReflowError } from "#core";
import { backoffMs, pause, systemClock } from "#core/internal";
import { describeThrown } from "#graph/internal";
import { decodeValue, encodeValue } from "../../codec.js";
import type { Middleware, StepContext, StepResult } from "../../flows/step.js";
import { checkResult, type Lifecycle } from "../../flows/step-template.js";
import type { Failure, Retry } from "../../state/entries.js";
import type { Assignment } from "../assignment.js";
import type { DraftData } from "../context-draft.js";
import { failureOf } from "../routing.js";
import { untilAborted } from "../until-aborted.js";

/** A longer wait between attempts is committed, and holds no worker. */
const LONGEST_HELD_MS = 1000;
const MOST_NOTED = 100;

const asError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(describeThrown(thrown), { cause: thrown });

function storable(value: unknown): Uint8Array | undefined {
  try {
    return encodeValue(value, "it");
  } catch {
    return undefined;
  }
}

export async function throughMiddleware(
  middleware: readonly Middleware[],
  { context, nodeId }: StepContext,
  step: () => Promise<StepResult>,
): Promise<StepResult> {
  const core = async (): Promise<StepResult> => {
    for (const each of middleware) await each.beforeNode?.(context, nodeId);
    const result = await step().catch(async (error: unknown) => {
      for (const each of middleware) await each.afterNode?.(context, nodeId, undefined, asError(error));
      throw error;
    });
    for (const each of middleware) await each.afterNode?.(context, nodeId, result, undefined);
    return result;
  };
  /** If it returns nothing, the step's own result stands. */
  const around = async (each: Middleware, inner: typeof core): Promise<StepResult> => {
    let own: StepResult | undefined;
    const returned = await each.aroundNode?.(context, nodeId, async () => (own = await inner()));
    return checkResult(returned ?? own);
  };
  const wrap = (inner: typeof core, each: Middleware): typeof core =>
    each.aroundNode ? () => around(each, inner) : inner;
  return middleware.length === 0 ? step() : middleware.reduceRight(wrap, core)();
}

/** Takes a step through prep, exec with its retries, fallback, post and recover. */
export class Phases {
  /** The attempts that failed and were followed by another, or by the fallback. */
  readonly handled: Failure[] = [];
  /** Set if `run` has thrown only because the next attempt is for later. */
  retry: Retry | undefined;
  readonly #assignment: Assignment;
  readonly #lifecycle: Lifecycle;
  readonly #earlier: Retry | undefined;
  #ctx: StepContext;

  constructor(assignment: Assignment, lifecycle: Lifecycle, ctx: StepContext, earlier: Retry | undefined) {
    this.#assignment = assignment;
    this.#lifecycle = lifecycle;
    this.#ctx = ctx;
    this.#earlier = earlier;
  }

  async run(): Promise<StepResult> {
    const lifecycle = this.#lifecycle;
    let failure: Error | undefined;
    try {
      const prepared = await this.#prepare();
      const result = await this.#attempts(prepared).catch(async (error: unknown) => {
        if (!lifecycle.fallback || this.retry || this.#ctx.signal.aborted) throw error;
        failure = asError(error);
        const standIn = checkResult(await lifecycle.fallback(failure, this.#ctx));
        this.#note(error);
        return standIn;
      });
      return lifecycle.post ? checkResult(await lifecycle.post(result, this.#ctx)) : result;
    } catch (error) {
      failure = asError(error);
      throw error;
    } finally {
      if (failure && !this.retry) await this.#recover(failure);
    }
  }

  #prepare(): unknown {
    const stored = this.#earlier?.prepared;
    const { draft, node } = this.#assignment;
    const [prepared, data] = (stored ? decodeValue(stored) : []) as [unknown?, DraftData?];
    if (data && !draft.mustRerun(node.mergeRules, data)) {
      draft.data = data;
      return prepared;
    }
    return this.#lifecycle.prep ? this.#lifecycle.prep(this.#ctx) : this.#ctx.input;
  }

  /** Gives a function that takes back what a failed attempt has changed in its arguments, and returns `prepared`. */
  #remember(prepared: unknown): () => unknown {
    const { input, inputs, params } = this.#ctx;
    // What `prep` gave may be a connection or the like, which the attempts then share.
    const bytes = storable([{ input, inputs, params }, prepared]) ?? storable([{ input, inputs, params }]);
    return () => {
      const [fresh, ...copied] = (bytes ? decodeValue(bytes) : []) as [Partial<StepContext>?, unknown?];
      this.#ctx = { ...this.#ctx, ...fresh };
      return copied.length > 0 ? copied[0] : prepared;
    };
  }

  async #attempts(first: unknown): Promise<StepResult> {
    const { retry } = this.#assignment.node.policy;
    const restore =
      (retry?.attempts ?? 1) > 1 || this.#lifecycle.fallback ? this.#remember(first) : undefined;
    for (let prepared = first; ; ) {
      try {
        return await this.#attempt(prepared);
      } catch (error) {
        prepared = restore?.();
        const { attempt, signal } = this.#ctx;
        if (attempt >= (retry?.attempts ?? 1) || signal.aborted) throw error;
        this.#note(error);
        const wait = backoffMs(retry, attempt);
        if (wait > LONGEST_HELD_MS && this.#planRetry(prepared, wait)) throw error;
        await pause(systemClock, wait, signal);
        this.#ctx = { ...this.#ctx, attempt: attempt + 1 };
      }
    }
  }

  async #attempt(prepared: unknown): Promise<StepResult> {
    const { draft, node } = this.#assignment;
    const { timeoutMs } = node.policy;
    const own = draft.fork();
    const exec = async (signal: AbortSignal): Promise<unknown> =>
      this.#lifecycle.exec(prepared, { ...this.#ctx, context: own.view(), signal });
    const result = checkResult(await (timeoutMs ? this.#timed(exec, timeoutMs) : exec(this.#ctx.signal)));
    draft.data = own.data;
    return result;
  }

  #timed(exec: (signal: AbortSignal) => Promise<unknown>, timeoutMs: number): Promise<unknown> {
    const controller = new AbortController();
    const outer = this.#ctx.signal;
    const onAbort = (): void => controller.abort(outer.reason);
    const timer = setTimeout(
      () =>
        controller.abort(
          new ReflowError("TIMEOUT", `timed out after ${timeoutMs} ms`, {
            hint: "raise the node's timeoutMs",
          }),
        ),
      timeoutMs,
    );
    outer.addEventListener("abort", onAbort);
    return untilAborted(controller.signal, () => exec(controller.signal)).finally(() => {
      clearTimeout(timer);
      outer.removeEventListener("abort", onAbort);
    });
  }

  /** Returns false if what `prep` gave cannot be stored. The wait then stays in this process. */
  #planRetry(prepared: unknown, wait: number): boolean {
    const kept = this.#lifecycle.prep && storable([prepared, this.#assignment.draft.data]);
    if (this.#lifecycle.prep && !kept) return false;
    this.retry = { failed: this.#ctx.attempt, at: Math.ceil(Date.now() + wait), prepared: kept };
    return true;
  }

  async #recover(failure: Error): Promise<void> {
    try {
      await this.#lifecycle.recover?.(failure, this.#ctx);
    } catch (error) {
      this.#ctx.log("warn", `recover failed: ${describeThrown(error)}`);
    }
  }

  #note(error: unknown): void {
    const { plan, node } = this.#assignment;
    if (this.handled.length < MOST_NOTED) this.handled.push(failureOf(plan, node, error));
  }
}
