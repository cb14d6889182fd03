import type { Body } from "../table.js";
import { type Documents, listOr, type Node, recordOr, textOr } from "./documents.js";
import { isToken, spellingOf } from "./parameters.js";

const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";
const BINARY = "application/octet-stream";
const DEEPEST_COMPOSITION = 8;
/** The first that a body may have is used. */
const PREFERRED: readonly (readonly [RegExp, Body["encoding"]])[] = [
  [/^application\/json\b/i, "json"],
  // A JSON patch is a list, and packets are objects.
  [/^(?!.*json-patch).*[/+]json\b/i, "json"],
  [/[/+]json\b/i, "json"],
  [/^application\/x-www-form-urlencoded/i, "form"],
  [/^multipart\/form-data/i, "multipart"],
  [/^(\*|application)\/\*/, "json"],
];

interface Shape {
  /** Whether its value can be an object. */
  readonly isObject: boolean;
  readonly properties: readonly (readonly [string, unknown])[];
  readonly required: readonly string[];
}

/** With `oneOf` and `anyOf`, every field may be given and none must. */
function shapeOf(documents: Documents, value: unknown, depth = 0): Shape {
  const schema = documents.follow(value);
  // In OpenAPI 3.1, what stands beside a reference adds to it.
  const referred = depth < DEEPEST_COMPOSITION ? documents.targetOf(value) : undefined;
  const inner = (key: string): Shape[] =>
    depth < DEEPEST_COMPOSITION ? listOr(schema[key]).map((each) => shapeOf(documents, each, depth + 1)) : [];
  const [all, some] = [
    [
      ...inner("allOf"),
      ...(referred && Object.keys(recordOr(value)).length > 1
        ? [shapeOf(documents, referred, depth + 1)]
        : []),
    ],
    [...inner("oneOf"), ...inner("anyOf")],
  ];
  const types = [schema.type ?? []].flat();
  return {
    isObject:
      types.length > 0
        ? types.includes("object")
        : all.every(({ isObject }) => isObject) &&
          (some.length === 0 || some.some(({ isObject }) => isObject)),
    properties: [
      ...Object.entries(recordOr(schema.properties)),
      ...[...all, ...some].flatMap((each) => each.properties),
    ],
    required: [...listOr(schema.required).map(String), ...all.flatMap((each) => each.required)],
  };
}

function choose(mediaTypes: readonly string[]): [string | undefined, Body["encoding"]] {
  for (const [pattern, encoding] of PREFERRED) {
    const found = mediaTypes.find((type) => pattern.test(type));
    if (found) return [found, encoding];
  }
  return [mediaTypes[0], "raw"];
}

function isFile(documents: Documents, value: unknown): boolean {
  const schema = documents.follow(value);
  const item = schema.items === undefined ? schema : documents.follow(schema.items);
  return item.format === "binary" || item.type === "file" || item.contentMediaType !== undefined;
}

function bodyWith(
  documents: Documents,
  content: Node,
  required: boolean,
  isSwagger: boolean,
): Body | undefined {
  const [type, encoding] = choose(Object.keys(content));
  if (type === undefined) return undefined;
  const { schema, encoding: encodings } = recordOr(content[type]);
  const mediaType = type.includes("*") ? (encoding === "json" ? "application/json" : BINARY) : type;
  const shape = shapeOf(documents, schema);
  if (encoding === "raw") return { mediaType, encoding, required };
  if (encoding === "json" && !shape.isObject)
    return { mediaType, encoding: isFile(documents, schema) ? "raw" : "json", required };
  const properties = new Map(shape.properties);
  // A field that only answers have may be "required" in a schema that both share.
  const isAsked = (name: string): boolean => documents.follow(properties.get(name)).readOnly !== true;
  const requiredFields = [...new Set(shape.required)].filter(isAsked);
  const tokenField = requiredFields.find((name) => isToken(documents.follow(properties.get(name))));
  const fields = { fields: [...properties.keys()], requiredFields, tokenField };
  if (encoding === "json") {
    const forms = Object.fromEntries(
      Object.entries(content).filter(([other]) => other.startsWith(MULTIPART)),
    );
    return {
      mediaType,
      encoding,
      required,
      ...fields,
      withFiles: bodyWith(documents, forms, required, isSwagger),
    };
  }
  const described = Object.entries(recordOr(encodings)).map(
    ([name, each]) => [name, recordOr(each)] as const,
  );
  return {
    mediaType,
    encoding,
    required,
    ...fields,
    spellings: described
      .filter(([, { style, explode, type }]) =>
        isSwagger ? type === "array" : (style ?? explode) !== undefined,
      )
      .map(([name, each]) => [name, spellingOf(each, "query", isSwagger)]),
    files: [...properties].filter(([, each]) => isFile(documents, each)).map(([name]) => name),
    partTypes: described
      .map(([name, { contentType }]) => [name, textOr(contentType)] as const)
      .filter(([, partType]) => /^[\w.+-]+\/[\w.+-]+$/.test(partType)),
  };
}

export function bodyOf(documents: Documents, operation: Node): Body | undefined {
  const { content, required } = documents.follow(operation.requestBody);
  return bodyWith(documents, recordOr(content), required === true, false);
}

/** In Swagger 2 it is one parameter, or a form's fields are. */
export function swaggerBodyOf(
  documents: Documents,
  operation: Node,
  declared: readonly Node[],
): Body | undefined {
  const consumes = listOr(operation.consumes ?? documents.root.consumes).map(String);
  const whole = declared.find((each) => each.in === "body");
  if (whole) {
    const types = consumes.length > 0 ? consumes : ["application/json"];
    const content = Object.fromEntries(types.map((type) => [type, { schema: whole.schema }]));
    return bodyWith(documents, content, whole.required === true, true);
  }
  const fields = declared.filter((each) => each.in === "formData");
  if (fields.length === 0) return undefined;
  const isMultipart =
    fields.some(({ type }) => type === "file") || (consumes.includes(MULTIPART) && !consumes.includes(FORM));
  const properties = Object.fromEntries(fields.map((each) => [textOr(each.name), each]));
  const required = fields.filter((each) => each.required === true).map(({ name }) => name);
  const media = { schema: { properties, required }, encoding: properties };
  return bodyWith(documents, { [isMultipart ? MULTIPART : FORM]: media }, required.length > 0, true);
}

/** What to ask for: JSON if the operation can answer with it. */
export function acceptOf(documents: Documents, operation: Node): string | undefined {
  const answers = Object.entries(recordOr(operation.responses)).filter(([status]) => status.startsWith("2"));
  const mediaTypes = [
    ...listOr(operation.produces ?? documents.root.produces).map(String),
    ...answers.flatMap(([, answer]) => Object.keys(recordOr(documents.follow(answer).content))),
  ];
  const [type, encoding] = choose(mediaTypes);
  return encoding === "json" && /^[\w.+-]+\/[ -~]+$/.test(type ?? "") && !type?.includes("*")
    ? type
    : undefined;
}
