import type { FastifySchema, FastifySchemaValidationError } from "fastify";
import { quote } from "#graph/internal";
import { STATUSES } from "../executions/execution.js";

// The shapes of requests and answers. Fastify checks requests against them, and writes the OpenAPI document from them.

type Schema = Readonly<Record<string, unknown>>;

export const text = (description?: string): Schema => ({
  type: "string",
  ...(description && { description }),
});
export const integer: Schema = { type: "integer" };
export const anything = (description: string): Schema => ({ description });
export const list = (items: Schema): Schema => ({ type: "array", items });
export const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: "null" }] });

export function object(
  properties: Record<string, Schema>,
  required: readonly string[] = Object.keys(properties),
): Schema {
  return { type: "object", properties, ...(required.length > 0 && { required }) };
}

/** For a request, in which a misspelt field must not pass in silence. */
export const only: typeof object = (...fields) => ({ ...object(...fields), additionalProperties: false });

export const LONGEST_ID = 256;
export const ID: Schema = { type: "string", minLength: 1, maxLength: LONGEST_ID };
export const LIMIT: Schema = { type: "integer", minimum: 1, maximum: 10_000, default: 100 };
export const STATUS: Schema = { type: "string", enum: STATUSES };
export const GRAPH: Schema = {
  type: ["object", "string"],
  description: "A graph in any format, as JSON or as its text.",
};
export const INPUT = anything("The packets by inport. An array is sent item by item.");
export const OUTPUTS: Schema = {
  type: "object",
  additionalProperties: { type: "array" },
  description: "The values by outport.",
};

export const EXECUTION_REQUEST = only(
  {
    graph_json: GRAPH,
    input: INPUT,
    metadata: object(
      {
        execution_id: ID,
        workflow_id: { type: "string", maxLength: LONGEST_ID },
        source: text(),
        monitor: { type: "boolean", description: "Keep a snapshot of how it stands." },
      },
      [],
    ),
  },
  ["graph_json"],
);

export interface ExecutionRequest {
  readonly metadata?: { readonly execution_id?: string; readonly workflow_id?: string };
}

const REFUSAL: Schema = {
  ...object({
    success: { const: false },
    error: text("The cause, and what to do."),
    code: text(),
    timestamp: integer,
  }),
  description: "The request was refused, or its run has failed.",
};

/** The schema of a route whose answer wraps `data`. */
export function route(summary: string, data: Schema, request: FastifySchema = {}): { schema: FastifySchema } {
  const wrapped = {
    ...object({ success: { const: true }, data, timestamp: integer }),
    description: "It is done.",
  };
  return {
    schema: {
      summary,
      querystring: only({}),
      ...request,
      response: { 200: wrapped, "4xx": REFUSAL, "5xx": REFUSAL },
    },
  };
}

/** Ajv's own messages leave out the field that is unknown, and the values that are known. */
export function describeInvalid([first]: readonly FastifySchemaValidationError[], part: string): string {
  const { instancePath = "", message, params = {} } = first ?? {};
  const { additionalProperty: unknown, allowedValues } = params as {
    additionalProperty?: string;
    allowedValues?: string[];
  };
  const problem = unknown === undefined ? message : `has no field ${quote(unknown)}`;
  return `${part}${instancePath} ${problem}${allowedValues ? `: ${allowedValues.join(", ")}` : ""}`;
}
