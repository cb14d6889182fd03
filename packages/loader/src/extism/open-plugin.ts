import type { ExtismFunction } from "#bundle";
import type { ActorTemplate } from "#core";
import { ABI_VERSION } from "#core/abi";
import { PackServer } from "#core/internal";
import { ReflowError } from "#graph";
import type { PackModule } from "../backends/module.js";
import type { SandboxedModule } from "../wasm/instantiate.js";
import { functionTemplate } from "./function-template.js";
import { reflowActorTemplate } from "./reflow-actor.js";

async function templatesOf(
  code: SandboxedModule,
  functions: readonly ExtismFunction[],
): Promise<ActorTemplate[]> {
  const exported = WebAssembly.Module.exports(code.module).flatMap(({ kind, name }) =>
    kind === "function" ? [name] : [],
  );
  if (functions.length > 0) return functions.map((spec) => functionTemplate(code, exported, spec));
  if (exported.includes("get_metadata") && exported.includes("process"))
    return [await reflowActorTemplate(code)];
  throw new ReflowError(
    "BINARY_NOT_A_PACK",
    "the module does not export reflow_pack_abi_version, nor get_metadata and process",
    {
      hint: "build it with a reflow-ts SDK; or, for an Extism plugin, list its exports under [[extism.functions]]",
    },
  );
}

/** A plugin that was not built for this ABI. The host answers the ABI's calls for it, through Extism's call path. */
export async function openPlugin(
  code: SandboxedModule,
  functions: readonly ExtismFunction[],
): Promise<PackModule> {
  const server = new PackServer(await templatesOf(code, functions));
  return {
    abiVersion: ABI_VERSION,
    call: (name, actor, request) => server.call(name, actor, request),
    resume: (token) => server.resume(token),
    cancel: (token) => server.cancel(token),
    close: async () => {},
  };
}
