import { malformedFrame } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { lazyCalls, type PackModule, requireExport } from "./module.js";

function checkFrame(reply: unknown): Uint8Array {
  if (reply instanceof Uint8Array) return reply;
  throw malformedFrame("it is not a Uint8Array");
}

async function importModule(data: Buffer, digest: string): Promise<Record<string, unknown>> {
  // Stack traces would otherwise spell out the whole module as its address.
  const source = Buffer.concat([data, Buffer.from(`\n//# sourceURL=reflow-pack-${digest.slice(0, 12)}.js`)]);
  const address = `data:text/javascript;base64,${source.toString("base64")}`;
  try {
    return await import(address);
  } catch (cause) {
    const problem = describeThrown(cause).replaceAll(address, "the module");
    throw new ReflowError("TARGET_UNAVAILABLE", `the JavaScript module does not load: ${problem}`, {
      hint: "it must be one bundled ES module, which imports only Node's own modules",
      cause,
    });
  }
}

/** The bytes that were checked are imported directly, so no file is needed. Node never unloads a module. */
export async function openJs(data: Buffer, digest: string, entrypoint: string): Promise<PackModule> {
  const exports = await importModule(data, digest);
  const calls = lazyCalls<(actor: number, request: Uint8Array) => unknown>(exports, entrypoint);
  return {
    abiVersion: requireExport<() => number>(exports, "reflow_pack_abi_version")(),
    call: (name, actor, request) => checkFrame(calls()[name](actor, request)),
    resume: async (token) =>
      checkFrame(await requireExport<(token: number) => unknown>(exports, "reflow_pack_resume")(token)),
    cancel: (token) => requireExport<(token: number) => void>(exports, "reflow_pack_cancel")(token),
    closeStream: (...which) =>
      requireExport<(...which: number[]) => void>(exports, "reflow_pack_close_stream")(...which),
    close: async () => {},
  };
}
