import { IncomingMessage } from "node:http";
import { createSecureContext } from "node:tls";
import swagger from "@fastify/swagger";
import websocket from "@fastify/websocket";
import { type FastifyInstance, type FastifyReply, type FastifyRequest, fastify } from "fastify";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { TlsOptions } from "#remote";
import { withTls } from "#remote/internal";
import type { Desk } from "../editing/desk.js";
import type { Limits } from "../limits.js";
import type { Metrics } from "../metrics.js";
import { stopping } from "../pool/job.js";
import type { Presence } from "../presence.js";
import type { Tenant } from "../tenant.js";
import { VERSION } from "../version.js";
import { type Access, BEARER_PROTOCOL } from "./access.js";
import { refuse, toRefusal } from "./answers.js";
import { checkSize, readJson } from "./bodies.js";
import { discoveryRoutes } from "./routes/discovery.js";
import { durableRoutes } from "./routes/durable.js";
import { editorRoutes } from "./routes/editor.js";
import { executionRoutes } from "./routes/executions.js";
import { meshRoutes } from "./routes/mesh.js";
import { catalogRoutes, uploadRoutes } from "./routes/packs.js";
import { socketRoute } from "./routes/socket.js";
import { describeInvalid, LONGEST_ID, route, text } from "./schemas.js";
import { answer, reserve } from "./transfers.js";

export interface AppParts {
  readonly access: Access;
  readonly tenants: readonly Tenant[];
  readonly metrics: Metrics;
  readonly warn: (text: string) => void;
  readonly presence: Presence;
  /** Whether to serve the editor. */
  readonly editor: boolean;
  readonly desk: Desk | undefined;
  readonly tls: TlsOptions | undefined;
}

/** How long a client may take to send a request. */
const REQUEST_MS = 300_000;
/** A character of an id is up to three bytes, each of which a URL spells with three. */
const LONGEST_PARAMETER = 9 * LONGEST_ID;
/** What a body is counted as that does not give its size. */
const CHUNKED_BYTES = 2 ** 21;
const PREFLIGHT = {
  "access-control-allow-methods": "GET, POST, PUT, DELETE",
  "access-control-allow-headers": "authorization, content-type, traceparent, tracestate, baggage",
  "access-control-max-age": "600",
};

/** Some clients offer HTTP/2 with every request, and Node would hand each of those to the WebSocket library. */
class Request extends IncomingMessage {
  declare offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === "websocket";
  }

  set upgrade(offers: boolean) {
    this.offersUpgrade = offers;
  }
}

/** Runs before a body is read. Returns false if it has answered the request. */
function guard(
  request: FastifyRequest,
  reply: FastifyReply,
  access: Access,
  tenants: ReadonlyMap<string, Tenant>,
): boolean {
  const { headers } = request;
  access.checkHost(headers);
  const origin = access.checkOrigin(headers);
  if (origin !== undefined) reply.header("access-control-allow-origin", origin).header("vary", "origin");
  if (origin !== undefined && request.method === "OPTIONS") {
    void reply.code(204).headers(PREFLIGHT).send();
    return false;
  }
  const { open, sizeLimit = "bodyBytes" } = request.routeOptions.config;
  if (open) return true;
  request.tenant = tenants.get(access.tenantOf(headers)) as Tenant;
  request.tenant.countRequest();
  const bytes = Number(headers["content-length"] ?? 0);
  checkSize(bytes, request.tenant.limits, sizeLimit);
  reserve(reply, headers["transfer-encoding"] ? CHUNKED_BYTES : bytes);
  return true;
}

function ownRoutes(app: FastifyInstance, { tenants, metrics }: AppParts): void {
  const health = route("See whether the server takes runs", text(), { security: [] });
  app.get("/health", { ...health, config: { open: true } }, async (_request, reply) => {
    if (tenants.some(({ slots }) => slots.draining)) throw stopping();
    return answer(reply, "Server is healthy");
  });
  app.get("/metrics", { schema: { summary: "Get Prometheus metrics" } }, async ({ tenant }, reply) => {
    reply.type(metrics.contentType);
    return metrics.textFor(tenant);
  });
  app.get("/openapi.json", { schema: { summary: "Get this document" } }, async () => app.swagger());
}

export async function createApp(parts: AppParts): Promise<FastifyInstance> {
  const { access, tenants, metrics, warn, presence, tls } = parts;
  const byName = new Map(tenants.map((tenant) => [tenant.name, tenant]));
  const most = (name: keyof Limits): number => Math.max(...tenants.map(({ limits }) => limits[name]));
  const onError = (error: unknown, _request: FastifyRequest, reply: FastifyReply): void =>
    void reply.send(refuse(reply, toRefusal(error, warn)));
  const http = { IncomingMessage: Request as typeof IncomingMessage };
  const app = fastify({
    bodyLimit: most("bodyBytes"),
    requestTimeout: REQUEST_MS,
    http,
    ...(tls && ({ https: withTls(tls, (pem) => createSecureContext(pem) && { ...pem, ...http }) } as object)),
    routerOptions: { maxParamLength: LONGEST_PARAMETER },
    ajv: { customOptions: { allowUnionTypes: true, removeAdditional: false } },
    schemaErrorFormatter: (errors, part) => new Error(describeInvalid(errors, part)),
    frameworkErrors: onError,
  });
  await app.register(websocket, {
    options: {
      maxPayload: most("bodyBytes"),
      handleProtocols: (offered: Set<string>) => offered.has(BEARER_PROTOCOL) && BEARER_PROTOCOL,
    },
  });
  await app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "reflow-ts", version: VERSION },
      components: { securitySchemes: { bearer: { type: "http", scheme: "bearer" } } },
      security: [{ bearer: [] }],
    },
  });
  app.decorateRequest("tenant").decorateRequest("text", "");
  // Answers are written as JSON text, so their schemas only describe them.
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler(onError);
  app.setNotFoundHandler(async ({ method, url }) => {
    throw new ReflowError("ROUTE_UNKNOWN", `there is no route ${method} ${quote(url)}`, {
      hint: "GET /openapi.json lists them",
    });
  });
  app.addHook("onRequest", (request, reply, done) => void (guard(request, reply, access, byName) && done()));
  app.addHook("onResponse", ({ tenant, routeOptions }, { statusCode }, done) => {
    metrics.countRequest(tenant, routeOptions.url, statusCode);
    done();
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser(
    "application/json",
    { parseAs: "buffer" },
    async (request: FastifyRequest, bytes: Buffer) => {
      if (bytes.length === 0 || !request.tenant) return undefined;
      const { text, value } = readJson(bytes, request.tenant.limits);
      request.text = text;
      return value;
    },
  );
  ownRoutes(app, parts);
  executionRoutes(app);
  socketRoute(app, warn);
  catalogRoutes(app);
  durableRoutes(app);
  meshRoutes(app, presence);
  discoveryRoutes(app);
  if (parts.editor) editorRoutes(app, parts.desk);
  await app.register(uploadRoutes, { bodyLimit: most("packBytes") });
  return app;
}
