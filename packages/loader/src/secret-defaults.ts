import type { JsonSchema } from "#core";
import { isRecord } from "#graph/internal";
import type { Build } from "./build.js";

/**
 * The secrets that a config's keys name with `x-secret`. The pack must ask for each under `env`.
 * A WASM module must be granted it too; other code could read it anyway.
 */
export function secretDefaultsOf(
  schema: JsonSchema | null,
  { manifest, code, settings }: Pick<Build, "manifest" | "code" | "settings">,
): Record<string, string> | undefined {
  const { env: asked } = manifest.permissions;
  if (asked.length === 0 || !isRecord(schema?.properties)) return undefined;
  const granted = code.candidate.build.kind === "wasm" ? (settings.grant?.env ?? []) : asked;
  const entries = Object.entries(schema.properties).flatMap(([key, property]) => {
    const name = isRecord(property) ? property["x-secret"] : undefined;
    return typeof name === "string" && asked.includes(name) && granted.includes(name) ? [[key, name]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
