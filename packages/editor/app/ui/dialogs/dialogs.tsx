import { X } from "lucide-react";
import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { update } from "../../state/editing.js";
import { attempt, closeDialog } from "../../state/notices.js";
import { signIn } from "../../state/session.js";
import { type Dialog, useEditor } from "../../state/store.js";
import { Explanation, IconButton } from "../controls.js";
import { SHORTCUTS } from "../shortcuts.js";
import { PackDetails } from "./pack-details.js";

/** The browser keeps the focus inside, and closes it at Escape. */
function Modal({
  title,
  actions,
  children,
}: {
  readonly title: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const [dialog, before] = [element.current, document.activeElement as HTMLElement | null];
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("input, .first")?.focus();
    return () => before?.focus();
  }, []);
  return (
    <dialog ref={element} aria-labelledby={id} onCancel={() => closeDialog()}>
      <div className="panel-head">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={() => closeDialog()} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do */}
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
      {actions && <div className="actions">{actions}</div>}
    </dialog>
  );
}

function PackDialog({ info, refusal }: Extract<Dialog, { kind: "pack" }>): ReactElement {
  const isRemovable = useEditor(
    ({ packs }) =>
      refusal === undefined && packs.some((pack) => pack.info.name === info.name && !pack.isGiven),
  );
  const remove = (): Promise<unknown> =>
    attempt(() => update((model) => model.removePack(info.name))).then(() => closeDialog());
  const actions = (
    <>
      {isRemovable && (
        <button type="button" onClick={remove}>
          Remove the pack
        </button>
      )}
      <button type="button" className="primary first" onClick={() => closeDialog()}>
        Done
      </button>
    </>
  );
  return (
    <Modal title={`${info.name} ${info.version}`} actions={actions}>
      <PackDetails info={info} refusal={refusal} />
    </Modal>
  );
}

function TokenDialog(): ReactElement {
  const [error, setError] = useState<string>();
  const id = useId();
  const actions = (
    <>
      <button type="button" onClick={() => closeDialog()}>
        Work without the server
      </button>
      <button type="submit" form={id} className="primary">
        Connect
      </button>
    </>
  );
  const submit = (fields: FormData): Promise<void> =>
    signIn(String(fields.get("token")).trim()).catch(({ message }: Error) =>
      setError(message.split("\n")[0]),
    );
  return (
    <Modal title="The server needs a token" actions={actions}>
      <form id={id} className="field" action={submit}>
        <label htmlFor={`${id}-token`}>Token</label>
        <input id={`${id}-token`} name="token" type="password" required aria-invalid={error !== undefined} />
        {error && (
          <p className="field-error" role="alert">
            <Explanation text={error} />
          </p>
        )}
        <p className="help">
          With <code>reflow edit</code>, paste the address that it has printed. Unsaved work is kept
          meanwhile. Without a token, graphs run only in the browser.
        </p>
      </form>
    </Modal>
  );
}

export function Dialogs(): ReactElement | null {
  const dialog = useEditor((state) => state.dialog);
  if (!dialog) return null;
  if (dialog.kind === "pack") return <PackDialog {...dialog} />;
  if (dialog.kind === "token") return <TokenDialog />;
  if (dialog.kind === "keys") {
    return (
      <Modal title="Keyboard shortcuts">
        <table>
          <tbody>
            {SHORTCUTS.map(([keys, does]) => (
              <tr key={keys}>
                <th scope="row">
                  <kbd>{keys}</kbd>
                </th>
                <td>{does}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Modal>
    );
  }
  const actions = (
    <>
      <button type="button" className="first" onClick={() => closeDialog()}>
        Cancel
      </button>
      <button type="button" className="primary" onClick={() => closeDialog(true)}>
        {dialog.action}
      </button>
    </>
  );
  return (
    <Modal title={dialog.title} actions={actions}>
      {dialog.lines.map((line) => (
        <p key={line}>
          <Explanation text={line} />
        </p>
      ))}
    </Modal>
  );
}
