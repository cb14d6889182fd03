import type { PortSnapshot } from "@reflow-ts/core/internal";
import type { ReactElement } from "react";
import { exactly } from "./text.js";

/** The last packets of a port, each with its number among all of that port's. */
export function Packets({
  of: { packets, last },
  label,
}: {
  readonly of: PortSnapshot;
  readonly label: string;
}): ReactElement {
  const rows = last.map((packet, index) => ({ ...packet, number: packets - last.length + index + 1 }));
  return (
    <ol className="packets" aria-label={label}>
      {rows.map(({ number, type, text }) => (
        <li key={number}>
          <span className="number">{exactly(number)}</span>
          <code title={type}>
            {{ Flow: "(flow)", StreamHandle: "(a stream)", Bytes: `(${text})` }[type as string] ?? text}
          </code>
        </li>
      ))}
    </ol>
  );
}
