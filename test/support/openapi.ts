import { join } from "node:path";
import { Network } from "reflow-ts";
import { buildApiPack } from "reflow-ts/sdk";
import { collect, loadAlone } from "./packs.js";
import { serve } from "./server.js";
import { scratch } from "./tools.js";

/** A server that keeps each request. `answer` gives its `{ status, headers, body }`. */
export async function recording(answer = () => ({})) {
  const requests = [];
  const host = await serve(async (incoming, response) => {
    const bytes = Buffer.concat(await incoming.toArray());
    const request = {
      method: incoming.method,
      url: incoming.url,
      headers: incoming.headers,
      bytes,
      text: String(bytes),
    };
    const { status = 200, headers, body = {} } = (await answer(request, requests.push(request))) ?? {};
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(body instanceof Uint8Array ? body : JSON.stringify(body));
  });
  return { url: `http://${host}`, requests };
}

export const formIn = ({ bytes, headers }) =>
  new Response(bytes, { headers: { "content-type": headers["content-type"] } }).formData();

export function packOf(document, files = {}, options = {}) {
  const folder = scratch({ "api.json": JSON.stringify(document), ...files });
  return buildApiPack({ spec: join(folder, "api.json"), name: "demo", outDir: folder, ...options });
}

/** Sends the packets through one node. Its secrets are only those given. */
export async function call(registry, template, packets, config, { secrets = {}, policy, ...options } = {}) {
  const logs = [];
  const net = new Network({
    registry,
    secrets: [(name) => secrets[name]],
    onLog: ({ text }) => logs.push(text),
    ...options,
  });
  const outputs = collect(net.addNode("n", template, config, policy).outputs("n", "output"));
  outputs.catch(() => {});
  await net.start();
  await net.feed("n", "input", packets);
  await net.end().catch(() => {});
  return {
    out: (await outputs).map((message) => message.data ?? message),
    errors: net.deadLetters.map(({ error }) => error.message),
    logs,
  };
}

/** A document's pack, loaded, beside a server for it. */
export async function service(document, answer) {
  const { url, requests } = await recording(answer);
  const address = document.swagger
    ? { host: url.slice(7), schemes: ["http"] }
    : { openapi: "3.0.3", servers: [{ url }] };
  const built = await packOf({ ...address, ...document });
  const { registry } = await loadAlone(built.file);
  return { url, requests, registry, built, call: (id, ...rest) => call(registry, `api_demo_${id}`, ...rest) };
}
