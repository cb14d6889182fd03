import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { capitalised } from "./text.js";

interface ButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** More than the label says, such as its key. */
  readonly hint?: string | undefined;
  readonly disabled?: boolean;
  onClick(): unknown;
}

export function IconButton({ icon: Icon, label, hint, disabled, onClick }: ButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="icon"
      aria-label={label}
      title={hint ?? label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon size={16} aria-hidden />
    </button>
  );
}

export function Button({
  icon: Icon,
  label,
  hint,
  disabled,
  onClick,
  tone,
  name,
}: ButtonProps & {
  readonly tone?: "primary" | "danger" | undefined;
  /** For those who cannot see what it stands beside. */
  readonly name?: string;
}): ReactElement {
  return (
    <button
      type="button"
      className={tone}
      aria-label={name}
      title={hint}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon size={15} aria-hidden />
      {label}
    </button>
  );
}

export function Section({
  title,
  children,
}: {
  readonly title: string;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <section className="section">
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** An error's message: what went wrong, and on further lines what to do. */
export function Explanation({ text }: { readonly text: string }): ReactElement {
  const [summary = "", ...hints] = text.split("\n").map((line) => line.trim());
  return (
    <span className="explanation">
      <span>{capitalised(summary)}</span>
      {hints.length > 0 && (
        <span className="hint">
          <Prose text={hints.map(capitalised).join("\n")} />
        </span>
      )}
    </span>
  );
}

/** Our descriptions mark code with backticks. */
export function Prose({ text }: { readonly text: string }): ReactElement {
  const pieces = [...text.matchAll(/`([^`]*)`|[^`]+|`/g)];
  return (
    <>
      {pieces.map(({ 0: whole, 1: code, index }) =>
        code === undefined ? whole : <code key={index}>{code}</code>,
      )}
    </>
  );
}
