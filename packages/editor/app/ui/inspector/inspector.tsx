import { Group, Layers, Trash2, Ungroup } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import {
  deleteSelection,
  edit,
  enter,
  groupSelection,
  identityOf,
  nestSelection,
  tryEdit,
} from "../../state/editing.js";
import { queuedOn, sentOn, snapshotsOf } from "../../state/live.js";
import { useEditor } from "../../state/store.js";
import type { EdgeView, NodeView, View } from "../../view.js";
import { Button, Explanation, IconButton, Prose, Section } from "../controls.js";
import { Packets } from "../packets.js";
import { counted, exactly, MODIFIER, templateName } from "../text.js";
import { ConfigForm } from "./config-form.js";
import { FieldOwner } from "./draft.js";
import { TextField } from "./fields.js";
import { Ports } from "./ports.js";

function Head({ title, removes }: { readonly title: string; readonly removes?: string }): ReactElement {
  return (
    <div className="panel-head">
      <h2 title={title}>{title}</h2>
      {removes && <IconButton icon={Trash2} label={`Delete ${removes}`} onClick={deleteSelection} />}
    </div>
  );
}

function Troubles({ id }: { readonly id: string }): ReactElement {
  const problems = useEditor((state) => state.problemsByNode.get(id)) ?? [];
  const errors = useEditor(
    useShallow((state) => [...new Set(snapshotsOf(state, id).flatMap((node) => node.errors))].slice(-3)),
  );
  const all = [
    ...problems.map(({ severity, message, hints }) => ({ severity, text: [message, ...hints].join("\n") })),
    ...errors.map((text) => ({ severity: "error", text })),
  ];
  const own = `node ${JSON.stringify(id)}: `;
  return (
    <>
      {[...new Map(all.map((each) => [each.text, each])).values()].map(({ severity, text }) => (
        <p key={text} className={`notice is-${severity}`}>
          <Explanation text={text.startsWith(own) ? text.slice(own.length) : text} />
        </p>
      ))}
    </>
  );
}

function NodePanel({
  node,
  trail,
}: {
  readonly node: NodeView;
  readonly trail: readonly string[];
}): ReactElement {
  const template = useEditor((state) => state.templates.get(node.component));
  return (
    <>
      <Head title={templateName(node.component)} removes="the node" />
      <div className="section">
        {template?.description && (
          <p className="about">
            <Prose text={template.description} />
          </p>
        )}
        <Troubles id={node.id} />
        <TextField label="Name" value={node.id} onCommit={(name) => tryEdit("rename", node.id, name)} />
        {node.kind !== "subgraph" && (
          <TextField
            label="Template"
            isCode
            value={node.component}
            onCommit={(id) => tryEdit("change template", node.id, id)}
          />
        )}
        {node.opens && (
          <>
            <Button icon={Layers} label="Open the subgraph" onClick={() => enter([...trail, node.id])} />
            <Button
              icon={Ungroup}
              label="Unpack the subgraph"
              onClick={() => edit("unpack subgraph", node.id)}
            />
          </>
        )}
      </div>
      <Section title="Ports">
        <Ports node={node} />
      </Section>
      <Section title="Config">
        <ConfigForm node={node} schema={node.kind === "actor" ? (template?.config ?? null) : null} />
      </Section>
      {node.kind !== "subgraph" && (
        <Section title="When it fails">
          <TextField
            label="Policy"
            value={node.policy}
            isCode
            isLong
            placeholder={'{"retry": {"attempts": 3}, "timeoutMs": 5000}'}
            onCommit={(json) => tryEdit("change policy", node.id, json.trim())}
          />
        </Section>
      )}
    </>
  );
}

function EdgePanel({ edge }: { readonly edge: EdgeView }): ReactElement {
  const sent = useEditor(useShallow((state) => sentOn(state, edge)));
  const queued = useEditor((state) => queuedOn(state, edge));
  const facts = [
    ["From", `${edge.from.node} · ${edge.from.port}`],
    ["To", `${edge.to.node} · ${edge.to.port}`],
    ...(sent
      ? [
          ["Packets", exactly(sent.packets)],
          ["Queued", exactly(queued)],
        ]
      : []),
  ];
  return (
    <>
      <Head title="Connection" removes="the connection" />
      <dl className="section facts">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Section title="Last packets">
        {sent?.packets ? (
          <Packets of={sent} label="Last packets" />
        ) : (
          <p className="help">{sent ? "None has passed." : "Run the graph to see them."}</p>
        )}
      </Section>
    </>
  );
}

function GroupPanel({ id }: { readonly id: string }): ReactElement {
  return (
    <>
      <Head title="Group" />
      <div className="section">
        <TextField label="Name" value={id} onCommit={(name) => tryEdit("rename group", id, name)} />
        <Button icon={Ungroup} label="Ungroup" onClick={deleteSelection} />
      </div>
    </>
  );
}

function ManyPanel({ nodes, others }: { readonly nodes: number; readonly others: number }): ReactElement {
  return (
    <>
      <Head
        title={`${nodes > 0 ? counted(nodes, "node") : counted(others, "item")} selected`}
        removes="them"
      />
      <div className="section">
        <Button
          icon={Group}
          label="Group"
          hint={`${MODIFIER}+G`}
          disabled={nodes === 0}
          onClick={groupSelection}
        />
        <p className="help">
          A group is a frame that moves its nodes together. If one is selected too, they join it.
        </p>
        <Button
          icon={Layers}
          label="Make a subgraph"
          hint={`${MODIFIER}+Shift+G`}
          disabled={nodes === 0}
          onClick={nestSelection}
        />
        <p className="help">A subgraph is one node in place of them. Its copies share what is inside.</p>
      </div>
    </>
  );
}

function GraphPanel({ view }: { readonly view: View }): ReactElement {
  return (
    <>
      <Head title={view.trail.length > 0 ? "Subgraph" : "Graph"} />
      <div className="section">
        <TextField
          label="Name"
          value={view.name}
          placeholder="Untitled"
          onCommit={(name) => tryEdit("rename graph", name)}
        />
        <p className="help">
          {counted(view.nodes.length, "node")}, {counted(view.edges.length, "connection")}
        </p>
      </div>
      <Section title="Editing">
        <ul className="tips">
          <li>Select a node to change its config, and to use its ports as the graph's inputs and outputs.</li>
          <li>Drag from one port to another to connect them.</li>
          <li>Hold Shift and drag to select several nodes.</li>
          <li>After a run, select a connection to see its last packets.</li>
        </ul>
      </Section>
    </>
  );
}

export function Inspector({ view }: { readonly view: View }): ReactElement {
  const { nodes, edges, groups } = useEditor((state) => state.selection);
  const node = useEditor((state) => state.nodesById.get(nodes[0] ?? ""));
  const edge = edges.length === 1 ? view.edges.find(({ id }) => id === edges[0]) : undefined;
  const place = view.trail.join("/");
  const [group] = groups;
  const isMany =
    nodes.length > 1 || (nodes.length > 0 ? groups.length > 0 : edges.length + groups.length > 1);
  const owner = node ? identityOf("nodes", node.id) : group === undefined ? "" : identityOf("groups", group);
  const panel = (): ReactElement => {
    if (isMany) return <ManyPanel nodes={nodes.length} others={edges.length + groups.length} />;
    if (node) return <NodePanel node={node} trail={view.trail} />;
    if (edge) return <EdgePanel edge={edge} />;
    return group === undefined ? <GraphPanel view={view} /> : <GroupPanel id={group} />;
  };
  return (
    <aside className="inspector" aria-label="Details">
      <FieldOwner key={`${place}/${owner}`} value={`${place}/${owner}`}>
        {panel()}
      </FieldOwner>
    </aside>
  );
}
