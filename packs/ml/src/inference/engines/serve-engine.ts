import { format } from "node:util";
import { parentPort } from "node:worker_threads";
import { countElements } from "../../packets/shape.js";
import type { Answer, OpenRequest, RunRequest, Signature, Tensors } from "./protocol.js";

const MOST_LINES = 3;

export interface Session {
  readonly signature: Signature;
  run(request: RunRequest): Promise<Tensors>;
}

/** The engines print as they work, and often give the cause of a failure only there. */
function capturePrinting(): string[] {
  const lines: string[] = [];
  const keep = (...parts: unknown[]): void => {
    const line = format(...parts);
    if (/^ERROR|^Aborted/.test(line) && lines.length < MOST_LINES) lines.push(line);
  };
  Object.assign(console, { log: keep, info: keep, warn: keep, error: keep });
  return lines;
}

/** Makes this thread answer an `EngineThread`, which sends one request at a time. */
export function serveEngine(open: (request: OpenRequest) => Promise<Session>): void {
  const printed = capturePrinting();
  let session: Session | undefined;
  const answer = async (request: OpenRequest | RunRequest): Promise<Answer> => {
    printed.length = 0;
    try {
      if (!session) {
        session = await open(request as OpenRequest);
        return { value: session.signature };
      }
      const value = await session.run(request as RunRequest);
      // What is too large is refused before it is copied to the node.
      for (const { shape } of value.values()) countElements(shape);
      // When an operator fails, LiteRT.js only prints that, and returns whatever its outputs' memory holds.
      return printed.length > 0 ? { error: printed.join("\n") } : { value };
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      return { error: [message, ...printed].join("\n"), trapped: error instanceof WebAssembly.RuntimeError };
    }
  };
  parentPort?.on("message", async (request: OpenRequest | RunRequest) => {
    parentPort?.postMessage(await answer(request));
  });
}
