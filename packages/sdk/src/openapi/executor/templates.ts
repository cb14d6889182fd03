import { inflateRawSync } from "node:zlib";
import { type ActorTemplate, defineActor, type TemplateDescriptor } from "#core";
import { parsePortType } from "#graph";
import type { Settings } from "../settings.js";
import type { Call, Table } from "../table.js";
import { Caller } from "./caller.js";

const ANY = parsePortType("any");
const OUTPORTS = [{ name: "output", type: ANY, description: "The answer's body, for each page." }];

function create(table: Table, id: string, call: () => Call): ActorTemplate["create"] {
  return (setup) => {
    // The host has checked the config, and filled in its defaults.
    const caller = new Caller(table, call(), setup.config as Settings);
    const ports = { inports: { input: "any" }, outports: { output: "any" } } as const;
    return defineActor({ id, ...ports, run: ({ input }, ctx) => caller.call(input, ctx) }).create(setup);
  };
}

/** Until a node needs an operation, it is only a descriptor. */
export function templatesOf(table: Table): ActorTemplate[] {
  let calls: readonly Call[] | undefined;
  const callAt = (index: number): Call => {
    calls ??= JSON.parse(String(inflateRawSync(Buffer.from(table.calls, "base64")))) as Call[];
    return calls[index] as Call;
  };
  return table.operations.map((operation, index) => {
    const descriptor: TemplateDescriptor = {
      id: operation.id,
      description: operation.description,
      inports: [{ name: "input", type: ANY, description: operation.takes, required: true }],
      outports: OUTPORTS,
      awaitAllInports: false,
      config: table.config,
    };
    return { descriptor, create: create(table, operation.id, () => callAt(index)) };
  });
}
