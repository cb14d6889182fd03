import type { FastifyInstance, FastifyRequest } from "fastify";
import { isRecord, quote } from "#graph/internal";
import { invalidRequest, toRefusal } from "../answers.js";
import { readJson } from "../bodies.js";
import { Client } from "../client.js";
import { traceContextOf } from "../request.js";
import { describeInvalid, EXECUTION_REQUEST, type ExecutionRequest } from "../schemas.js";

type Warn = (text: string) => void;

const DESCRIPTION =
  "A client sends start_workflow, subscribe_workflow or cancel_workflow. It gets workflow_started, workflow_error, " +
  "subscription_ack, network_event, workflow_cancelled or error. A browser gives its token as the protocols " +
  '["bearer", TOKEN].';

function refusal(type: string, thrown: unknown, warn: Warn, id?: string): object {
  const { message: error, code } = toRefusal(thrown, warn);
  return { type, error, code, execution_id: id };
}

async function start(request: FastifyRequest, text: string, data: unknown, warn: Warn): Promise<object> {
  const validate = request.compileValidationSchema(EXECUTION_REQUEST);
  if (!validate(data)) throw invalidRequest(describeInvalid(validate.errors ?? [], "data"));
  const { execution_id: id, workflow_id: workflowId } = (data as ExecutionRequest).metadata ?? {};
  try {
    const context = traceContextOf(request);
    const execution = request.tenant.executions.start({
      form: "socket",
      id,
      workflowId,
      text,
      announce: true,
      context,
    });
    await execution.reached(false);
    execution.checkStarted();
    return { type: "workflow_started", success: true, execution_id: execution.id };
  } catch (error) {
    return refusal("workflow_error", error, warn, id);
  }
}

async function obey(request: FastifyRequest, client: Client, bytes: Buffer, warn: Warn): Promise<void> {
  const { tenant } = request;
  let id: string | undefined;
  try {
    tenant.countRequest();
    const { text, value } = readJson(bytes, tenant.limits);
    const { type, data, execution_id: given } = isRecord(value) ? value : ({} as Record<string, unknown>);
    if (type === "start_workflow") return client.send(await start(request, text, data, warn));
    if (type !== "subscribe_workflow" && type !== "cancel_workflow")
      throw invalidRequest(
        type === undefined ? "Missing message type" : `Unknown message type: ${quote(type)}`,
      );
    if (typeof given !== "string") throw invalidRequest(`${type} needs an execution_id`);
    const execution = tenant.executions.get(given);
    id = execution.id;
    const done = (reply: string): void => client.send({ type: reply, success: true, execution_id: id });
    if (type === "subscribe_workflow") return client.subscribe(execution, () => done("subscription_ack"));
    await tenant.executions.cancel(id);
    done("workflow_cancelled");
  } catch (error) {
    client.send(refusal("error", error, warn, id));
  }
}

export function socketRoute(app: FastifyInstance, warn: Warn): void {
  app.route({
    method: "GET",
    url: "/ws",
    exposeHeadRoute: false,
    schema: {
      summary: "Start, follow and cancel executions over a WebSocket",
      description: DESCRIPTION,
      response: { 101: { type: "null", description: "It is a WebSocket from here on." } },
    },
    preHandler: async ({ tenant }) => tenant.checkRoomForSocket(),
    async handler() {
      throw invalidRequest("this route takes only WebSocket connections");
    },
    wsHandler(socket, request) {
      const client = new Client(socket, request.tenant);
      socket.on("message", (bytes: Buffer) => void obey(request, client, bytes, warn));
    },
  });
}
