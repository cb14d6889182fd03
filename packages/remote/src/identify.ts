import { isRecord } from "#graph/internal";
import { below, checkNetworkId, checkToken } from "./addresses.js";
import { dataOf, type Endpoint, requestJson } from "./http.js";

/** What is at an address: a `reflow serve`, or a network that exposes actors. */
export async function identify(endpoint: Endpoint): Promise<{ kind: "server" | "network"; network: string }> {
  if (endpoint.token !== undefined) checkToken(endpoint.token);
  const answer = await requestJson({ ...endpoint, url: below(endpoint.url, "status") }, "GET");
  const isNetwork =
    answer.status === 200 && !isRecord(answer.body.data) && typeof answer.body.protocol === "string";
  const { network } = isNetwork ? answer.body : dataOf(endpoint, answer);
  return { kind: isNetwork ? "network" : "server", network: checkNetworkId(network) };
}
