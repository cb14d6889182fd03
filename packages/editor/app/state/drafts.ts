import { toast } from "./notices.js";

/** Text in a field that the graph does not have: it is still being typed, or has been refused. */
export interface Unsettled {
  readonly label: string;
  readonly text: string;
  /** What the field had when the typing began. */
  readonly base: string;
  readonly error?: string | undefined;
}

/** By the field's place. A refused text waits here, so that it is still there when its node is selected again. */
export const unsettled = new Map<string, Unsettled>();

export function forgetDraftsOf(owner: string): void {
  for (const place of unsettled.keys()) if (place.includes(`/${owner}/`)) unsettled.delete(place);
}

export function warnOfRefusals(): void {
  for (const { label, error } of unsettled.values())
    if (error !== undefined) toast("warning", `the graph still has the old value of ${label}\n${error}`);
}

addEventListener("beforeunload", (event) => {
  if (unsettled.size > 0) event.preventDefault();
});
