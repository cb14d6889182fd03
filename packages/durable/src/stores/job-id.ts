import { taskId } from "../state/tasks.js";
import type { Job } from "./store.js";

export function jobId({ run, epoch, task }: Job): string {
  return `${run}_${task ? `${epoch}_${taskId(task)}` : "all"}`;
}
