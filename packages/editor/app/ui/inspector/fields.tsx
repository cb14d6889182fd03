import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { Explanation, Prose } from "../controls.js";

export interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly help?: string | undefined;
  readonly isRequired?: boolean;
  /** Rejects with why the value is refused. */
  onCommit(value: string): Promise<unknown>;
}

export interface Draft {
  readonly id: string;
  readonly text: string;
  readonly error: string | undefined;
  setText(text: string): void;
  commit(text?: string): void;
  reset(): void;
}

/** What has been typed into a field. It goes to the graph when the field is left, also by being taken off the page. */
export function useDraft({ value, onCommit }: Pick<FieldProps, "value" | "onCommit">): Draft {
  const [text, setText] = useState(value);
  const [error, setError] = useState<string>();
  const latest = useRef({ text, sent: value, onCommit });
  Object.assign(latest.current, { text, onCommit });
  const commit = (next = latest.current.text): void => {
    if (next === latest.current.sent) return;
    latest.current.sent = next;
    setError(undefined);
    new Promise((resolve) => resolve(latest.current.onCommit(next))).catch(({ message }: Error) =>
      setError(message),
    );
  };
  const reset = (): void => {
    Object.assign(latest.current, { text: value, sent: value });
    setText(value);
    setError(undefined);
  };
  useEffect(reset, [value]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: it reads only what is in the ref
  useEffect(() => () => commit(), []);
  return { id: useId(), text, error, setText, commit, reset };
}

export function Labelled({
  label,
  help,
  isRequired,
  draft,
  children,
}: Omit<FieldProps, "value" | "onCommit"> & {
  readonly draft: Draft;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <div className="field">
      <div className="field-head">
        <label htmlFor={draft.id}>{label}</label>
        {isRequired && <span className="required">required</span>}
      </div>
      {children}
      {draft.error !== undefined && (
        <p className="field-error" role="alert">
          <Explanation text={draft.error} />
        </p>
      )}
      {help && (
        <p className="help" id={`${draft.id}-help`}>
          <Prose text={help} />
        </p>
      )}
    </div>
  );
}

const describedBy = ({ help }: FieldProps, { id, error }: Draft) => ({
  id,
  "aria-invalid": error !== undefined,
  "aria-describedby": help ? `${id}-help` : undefined,
});

/** With `isLong`, or a value of several lines, Enter begins a new line. */
export function TextField(
  props: FieldProps & {
    readonly placeholder?: string | undefined;
    readonly isLong?: boolean;
    readonly isCode?: boolean;
  },
): ReactElement {
  const draft = useDraft(props);
  const isLong = props.isLong || props.value.includes("\n");
  const Input = isLong ? "textarea" : "input";
  return (
    <Labelled {...props} draft={draft}>
      <Input
        {...describedBy(props, draft)}
        value={draft.text}
        placeholder={props.placeholder}
        spellCheck={false}
        autoComplete="off"
        className={props.isCode ? "code" : undefined}
        onChange={({ target }) => draft.setText(target.value)}
        onBlur={() => draft.commit()}
        onKeyDown={({ key }) => {
          if (key === "Escape") draft.reset();
          else if (key === "Enter" && !isLong) draft.commit();
        }}
      />
    </Labelled>
  );
}

export function ChoiceField(
  props: FieldProps & { readonly choices: readonly (readonly [value: string, label: string])[] },
): ReactElement {
  const draft = useDraft(props);
  const choices = props.choices.some(([value]) => value === props.value)
    ? props.choices
    : [...props.choices, [props.value, props.value]];
  return (
    <Labelled {...props} draft={draft}>
      <select
        {...describedBy(props, draft)}
        value={draft.text}
        onChange={({ target }) => {
          draft.setText(target.value);
          draft.commit(target.value);
        }}
      >
        {choices.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Labelled>
  );
}
