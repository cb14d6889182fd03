import type { JsonSchema } from "@reflow-ts/core";
import { isRecord } from "@reflow-ts/graph/internal";
import { lazy, type ReactElement, Suspense } from "react";
import { tryEdit } from "../../state/editing.js";
import type { NodeView } from "../../view.js";
import { ChoiceField, TextField } from "./fields.js";

const CodeField = lazy(() => import("./code-field.js"));

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** How a setting's JSON appears in a text field, and back. Where text is allowed, it needs no quotes. */
function spellingFor(types: readonly unknown[]): { show(json: string): string; read(text: string): string } {
  const isText = types.length === 1 && types[0] === "string";
  const mayBeText = types.length === 0 || types.includes("string");
  return {
    show(json) {
      const text = json.startsWith('"') ? JSON.parse(json) : undefined;
      return text !== undefined && text !== "" && (isText || (mayBeText && !isJson(text))) ? text : json;
    },
    read(text) {
      if (isText) return text === '""' ? text : JSON.stringify(text);
      if (mayBeText && !isJson(text) && !/^\s*[[{]/.test(text)) return JSON.stringify(text);
      if (types.every((type) => type === "number" || type === "integer") && !mayBeText && !isJson(text))
        throw new Error("it must be a number");
      return text;
    },
  };
}

interface SettingProps {
  readonly node: NodeView;
  readonly name: string;
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

function Setting({ node, name, schema, isRequired }: SettingProps): ReactElement {
  const json = node.config.find(([key]) => key === name)?.[1] ?? "";
  const types = Array.isArray(schema.anyOf)
    ? schema.anyOf.flatMap((each) => each?.type ?? "string")
    : [schema.type ?? []].flat();
  const { show, read } = spellingFor(types);
  const usual = schema.default === undefined ? undefined : show(JSON.stringify(schema.default));
  const field = {
    label: name,
    isRequired,
    help: typeof schema.description === "string" ? schema.description : undefined,
  };
  const set = (value: string): Promise<unknown> =>
    tryEdit("change setting", node.id, name, value || undefined);
  const choices = Array.isArray(schema.enum)
    ? schema.enum
    : schema.type === "boolean"
      ? [true, false]
      : undefined;
  if (choices) {
    const options = choices.map((choice) => [JSON.stringify(choice), String(choice)] as const);
    return (
      <ChoiceField
        {...field}
        value={json}
        choices={[["", usual === undefined ? "Not set" : `Default: ${usual}`], ...options]}
        onCommit={set}
      />
    );
  }
  const text = {
    ...field,
    value: json && show(json),
    onCommit: (value: string) => set(value && read(value)),
  };
  const hasFile = node.config.some(([key]) => key === "file");
  if (name === "code" && schema.type === "string" && (json !== "" || !hasFile)) {
    return (
      <Suspense fallback={<div className="code-field" />}>
        <CodeField {...text} isPython={node.component.includes("python")} />
      </Suspense>
    );
  }
  return (
    <TextField
      {...text}
      placeholder={usual}
      isCode
      isLong={types.includes("object") || types.includes("array") || name === "sql"}
    />
  );
}

/** A field for each key of the schema, and for each other key that the node has. Without a schema, the whole as JSON. */
export function ConfigForm({
  node,
  schema,
}: {
  readonly node: NodeView;
  readonly schema: JsonSchema | null;
}): ReactElement {
  const keys = node.config.map(([key]) => key);
  if (!isRecord(schema?.properties)) {
    const json = node.config
      .map(([key, value]) => `  ${JSON.stringify(key)}: ${value.replaceAll("\n", "\n  ")}`)
      .join(",\n");
    const help = node.kind === "subgraph" ? "Config for the nodes inside, by their names." : undefined;
    return (
      <TextField
        label="As JSON"
        help={help}
        isCode
        isLong
        placeholder="{}"
        value={json && `{\n${json}\n}`}
        onCommit={(text) => tryEdit("change config", node.id, keys, text.trim())}
      />
    );
  }
  const properties = new Map(Object.entries(schema.properties));
  const required = Array.isArray(schema.required) ? schema.required : [];
  const isAlias = (own: unknown): boolean =>
    isRecord(own) && /^(Another|The Rust Reflow's) name for/.test(String(own.description));
  const names = [...new Set([...properties.keys(), ...keys])].filter(
    (name) => keys.includes(name) || !isAlias(properties.get(name)),
  );
  return (
    <>
      {names.length === 0 && <p className="help">It has no settings.</p>}
      {names.map((name) => {
        const own = properties.get(name);
        return (
          <Setting
            key={name}
            node={node}
            name={name}
            schema={isRecord(own) ? own : {}}
            isRequired={required.includes(name)}
          />
        );
      })}
    </>
  );
}
