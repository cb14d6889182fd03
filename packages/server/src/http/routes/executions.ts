import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { fromFailure } from "#graph/internal";
import { startOfLog } from "../../executions/event-log.js";
import type { Execution, Status } from "../../executions/execution.js";
import type { Submission } from "../../executions/executions.js";
import { answerWithJson, refuse } from "../answers.js";
import { traceContextOf } from "../request.js";
import * as S from "../schemas.js";
import { answer, answerBudgeted, budgeted, reserve, whenOver } from "../transfers.js";

type ById = { Params: { id: string } };
type Waiting = { Querystring: { wait?: boolean } };

const params = S.object({ id: S.ID });
const querystring = S.only(
  { wait: { type: "boolean", description: "Answer at its end, with its results." } },
  [],
);
const ERRORS = S.list(S.text());
const RESULTS = S.object({ execution_id: S.text(), status: S.STATUS, errors: ERRORS, outputs: S.OUTPUTS });
const STARTED = {
  anyOf: [S.object({ execution_id: S.text(), status: { const: "started" }, message: S.text() }), RESULTS],
};
const RESULT = S.object({
  success: { type: "boolean" },
  execution_id: S.text(),
  start_time: S.text(),
  end_time: S.text(),
  results: S.object({
    status: S.text(),
    execution_id: S.text(),
    workflow_id: S.orNull(S.text()),
    duration_ms: S.integer,
    nodes_executed: S.integer,
    nodes_failed: S.integer,
  }),
  errors: S.orNull(ERRORS),
  error_code: S.orNull(S.text()),
  trace_session_id: S.orNull(S.text()),
});
const SUMMARY = S.object({
  id: S.text(),
  workflow_id: S.orNull(S.text()),
  status: S.STATUS,
  created_at: S.text(),
  duration_ms: S.orNull(S.integer),
});
const OBJECTS = S.list({ type: "object" });
const SNAPSHOT = S.object({
  status: S.STATUS,
  error: S.orNull(S.text()),
  snapshot: S.orNull(S.object({ nodes: OBJECTS, outputs: OBJECTS, logs: OBJECTS })),
});
const WORKFLOW = { type: "object", description: "A Zeal workflow, as Zeal saves it or in snake_case." };

const resultsOf = (execution: Execution, reply: FastifyReply): string =>
  budgeted(reply, () => execution.results(), execution.outputLength);

async function start(
  request: FastifyRequest<Waiting>,
  reply: FastifyReply,
  { form, id, workflowId }: Pick<Submission, "form" | "id" | "workflowId">,
  message: string,
): Promise<string> {
  const wait = request.query.wait === true;
  const context = traceContextOf(request);
  const execution = request.tenant.executions.start({
    form,
    id,
    workflowId,
    text: request.text,
    announce: !wait,
    context,
  });
  await execution.reached(wait);
  execution.checkStarted();
  if (!wait) return answer(reply, { execution_id: execution.id, status: "started", message });
  const { failure } = execution;
  const results = resultsOf(execution, reply);
  if (!failure) return answerWithJson(reply, results);
  return refuse(reply, fromFailure(failure), failure.code === "SERVER_STOPPING" ? 503 : 422, results);
}

export function executionRoutes(app: FastifyInstance): void {
  app.post<Waiting & { Body: S.ExecutionRequest }>(
    "/workflows",
    S.route("Run a graph", STARTED, { body: S.EXECUTION_REQUEST, querystring }),
    (request, reply) => {
      const { execution_id: id, workflow_id: workflowId } = request.body.metadata ?? {};
      return start(request, reply, { form: "reflow", id, workflowId }, "Workflow started in background");
    },
  );
  app.get<{ Querystring: { status?: Status; workflow_id?: string; limit: number; offset: number } }>(
    "/workflows",
    S.route(
      "List the executions, the newest first",
      S.object({ executions: S.list(SUMMARY), total: S.integer }),
      {
        querystring: S.only(
          {
            status: S.STATUS,
            workflow_id: S.text(),
            limit: S.LIMIT,
            offset: { ...S.integer, minimum: 0, default: 0 },
          },
          [],
        ),
      },
    ),
    async ({ tenant, query: { status, workflow_id, limit, offset } }, reply) => {
      const all = tenant.executions.list(status, workflow_id);
      return answer(reply, {
        executions: all.slice(offset, offset + limit).map((each) => each.summary()),
        total: all.length,
      });
    },
  );
  app.get<ById>(
    "/workflows/:id",
    S.route(
      "Get an execution's state",
      S.object({ id: S.text(), status: S.STATUS, result: S.orNull(RESULT) }),
      { params },
    ),
    async ({ tenant, params: { id } }, reply) => answer(reply, tenant.executions.get(id).state()),
  );
  app.get<ById & Waiting>(
    "/workflows/:id/results",
    S.route("Get what an execution's outports have sent so far", RESULTS, { params, querystring }),
    async ({ tenant, params: { id }, query }, reply) => {
      const execution = tenant.executions.get(id);
      if (query.wait && !execution.ended) {
        reserve(reply);
        await execution.reached(true, (giveUp) => whenOver(reply, giveUp));
      }
      return answerWithJson(reply, execution.ended || !query.wait ? resultsOf(execution, reply) : "null");
    },
  );
  app.get<ById>(
    "/workflows/:id/events",
    S.route("Get an execution's events so far", S.object({ events: S.list(S.object({ _type: S.text() })) }), {
      params,
    }),
    async ({ tenant, params: { id } }, reply) => {
      const { log } = tenant.executions.get(id);
      return answerWithJson(
        reply,
        budgeted(reply, () => `{"events":[${[...log.readAll(startOfLog())]}]}`, log.length),
      );
    },
  );
  app.get<ById>(
    "/workflows/:id/snapshot",
    S.route("Get the counts, queues, last packets and errors of a monitored execution", SNAPSHOT, { params }),
    async ({ tenant, params: { id } }, reply) => {
      const { status, snapshot, failure } = tenant.executions.get(id);
      const error = JSON.stringify(failure ? fromFailure(failure).message : null);
      return answerBudgeted(reply, `{"status":"${status}","error":${error},"snapshot":${snapshot}}`);
    },
  );
  app.post<ById>(
    "/workflows/:id/cancel",
    S.route("Cancel an execution", S.object({ execution_id: S.text(), status: S.text() }), { params }),
    async ({ tenant, params: { id } }, reply) => {
      const { status } = await tenant.executions.cancel(id);
      return answer(reply, { execution_id: id, status: status.toLowerCase() });
    },
  );
  app.post<Waiting & { Body: { workflow: { id?: string } } }>(
    "/zeal/workflows",
    S.route("Run a Zeal workflow", STARTED, {
      body: S.only({ workflow: { ...WORKFLOW, properties: { id: S.ID } }, input: S.INPUT }, ["workflow"]),
      querystring,
    }),
    (request, reply) =>
      start(
        request,
        reply,
        { form: "zeal", id: undefined, workflowId: request.body.workflow.id },
        "Zeal workflow converted and started",
      ),
  );
  app.post(
    "/zeal/convert",
    S.route(
      "Convert a Zeal workflow",
      S.object({
        reflow_graph: { type: "object" },
        required_actors: S.list(S.text()),
        conversion_metadata: { type: "object" },
      }),
      { body: WORKFLOW },
    ),
    async ({ tenant, text }, reply) => answerBudgeted(reply, await tenant.ask({ name: "convert", text })),
  );
}
