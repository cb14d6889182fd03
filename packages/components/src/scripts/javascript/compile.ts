import type { QuickJSContext } from "quickjs-emscripten-core";
import { ScriptFault, type ThreadOptions } from "./messages.js";

function syntaxFault(name: string, message: string, line?: unknown, column?: unknown): ScriptFault {
  const place = line === undefined ? name : `${name}:${line}:${column}`;
  return new ScriptFault({ kind: "syntax", message: `${place}: ${message}` });
}

function findFault(context: QuickJSContext, name: string, text: string): ScriptFault | undefined {
  const compiled = context.evalCode(text, name, { type: "module", compileOnly: true });
  // What compiling gives is the module itself, which the runtime owns and must not be freed.
  if (!compiled.error) return undefined;
  const { message, stack = "" } = compiled.error.consume(context.dump) as Error;
  const [, line, column] = /:(\d+):(\d+)\)?$/m.exec(stack) ?? [];
  return syntaxFault(name, message, line, column);
}

/** Every line stays where it was. */
async function stripTypes(name: string, text: string): Promise<string> {
  const { transform } = await import("sucrase");
  try {
    return transform(text, { transforms: ["typescript"], disableESTransforms: true }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    throw syntaxFault(name, message.replace(/ \(\d+:\d+\)$/, ""), loc?.line, loc?.column);
  }
}

/** The script as JavaScript. Throws if it has a syntax error. None of it runs. */
export async function compile(context: QuickJSContext, { source, language }: ThreadOptions): Promise<string> {
  const { name, text } = source;
  if (language !== "typescript") {
    const fault = findFault(context, name, text);
    if (!fault) return text;
    if (language === "javascript" || /\.[cm]?js$/i.test(name)) throw fault;
  }
  const stripped = await stripTypes(name, text);
  const fault = findFault(context, name, stripped);
  if (fault) throw fault;
  return stripped;
}
