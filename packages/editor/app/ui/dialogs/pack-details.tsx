import type { PackInfo } from "@reflow-ts/loader/browser";
import type { ReactElement } from "react";
import { Explanation, Prose } from "../controls.js";
import { exactly, showBytes } from "../text.js";

const MOST_LISTED = 100;
const KINDS: Record<string, string> = {
  napi: "native addon",
  wasm: "WASM",
  js: "JavaScript",
  graphs: "graphs",
};

function Verdict({
  info: { host, targets },
  refusal,
}: {
  readonly info: PackInfo;
  readonly refusal: string | undefined;
}): ReactElement {
  if (refusal !== undefined)
    return (
      <p className="notice is-error">
        <Explanation text={`its templates cannot be used\n${refusal}`} />
      </p>
    );
  if (host.target !== null)
    return (
      <p className="notice is-good">
        <Explanation text={"it runs in the browser\nits templates are in the palette."} />
      </p>
    );
  const why = Object.values(targets).some(({ kind }) => kind === "wasm")
    ? host.reason
    : "it has no WASM build, and a browser can run no other.";
  return (
    <p className="notice is-warning">
      <Explanation text={`this pack needs the server\n${why} Its templates are in the palette.`} />
    </p>
  );
}

export function PackDetails({
  info,
  refusal,
}: {
  readonly info: PackInfo;
  readonly refusal: string | undefined;
}): ReactElement {
  const {
    description,
    reflow_pack_abi_version: abi,
    host,
    signers,
    targets,
    templates,
    descriptors,
    permissions,
  } = info;
  const asked = Object.entries(permissions).flatMap(([kind, names]) =>
    names.length > 0 ? `${kind}: ${names.join(", ")}` : [],
  );
  const about = new Map(descriptors.map((descriptor) => [descriptor.id, descriptor.description]));
  return (
    <>
      {description && <p className="about">{description}</p>}
      <Verdict info={info} refusal={refusal} />
      <dl className="facts">
        <div>
          <dt>ABI</dt>
          <dd>
            {abi} <span className="help">(this editor has {host.abi_version})</span>
          </dd>
        </div>
        <div>
          <dt>Signer</dt>
          <dd>
            {signers.length === 0 ? "It is not signed" : signers.map((key) => <code key={key}>{key}</code>)}
          </dd>
        </div>
        <div>
          <dt>Asks for</dt>
          <dd>
            {asked.length === 0
              ? "No files, network or variables"
              : `${asked.join("; ")}. A browser grants none of it.`}
          </dd>
        </div>
      </dl>
      <h3>Triples</h3>
      <table>
        <tbody>
          {Object.entries(targets).map(([triple, { kind, size }]) => (
            <tr key={triple}>
              <th scope="row">
                <code>{triple}</code>
              </th>
              <td>{KINDS[kind ?? ""] ?? kind ?? "for the Rust Reflow"}</td>
              <td className="amount">{showBytes(size)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <h3>Templates</h3>
      <table>
        <tbody>
          {templates.slice(0, MOST_LISTED).map((id) => (
            <tr key={id}>
              <th scope="row">
                <code>{id}</code>
              </th>
              <td>
                <Prose text={about.get(id) ?? ""} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {templates.length > MOST_LISTED && (
        <p className="help">And {exactly(templates.length - MOST_LISTED)} more.</p>
      )}
    </>
  );
}
