import type { FastifyInstance } from "fastify";
import { LEAST_TTL_MS, MOST_TTL_MS, readAnnouncement } from "#remote/internal";
import * as S from "../schemas.js";
import { answer } from "../transfers.js";

type ById = { Params: { id: string } };

const params = S.object({ id: S.ID });
const ANNOUNCEMENT = {
  url: S.text("Where it can be reached."),
  kind: { type: "string", enum: ["network", "server"] },
  instance: S.text("Changes when it restarts."),
  actors: S.list(S.text()),
};
const TTL = { ...S.integer, minimum: LEAST_TTL_MS, maximum: MOST_TTL_MS, default: 30_000 };

/** Each tenant's networks find each other here. */
export function discoveryRoutes(app: FastifyInstance): void {
  const listed = S.object({ network: S.text(), ...ANNOUNCEMENT, expiresInMs: S.integer });
  app.get(
    "/networks",
    S.route("List the registered networks", S.object({ networks: S.list(listed) })),
    async ({ tenant }, reply) => answer(reply, { networks: tenant.directory.list() }),
  );
  app.put<ById & { Body: { ttlMs: number } }>(
    "/networks/:id",
    S.route("Register a network, or renew that", S.object({ expiresInMs: S.integer }), {
      params,
      body: S.only({ ...ANNOUNCEMENT, ttlMs: TTL }, ["url"]),
    }),
    async ({ tenant, params: { id }, body }, reply) => {
      tenant.directory.register(readAnnouncement({ ...body, network: id }), body.ttlMs);
      return answer(reply, { expiresInMs: body.ttlMs });
    },
  );
  app.delete<ById & { Querystring: { instance?: string } }>(
    "/networks/:id",
    S.route("Take a registration back", S.object({ removed: { type: "boolean" } }), {
      params,
      querystring: S.only({ instance: S.text("Only if it is still this one's.") }, []),
    }),
    async ({ tenant, params: { id }, query }, reply) =>
      answer(reply, { removed: tenant.directory.remove(id, query.instance) }),
  );
}
