import { createContext, useContext, useEffect, useId, useRef, useState } from "react";
import { type Unsettled, unsettled } from "../../state/drafts.js";
import { toast } from "../../state/notices.js";

export interface Drafted {
  readonly label: string;
  readonly value: string;
  /** Rejects with why the value is refused. */
  onCommit(value: string): Promise<unknown>;
}

export interface Draft {
  readonly id: string;
  readonly text: string;
  readonly error: string | undefined;
  setText(text: string): void;
  commit(): void;
  reset(): void;
}

/** Tells the fields of one node or port from those of another. */
export const FieldOwner = createContext("");

/** What has been typed into a field. It goes to the graph when the field is left, also by being taken off the page. */
export function useDraft({ label, value, onCommit }: Drafted): Draft {
  const place = `${useContext(FieldOwner)}/${label}`;
  const [shown, show] = useState((): Pick<Unsettled, "text" | "error"> => {
    const kept = unsettled.get(place);
    return kept?.base === value ? kept : { text: value, error: undefined };
  });
  const latest = useRef({ text: shown.text, sent: shown.text, value, onCommit, isMounted: true }).current;
  latest.onCommit = onCommit;
  const note = (text: string, error?: string): void => {
    latest.text = text;
    if (text === latest.sent && error === undefined) unsettled.delete(place);
    else unsettled.set(place, { label, text, base: latest.value, error });
    show({ text, error });
  };
  const tellOfRefusal = (): void => {
    const { error } = unsettled.get(place) ?? {};
    if (error !== undefined)
      toast("error", `the field ${label} has not been changed, and keeps your text\n${error}`);
  };
  const commit = async (): Promise<void> => {
    const { text } = latest;
    if (text === latest.sent) return;
    latest.sent = text;
    try {
      await latest.onCommit(text);
      note(latest.text);
    } catch (error) {
      note(latest.text, (error as Error).message);
      if (!latest.isMounted) tellOfRefusal();
    }
  };
  const reset = (): void => {
    latest.sent = latest.value;
    note(latest.value);
  };
  useEffect(() => {
    if (value === latest.value) return;
    latest.value = value;
    // The user may have typed on since this was sent.
    if (value !== latest.sent) reset();
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: it reads only what is in the ref
  useEffect(
    () => () => {
      latest.isMounted = false;
      tellOfRefusal();
      void commit();
    },
    [],
  );
  return {
    id: useId(),
    text: shown.text,
    error: shown.error,
    setText: (text) => note(text),
    commit: () => void commit(),
    reset,
  };
}
