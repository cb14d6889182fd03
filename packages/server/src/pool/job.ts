import { ReflowError } from "#graph";
import { type Outcome, type Progress, type Task, toFailure } from "../protocol.js";

export interface Job {
  readonly task: Task;
  /** It has a runner to itself. It can still go back to the queue, if that turns out not to have begun it. */
  onDispatch?(): void;
  onProgress?(progress: Progress): void;
  /** Called once. */
  onDone(outcome: Outcome): void;
}

export const failJob = (job: Job, reason: ReflowError): void => job.onDone({ failure: toFailure(reason) });

export function stopping(): ReflowError {
  return new ReflowError("SERVER_STOPPING", "the server is stopping", { hint: "try again when it is back" });
}
