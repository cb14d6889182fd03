// A Fastify server with one JSON route, which does the sum of the benchmark's graph itself.
import { fastify } from "fastify";

const app = fastify();
app.post<{ Body: { input: { n: number } } }>("/workflows", async ({ body }) => ({
  success: true,
  data: { outputs: { out: [2 * (body.input.n + 1)] } },
  timestamp: Date.now(),
}));
console.error(`listening on ${await app.listen({ host: "127.0.0.1", port: 0 })}`);
