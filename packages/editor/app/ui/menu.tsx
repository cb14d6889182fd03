import { ChevronDown } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useId, useRef } from "react";

export interface MenuItem {
  readonly label: string;
  readonly keys?: string;
  /** Whether a line parts it from the one before. */
  readonly begins?: boolean;
  act(): unknown;
}

/** The browser closes a popover at Escape or a click outside, and gives the focus back. */
export function Menu({
  label,
  items,
}: {
  readonly label: string;
  readonly items: readonly MenuItem[];
}): ReactElement {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const place = (): void => {
    const { left = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    Object.assign(list.current?.style ?? {}, { left: `${left}px`, top: `${bottom + 4}px` });
  };
  const move = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const all = [...(list.current?.querySelectorAll("button") ?? [])];
    if (!step) return;
    event.preventDefault();
    all.at((all.indexOf(document.activeElement as HTMLButtonElement) + step) % all.length)?.focus();
  };
  return (
    <>
      <button
        type="button"
        className="quiet"
        ref={button}
        popoverTarget={id}
        aria-haspopup="menu"
        onClick={place}
      >
        {label}
        <ChevronDown size={14} aria-hidden />
      </button>
      <div
        id={id}
        ref={list}
        className="menu"
        popover="auto"
        role="menu"
        aria-label={label}
        onKeyDown={move}
        onToggle={({ newState }) => newState === "open" && list.current?.querySelector("button")?.focus()}
      >
        {items.map(({ label: text, keys, begins, act }) => (
          <button
            key={text}
            type="button"
            role="menuitem"
            className={begins ? "begins" : undefined}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={() => act()}
          >
            {text}
            {keys && <kbd>{keys}</kbd>}
          </button>
        ))}
      </div>
    </>
  );
}
