import { once } from "node:events";
import { createServer } from "node:http";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { WebSocketServer } from "ws";

/** A function's "microVM": it imports the deployed code, and answers each JSON-RPC call with its handler. */
const MACHINE = `
const { parentPort, workerData: { code, handler } } = require("node:worker_threads");
import("data:text/javascript," + encodeURIComponent(code)).then((module) => {
  if (typeof module[handler] !== "function") throw new Error("no handler");
  parentPort.on("message", async ({ client, text }) => {
    const { id, method, params } = JSON.parse(text);
    const say = (message) => parentPort.postMessage({ client, text: JSON.stringify({ jsonrpc: "2.0", ...message }) });
    const send = (port, data) => say({ method: "script_output", params: { actor_id: params.actor_id, port, data, timestamp: Date.now() } });
    try {
      if (method !== "process" || typeof id !== "string") throw new Error("not a process call");
      say({ id, result: await module[handler](params, send) });
    } catch (error) {
      say({ id, error: { code: -32000, message: error.message } });
    }
  });
  parentPort.postMessage("ready");
});`;

/** A stand-in for dynASB on loopback, with the routes and fields that the Rust Reflow's client uses. */
export async function dynAsb({ bootMs = 30 } = {}) {
  const functions = new Map();
  const clients = [];
  const deploy = ({ runtime, code, handler, ...rest }) => {
    if (runtime !== "javascript") return [400, { success: false, error: `unknown runtime ${runtime}` }];
    const id = `fn-${functions.size + 1}`;
    const worker = new Worker(MACHINE, { eval: true, workerData: { code, handler } });
    const entry = { id, state: "booting", worker, request: { runtime, handler, ...rest } };
    const boot = () => Object.assign(entry, { state: entry.state === "booting" ? "running" : entry.state });
    worker.on("message", (message) =>
      message === "ready" ? setTimeout(boot, bootMs).unref() : clients[message.client].send(message.text),
    );
    worker.on("error", () => Object.assign(entry, { state: "failed" }));
    functions.set(id, entry);
    return [200, { success: true, function_id: id, deployment_time_ms: 7 }];
  };
  const route = (method, path, body) => {
    const [, id, action] = /^\/api\/v1\/functions(?:\/([^/]+))?(\/undeploy)?$/.exec(path);
    if (id === undefined) return deploy(JSON.parse(body));
    const entry = functions.get(id);
    if (!entry || entry.state === "removed") return [404, { error: "no such function" }];
    if (method === "GET") return [200, { id, state: entry.state, vmId: `vm-${id}`, invocationCount: 0 }];
    if (!action || entry.stubborn) return [500, { error: "the machine does not stop" }];
    void Object.assign(entry, { state: "removed" }).worker.terminate();
    return [200, { success: true }];
  };
  const server = createServer(async (request, response) => {
    const [status, body] = route(request.method, request.url, Buffer.concat(await request.toArray()));
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  const verifyClient = ({ req }, done) =>
    done(functions.get(req.url.replace("/ws/", ""))?.state === "running", 404);
  new WebSocketServer({ server, verifyClient }).on("connection", (socket, { url }) => {
    const client = clients.push(socket) - 1;
    socket.on("message", (text) =>
      functions.get(url.replace("/ws/", "")).worker.postMessage({ client, text: String(text) }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of clients) socket.terminate();
    for (const { worker } of functions.values()) void worker.terminate();
    server.close();
  });
  return { apiUrl: `http://127.0.0.1:${server.address().port}`, functions };
}
