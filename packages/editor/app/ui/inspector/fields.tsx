import type { KeyboardEvent, ReactElement, ReactNode } from "react";
import { redo, undo } from "../../state/editing.js";
import { Explanation, Prose } from "../controls.js";
import { type Draft, type Drafted, useDraft } from "./draft.js";

export interface FieldProps extends Drafted {
  readonly help?: string | undefined;
  readonly isRequired?: boolean;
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
  const onKey = (event: KeyboardEvent<HTMLElement>): void => {
    const isSettled = draft.text === props.value;
    if (event.key === "Escape" && isSettled) event.currentTarget.blur();
    else if (event.key === "Escape") draft.reset();
    else if (event.key === "Enter" && !isLong) draft.commit();
    else if (isSettled && (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") {
      event.preventDefault();
      void (event.shiftKey ? redo() : undo());
    }
  };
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
        onKeyDown={onKey}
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
          draft.commit();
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
