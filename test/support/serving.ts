import { once } from "node:events";
import { request } from "node:http";
import { Graph } from "reflow-ts";
import { startServer } from "reflow-ts/server";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { background, eventually } from "./durable.js";

/** Unlike `fetch`, it can send any Host. An answer's wrapping is merged into the result. */
export function clientOf(url, token) {
  const usual = token ? { authorization: `Bearer ${token}` } : {};
  const send = (method, path, body, headers = {}) =>
    new Promise((resolve, reject) => {
      const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
      const type = body === undefined ? {} : { "content-type": "application/json" };
      const options = { method, headers: { ...usual, ...type, ...headers }, agent: false };
      request(url + path, options, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const json = response.headers["content-type"]?.includes("json") ? JSON.parse(text) : {};
        resolve({ ...json, status: response.statusCode, headers: response.headers, text });
      })
        .on("error", reject)
        .end(isRaw ? body : JSON.stringify(body));
    });
  return {
    url,
    send,
    get: (path, headers) => send("GET", path, undefined, headers),
    post: (path, body, headers) => send("POST", path, body, headers),
    run: (graph_json, input, metadata) =>
      send("POST", "/workflows?wait=true", { graph_json, input, metadata }),
    async start(graph_json, input, metadata) {
      const answer = await send("POST", "/workflows", { graph_json, input, metadata });
      expect(answer.status, answer.text).toBe(200);
      return answer.data.execution_id;
    },
    results: async (id) => (await send("GET", `/workflows/${id}/results?wait=true`)).data,
    async socket(protocols, headers) {
      const socket = new WebSocket(`${url.replace("http", "ws")}/ws`, protocols, {
        headers: { ...usual, ...headers },
      });
      const messages = [];
      socket.on("message", (text) => messages.push(JSON.parse(text)));
      onTestFinished(() => socket.terminate());
      await once(socket, "open");
      const events = () => messages.filter(({ type }) => type === "network_event").map(({ event }) => event);
      return {
        socket,
        messages,
        events,
        say: (message) => socket.send(typeof message === "string" ? message : JSON.stringify(message)),
        untilShutdown: () => eventually(() => expect(messages.at(-1)?.event?._type).toBe("NetworkShutdown")),
      };
    },
  };
}

export async function sharedServer(options = {}) {
  const warnings = [];
  const server = await startServer({ port: 0, onWarning: (text) => warnings.push(text), ...options });
  return { ...clientOf(server.url, options.token), server, warnings };
}

/** A server for one test. */
export async function serving(options) {
  const api = await sharedServer(options);
  onTestFinished(() => api.server.close({ now: true }));
  return api;
}

/** `reflow serve` for one test. */
export async function servingCommand(args, options = {}) {
  const process = background(["serve", "--port", "0", ...args], options);
  await eventually(() => expect(process.stderr).toMatch(/listening on |error: /));
  expect(process.stderr).not.toContain("error: ");
  return { ...clientOf(/listening on (\S+)/.exec(process.stderr)[1], options.env?.REFLOW_TOKEN), process };
}

/** One node, whose ports are the graph's `in` and `out`. */
export const single = (template, config = {}, [inport, outport] = ["in", "out"]) =>
  new Graph()
    .addNode("n", template, { config })
    .addInport("in", "n", inport)
    .addOutport("out", "n", outport)
    .toJson();

export const ECHO = single("tpl_passthrough");
export const sleeping = (delayMs) => single("tpl_delay", { delayMs });
export const TICKING = single("tpl_interval_trigger", { interval: 20 }, ["start", "trigger"]);
export const refusal = (status, code, text = "") =>
  expect.objectContaining({ status, success: false, code, error: expect.stringContaining(text) });
