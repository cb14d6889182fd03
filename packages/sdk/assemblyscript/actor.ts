import { fail } from "./guard";
import { Inputs } from "./inputs";
import { Outputs } from "./outputs";
import { Value } from "./value";

/**
 * One node's behaviour. The object's fields are its state.
 * `fail`, `throw` or a trap fails that tick alone: its outputs are withdrawn, and the next tick runs.
 */
export abstract class Actor {
  abstract tick(inputs: Inputs, out: Outputs): void;

  /** Runs when all inputs have ended. */
  flush(_out: Outputs): void {}

  /** The state, for `restore` in another build or version. `null` means that there is none. */
  snapshot(): Value | null {
    return null;
  }

  /** Takes over a snapshot, right after the actor is made. */
  restore(_state: Value): void {
    fail("this actor cannot restore a snapshot");
  }
}
