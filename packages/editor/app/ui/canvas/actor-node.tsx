import { formatPortType, portTypesCompatible } from "@reflow-ts/graph";
import { Handle, type NodeProps, Position, useConnection } from "@xyflow/react";
import { CircleAlert, Layers, Server, TriangleAlert } from "lucide-react";
import { memo, type ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { type NodeStatus, statusOf } from "../../state/live.js";
import { getState, useEditor } from "../../state/store.js";
import type { PortView, Problem, Side } from "../../view.js";
import { briefly, colourOf, counted, templateName } from "../text.js";
import { type ActorElement, idFor, nameIn } from "./elements.js";

const STATES: Record<NodeStatus["state"], string> = {
  waiting: "Waiting",
  working: "Working",
  blocked: "Held up",
  ended: "Done",
  stopped: "Stopped",
};

/** While a connection is being drawn, whether it could not end at this port. */
function useIsMisfit(side: Side, { type }: PortView): boolean {
  return useConnection(({ fromHandle }) => {
    if (!fromHandle) return false;
    const fromSide = fromHandle.type === "source" ? "outports" : "inports";
    const from = getState()
      .nodesById.get(nameIn(fromHandle.nodeId))
      ?.[fromSide].find(({ name }) => name === nameIn(fromHandle.id));
    if (fromSide === side || !from) return from?.type !== type;
    return side === "inports" ? !portTypesCompatible(from.type, type) : !portTypesCompatible(type, from.type);
  });
}

function Port({ side, port }: { readonly side: Side; readonly port: PortView }): ReactElement {
  const { name, type, description, exposedAs, initials } = port;
  const isIn = side === "inports";
  const classes = [
    "port",
    colourOf(type),
    name === "error" && "is-error",
    port.isMissing && "is-missing",
    port.isConnected && "is-connected",
    useIsMisfit(side, port) && "is-misfit",
  ];
  return (
    <div
      className={classes.filter(Boolean).join(" ")}
      title={`${name}: ${formatPortType(type)}\n${description.replaceAll("`", "")}`.trim()}
    >
      <Handle
        id={idFor("port", name)}
        type={isIn ? "target" : "source"}
        position={isIn ? Position.Left : Position.Right}
      />
      <span className="port-name">{name}</span>
      {exposedAs.length + initials.length > 0 && (
        <span className="tags">
          {initials.length > 0 && <span className="tag is-initial">{initials.join(", ").slice(0, 100)}</span>}
          {exposedAs.length > 0 && <span className="tag">{exposedAs.join(", ")}</span>}
        </span>
      )}
    </div>
  );
}

function Mark({ problems }: { readonly problems: readonly Problem[] }): ReactElement {
  const isError = problems.some(({ severity }) => severity === "error");
  const Icon = isError ? CircleAlert : TriangleAlert;
  const text = problems.map(({ message }) => message).join("\n");
  return (
    <span className={isError ? "mark is-error" : "mark is-warning"} title={text} role="img" aria-label={text}>
      <Icon size={16} aria-hidden />
    </span>
  );
}

function Status({ id }: { readonly id: string }): ReactElement | null {
  const status = useEditor(useShallow((state) => statusOf(state, id)));
  if (!status) return null;
  const { state, ticks, failures, error } = status;
  return (
    <>
      <div
        className={`status is-${failures > 0 && state === "ended" ? "failed" : state}`}
        title={counted(ticks, "tick")}
      >
        <span className="dot" />
        {STATES[state]}
        {ticks > 0 && ` · ${briefly(ticks)} ${ticks === 1 ? "tick" : "ticks"}`}
      </div>
      {failures > 0 && (
        <div className="failure" title={error}>
          <strong>{briefly(failures)} failed</strong>{" "}
          {error?.split("\n")[0]?.replace(/^node "[^"]*": (\/\S*\/)?/, "")}
        </div>
      )}
    </>
  );
}

export const ActorNode = memo(({ data: { node } }: NodeProps<ActorElement>): ReactElement => {
  const { id, component, kind, needsServer } = node;
  const problems = useEditor((state) => state.problemsByNode.get(id));
  const hasError = problems?.some(({ severity }) => severity === "error");
  return (
    <div className={`actor is-${kind}${hasError ? " has-error" : ""}`}>
      <div className="actor-head">
        <div className="actor-names">
          <div className="actor-id" title={id}>
            {id}
          </div>
          <div className="actor-template" title={component}>
            {kind === "subgraph" && <Layers size={11} aria-hidden />}
            {needsServer && <Server size={11} aria-label="Needs the server" />}
            <span>{templateName(component)}</span>
          </div>
        </div>
        {problems && <Mark problems={problems} />}
      </div>
      <div className="ports">
        {(["inports", "outports"] as const).map((side) => (
          <div key={side} className={side}>
            {node[side].map((port) => (
              <Port key={port.name} side={side} port={port} />
            ))}
          </div>
        ))}
      </div>
      <Status id={id} />
    </div>
  );
});
