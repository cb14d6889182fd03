import type { ActorInstance, MaybeAsync, TickCode } from "../actors/template.js";
import { SUCCEEDED, settle } from "./line.js";
import type { RunningNode } from "./node.js";
import type { ActiveTick } from "./tick.js";

/** Reading the clock costs as much as a quick tick. While ticks are that quick, it is read after ever more of them. */
const QUICK_MS = 0.1;
const MOST_UNTIMED = 32;

/**
 * What follows an asynchronous tick: the next one, at once, for as long as there is time and room.
 * A turn of the scheduler for each would cost several times what the promises do.
 */
export function streak(node: RunningNode, actor: ActorInstance, tick: ActiveTick): () => void {
  const { run, inbox, outlets, probe } = node;
  let now = run.scheduler.turnStart;
  let stride = 1;
  let untimed = 0;
  let code: TickCode | undefined;

  const takeNext = (): boolean => {
    if (node.ended || run.failure || run.events.observed) return false;
    if (node.sending || inbox.ticks === 0 || node.batches) return false;
    if (++untimed >= stride) {
      const before = now;
      now = performance.now();
      stride = now - before < QUICK_MS ? Math.min(MOST_UNTIMED, stride * 2) : 1;
      untimed = 0;
    }
    if (!run.scheduler.extendTurn(now)) return false;
    tick.commit();
    tick.traced?.end(0);
    if (outlets.pauseIfFull(node)) return false;
    if (probe) tick.traced = probe.untraced(0) === 0 ? probe.begin(0) : undefined;
    tick.traced?.lead(0);
    inbox.take(tick);
    node.resumeSenders(now);
    return true;
  };

  const begin = (): MaybeAsync => {
    tick.mode = "running";
    code = actor.codeFor?.(tick.port);
    if (code) return code.begin(actor, tick);
    tick.packet = node.admit(tick.port, tick.packet);
    return actor.run(tick);
  };

  const onFailure = (error: unknown): void => settle(node, tick, { failed: true, error });
  const onSuccess = (result?: unknown): void => {
    let pending: MaybeAsync;
    try {
      code?.finish(tick, result);
      if (takeNext()) pending = tick.traced ? tick.traced.within(begin) : begin();
    } catch (error) {
      onFailure(error);
      return;
    }
    if (!pending) {
      settle(node, tick, SUCCEEDED);
      return;
    }
    pending.then(onSuccess, onFailure);
    tick.suspend();
    tick.open();
  };
  return onSuccess;
}
