import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { defineActor, Network } from "reflow-ts";
import { DistributedNetwork } from "reflow-ts/remote";
import { onTestFinished } from "vitest";
import { mustRun, scratch } from "./tools.js";

/** A network that is shut down when the test ends. */
export async function started(options) {
  const network = new DistributedNetwork(options);
  onTestFinished(() => network.shutdown());
  return network.start();
}

/** A TCP proxy on loopback that can cut its connections, refuse new ones, or swallow what it is sent. */
export async function cuttingProxy(url) {
  const sockets = new Set();
  const proxy = {
    target: url,
    mode: "open",
    /** Decides whether to cut at a chunk, of which it then passes only a part. */
    cutsAt: () => false,
    cuts: 0,
    connections: 0,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
  };
  const server = createServer({ noDelay: true }, (client) => {
    proxy.connections++;
    if (proxy.mode === "refusing") return client.destroy();
    const upstream = connect({ port: Number(new URL(proxy.target).port), host: "127.0.0.1", noDelay: true });
    let isLink = false;
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on("error", () => {}).on("close", () => void (sockets.delete(from) && to.destroySoon()));
      from.on("data", (chunk) => {
        if (proxy.mode === "silent" || !to.writable) return;
        if (isLink && proxy.cutsAt(chunk)) {
          proxy.cuts++;
          isLink = false;
          to.end(chunk.subarray(0, chunk.length >> 1));
          from.destroy();
          return;
        }
        isLink ||= chunk.toString("latin1", 0, 12) === "HTTP/1.1 101";
        to.write(chunk);
      });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    proxy.cut();
  });
  return Object.assign(proxy, { url: url.replace(/:\d+/, `:${server.address().port}`) });
}

/** `hub` exposes the templates, and `app` has dialled it through `proxy`. */
export async function linked(templates = [], options = {}) {
  const { hub: hubOptions, app: appOptions, ...both } = options;
  const events = [];
  const hub = await started({ id: "hub", port: 0, ...both, ...hubOptions });
  const app = await started({ id: "app", onEvent: (event) => events.push(event), ...both, ...appOptions });
  for (const template of templates) hub.expose(template);
  const proxy = await cuttingProxy(hub.url);
  await app.connect(proxy.url);
  return { hub, app, proxy, events };
}

/** A network of the one node `n`. `outputs` fills with what its outport sends. */
export function withNode({ registry }, template, { config, policy, outport = "out", ...options } = {}) {
  const net = new Network({ registry, ...options }).addNode("n", template, config, policy);
  const outputs = [];
  const read = (async () => {
    for await (const { data } of net.outputs("n", outport)) outputs.push(data);
  })();
  onTestFinished(() => net.shutdown());
  return { net, outputs, end: () => net.end().finally(() => read) };
}

export async function through(network, template, inputs, options) {
  const { net, outputs, end } = withNode(network, template, options);
  await net.start();
  await net.feed("n", "in", inputs);
  await end();
  return outputs;
}

export const range = (length, from = 0) => Array.from({ length }, (_, index) => from + index);

/** An actor from `in` to `out`. */
export const stage = (id, run, more = {}) =>
  defineActor({
    id,
    inports: { in: "any" },
    outports: { out: "any" },
    run: (values, ctx) => run(values.in, ctx),
    ...more,
  });

export const echo = stage("echo", (_, ctx) => ({ out: ctx.inputs.in }));

/** Its outputs show whether each tick ran exactly once, and in its order. */
export const numbering = stage("numbering", (value, ctx) => ({ out: [ctx.state++, value] }), { state: 0 });

/** A self-signed certificate for loopback. */
export function certificate() {
  const folder = scratch();
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  mustRun("openssl", [
    ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=localhost".split(
      " ",
    ),
    ...["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert],
  ]);
  return { key, cert };
}
