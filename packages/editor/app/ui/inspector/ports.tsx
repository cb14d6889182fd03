import { formatPortType, portTypesCompatible } from "@reflow-ts/graph";
import { ChevronRight, LogIn, LogOut, X } from "lucide-react";
import { type ReactElement, useContext, useRef, useState } from "react";
import { edit, tryEdit } from "../../state/editing.js";
import { getState } from "../../state/store.js";
import type { End, NodeView, PortView, Side } from "../../view.js";
import { Button, IconButton, Prose } from "../controls.js";
import { colourOf } from "../text.js";
import { FieldOwner } from "./draft.js";
import { TextField } from "./fields.js";

/** The way to connect without a mouse. */
function ConnectTo({ from, type }: { readonly from: End; readonly type: PortView["type"] }): ReactElement {
  const [chosen, setChosen] = useState("");
  const targets = [...getState().nodesById.values()].flatMap(({ id, inports }) =>
    inports
      .filter((port) => portTypesCompatible(type, port.type))
      .map(({ name }): End => ({ node: id, port: name })),
  );
  return (
    <div className="row">
      <select
        aria-label={`Connect ${from.port} to`}
        value={chosen}
        onChange={({ target }) => setChosen(target.value)}
      >
        <option value="">Connect to…</option>
        {targets.map((to) => (
          <option key={JSON.stringify(to)} value={JSON.stringify(to)}>{`${to.node} · ${to.port}`}</option>
        ))}
      </select>
      <button
        type="button"
        disabled={chosen === ""}
        onClick={() => edit("connect", from, JSON.parse(chosen))}
      >
        Connect
      </button>
    </div>
  );
}

function PortDetails({
  side,
  end,
  port,
}: {
  readonly side: Side;
  readonly end: End;
  readonly port: PortView;
}): ReactElement {
  const what = side === "inports" ? "input" : "output";
  return (
    <div className="port-details">
      {port.description && (
        <p className="help">
          <Prose text={port.description} />
        </p>
      )}
      {port.exposedAs.map((name, row) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a field that renames its port must keep the focus
        <div className="row is-bottom" key={row}>
          <TextField
            label={`Graph ${what}`}
            value={name}
            onCommit={(to) => tryEdit("rename port", side, name, to)}
          />
          <IconButton
            icon={X}
            label={`Remove graph ${what} ${name}`}
            onClick={() => edit("hide port", side, name)}
          />
        </div>
      ))}
      {side === "outports" ? (
        <ConnectTo from={end} type={port.type} />
      ) : (
        <TextField
          label="Initial packets"
          placeholder={'JSON, one to a line: 5 or "text"'}
          isLong
          isCode
          value={port.initials.join("\n")}
          onCommit={(text) =>
            tryEdit(
              "change initial packets",
              end,
              text.split("\n").filter((line) => line.trim() !== ""),
            )
          }
        />
      )}
    </div>
  );
}

function PortRow({
  node,
  side,
  port,
}: {
  readonly node: NodeView;
  readonly side: Side;
  readonly port: PortView;
}): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const owner = useContext(FieldOwner);
  const toggle = useRef<HTMLButtonElement>(null);
  const [end, what] = [{ node: node.id, port: port.name }, side === "inports" ? "input" : "output"];
  return (
    <li className={colourOf(port.type)}>
      <div className="port-row">
        <button
          type="button"
          className="quiet"
          ref={toggle}
          aria-expanded={isOpen}
          onClick={() => setIsOpen(!isOpen)}
        >
          <ChevronRight size={14} className="chevron" aria-hidden />
          <span className="swatch" />
          <span className="unseen">{side === "inports" ? "Inport" : "Outport"}</span>
          <span className="port-name">{port.name}</span>
          <code>{formatPortType(port.type)}</code>
        </button>
        {port.exposedAs.length > 0 ? (
          <span className="tag" title={`Graph ${what}`}>
            {port.exposedAs.join(", ")}
          </span>
        ) : (
          <Button
            icon={side === "inports" ? LogIn : LogOut}
            label={`Use as ${what}`}
            name={`Use as ${what}: ${port.name}`}
            hint={`Make ${port.name} an ${what} of the graph`}
            onClick={() => {
              toggle.current?.focus();
              void edit("expose port", side, end);
            }}
          />
        )}
      </div>
      {isOpen && (
        <FieldOwner value={`${owner}/${side}/${port.name}`}>
          <PortDetails side={side} end={end} port={port} />
        </FieldOwner>
      )}
    </li>
  );
}

export function Ports({ node }: { readonly node: NodeView }): ReactElement {
  return (
    <ul className="port-list">
      {(["inports", "outports"] as const).flatMap((side) =>
        node[side].map((port) => (
          <PortRow key={`${side} ${port.name}`} node={node} side={side} port={port} />
        )),
      )}
    </ul>
  );
}
