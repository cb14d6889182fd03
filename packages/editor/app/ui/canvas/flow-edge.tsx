import { BaseEdge, EdgeLabelRenderer, type EdgeProps, getBezierPath, getSmoothStepPath } from "@xyflow/react";
import { memo, type ReactElement } from "react";
import { queuedOn, sentOn } from "../../state/live.js";
import { NOTHING, setState, useEditor } from "../../state/store.js";
import type { EdgeView } from "../../view.js";
import { briefly, counted, exactly } from "../text.js";
import type { FlowElement } from "./elements.js";

export const FlowEdge = memo((props: EdgeProps<FlowElement>): ReactElement => {
  const edge = props.data?.edge as EdgeView;
  const packets = useEditor((state) => sentOn(state, edge)?.packets);
  const queued = useEditor((state) => queuedOn(state, edge));
  // A curve that leads back would pass behind its own nodes.
  const [path, x, y] =
    props.targetX < props.sourceX
      ? getSmoothStepPath({
          ...props,
          borderRadius: 12,
          centerY: Math.max(props.sourceY, props.targetY) + 70,
        })
      : getBezierPath(props);
  return (
    <>
      <BaseEdge id={props.id} path={path} />
      {packets !== undefined && (
        <EdgeLabelRenderer>
          <button
            type="button"
            tabIndex={-1}
            className={`traffic nodrag nopan${props.selected ? " is-selected" : ""}`}
            aria-label={`${counted(packets, "packet")} from ${edge.from.node} to ${edge.to.node}, ${exactly(queued)} queued`}
            style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
            onClick={() => setState({ selection: { ...NOTHING, edges: [edge.id] } })}
          >
            {briefly(packets)}
            {queued > 0 && <span className="queued">{briefly(queued)} queued</span>}
          </button>
        </EdgeLabelRenderer>
      )}
    </>
  );
});
