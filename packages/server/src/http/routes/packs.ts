import type { FastifyInstance, FastifyRequest } from "fastify";
import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import { invalidRequest, refuse } from "../answers.js";
import { checkSize } from "../bodies.js";
import * as S from "../schemas.js";
import { answer } from "../transfers.js";

type ByName = { Params: { name: string } };

const params = S.object({ name: S.ID });
const PORTS = S.list(S.object({ name: S.text(), type: { type: "object" }, description: S.text() }));
const TEMPLATE = S.object({
  id: S.text(),
  description: S.text(),
  inports: PORTS,
  outports: PORTS,
  awaitAllInports: { type: "boolean" },
  config: S.orNull({ type: "object" }),
  pack: S.orNull(S.text()),
});
const PACK = S.object({
  name: S.text(),
  version: S.text(),
  target: S.text(),
  isolation: S.text(),
  templates: S.list(S.text()),
  uploaded: { type: "boolean" },
});
const BUNDLE = {
  content: { "application/octet-stream": { schema: { description: "The bytes of a .rflpack." } } },
};

export function catalogRoutes(app: FastifyInstance): void {
  app.get(
    "/templates",
    S.route("List the templates", S.object({ templates: S.list(TEMPLATE) })),
    async ({ tenant }, reply) => answer(reply, { templates: (await tenant.packs.catalog()).templates }),
  );
  app.get<ByName>(
    "/templates/:name",
    S.route("Describe a template", TEMPLATE, { params }),
    async (request, reply) => {
      const [{ templates }, { name }] = [await request.tenant.packs.catalog(), request.params];
      const template = templates.find(({ id }) => id === name);
      if (template) return answer(reply, template);
      const hint = suggestName(
        name,
        templates.map(({ id }) => id),
        "templates",
      );
      return refuse(
        reply,
        new ReflowError("TEMPLATE_UNKNOWN", `unknown template ${quote(name)}`, { hint }),
        404,
      );
    },
  );
  app.get("/packs", S.route("List the packs", S.object({ packs: S.list(PACK) })), async ({ tenant }, reply) =>
    answer(reply, { packs: (await tenant.packs.catalog()).packs }),
  );
}

function bundleIn({ body, tenant }: FastifyRequest): Uint8Array {
  if (!(body instanceof Uint8Array) || body.length === 0)
    throw invalidRequest("the body must be the bytes of a .rflpack");
  checkSize(body.length, tenant.limits, "packBytes");
  return body;
}

/** They take a body of any type as bytes, so they must be registered as a plugin of their own. */
export async function uploadRoutes(
  app: FastifyInstance,
  { bodyLimit }: { bodyLimit: number },
): Promise<void> {
  const config = { sizeLimit: "packBytes" } as const;
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer", bodyLimit }, (_request, body, done) => done(null, body));
  app.addHook("onRequest", async ({ tenant }) => {
    if (!tenant.allowUpload)
      throw new ReflowError("PERMISSION_DENIED", "packs cannot be changed here", {
        hint: "the operator can allow it with --allow-upload",
      });
  });
  app.post(
    "/packs",
    { config, ...S.route("Upload a pack", PACK, { body: BUNDLE }) },
    async (request, reply) => answer(reply, await request.tenant.packs.upload(bundleIn(request))),
  );
  app.put<ByName>(
    "/packs/:name",
    {
      config,
      ...S.route("Upgrade a pack, also in the executions under way", PACK, { params, body: BUNDLE }),
    },
    async (request, reply) =>
      answer(reply, await request.tenant.packs.upload(bundleIn(request), request.params.name)),
  );
  app.delete<ByName>(
    "/packs/:name",
    S.route("Remove an upload", S.object({ name: S.text() }), { params }),
    async (request, reply) => {
      await request.tenant.packs.remove(request.params.name);
      return answer(reply, request.params);
    },
  );
}
