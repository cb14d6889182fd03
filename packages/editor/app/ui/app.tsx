import { LoaderCircle, PackagePlus, X } from "lucide-react";
import { Component, type ReactElement, type ReactNode, useEffect, useState } from "react";
import { openFiles } from "../state/files.js";
import { dismiss } from "../state/notices.js";
import { setState, useEditor } from "../state/store.js";
import type { View } from "../view.js";
import { Canvas } from "./canvas/canvas.js";
import { Explanation, IconButton } from "./controls.js";
import { Dialogs } from "./dialogs/dialogs.js";
import { Inspector } from "./inspector/inspector.js";
import { Palette } from "./palette.js";
import { RunPanel } from "./run-panel.js";
import { useShortcuts } from "./shortcuts.js";
import { Toolbar } from "./toolbar.js";

function Toasts(): ReactElement {
  return (
    <div className="toasts" aria-live="polite">
      {useEditor(({ toasts }) => toasts).map(({ id, tone, text }) => (
        <div key={id} className={`toast is-${tone}`} role={tone === "error" ? "alert" : undefined}>
          <Explanation text={text} />
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}

/** Takes the files that are dropped anywhere on the page. */
function DropZone(): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      const isTaken = event.defaultPrevented;
      event.preventDefault();
      setIsOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop" && !isTaken) void openFiles([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, listeners);
    return () => listeners.abort();
  }, []);
  if (!isOver) return null;
  return (
    <div className="drop-zone">
      <PackagePlus size={36} aria-hidden />
      Drop a pack or a graph file, or data on an input
    </div>
  );
}

function Editor({ view }: { readonly view: View }): ReactElement {
  const showsPanels = useEditor((state) => state.showsPanels);
  useShortcuts();
  return (
    <div className={showsPanels ? "editor" : "editor is-bare"}>
      <Toolbar view={view} />
      <Palette />
      <Canvas view={view} />
      <Inspector view={view} />
      <RunPanel view={view} />
      <Toasts />
      <Dialogs />
      <DropZone />
    </div>
  );
}

/** A fault in drawing would otherwise leave a blank page. */
class Boundary extends Component<{ readonly children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch({ message }: Error): void {
    setState({ failure: message });
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

export function App(): ReactElement {
  const view = useEditor((state) => state.view);
  const failure = useEditor((state) => state.failure);
  if (failure === undefined && view)
    return (
      <Boundary>
        <Editor view={view} />
      </Boundary>
    );
  return (
    <main className="splash">
      {failure === undefined ? (
        <p role="status">
          <LoaderCircle size={18} className="spin" aria-hidden /> Opening…
        </p>
      ) : (
        <>
          <h1>The editor cannot go on</h1>
          <p className="notice is-error" role="alert">
            <Explanation text={failure} />
          </p>
          <button type="button" className="primary" onClick={() => location.reload()}>
            Reload
          </button>
        </>
      )}
    </main>
  );
}
