import {
  Columns3,
  Keyboard,
  LoaderCircle,
  Moon,
  Network,
  Play,
  Redo2,
  Save,
  Square,
  Sun,
  Undo2,
} from "lucide-react";
import type { ReactElement } from "react";
import icon from "../icon.svg";
import type { ExportFormat } from "../model/files.js";
import { arrange, redo, replaceGraph, undo } from "../state/editing.js";
import { chooseFiles, exportAs, openFiles, revert, save } from "../state/files.js";
import { isActive, placeOf, run, serverOnly, stop } from "../state/running.js";
import { type Place, setState, useEditor } from "../state/store.js";
import type { View } from "../view.js";
import { Button, IconButton } from "./controls.js";
import { Menu, type MenuItem } from "./menu.js";
import { MODIFIER } from "./text.js";
import { toggleTheme, useTheme } from "./theme.js";

const EXPORTS: [ExportFormat, string][] = [
  ["json", "Graph JSON"],
  ["yaml", "YAML"],
  ["fbp", "NoFlo notation (.fbp)"],
  ["ir", "IR"],
  ["svg", "SVG drawing"],
  ["dot", "Graphviz drawing"],
  ["mermaid", "Mermaid drawing"],
];

function fileItems(hasFile: boolean): MenuItem[] {
  return [
    { label: "Import a graph…", act: () => chooseFiles("", openFiles) },
    { label: "Add a pack…", act: () => chooseFiles(".rflpack", openFiles) },
    { label: "Load the example", begins: true, act: () => replaceGraph((model) => model.loadExample()) },
    { label: "Clear the graph", act: () => replaceGraph((model) => model.clear()) },
    ...(hasFile ? [{ label: "Revert to the file", act: revert }] : []),
  ];
}

function RunControls({ isEmpty }: { readonly isEmpty: boolean }): ReactElement {
  const place = useEditor(placeOf);
  const obstacle = useEditor(serverOnly);
  const state = useEditor(({ run }) => run);
  const choice = (value: Place, label: string, reason?: string): ReactElement => (
    <label title={reason}>
      <input
        type="radio"
        name="place"
        checked={place === value}
        disabled={reason !== undefined || isActive(state)}
        onChange={() => setState({ place: value })}
      />
      <span>{label}</span>
    </label>
  );
  return (
    <>
      <fieldset className="segments" aria-label="Where to run">
        {choice("browser", "Browser", obstacle && `${obstacle} needs the server`)}
        {choice("server", "Server")}
      </fieldset>
      {/* The second click of a double one would stop what the first has started. */}
      <span className="run-button" onClickCapture={(event) => event.detail > 1 && event.stopPropagation()}>
        {isActive(state) ? (
          <Button icon={Square} label="Stop" tone="danger" hint={`${MODIFIER}+Enter`} onClick={stop} />
        ) : (
          <Button
            icon={Play}
            label="Run"
            tone="primary"
            hint={`${MODIFIER}+Enter`}
            disabled={isEmpty}
            onClick={run}
          />
        )}
      </span>
    </>
  );
}

export function Toolbar({ view }: { readonly view: View }): ReactElement {
  const file = useEditor((state) => state.file);
  const busy = useEditor((state) => state.busy);
  const theme = useTheme();
  const showsPanels = useEditor((state) => state.showsPanels);
  const isUnsaved = file !== null && (view.isChanged || file.text === null);
  const title = file?.name ?? (view.trail.length === 0 && view.name ? view.name : "Untitled graph");
  return (
    <header className="toolbar">
      <title>{`${isUnsaved ? "• " : ""}${title} – reflow`}</title>
      <img src={icon} alt="" width={24} height={24} />
      <h1 title={file?.path}>{title}</h1>
      <span className="saved">{file ? (isUnsaved ? "Not saved" : "Saved") : "Kept in this browser"}</span>
      <span className="rule" />
      <Menu label="File" items={fileItems(file !== null)} />
      <Menu
        label="Export"
        items={EXPORTS.map(([format, label]) => ({
          label,
          begins: format === "svg",
          act: () => exportAs(format),
        }))}
      />
      <span className="rule" />
      <IconButton
        icon={Undo2}
        label="Undo"
        hint={`Undo ${view.undo ?? ""} (${MODIFIER}+Z)`}
        disabled={view.undo === null}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        hint={`Redo ${view.redo ?? ""} (${MODIFIER}+Shift+Z)`}
        disabled={view.redo === null}
        onClick={redo}
      />
      <IconButton
        icon={Network}
        label="Arrange"
        hint="Arrange the nodes (L)"
        disabled={view.nodes.length === 0}
        onClick={arrange}
      />
      <span className="busy" role="status">
        {busy && <LoaderCircle size={14} className="spin" aria-hidden />}
        {busy && `${busy}…`}
      </span>
      <IconButton
        icon={Columns3}
        label={showsPanels ? "Hide the side panels" : "Show the side panels"}
        onClick={() => setState({ showsPanels: !showsPanels })}
      />
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        onClick={() => setState({ dialog: { kind: "keys" } })}
      />
      <IconButton
        icon={theme === "dark" ? Sun : Moon}
        label={theme === "dark" ? "Light theme" : "Dark theme"}
        onClick={toggleTheme}
      />
      <span className="rule" />
      {file && <Button icon={Save} label="Save" hint={`${MODIFIER}+S`} onClick={save} />}
      <RunControls isEmpty={view.components.length === 0} />
    </header>
  );
}
