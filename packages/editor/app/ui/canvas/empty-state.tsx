import { FolderOpen, Sparkles, Workflow } from "lucide-react";
import type { ReactElement } from "react";
import { replaceGraph } from "../../state/editing.js";
import { chooseFiles, openFiles } from "../../state/files.js";
import { Button } from "../controls.js";

export function EmptyState(): ReactElement {
  return (
    <div className="empty">
      <Workflow size={36} aria-hidden />
      <h2>Build a graph</h2>
      <p>
        Drag a template here from the left, or drop a graph file or a <code>.rflpack</code> on the page.
      </p>
      <div className="actions">
        <Button
          icon={Sparkles}
          label="Try an example"
          tone="primary"
          onClick={() => replaceGraph((model) => model.loadExample())}
        />
        <Button icon={FolderOpen} label="Import a graph" onClick={() => chooseFiles("", openFiles)} />
      </div>
    </div>
  );
}
