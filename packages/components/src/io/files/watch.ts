import { type ActorContext, type ActorTemplate, defineActor } from "#core";
import { configSchema } from "../../config-schema.js";
import type { Watcher, WatchSettings } from "./watcher.js";

const OUTPORTS = {
  path: { type: "string", description: "Each file that was added or changed." },
  event: { type: "object", description: "`{ type, path }`, where the type is `add`, `change` or `remove`." },
} as const;

interface Watching {
  watcher?: Watcher | undefined;
  stopped: boolean;
  /** Ends the flush, which is what keeps the node alive once its inputs have ended. */
  finish?: () => void;
}

type Context = Omit<ActorContext<never, typeof OUTPORTS, WatchSettings, Watching>, "inputs">;

async function startWatching({ config, host, log, send, state }: Context): Promise<void> {
  const { Watcher } = await import("./watcher.js");
  const watcher = new Watcher(config, host, {
    async event(event) {
      if (event.type !== "remove") void send("path", event.path);
      await send("event", event);
    },
    log,
  });
  state.watcher = watcher;
  await watcher.start();
}

async function stopWatching({ state }: Pick<Context, "state">): Promise<void> {
  state.stopped = true;
  state.finish?.();
  await state.watcher?.close();
}

const watching = defineActor({
  id: "tpl_file_watch",
  description:
    "Reports the files that are added, changed or removed, until it is stopped. It leaves out hidden files.",
  inports: { stop: { type: "any", description: "Any packet ends the watch." } },
  outports: OUTPORTS,
  config: configSchema(
    {
      path: { type: "string", minLength: 1, description: "A file or folder, which must exist." },
      extensions: {
        type: "array",
        items: { type: "string", pattern: "^[^*]+$" },
        description: "Only files whose names end with one of these, such as `.csv`.",
      },
      recursive: { type: "boolean", default: true, description: "Also watches the folders inside." },
      existing: {
        type: "boolean",
        default: false,
        description: "Reports the files that are already there as added.",
      },
      settleMs: {
        type: "integer",
        minimum: 0,
        maximum: 86_400_000,
        default: 200,
        description:
          "How long a file must be quiet before it is reported, so that it is not read half written.",
      },
    },
    { required: ["path"] },
  ),
  state: (): Watching => ({ stopped: false }),
  init: startWatching,
  reconfigure: ({ state, config }) => (state.stopped ? undefined : state.watcher?.update(config)),
  run: (_, ctx) => stopWatching(ctx),
  flush: ({ state }) =>
    state.stopped
      ? undefined
      : new Promise<void>((resolve) => {
          state.finish = resolve;
        }),
  dispose: stopWatching,
});

export const fileWatch: ActorTemplate = { ...watching, endless: true };
