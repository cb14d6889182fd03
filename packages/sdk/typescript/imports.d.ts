// The imports that `reflow-pack build` gives a TypeScript pack, besides those of JavaScript.

declare module "*?bytes" {
  /** The file's content. It is stored compressed, and each call unpacks a new copy. */
  export default function read(): Uint8Array;
}

declare module "*?worker" {
  import type { Worker, WorkerOptions } from "node:worker_threads";

  /** Starts a thread that runs the file, which is bundled apart with all that it imports. */
  export default function start(options?: WorkerOptions): Worker;
}
