import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { siteFolder } from "#editor";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { Desk } from "../../editing/desk.js";
import * as S from "../schemas.js";
import { answer } from "../transfers.js";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};
const PAGE_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; frame-ancestors 'none'";
/** A script's own policy holds when it is a worker. There, graphs compile code and make requests. */
const WORKER_POLICY = "default-src 'self'; script-src 'self' 'unsafe-eval'; connect-src *";

const page = { config: { open: true }, schema: { hide: true } } as const;
const hidden = (request: object = {}) => ({ schema: { hide: true, ...request } });

async function sendFile(reply: FastifyReply, path: string, policy: string, caching: string): Promise<Buffer> {
  reply.type(TYPES[extname(path)] ?? "application/octet-stream");
  reply.headers({
    "content-security-policy": policy,
    "cache-control": caching,
    "x-content-type-options": "nosniff",
  });
  return readFile(join(siteFolder, path));
}

function siteRoutes(app: FastifyInstance): void {
  let assets: Promise<string[]> | undefined;
  // Without this the WebSocket library would accept the connection, and drop it with no reason given.
  const preHandler = async ({ ws }: FastifyRequest): Promise<void> => {
    if (ws) throw new ReflowError("ROUTE_UNKNOWN", "there is no WebSocket at /", { hint: "use /ws" });
  };
  app.get("/", { ...page, preHandler }, (_request, reply) =>
    sendFile(reply, "index.html", PAGE_POLICY, "no-cache"),
  );
  app.get<{ Params: { name: string } }>("/assets/:name", page, async ({ params: { name } }, reply) => {
    assets ??= readdir(join(siteFolder, "assets"));
    if (!(await assets).includes(name))
      throw new ReflowError("ROUTE_UNKNOWN", `the editor has no file ${quote(name)}`);
    return sendFile(reply, join("assets", name), WORKER_POLICY, "max-age=31536000, immutable");
  });
}

function deskRoutes(app: FastifyInstance, desk: Desk): void {
  app.post<{ Params: { code: string } }>("/editor/launch/:code", page, async ({ params }) => ({
    data: { token: desk.redeem(params.code) },
  }));
  app.put<{ Body: { text: string; revision?: string } }>(
    "/editor/file",
    hidden({ body: S.only({ text: S.text(), revision: S.text() }, ["text"]) }),
    async ({ body }, reply) => answer(reply, { revision: await desk.save(body.text, body.revision) }),
  );
  app.get<{ Params: { index: string } }>(
    "/editor/packs/:index",
    hidden(),
    async ({ tenant, params }, reply) => {
      const pack = tenant.ownPacks[Number(params.index)];
      if (!pack) throw new ReflowError("PACK_UNKNOWN", "there is no such pack");
      reply.type("application/octet-stream");
      return readFile(pack.path);
    },
  );
}

/** The editor's page, and what only it asks for. These routes may change with it, so OpenAPI leaves them out. */
export function editorRoutes(app: FastifyInstance, desk: Desk | undefined): void {
  siteRoutes(app);
  if (desk) deskRoutes(app, desk);
  app.get("/editor/session", hidden(), async ({ tenant }, reply) =>
    answer(reply, {
      isOwn: desk !== undefined,
      file: (await desk?.read()) ?? null,
      allowUpload: tenant.allowUpload,
      // An operator's packs are for running on the server, and not for its clients to have.
      packFiles: desk ? tenant.ownPacks.length : 0,
    }),
  );
}
