import type { QuickJSContext } from "quickjs-emscripten-core";
import { ScriptFault, type ThreadOptions } from "./messages.js";

function syntaxFault(name: string, message: string, line?: unknown, column?: unknown): ScriptFault {
  const place = line === undefined ? name : `${name}:${line}:${column}`;
  return new ScriptFault({ kind: "syntax", message: `${place}: ${message}` });
}

const NO_MODULE = "reflow: only checking";

function errorOf(context: QuickJSContext, name: string, text: string): Error {
  return context.evalCode(text, name, { type: "module" }).error?.consume(context.dump) as Error;
}

/**
 * A module is parsed, then its imports are found, and only then does it run; so one that cannot be found stops it there.
 * The library's `compileOnly` cannot be used, since for a module it reads memory that is not its own.
 */
function findFault(context: QuickJSContext, name: string, text: string): ScriptFault | undefined {
  if (errorOf(context, name, `${text}\n;import "${NO_MODULE}";`).message.includes(`import "${NO_MODULE}";`))
    return undefined;
  // The script alone fails as early, and its error is about its own text.
  const { message, stack = "" } = errorOf(context, name, text);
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
