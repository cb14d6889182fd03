import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { type ReactElement, useEffect, useRef } from "react";
import { type FieldProps, Labelled, useDraft } from "./fields.js";

/** The colours are the page's, so they follow its theme. */
const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--code-string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--code-number)" },
  { tag: tags.comment, color: "var(--muted)" },
]);

/** Tab leaves the field, as everywhere else. Ctrl+] indents. */
export default function CodeField(props: FieldProps & { readonly isPython: boolean }): ReactElement {
  const { label, value, isPython } = props;
  const draft = useDraft(props);
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(draft);
  latest.current = draft;
  useEffect(() => {
    const view = new EditorView({
      parent: host.current as HTMLDivElement,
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
          blur: (_event, { state }) => latest.current.commit(state.doc.toString()),
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [label, isPython]);
  useEffect(() => {
    const view = editor.current;
    if (view && view.state.doc.toString() !== value)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
  }, [value]);
  return (
    <Labelled {...props} draft={draft}>
      <div ref={host} className="code-field" />
    </Labelled>
  );
}
