import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { Server } from "socket.io";
import { onTestFinished } from "vitest";
import { z } from "zod";

// A stand-in for Zeal's integration protocol. It is stricter than Zeal: it also refuses fields that it does not know.

const { strictObject: only, string: text, number, array: list } = z;
const optional = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, schema]) => [key, schema.optional()]));
const texts = (...keys) => Object.fromEntries(keys.map((key) => [key, text()]));

const PORT = only({
  ...texts("id", "label"),
  type: z.enum(["input", "output"]),
  position: z.enum(["left", "right", "top", "bottom"]),
  dataType: text().optional(),
});
const PROPERTY = only({
  type: z.enum(["string", "number", "boolean", "select", "code-editor"]),
  ...optional({ ...texts("label", "description"), defaultValue: z.any(), options: list(z.any()) }),
});
const TEMPLATE = only({
  ...texts("id", "type", "title", "category", "description", "icon"),
  ports: list(PORT),
  ...optional({
    subcategory: text(),
    properties: z.record(text(), PROPERTY),
    runtime: only({ ...texts("executor", "version"), requiredEnvVars: list(text()) }),
  }),
});
const TRACE_EVENT = only({
  timestamp: number(),
  nodeId: text(),
  eventType: z.enum(["input", "output", "error", "log"]),
  data: only({ size: number(), type: text(), preview: z.any().optional() }),
  ...optional({ portId: text(), duration: number(), error: only({ message: text() }) }),
});
const SUMMARY_FIELDS = [
  "totalNodes",
  "successfulNodes",
  "failedNodes",
  "totalDuration",
  "totalDataProcessed",
];
const COMPLETION = only({
  status: z.enum(["success", "error", "cancelled"]),
  summary: only(Object.fromEntries(SUMMARY_FIELDS.map((key) => [key, number().nonnegative()]))).optional(),
});
const RUNTIME_EVENT = only({
  type: z.enum(
    ["executing", "completed", "failed"]
      .map((word) => `node.${word}`)
      .concat(["started", "completed", "failed"].map((word) => `execution.${word}`)),
  ),
  workflowId: text(),
  timestamp: z.iso.datetime(),
  ...optional({ nodeId: text(), data: z.any() }),
});

export const ZEAL_TOKEN = "zeal-token";

/** Its port stays its own while it is down, when it cuts off whoever connects. */
export async function zealStandIn() {
  const zeal = { templates: new Map(), sessions: new Map(), live: [], rejected: [], isDown: false };
  const answer = (path, body) => {
    const [, id, part] = /^\/api\/zip\/traces\/([^/]+)\/(events|complete)$/.exec(path) ?? [];
    const session = zeal.sessions.get(id);
    if (path === "/api/zip/templates/register") {
      const { namespace, templates } = only({ namespace: text(), templates: list(TEMPLATE) }).parse(body);
      for (const template of templates) zeal.templates.set(`${namespace}/${template.id}`, template);
    } else if (path === "/api/zip/traces/sessions") {
      const sessionId = randomUUID();
      zeal.sessions.set(sessionId, { ...only(texts("workflowId", "executionId")).parse(body), batches: [] });
      return { sessionId };
    } else if (!session || session.completion) throw new Error(`no open session at ${path}`);
    else if (part === "events")
      session.batches.push(only({ events: list(TRACE_EVENT).min(1).max(50) }).parse(body).events);
    else session.completion = COMPLETION.parse(body);
    return { success: true };
  };
  const http = createServer(async (request, response) => {
    try {
      const body = await json(request);
      if (request.headers.authorization !== `Bearer ${ZEAL_TOKEN}`) throw new Error("no token");
      response.end(JSON.stringify(answer(request.url, body)));
    } catch (error) {
      if (!request.destroyed || request.complete) zeal.rejected.push(error.message);
      response.writeHead(400).end(JSON.stringify({ error: error.message }));
    }
  });
  const io = new Server(http, { path: "/zip/events" });
  io.on("connection", (socket) => {
    let workflowId;
    const on = (name, take) =>
      socket.on(name, (message) => {
        try {
          take(message);
        } catch (error) {
          zeal.rejected.push(error.message);
          socket.emit("error", { code: "VALIDATION_ERROR", message: error.message });
        }
      });
    on("auth", (message) => {
      const given = only({ type: z.literal("auth"), workflowId: text() }).parse(message).workflowId;
      if (given === "unknown")
        socket.emit("error", { code: "WORKFLOW_NOT_FOUND", message: "no such workflow" });
      // Zeal looks the workflow up first, and refuses what comes meanwhile.
      else setTimeout(() => socket.emit("auth.success", { workflowId: (workflowId = given) }), 20);
    });
    on("runtime.event", (event) =>
      zeal.live.push(RUNTIME_EVENT.extend({ workflowId: z.literal(workflowId) }).parse(event)),
    );
  });
  const sockets = new Set();
  http.on("connection", (socket) => (zeal.isDown ? socket.destroy() : sockets.add(socket)));
  await new Promise((resolve) => http.listen(0, "127.0.0.1", resolve));
  const goDown = () => {
    zeal.isDown = true;
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    goDown();
    return io.close();
  });
  return Object.assign(zeal, { url: `http://127.0.0.1:${http.address().port}`, goDown });
}

/** A workflow as Zeal saves it, from graphs of nodes by id and of links like "a.out b.in". The first is the main one. */
export function savedWorkflow(graphs, id = "wf-1") {
  const end = (nodeId, portId) => ({ nodeId, portId });
  const ports = (ids = [], type) => ids.map((port) => ({ id: port, label: port, type }));
  const node = ([nodeId, { uses, graphId, values, inports, outports }], index) => ({
    id: nodeId,
    type: graphId ? "subgraph" : "processor",
    position: { x: 200 * index, y: 40 },
    metadata: {
      templateId: uses,
      graphId,
      title: nodeId.toUpperCase(),
      propertyValues: values,
      ports: [...ports(inports, "input"), ...ports(outports, "output")],
    },
  });
  return {
    id,
    name: "Saved",
    graphs: Object.entries(graphs).map(([graphId, { nodes, links = [], groups = [] }], index) => ({
      id: graphId,
      name: graphId,
      namespace: "ns",
      isMain: index === 0,
      groups,
      nodes: Object.entries(nodes).map(node),
      connections: links.map((link, at) => {
        const [a, out, b, into] = link.split(/[ .]/);
        return { id: `c${at}`, source: end(a, out), target: end(b, into) };
      }),
    })),
  };
}

/** The same workflow in the form of the Rust Reflow's routes. */
export function inSnakeCase({ graphs, ...workflow }) {
  const end = ({ nodeId, portId }) => ({ node_id: nodeId, port_id: portId });
  return {
    ...workflow,
    graphs: graphs.map(({ isMain, nodes, connections, groups, ...graph }) => ({
      ...graph,
      is_main: isMain,
      nodes: nodes.map(
        ({ id, type, position, metadata: { templateId, graphId, title, propertyValues, ports } }) => ({
          id,
          position,
          title,
          node_type: type,
          template_id: templateId ?? null,
          graph_id: graphId,
          property_values: propertyValues ?? null,
          ports: ports.map(({ type: port_type, ...port }) => ({ ...port, port_type })),
        }),
      ),
      connections: connections.map(({ id, source, target }) => ({ id, from: end(source), to: end(target) })),
      groups: groups.map(({ id, title, nodeIds }) => ({ id, name: title, nodes: nodeIds })),
    })),
  };
}
