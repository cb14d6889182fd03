import { type Host, ReflowError } from "#core";
import { quote } from "#graph/internal";
import { permitEnv } from "../../permit.js";
import type { PythonConfig } from "./template.js";

export interface Interpreter {
  readonly path: string;
  readonly env: Record<string, string | undefined>;
}

function permittedEnv({ permissions }: Host): Interpreter["env"] {
  const isPermitted = ([name]: [string, unknown]): boolean => {
    try {
      permitEnv(permissions, name);
      return true;
    } catch {
      return false;
    }
  };
  return Object.fromEntries(Object.entries(process.env).filter(isPermitted));
}

async function firstProgram(paths: readonly string[]): Promise<string | undefined> {
  const { access, constants, stat } = process.getBuiltinModule("node:fs/promises");
  for (const path of paths) {
    try {
      await access(path, constants.X_OK);
      if ((await stat(path)).isFile()) return path;
    } catch {
      // It is not there, or cannot be run.
    }
  }
  return undefined;
}

/** A command is looked up here, because the child may not be given the host's PATH. */
export async function findInterpreter({ python, venv }: PythonConfig, host: Host): Promise<Interpreter> {
  const { basename, delimiter, dirname, resolve } = process.getBuiltinModule("node:path");
  const onWindows = process.platform === "win32";
  const env = permittedEnv(host);
  if (venv !== undefined) {
    const folder = resolve(host.folder, venv);
    const path = await firstProgram([resolve(folder, onWindows ? "Scripts/python.exe" : "bin/python")]);
    if (path === undefined) {
      throw new ReflowError("PYTHON_MISSING", `${folder} is not a virtual environment`, {
        hint: "make one there with python3 -m venv, or correct venv in the node's config",
      });
    }
    const PATH = [dirname(path), ...(env.PATH ? [env.PATH] : [])].join(delimiter);
    return { path, env: { ...env, PATH, VIRTUAL_ENV: folder, PYTHONHOME: undefined } };
  }
  const name = python ?? (onWindows ? "python" : "python3");
  const folders = basename(name) === name ? (process.env.PATH ?? "").split(delimiter) : [host.folder];
  const endings = onWindows ? ["", ".exe"] : [""];
  const path = await firstProgram(
    folders.flatMap((folder) => endings.map((end) => resolve(folder, name + end))),
  );
  if (path !== undefined) return { path, env };
  throw new ReflowError("PYTHON_MISSING", `cannot find the Python interpreter ${quote(name)}`, {
    hint: "install Python 3.8 or later, or set python or venv in the node's config",
  });
}
