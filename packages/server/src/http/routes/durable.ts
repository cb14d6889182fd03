import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { DurableCall } from "../../protocol.js";
import { invalidRequest } from "../answers.js";
import { traceContextOf } from "../request.js";
import * as S from "../schemas.js";
import { answerBudgeted } from "../transfers.js";

type ById = { Params: { id: string } };

const params = S.object({ id: S.ID });
const SUMMARY = { id: S.text(), name: S.text(), status: S.text(), createdAt: S.integer };
const OBJECTS = S.list({ type: "object" });
const INFO = { ...SUMMARY, updatedAt: S.integer, errors: OBJECTS, pending: OBJECTS, packs: OBJECTS };
const RUN = S.object({ ...INFO, pausedBecause: S.text("Why the server has paused it.") }, Object.keys(INFO));
const START = S.only(
  {
    graph_json: S.GRAPH,
    flow: S.text("The id of one of the server's flows, in place of a graph."),
    input: S.INPUT,
    context: { type: "object" },
    key: S.text("A start with a key that has been used gives that run."),
  },
  [],
);
const SIGNAL = S.only(
  {
    name: S.text(),
    value: S.anything("Its value."),
    action: S.text(),
    last: { type: "boolean" },
    key: S.text(),
  },
  ["name"],
);
const COMMANDS = {
  pause: "Let no further step of a durable run begin",
  resume: "Undo a pause",
  cancel: "End a durable run for good",
  retry: "Let a durable run's failed steps run again",
} as const;

async function call({ tenant }: FastifyRequest, reply: FastifyReply, what: DurableCall): Promise<string> {
  return answerBudgeted(reply, await tenant.durable.call(what));
}

export function durableRoutes(app: FastifyInstance): void {
  app.post<{ Body: { flow?: string; graph_json?: unknown } }>(
    "/runs",
    S.route("Start a durable run", RUN, { body: START }),
    async (request, reply) => {
      if ("flow" in request.body === "graph_json" in request.body)
        throw invalidRequest("give either graph_json or flow");
      return call(request, reply, { call: "start", text: request.text, context: traceContextOf(request) });
    },
  );
  app.get<{ Querystring: { status?: string; limit: number } }>(
    "/runs",
    S.route("List the durable runs, the newest first", S.object({ runs: S.list(S.object(SUMMARY)) }), {
      querystring: S.only({ status: S.text(), limit: S.LIMIT }, []),
    }),
    (request, reply) =>
      call(request, reply, { call: "list", status: request.query.status, limit: request.query.limit }),
  );
  app.post(
    "/runs/prune",
    S.route("Delete the durable runs that are over", S.object({ ids: S.list(S.text()) }), {
      body: S.only({ olderThan: S.text("Such as 30d."), statuses: S.list(S.text()) }, []),
    }),
    (request, reply) => call(request, reply, { call: "prune", text: request.text }),
  );
  app.get<ById>("/runs/:id", S.route("Get a durable run's state", RUN, { params }), (request, reply) =>
    call(request, reply, { call: "status", id: request.params.id }),
  );
  app.get<ById>(
    "/runs/:id/results",
    S.route(
      "Get the outputs and context of a durable run that waits or has ended",
      S.object({ ...INFO, outputs: S.OUTPUTS, context: { type: "object" } }),
      { params },
    ),
    (request, reply) => call(request, reply, { call: "results", id: request.params.id }),
  );
  app.post<ById>(
    "/runs/:id/signal",
    S.route("Send a durable run a signal", RUN, { params, body: SIGNAL }),
    (request, reply) => call(request, reply, { call: "signal", id: request.params.id, text: request.text }),
  );
  for (const [command, summary] of Object.entries(COMMANDS)) {
    app.post<ById>(`/runs/:id/${command}`, S.route(summary, RUN, { params }), (request, reply) =>
      call(request, reply, { call: command as keyof typeof COMMANDS, id: request.params.id }),
    );
  }
}
