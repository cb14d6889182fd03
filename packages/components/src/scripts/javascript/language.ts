import { permitEnv } from "../../permit.js";
import { Guest } from "../guest.js";
import type { Language } from "../language.js";
import { packets } from "../packets.js";
import type { Source } from "../protocol.js";
import { cleanSource } from "../script-file.js";
import { HostAccess } from "./host-access.js";
import type { ThreadOptions } from "./messages.js";
import type { JavaScriptConfig } from "./template.js";
import { startThread } from "./thread-link.js";

/** A new engine is slow, since its own code is compiled as it is first used. */
const LEAST_START_MS = 1000;

function threadOptions({ memoryLimit, language }: JavaScriptConfig, source: Source): ThreadOptions {
  const byName = /\.[cm]?ts$/i.test(source.name) ? "typescript" : undefined;
  return { memoryLimit, language: language ?? byName, source };
}

/** A script can keep a parser busy too, so even this takes a thread. */
async function compile(options: ThreadOptions): Promise<void> {
  const guest = await Guest.start(
    (onReply) => startThread(options, undefined, onReply),
    () => {},
    new AbortController().signal,
  );
  await guest.close();
}

let lastCheck: Promise<unknown> = Promise.resolve();

export const javascript: Language<JavaScriptConfig> = {
  async check(config) {
    if (config.code === undefined) return;
    const options = threadOptions(config, cleanSource("code", config.code));
    // One at a time, however many scripts a graph has.
    const checked = lastCheck.then(() => compile(options));
    lastCheck = checked.catch(() => {});
    await checked;
  },

  async plan(config, host, source, setup) {
    const { allow, timeoutMs } = config;
    for (const name of allow.env) permitEnv(host.permissions, name);
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => allow.env.includes(name)));
    return {
      setup: packets.encode({ ...setup, env }),
      connect: (onReply) => startThread(threadOptions(config, source), new HostAccess(config, host), onReply),
      startLimit: { key: "timeoutMs", ms: Math.max(timeoutMs, LEAST_START_MS) },
      tickLimit: { key: "timeoutMs", ms: timeoutMs },
    };
  },
};
