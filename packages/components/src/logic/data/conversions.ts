import { decodeText, parseJson, stringifyJson } from "#graph/internal";
import { andThen, mapInTurn } from "../building/eventually.js";
import { badKey, checkAtMostOne } from "../building/settings.js";
import { compileExpression, type Expression } from "../expressions/expression.js";
import { wrongType } from "../values/describe.js";
import { fieldReader, withFields } from "../values/fields.js";
import { isBlank, toNumber } from "../values/numbers.js";
import { checkTextLength, textOf } from "../values/text.js";

// The ways to change one value, which `tpl_map` and `tpl_data_transformer` share.

export function readJson(input: unknown): unknown {
  if (input instanceof Uint8Array) return parseJson(decodeText(input));
  if (typeof input === "string") return parseJson(input.replace(/^\uFEFF/, ""));
  throw wrongType("JSON as text or bytes", input, "a stream can go through tpl_stream_to_bytes first");
}

const onText = (change: (text: string) => string) => (value: unknown) =>
  typeof value === "string" ? change(value) : value;

const SIMPLE = {
  identity: (value: unknown) => value,
  passthrough: (value: unknown) => value,
  to_string: textOf,
  to_number: (value: unknown) => (isBlank(value) ? null : toNumber(value)),
  to_uppercase: onText((text) => text.toUpperCase()),
  to_lowercase: onText((text) => text.toLowerCase()),
  to_json: (value: unknown) => stringifyJson(value),
  from_json: readJson,
};

type Operation = keyof typeof SIMPLE | "extract_field" | "set_field" | "template";

export const OPERATIONS = [...Object.keys(SIMPLE), "extract_field", "set_field", "template"] as Operation[];

export const CONVERSION = {
  expression: {
    type: "string",
    description: 'The new value, such as `{"name": name, "total": price * quantity}`.',
  },
  set: {
    type: "object",
    additionalProperties: { type: "string" },
    description:
      'Expressions for fields to add or replace, keeping the others: `{"total": "price * quantity"}`.',
  },
  operation: { enum: OPERATIONS, description: "A named change, instead of an expression." },
  field: {
    type: "string",
    description: "For `extract_field`, a field or a path such as `user.tags[0]`. For `set_field`, a field.",
  },
  value: { description: "For `set_field`, the field's new value." },
  template: {
    type: "string",
    description:
      // biome-ignore lint/suspicious/noTemplateCurlyInString: it describes the template's own syntax
      "For `template`, a text in which `${value}` stands for the value and `${value.name}` for a field of it.",
  },
} as const;

interface Conversion {
  readonly expression?: string | undefined;
  readonly set?: Readonly<Record<string, string>> | undefined;
  readonly operation?: Operation | undefined;
  readonly field?: string | undefined;
  readonly value?: unknown;
  readonly template?: string | undefined;
}

function templateFiller(template: string): Expression {
  // The pieces alternate between literal text and the path of a field.
  const pieces = template
    .split(/\$\{value(?:\.([^{}]*))?\}/)
    .map((piece, at) => (at % 2 === 0 ? () => piece : fieldReader(piece)));
  return (value) => {
    const texts = pieces.map((piece) => textOf(piece(value)));
    checkTextLength(texts.reduce((length, text) => length + text.length, 0));
    return texts.join("");
  };
}

async function fieldSetter(key: string, fields: Readonly<Record<string, string>>): Promise<Expression> {
  const names = Object.keys(fields);
  const readers = await mapInTurn(names, (name) =>
    compileExpression(`${key}.${name}`, fields[name] as string),
  );
  return (value, scope) =>
    andThen(
      mapInTurn(readers, (read) => read(value, scope)),
      (values) => withFields(value, names, values),
    );
}

const KEYS_OF: Partial<Record<Operation, readonly (keyof Conversion)[]>> = {
  extract_field: ["field"],
  set_field: ["field", "value"],
  template: ["template"],
};

export async function compileConversion(config: Conversion): Promise<Expression> {
  const { expression, set, field = "", value, template } = config;
  checkAtMostOne(config, ["expression", "set", "operation"]);
  const { operation = template !== undefined && !expression && !set ? "template" : "identity" } = config;
  for (const key of ["field", "value", "template"] as const) {
    const isNeeded = KEYS_OF[operation]?.includes(key);
    if (isNeeded && config[key] === undefined)
      throw badKey(key, `${operation} needs it`, "add it to the config");
    if (!isNeeded && config[key])
      throw badKey(key, "nothing would read it", "set the operation that it is for, or remove it");
  }
  if (expression !== undefined) return compileExpression("expression", expression);
  if (set) return fieldSetter("set", set);
  if (operation === "extract_field") return fieldReader(field);
  if (operation === "set_field") return (input) => withFields(input, [field], [value]);
  return operation === "template" ? templateFiller(template ?? "") : SIMPLE[operation];
}
