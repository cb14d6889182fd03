import { ChevronDown, ChevronUp, CircleAlert, Download, TriangleAlert } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { ownerOf } from "../state/editing.js";
import { download } from "../state/files.js";
import {
  getState,
  NOTHING,
  prefixOf,
  type RunState,
  type State,
  setState,
  useEditor,
} from "../state/store.js";
import type { Problem, View } from "../view.js";
import { Explanation, IconButton } from "./controls.js";
import { Input } from "./inputs.js";
import { Packets } from "./packets.js";
import { counted, exactly } from "./text.js";

const MOST_PROBLEMS = 200;

function describeRun({ status, place, isSilent, ms = 0 }: RunState): string {
  const where = place === "server" ? "on the server" : "in the browser";
  const time = ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
  return {
    idle: "",
    stopping: "Stopping…",
    stopped: `Stopped after ${time}`,
    running: isSilent ? `Running ${where}, but not answering. An actor may be stuck.` : `Running ${where}…`,
    completed: `Completed ${where} in ${time}`,
    failed: `Failed ${where}`,
  }[status];
}

function Output({ name }: { readonly name: string }): ReactElement {
  const output = useEditor((state) => state.live?.outputs.find(({ port }) => port === name));
  const isCut = output !== undefined && output.packets > output.last.length;
  return (
    <div className="port-data">
      <div className="port-data-head">
        <strong>{name}</strong>
        {output && (
          <span className="help">
            {counted(output.packets, "packet")}
            {isCut && `, of which the last ${output.last.length}`}
          </span>
        )}
      </div>
      {output ? (
        <Packets of={output} label={`Output ${name}`} />
      ) : (
        <p className="help">Run the graph to see what comes out.</p>
      )}
    </div>
  );
}

function Data({ view: { inports, outports } }: { readonly view: View }): ReactElement {
  const { error, results, status } = useEditor((state) => state.run);
  const outputs = useEditor((state) => state.live?.outputs);
  const list = useRef<HTMLElement>(null);
  // It follows the newest packets, but not while the user points at it. A run that is soon over is read from the top.
  useEffect(() => {
    const isLong = outputs?.some(({ packets }) => packets > 0) && status === "running";
    if (isLong && !list.current?.matches(":hover"))
      list.current?.scrollTo({ top: list.current.scrollHeight });
    if (status === "failed") list.current?.scrollTo({ top: 0 });
  }, [outputs, status]);
  return (
    <div className="data">
      <section aria-label="Inputs">
        <h3>Inputs</h3>
        {inports.map((port) => (
          <Input key={port.name} port={port} />
        ))}
        {inports.length === 0 && (
          <p className="help">None yet. Select a node, and choose “Use as input” beside a port.</p>
        )}
      </section>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do */}
      <section ref={list} aria-label="Outputs" tabIndex={0}>
        <h3>
          Outputs
          {results && outports.length > 0 && (
            <IconButton
              icon={Download}
              label="Download all outputs"
              onClick={() => download("outputs.json", results)}
            />
          )}
        </h3>
        {error && (
          <p className="notice is-error" role="alert">
            <Explanation text={error} />
          </p>
        )}
        {outports.map(({ name }) => (
          <Output key={name} name={name} />
        ))}
        {outports.length === 0 && (
          <p className="help">None yet. Select a node, and choose “Use as output” beside a port.</p>
        )}
      </section>
    </div>
  );
}

function goTo({ nodes: ids }: Problem): void {
  const state = getState();
  const nodes = [...new Set(ids.flatMap((id) => ownerOf(id, prefixOf(state), state.nodesById) ?? []))];
  if (nodes.length > 0) setState({ selection: { ...NOTHING, nodes }, focus: nodes });
}

function Problems({ problems }: { readonly problems: readonly Problem[] }): ReactElement {
  const rows = problems.slice(0, MOST_PROBLEMS).map((problem, key) => ({
    problem,
    key,
    Icon: problem.severity === "error" ? CircleAlert : TriangleAlert,
  }));
  return (
    <ul className="problems">
      {rows.length === 0 && <li className="help">Nothing is wrong with the graph.</li>}
      {rows.map(({ problem, key, Icon }) => (
        <li key={key}>
          <button type="button" className={`quiet is-${problem.severity}`} onClick={() => goTo(problem)}>
            <Icon size={15} aria-label={problem.severity} />
            <Explanation text={[problem.message, ...problem.hints].join("\n")} />
          </button>
        </li>
      ))}
      {problems.length > rows.length && (
        <li className="help">And {exactly(problems.length - rows.length)} more.</li>
      )}
    </ul>
  );
}

function Log(): ReactElement {
  const rows = (useEditor((state) => state.live?.logs) ?? []).map((entry, key) => ({ ...entry, key }));
  return (
    <ol className="log">
      {rows.length === 0 && <li className="help">What the nodes log appears here.</li>}
      {rows.map(({ key, node, level, text }) => (
        <li key={key} className={`is-${level}`}>
          <strong>{node}</strong>
          <code>{text}</code>
        </li>
      ))}
    </ol>
  );
}

export function RunPanel({ view }: { readonly view: View }): ReactElement {
  const tab = useEditor((state) => state.tab);
  const run = useEditor((state) => state.run);
  const problems = useEditor((state) => state.problems);
  const logs = useEditor((state) => state.live?.logs.length ?? 0);
  const [isOpen, setIsOpen] = useState(true);
  useEffect(() => {
    if (run.status === "failed") setIsOpen(true);
  }, [run.status]);
  const tabOf = (name: State["tab"], label: string, count = 0): ReactElement => (
    <button
      type="button"
      role="tab"
      aria-selected={tab === name}
      onClick={() => {
        setState({ tab: name });
        setIsOpen(true);
      }}
    >
      {label}
      {count > 0 && (
        <span
          className={
            name === "problems" && problems.some(({ severity }) => severity === "error")
              ? "badge is-error"
              : "badge"
          }
        >
          {exactly(count)}
        </span>
      )}
    </button>
  );
  return (
    <section className={isOpen ? "run-panel is-open" : "run-panel"} aria-label="Run">
      <div className="tabs">
        <div role="tablist">
          {tabOf("data", "Inputs and outputs")}
          {tabOf("problems", "Problems", problems.length)}
          {tabOf("log", "Log", logs)}
        </div>
        <output
          className={`run-status is-${run.isSilent ? "silent" : run.status}`}
          aria-label="State of the run"
        >
          {describeRun(run)}
        </output>
        <IconButton
          icon={isOpen ? ChevronDown : ChevronUp}
          label={isOpen ? "Hide the panel" : "Show the panel"}
          onClick={() => setIsOpen(!isOpen)}
        />
      </div>
      {isOpen && (
        <div className="tab-body" role="tabpanel" aria-label={tab}>
          {tab === "data" ? (
            <Data view={view} />
          ) : tab === "problems" ? (
            <Problems problems={problems} />
          ) : (
            <Log />
          )}
        </div>
      )}
    </section>
  );
}
