import { permitPython } from "../../permit.js";
import type { Language } from "../language.js";
import { packets } from "../packets.js";
import { findInterpreter } from "./interpreter.js";
import { startPython } from "./process-link.js";
import type { PythonConfig } from "./template.js";

export const python: Language<PythonConfig> = {
  async plan(config, host, source, setup) {
    permitPython(host.permissions);
    const { dirname, resolve } = process.getBuiltinModule("node:path");
    const interpreter = await findInterpreter(config, host);
    const file = config.file === undefined ? undefined : resolve(source.name);
    const script = { ...source, file, folder: file ? dirname(file) : resolve(host.folder) };
    return {
      setup: packets.encode(setup),
      connect: (onReply) => startPython(interpreter, script, onReply),
      startLimit: { key: "startTimeoutMs", ms: config.startTimeoutMs },
      tickLimit: { key: "timeoutMs", ms: config.timeoutMs },
    };
  },
};
