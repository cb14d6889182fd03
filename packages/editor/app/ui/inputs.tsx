import { formatPortType } from "@reflow-ts/graph";
import { FileUp, X } from "lucide-react";
import { type DragEvent, type ReactElement, useId } from "react";
import { setInput } from "../state/editing.js";
import { chooseFiles } from "../state/files.js";
import { inputOf, useEditor } from "../state/store.js";
import type { GraphPort, InputForm } from "../view.js";
import { IconButton } from "./controls.js";
import { showBytes } from "./text.js";

const FORMS: Record<InputForm, readonly [label: string, placeholder: string]> = {
  lines: ["Line by line", "JSON or text, a packet to a line"],
  whole: ["As one value", "JSON or text, as one packet"],
  bytes: ["As bytes", "Text or a file, as one packet"],
};

export function Input({ port }: { readonly port: GraphPort }): ReactElement {
  const { name, type } = port;
  const id = useId();
  const { source, form } = inputOf(
    useEditor((state) => state.inputs),
    port,
  );
  const use = ([file]: File[]): void => file && setInput(name, { source: file });
  // The page takes other files for graphs and packs.
  const drop = (event: DragEvent): void => {
    if (event.dataTransfer.files.length > 0) event.preventDefault();
    use([...event.dataTransfer.files]);
  };
  return (
    <div className="port-data" onDropCapture={drop}>
      <div className="port-data-head">
        <label htmlFor={id}>{name}</label>
        <code>{formatPortType(type)}</code>
        <select
          aria-label={`How to send ${name}`}
          value={form}
          onChange={({ target }) => setInput(name, { form: target.value as InputForm })}
        >
          {Object.entries(FORMS).map(([value, [label]]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        <IconButton icon={FileUp} label={`Use a file for ${name}`} onClick={() => chooseFiles("", use)} />
      </div>
      {typeof source === "string" ? (
        <textarea
          id={id}
          placeholder={
            type.type === "string" ? FORMS[form][1].replace("JSON or text", "Text") : FORMS[form][1]
          }
          className="code"
          spellCheck={false}
          value={source}
          onChange={({ target }) => setInput(name, { source: target.value })}
        />
      ) : (
        <div className="file">
          <span>
            {source.name} · {showBytes(source.size)}
          </span>
          <IconButton
            icon={X}
            label={`Stop using ${source.name}`}
            onClick={() => setInput(name, { source: "" })}
          />
        </div>
      )}
    </div>
  );
}
