import { ReflowError } from "#graph";
import { checkOptionNames, isRecord, quote, suggestName } from "#graph/internal";
import type { TemplateDescriptor } from "../actors/descriptor.js";
import { checkNumber } from "../network/policy.js";

/** A node's `metadata.stepped`. Ports are indexes of its inports. */
export interface Schedule {
  /** Gets the time that has passed, at each tick. */
  readonly delta: number | undefined;
  /** With this, only once that much has passed. */
  readonly everyMs: number;
  /** The inport that gets each event. */
  readonly events: ReadonlyMap<string, number>;
  /** Whether its actor goes by the simulated clock, if it says. */
  readonly clock: boolean | undefined;
}

export function readSchedule(stepped: unknown, { inports }: Pick<TemplateDescriptor, "inports">): Schedule {
  checkOptionNames(stepped ?? {}, ["delta", "everyMs", "events", "clock"], "stepped");
  const { delta, everyMs = 0, events = {}, clock } = (stepped ?? {}) as Record<string, unknown>;
  const names = inports.map((port) => port.name);
  const indexOf = (name: unknown): number => {
    if (names.includes(name as string)) return names.indexOf(name as string);
    throw new ReflowError("PORT_UNKNOWN", `stepped names the inport ${quote(name)}, which is not there`, {
      hint: suggestName(name, names, "inports"),
    });
  };
  checkNumber(everyMs, "stepped.everyMs", 0, false);
  if (!isRecord(events) || typeof (clock ?? false) !== "boolean" || (everyMs !== 0 && delta === undefined)) {
    throw new ReflowError("OPTION_INVALID", "stepped is not valid", {
      hint: 'it looks like { "delta": "PORT", "everyMs": 100, "events": { "NAME": "PORT" }, "clock": true }',
    });
  }
  return {
    delta: delta === undefined ? undefined : indexOf(delta),
    everyMs: everyMs as number,
    events: new Map(Object.entries(events).map(([name, port]) => [name, indexOf(port)])),
    clock: clock as boolean | undefined,
  };
}

/** The inports that a `metadata.stepped` names, whether or not it is valid. */
export function scheduledPorts(stepped: unknown): unknown[] {
  if (!isRecord(stepped)) return [];
  return [stepped.delta, ...(isRecord(stepped.events) ? Object.values(stepped.events) : [])];
}
