import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { defaultRegistry, type Template } from "#core";
import { ReflowError } from "#graph";
import { errorAt, isRecord } from "#graph/internal";
import { Flow } from "./flow.js";
import type { Middleware, StepSource } from "./step.js";

/** What modules export for durable runs. */
export interface Exported {
  readonly flows: Flow[];
  readonly steps: Record<string, StepSource>;
  readonly middleware: Middleware[];
  dependencies: unknown;
  /** The first module's default export, or else its only flow. */
  main: Flow | undefined;
}

async function load(path: string): Promise<Record<string, unknown>> {
  const url = pathToFileURL(resolve(path)).href;
  try {
    return await import(url);
  } catch (error) {
    throw errorAt(`cannot load ${path}`, error, "MODULE_INVALID");
  }
}

/** The templates among the exports go into the default registry. */
export async function loadFlowModules(paths: readonly string[]): Promise<Exported> {
  const all: Exported = { flows: [], steps: {}, middleware: [], dependencies: undefined, main: undefined };
  for (const [position, path] of [...new Set(paths.map((each) => resolve(each)))].entries()) {
    const exported = await load(path);
    const values = [...new Set(Object.values(exported).flat())];
    const flows = values.filter((value) => value instanceof Flow);
    const templates = values.filter((value) => isRecord(value) && "descriptor" in value) as Template[];
    const { steps, middleware = [], dependencies, default: first } = exported;
    if (flows.length + templates.length === 0 && !isRecord(steps)) {
      throw new ReflowError("MODULE_INVALID", `${path} exports no flow, template or steps`, {
        hint: "export what createFlow gives, or an object named steps",
      });
    }
    defaultRegistry.registerAll(
      templates.filter((each) => defaultRegistry.get(each.descriptor.id) !== each),
      path,
    );
    all.flows.push(...flows);
    all.middleware.push(...(middleware as Middleware[]));
    Object.assign(all.steps, steps);
    all.dependencies = isRecord(all.dependencies)
      ? { ...all.dependencies, ...(dependencies as object) }
      : dependencies;
    if (position === 0) all.main = first instanceof Flow ? first : flows.length === 1 ? flows[0] : undefined;
  }
  return all;
}
