import type { Snapshot } from "@reflow-ts/core/internal";
import { parseJson, stringifyJson } from "@reflow-ts/graph/internal";
import { ask, request, type ServerAccess } from "../server-api.js";
import { packetsOf } from "./inputs.js";
import { type RunEnd, type Running, type RunOrder, SNAPSHOT_MS } from "./messages.js";

interface Standing {
  readonly status: string;
  readonly error: string | null;
  readonly snapshot: Snapshot | null;
}

const ENDS = new Map<string, RunEnd["status"]>([
  ["Completed", "completed"],
  ["Failed", "failed"],
  ["Cancelled", "stopped"],
]);

export async function runOnServer(
  { id, graph, inputs }: RunOrder,
  server: ServerAccess,
  { signal, show }: Running,
): Promise<RunEnd> {
  const input = Object.fromEntries(
    await Promise.all(inputs.map(async (each) => [each.port, await packetsOf(each)])),
  );
  const body = stringifyJson({
    graph_json: graph,
    input,
    metadata: { execution_id: id, source: "editor", monitor: true },
  });
  const cancel = (): void => void request(server, "POST", `workflows/${id}/cancel`).catch(() => {});
  signal.throwIfAborted();
  signal.addEventListener("abort", cancel);
  await ask(server, "POST", "workflows", body);
  if (signal.aborted) cancel();
  for (;;) {
    const { status, error, snapshot } = await ask<Standing>(server, "GET", `workflows/${id}/snapshot`);
    const end = ENDS.get(status);
    if (snapshot) show(snapshot);
    if (end)
      return {
        status: end,
        error: end === "failed" ? (error ?? undefined) : undefined,
        results: await resultsOf(server, id),
      };
    await new Promise((resolve) => setTimeout(resolve, SNAPSHOT_MS));
  }
}

async function resultsOf(server: ServerAccess, id: string): Promise<Blob> {
  const { data } = parseJson(await (await request(server, "GET", `workflows/${id}/results`)).text()) as {
    data: { outputs: object };
  };
  return new Blob([`${stringifyJson(data.outputs)}\n`], { type: "application/json" });
}
