import type { TemplateDescriptor } from "../actors/descriptor.js";
import { attempt } from "../actors/maybe-async.js";
import { inputsByName } from "../actors/ports.js";
import { emitResult } from "../actors/results.js";
import type { ActorInstance, MaybeAsync, Tick } from "../actors/template.js";
import { plainValue } from "../messages/packet.js";
import { streamsIn } from "../messages/stream-routing.js";
import { Attempt } from "./attempt.js";
import { CircuitBreaker } from "./circuit-breaker.js";
import { type Clock, pause } from "./clock.js";
import { backoffMs, type NodePolicy } from "./policy.js";
import type { ActiveTick } from "./tick.js";

type Hook = (tick: Tick) => MaybeAsync;

function withRetries(hook: Hook, { retry, timeoutMs }: NodePolicy, clock: Clock): Hook {
  const attempts = retry?.attempts ?? 1;
  const run = (tick: Tick, number: number): MaybeAsync =>
    attempt(
      () => new Attempt(tick as ActiveTick, tick, clock, timeoutMs).run(hook),
      (error) => {
        // A stream can be read once, so another attempt could only fail, and hide this error.
        if (number >= attempts || streamsIn(tick).some(({ taken }) => taken)) throw error;
        return pause(clock, backoffMs(retry, number), tick.signal).then(() => run(tick, number + 1));
      },
    );
  return (tick) => run(tick, 1);
}

function withBreaker(hook: Hook, breaker: CircuitBreaker): Hook {
  return (tick) => {
    breaker.enter();
    return attempt(
      () => hook(tick),
      (error) => {
        breaker.failed();
        throw error;
      },
      () => breaker.succeeded(),
    );
  };
}

function withFallback(hook: Hook, { fallback }: NodePolicy, descriptor: TemplateDescriptor): Hook {
  return (tick) =>
    attempt(
      () => hook(tick),
      (error) => {
        if (tick.signal.aborted) throw error;
        for (const stream of streamsIn(tick)) stream.cancel();
        if (typeof fallback !== "function") return emitResult(descriptor, tick, fallback);
        return emitResult(descriptor, tick, fallback(error, inputsByName(descriptor, tick, plainValue)));
      },
    );
}

/**
 * The actor inside its policy. From the inside out: timeout, retry, circuit breaker, fallback.
 * It has no `runBatch`, because a retry must come before the ticks behind it.
 */
export function withPolicy(
  actor: ActorInstance,
  descriptor: TemplateDescriptor,
  policy: NodePolicy,
  clock: Clock,
): ActorInstance {
  const { timeoutMs, retry, circuitBreaker, fallback } = policy;
  if (!(timeoutMs || retry || circuitBreaker || fallback)) return actor;
  let run = withRetries((tick) => actor.run(tick), policy, clock);
  if (circuitBreaker) {
    run = withBreaker(
      run,
      new CircuitBreaker(circuitBreaker.failures, circuitBreaker.resetMs ?? 30_000, clock),
    );
  }
  return {
    init: (tick) => actor.init?.(tick),
    run: fallback ? withFallback(run, policy, descriptor) : run,
    flush: withRetries((tick) => actor.flush?.(tick), policy, clock),
    reconfigure: (config, tick) => actor.reconfigure?.(config, tick),
    dispose: (tick) => actor.dispose?.(tick),
  };
}
