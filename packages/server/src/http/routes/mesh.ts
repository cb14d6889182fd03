import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { connect } from "node:net";
import type { FastifyInstance } from "fastify";
import { ReflowError } from "#graph";
import { type Failure, fromFailure } from "#graph/internal";
import { type Assignment, PROTOCOL, REASON_HEADER } from "#remote/internal";
import type { Execution } from "../../executions/execution.js";
import type { Presence } from "../../presence.js";
import type { Tenant } from "../../tenant.js";
import { invalidRequest } from "../answers.js";
import { traceContextOf } from "../request.js";
import * as S from "../schemas.js";
import { answer } from "../transfers.js";

/** For so long, those who dial a part that has ended are told why it has. */
const REMEMBERED_MS = 60_000;
const LONGEST_REASON = 500;

const TARGET = S.object({ node: { type: ["string", "null"] }, port: S.text() });
const CROSSING = S.object({
  id: S.text(),
  from: S.text(),
  to: S.text(),
  node: { type: ["string", "null"] },
  proxy: S.text(),
  standIn: S.text(),
  ports: S.list(S.object({ port: S.text(), targets: S.list(TARGET) })),
});
const ASSIGNMENT = S.only({
  type: { const: "subgraph.assign" },
  network: S.text("The server's name in this run."),
  graph_json: { type: "object" },
  hosted: S.list(S.object({ id: S.text(), component: S.text() })),
  crossings: S.list(CROSSING),
  config: { type: "object" },
  metadata: S.object({ workflow_id: S.ID }),
  resumeMs: S.integer,
  heartbeatMs: S.integer,
});
const SEAT = S.object({
  execution_id: S.text(),
  link: S.text("The path at which the part takes links."),
  token: S.text("For those links."),
  types: { type: "object" },
  sources: S.integer,
});

/** The runner speaks the link's protocol itself, so that the server reads none of the packets. */
function passOn({ socket, rawHeaders }: IncomingMessage, port: number, tenant: Tenant): void {
  const runner = connect({ port, host: "127.0.0.1", noDelay: true });
  const headers = rawHeaders.map((text, index) => text + (index % 2 === 0 ? ": " : "\r\n"));
  tenant.sockets++;
  runner.write(`GET / HTTP/1.1\r\n${headers.join("")}\r\n`, "latin1");
  runner.on("error", () => {}).on("close", () => socket.destroySoon());
  socket.on("close", () => {
    tenant.sockets--;
    runner.destroySoon();
  });
  socket.pipe(runner).pipe(socket);
}

/** The routes by which `reflow run --peer` has a part of its graph run here. */
export function meshRoutes(app: FastifyInstance, { network, instance }: Presence): void {
  const seats = new Map<
    string,
    { readonly port: number; readonly tenant: Tenant; readonly execution: Execution }
  >();
  app.get(
    "/status",
    S.route(
      "Get the server's name among networks",
      S.object({ network: S.text(), instance: S.text(), protocol: S.text() }),
    ),
    async (_request, reply) => answer(reply, { network, instance, protocol: PROTOCOL }),
  );
  app.post<{ Body: Assignment }>(
    "/mesh",
    S.route("Take on a part of a graph", SEAT, { body: ASSIGNMENT }),
    async (request, reply) => {
      const { tenant, text, body } = request;
      const execution = tenant.executions.start({
        form: "part",
        id: undefined,
        workflowId: body.metadata.workflow_id,
        text,
        announce: true,
        context: traceContextOf(request),
      });
      await execution.reached(false);
      if (execution.ended || !execution.seat) throw fromFailure(execution.failure as Failure);
      const [name, { port, ...seat }] = [randomUUID(), execution.seat];
      seats.set(name, { port, tenant, execution });
      void execution.reached(true).then(() => setTimeout(() => seats.delete(name), REMEMBERED_MS).unref());
      return answer(reply, { execution_id: execution.id, link: `mesh/${name}`, ...seat });
    },
  );
  app.route<{ Params: { seat: string } }>({
    method: "GET",
    url: "/mesh/:seat",
    exposeHeadRoute: false,
    // The part checks its own token, so that the other servers of a run need none of this one's.
    config: { open: true },
    schema: {
      summary: "Link to a part of a graph over a WebSocket, with the part's token",
      params: S.object({ seat: S.ID }),
      response: { 101: { type: "null", description: "It is a WebSocket from here on." } },
    },
    async preHandler(request, reply) {
      const seat = seats.get(request.params.seat);
      const reason = seat?.execution.failure?.summary.slice(0, LONGEST_REASON);
      if (reason) reply.header(REASON_HEADER, encodeURIComponent(Buffer.from(reason).toString()));
      if (!seat || seat.execution.ended)
        throw new ReflowError("REMOTE_LOST", "there is no such part, or no longer");
      if (!request.ws || request.raw.socket.destroyed) return;
      seat.tenant.checkRoomForSocket();
      passOn(request.raw, seat.port, seat.tenant);
      reply.hijack();
    },
    async handler() {
      throw invalidRequest("this route takes only WebSocket connections");
    },
  });
}
