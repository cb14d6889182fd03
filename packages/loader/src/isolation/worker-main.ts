// The program of a worker thread that runs a pack. The build bundles it as worker-main.cjs.
import { type MessagePort, workerData } from "node:worker_threads";
import { serve } from "./serve.js";

const port = workerData as MessagePort;
port.on(
  "message",
  serve(port, (frame) => port.postMessage(frame, [frame.buffer])),
);
