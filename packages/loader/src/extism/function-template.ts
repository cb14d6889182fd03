import type { ExtismFunction } from "#bundle";
import type { ActorTemplate } from "#core";
import { parseDescriptor } from "#core/abi";
import { plainValue } from "#core/internal";
import { ReflowError } from "#graph";
import { parseJson, quote, stringifyJson, suggestName } from "#graph/internal";
import type { SandboxedModule } from "../wasm/instantiate.js";
import { PluginInstance } from "./plugin-instance.js";

const PORT_TYPES = { string: "string", bytes: "bytes", json: "any" } as const;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function decode(output: Uint8Array, encoding: ExtismFunction["output"]): unknown {
  if (encoding === "bytes") return output.slice();
  const text = decoder.decode(output);
  if (encoding === "string") return text;
  return text === "" ? undefined : parseJson(text);
}

/** One export of any Extism plugin, as an actor with the ports `in` and `out`. */
export function functionTemplate(
  code: SandboxedModule,
  exported: readonly string[],
  spec: ExtismFunction,
): ActorTemplate {
  if (!exported.includes(spec.export)) {
    throw new ReflowError("BINARY_NOT_A_PACK", `the plugin does not export ${quote(spec.export)}`, {
      hint: suggestName(spec.export, exported, "exported functions"),
    });
  }
  return {
    descriptor: parseDescriptor({
      id: spec.template,
      description: spec.description,
      inports: [{ name: "in", type: PORT_TYPES[spec.input] }],
      outports: [{ name: "out", type: PORT_TYPES[spec.output] }],
    }),
    async create(setup) {
      const plugin = new PluginInstance(code, setup);
      await plugin.open();
      return {
        run: (tick) =>
          plugin.inTurn(async () => {
            const value = plainValue(tick.packet);
            const output = await plugin.call(
              spec.export,
              spec.input === "json" ? stringifyJson(value) : (value as string | Uint8Array),
            );
            const result = output && decode(output, spec.output);
            if (result !== undefined) tick.emit(0, result);
          }),
        dispose: () => plugin.inTurn(() => plugin.close()),
      };
    },
  };
}
