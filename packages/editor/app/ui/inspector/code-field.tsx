import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { type ReactElement, useEffect, useRef } from "react";
import { useDraft } from "./draft.js";
import { type FieldProps, Labelled } from "./fields.js";

/** The colours are the page's, so they follow its theme. */
const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--code-string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--code-number)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

/** A script takes long to write, so it is kept at each such pause. */
const PAUSE_MS = 1500;

/** Tab leaves the field, as everywhere else. Ctrl+] indents. */
export default function CodeField(props: FieldProps & { readonly isPython: boolean }): ReactElement {
  const { label, isPython } = props;
  const draft = useDraft(props);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(draft);
  latest.current = draft;
  useEffect(() => {
    const view = new EditorView({
      parent: host.current as HTMLDivElement,
      doc: latest.current.text,
      extensions: [
        basicSetup,
        isPython ? python() : javascript({ typescript: true }),
        syntaxHighlighting(COLOURS),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(
          ({ docChanged, state }) => docChanged && latest.current.setText(state.doc.toString()),
        ),
        EditorView.domEventHandlers({
          blur: () => latest.current.commit(),
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [label, isPython]);
  useEffect(() => {
    const view = editor.current;
    if (view && view.state.doc.toString() !== draft.text.replace(/\r\n?/g, "\n"))
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: draft.text } });
    const timer = setTimeout(() => latest.current.commit(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft.text]);
  return (
    <Labelled {...props} draft={draft}>
      <div ref={host} className="code-field" />
    </Labelled>
  );
}
