// The TypeScript SDK. It is bundled into each `js` target, so it must not import from Node.
import { Actor, type ActorTemplate, ReflowError, type TemplateSource } from "#core";
import { ABI_VERSION } from "#core/abi";
import { CALLS, PackServer, toTemplate } from "#core/internal";

function isActor(value: unknown): value is TemplateSource {
  if (typeof value === "function") return value.prototype instanceof Actor;
  return (
    value instanceof Actor ||
    (typeof value === "object" && value !== null && "descriptor" in value && "create" in value)
  );
}

/** The ABI's exports, for the actors that a module exports by name or in an array. */
export function serve(module: Record<string, unknown>): Record<string, unknown> {
  const actors = Object.entries(module).flatMap(([name, value]) =>
    [value]
      .flat()
      .filter(isActor)
      .map((actor) => [actor, name] as const),
  );
  const templates = [...new Map(actors)].map(([actor, name]) => toTemplate(name, actor) as ActorTemplate);
  if (templates.length === 0) {
    throw new ReflowError("BINARY_NOT_A_PACK", "the entry file exports no actors", {
      hint: "export each result of defineActor()",
    });
  }
  const server = new PackServer(templates);
  const calls = CALLS.map((name) => [
    `reflow_pack_${name}`,
    (actor: number, request: Uint8Array) => server.call(name, actor, request),
  ]);
  return {
    ...Object.fromEntries(calls),
    reflow_pack_abi_version: () => ABI_VERSION,
    reflow_pack_resume: (token: number) => server.resume(token),
    reflow_pack_close_stream: (actor: number, port: number, stream: number) =>
      server.close(actor, port, stream),
    reflow_pack_cancel: (token: number) => server.cancel(token),
  };
}
