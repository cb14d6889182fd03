import { ReflowError } from "#graph";
import { isPlainObject, quote, suggestName } from "#graph/internal";
import type { Settings } from "../settings.js";
import type { Call, Parameter } from "../table.js";
import { isAbsent } from "./spelling.js";

type Fields = ReadonlyMap<string, unknown>;

/** What a request is made of. */
export interface Sorted {
  readonly values: readonly (readonly [Parameter, unknown])[];
  /** `undefined` if there is to be none. */
  readonly body: unknown;
}

/** It always means the whole body, even where `body` names something else. */
const WHOLE_BODY = "$body";

/** It tells apart two parameters of one name. */
const qualified = (parameter: Parameter): string => `${parameter.in}.${parameter.name}`;

function missing(name: string, fields: Fields): ReflowError {
  return new ReflowError("PACKET_TYPE", `the request needs the field ${quote(name)}`, {
    hint: [
      `it has ${[...fields.keys()].map(quote).join(", ") || "none"}`,
      "add it to the packet, or to params in the config",
    ],
  });
}

function bodyIn(fields: Fields, { body, parameters }: Call, settings: Settings, supplied: Fields): unknown {
  const names = parameters.flatMap((parameter) => [parameter.name, qualified(parameter)]);
  const whole =
    fields.has(WHOLE_BODY) || [...names, ...(body?.fields ?? [])].includes("body") ? WHOLE_BODY : "body";
  const isWhole = body !== undefined && fields.has(whole);
  const isOwn = (name: string): boolean => body?.fields?.includes(name) ?? false;
  // A name that is also a parameter's goes into the body only if that needs it.
  const rest = [...fields].filter(
    ([name]) =>
      (!names.includes(name) || (!isWhole && body?.requiredFields?.includes(name))) &&
      !(isWhole && name === whole) &&
      (settings.otherFields === "body" || (isOwn(name) && !isWhole)),
  );
  const [[unknown] = []] = body?.fields && !isWhole ? [] : rest;
  if (unknown !== undefined) {
    const known = [...parameters.map(({ name }) => name), ...(body ? [whole] : [])];
    throw new ReflowError("PACKET_TYPE", `the operation has no parameter ${quote(unknown)}`, {
      hint: [
        suggestName(unknown, known, "parameters"),
        'to leave such fields out, set "otherFields": "ignore"',
      ],
    });
  }
  if (isWhole || !body) return fields.get(whole) ?? undefined;
  if (!body.fields && body.required) throw missing(whole, fields);
  if (!body.fields || (rest.length === 0 && !body.required)) return undefined;
  const given = new Map(rest);
  for (const name of (body.requiredFields ?? []).filter((each) => !given.has(each))) {
    if (!supplied.has(name)) throw missing(name, fields);
    given.set(name, supplied.get(name));
  }
  return Object.fromEntries(given);
}

/**
 * A packet that is no object is the body, or else only a signal to begin.
 * `supplied` has what a required field is without one, and `headers` what the request has anyway.
 */
export function sortFields(
  call: Call,
  packet: unknown,
  settings: Settings,
  supplied: Fields,
  headers: Headers,
): Sorted {
  const isBody =
    call.body !== undefined && !isAbsent(packet) && (typeof packet === "object" || !call.body.fields);
  const own = isPlainObject(packet) ? packet : isBody ? { [WHOLE_BODY]: packet } : {};
  const fields = new Map(Object.entries({ ...settings.params, ...own }));
  const values = call.parameters.flatMap((parameter): [Parameter, unknown][] => {
    const { name, required } = parameter;
    const given = fields.get(qualified(parameter)) ?? fields.get(name);
    const isNeeded =
      required && !(parameter.in === "header" && [...headers.keys()].includes(name.toLowerCase()));
    const value = given ?? (isNeeded && parameter.in !== "path" ? supplied.get(name) : undefined);
    if (isAbsent(value) && isNeeded) throw missing(name, fields);
    return isAbsent(value) ? [] : [[parameter, value]];
  });
  return { values, body: bodyIn(fields, call, settings, supplied) };
}
