import { FrameReader, FrameWriter } from "#core/abi";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { copyFrame, type PackModule } from "../backends/module.js";
import { openModule } from "../backends/open-module.js";
import { crashed, outOfMemory } from "./loss.js";
import { type Answer, decode, encode, type Order, type PackCode } from "./protocol.js";

const EMPTY = new FrameWriter().finish();

/** How many results a frame has, and its token if more is to come. */
function progressOf(frame: Uint8Array): Pick<Answer, "token" | "results"> {
  const reader = new FrameReader(frame);
  let results = 0;
  for (let record = reader.next(); record !== "end"; record = reader.next()) {
    if (record === "more") return { token: reader.token, results };
    if (record === "done" || record === "fail") results++;
  }
  return {};
}

/** A thread's console output goes through its host, and what is still on its way is lost when the thread is ended. */
async function drainOutput(): Promise<Answer> {
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write("", resolve))),
  );
  return {};
}

/** The guest's side: one module, which does as the host says. */
class Server {
  #module!: PackModule;

  obey(order: Order): Answer | Promise<Answer> {
    const began = performance.now();
    if (order.do === "call")
      return this.#answer(this.#module.call(order.name, order.actor, order.request), order, began);
    if (order.do === "resume")
      return (this.#module as Required<PackModule>)
        .resume(order.token)
        .then((frame) => this.#answer(frame, order, began));
    if (order.do === "open") return this.#open(order.code);
    if (order.do === "drainOutput") return drainOutput();
    if (order.do === "cancel") this.#module.cancel?.(order.token);
    if (order.do === "closeStream") this.#module.closeStream?.(...order.which);
    return {};
  }

  async #open({ candidate, data, calling, sandbox }: PackCode): Promise<Answer> {
    this.#module = await openModule(
      candidate,
      Buffer.from(data.buffer, data.byteOffset, data.length),
      calling,
      sandbox,
    );
    return { opened: { abiVersion: this.#module.abiVersion, resumable: this.#module.resume !== undefined } };
  }

  #answer(
    reply: Uint8Array,
    { actor, checkpoint }: { actor: number; checkpoint: boolean },
    began: number,
  ): Answer {
    const module = this.#module;
    const exhausted = module.exhausted?.();
    if (exhausted) throw outOfMemory(exhausted);
    const frame = copyFrame(reply);
    const progress = module.resume ? progressOf(frame) : {};
    const ended = performance.now();
    if (!checkpoint || progress.token !== undefined) return { frame, ms: ended - began, ...progress };
    const snapshot = copyFrame(module.call("snapshot", actor, EMPTY));
    return { frame, ms: ended - began, snapshot, snapshotMs: performance.now() - ended };
  }
}

/** Returns the function that takes the host's frames, which arrive through `channel`. */
export function serve(
  channel: { ref(): void; unref(): void },
  send: (frame: Uint8Array<ArrayBuffer>) => void,
): (frame: Uint8Array) => void {
  const server = new Server();
  let unanswered = 0;
  let lastId = 0;
  // While the pack has work, only that keeps the event loop alive. If it runs dry, the host need not stay for us.
  process.on("beforeExit", () => {
    channel.ref();
    send(encode({ id: lastId, stuck: true }));
  });
  const watch = (change: number): void => {
    unanswered += change;
    if (unanswered > 0) channel.unref();
    else channel.ref();
  };
  return (frame) => {
    const order = decode<Order>(frame);
    lastId = order.id;
    const answer = (fields: Answer): void => send(encode({ id: order.id, ...fields }));
    const fail = (thrown: unknown): void => {
      const { code, summary, hints } =
        thrown instanceof ReflowError ? thrown : crashed(describeThrown(thrown));
      answer({ error: { code, summary, hints } });
    };
    try {
      const result = server.obey(order);
      if (result instanceof Promise)
        result
          .then(answer)
          .catch(fail)
          .finally(() => watch(-1));
      else answer(result);
      if (result instanceof Promise || unanswered > 0) watch(Number(result instanceof Promise));
    } catch (error) {
      fail(error);
    }
  };
}
