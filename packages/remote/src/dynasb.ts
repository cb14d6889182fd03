/// <reference lib="esnext.disposable" preserve="true" />
import { setTimeout as sleep } from "node:timers/promises";
import { webSocketScriptAs } from "#components/internal";
import type { ActorTemplate, Ports } from "#core";
import { checkNumber } from "#core/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, clipped, quote } from "#graph/internal";
import { below, checkToken, parseAddress } from "./addresses.js";
import { invalidOption } from "./errors.js";
import { type Endpoint, type HttpAnswer, requestJson } from "./http.js";

export interface DynAsbOptions {
  /** Such as `http://localhost:8080`. */
  readonly apiUrl: string;
  /** The default is `/ws` below `apiUrl`. */
  readonly wsUrl?: string | undefined;
  /** Where the functions keep their state. */
  readonly redisUrl?: string | undefined;
  /** Sent as a bearer token, for a proxy in front of it. */
  readonly token?: string | undefined;
  /** How long each request may take. The default is 60,000. */
  readonly requestTimeoutMs?: number | undefined;
}

export interface DynAsbScript {
  readonly name: string;
  /** Such as `javascript` or `python`. */
  readonly runtime: string;
  readonly code: string;
  /** The function to call. The default is `handler`. */
  readonly handler?: string | undefined;
  /** Versions by package. */
  readonly dependencies?: Readonly<Record<string, string>> | undefined;
  /** Of one call. The default is 300. */
  readonly timeoutSeconds?: number | undefined;
}

export type DynAsbStatus = "deploying" | "ready" | "unhealthy" | "stopping" | "stopped";

export interface DynAsbFunction {
  readonly functionId: string;
  readonly name: string;
  readonly runtime: string;
  /** When it was last asked. */
  readonly status: DynAsbStatus;
  readonly deploymentTimeMs: number;
  readonly vmId: string | undefined;
  readonly timeoutSeconds: number;
}

export interface DynAsbActor {
  /** The template's id. The default is the function's name, or its id if another client has deployed it. */
  readonly id?: string | undefined;
  readonly inports?: Ports | undefined;
  readonly outports?: Ports | undefined;
  readonly awaitAllInports?: boolean | undefined;
  /** Of its state in Redis. */
  readonly namespace?: string | undefined;
}

const TIMEOUT_SECONDS = 300;

const STATUSES = new Map<unknown, DynAsbStatus>([
  ...["ready", "running"].map((state) => [state, "ready"] as const),
  ...["deploying", "starting", "booting"].map((state) => [state, "deploying"] as const),
  ...["stopped", "removed"].map((state) => [state, "stopped"] as const),
  ["stopping", "stopping"],
]);

const textIn = (value: unknown): string | undefined =>
  typeof value === "string" && value !== "" ? value : undefined;
const idOf = (deployed: DynAsbFunction | string): string =>
  typeof deployed === "string" ? deployed : deployed.functionId;

function failed(what: string, { status, body }: HttpAnswer): ReflowError {
  const why = textIn(body.error) ?? textIn(body.message) ?? `it answered with status ${status}`;
  return new ReflowError("DYNASB_FAILED", `dynASB could not ${what}: ${clipped(why)}`, {
    hint: "its own log may say more",
  });
}

/** Deploys scripts to dynASB's microVMs, and makes templates that call them. */
export class DynAsbClient {
  readonly #api: Endpoint;
  readonly #sockets: URL;
  readonly #redisUrl: string | undefined;
  readonly #deployed = new Map<string, DynAsbFunction>();
  readonly #deploying = new Set<Promise<unknown>>();

  constructor(options: DynAsbOptions) {
    checkOptionNames(
      options,
      ["apiUrl", "wsUrl", "redisUrl", "token", "requestTimeoutMs"],
      "dynASB's options",
    );
    const { apiUrl, wsUrl, token, requestTimeoutMs = 60_000 } = options;
    checkNumber(requestTimeoutMs, "requestTimeoutMs", 1, false);
    if (token !== undefined) checkToken(token);
    this.#api = { url: parseAddress(apiUrl), token, timeoutMs: requestTimeoutMs };
    this.#sockets = wsUrl === undefined ? below(this.#api.url, "ws") : parseAddress(wsUrl);
    this.#redisUrl = options.redisUrl;
  }

  /** Those that it has deployed and not undeployed. */
  functions(): DynAsbFunction[] {
    return [...this.#deployed.values()];
  }

  /** Resolves while the function's microVM is still booting. */
  deploy(script: DynAsbScript): Promise<DynAsbFunction> {
    const deploying = this.#deploy(script).finally(() => this.#deploying.delete(deploying));
    this.#deploying.add(deploying);
    return deploying;
  }

  status(deployed: DynAsbFunction | string): Promise<DynAsbStatus> {
    return this.#status(idOf(deployed), this.#api.timeoutMs);
  }

  /**
   * Rejects at once if the function is unhealthy or has stopped.
   * By default it asks every 500 ms, for 60 s. A request gets the time that is left, or `pollMs` if that is more.
   */
  async waitUntilReady(
    deployed: DynAsbFunction | string,
    options: { readonly timeoutMs?: number; readonly pollMs?: number } = {},
  ): Promise<void> {
    checkOptionNames(options, ["timeoutMs", "pollMs"], "waitUntilReady's options");
    const { timeoutMs = 60_000, pollMs = 500 } = options;
    checkNumber(timeoutMs, "timeoutMs", 0, false);
    checkNumber(pollMs, "pollMs", 1, false);
    const [id, deadline] = [idOf(deployed), performance.now() + timeoutMs];
    const left = (): number => Math.ceil(deadline - performance.now());
    const overdue = (state: string): ReflowError =>
      new ReflowError("REMOTE_TIMEOUT", `function ${quote(id)} is still ${state} after ${timeoutMs} ms`, {
        hint: "raise timeoutMs",
      });
    for (let status: DynAsbStatus | undefined; ; await sleep(Math.min(pollMs, left()))) {
      const patienceMs = Math.min(this.#api.timeoutMs, Math.max(left(), pollMs));
      status = await this.#status(id, patienceMs).catch((error: ReflowError) => {
        const isOurs = error.code === "REMOTE_TIMEOUT" && patienceMs < this.#api.timeoutMs;
        throw isOurs ? overdue(status ?? "not reported on") : error;
      });
      if (status === "ready") return;
      if (status === "unhealthy" || status === "stopped")
        throw new ReflowError(
          "DYNASB_FAILED",
          `function ${quote(id)} is ${status}, and cannot become ready`,
          {
            hint: "check its code and dependencies",
          },
        );
      if (left() <= 0) throw overdue(status);
    }
  }

  /** A template that calls the function for each tick. A node's config is the `config` that the function gets. */
  createActor(deployed: DynAsbFunction | string, actor: DynAsbActor = {}): ActorTemplate {
    checkOptionNames(
      actor,
      ["id", "inports", "outports", "awaitAllInports", "namespace"],
      "createActor's options",
    );
    const known = typeof deployed === "string" ? this.#deployed.get(deployed) : deployed;
    const { id = known?.name ?? idOf(deployed), ...rest } = actor;
    const { token } = this.#api;
    const fixed = Object.entries({
      ...rest,
      url: this.#socketOf(deployed),
      redisUrl: this.#redisUrl,
      timeoutMs: (known?.timeoutSeconds ?? TIMEOUT_SECONDS) * 1000,
      headers: token === undefined ? undefined : { authorization: `Bearer ${token}` },
    }).filter(([, value]) => value !== undefined);
    return webSocketScriptAs(id, Object.fromEntries(fixed));
  }

  /** For a node's metadata, so that tools can tell where it runs. */
  deploymentMetadata(deployed: DynAsbFunction | string): Record<string, string | number> {
    const known = this.#deployed.get(idOf(deployed));
    if (!known) return {};
    return {
      "dynasb.function_id": known.functionId,
      "dynasb.name": known.name,
      "dynasb.runtime": known.runtime,
      "dynasb.status": known.status,
      "dynasb.deployment_time_ms": known.deploymentTimeMs,
      ...(known.vmId !== undefined && { "dynasb.vm_id": known.vmId }),
      "dynasb.api_url": this.#api.url.href.replace(/\/$/, ""),
      "dynasb.ws_url": this.#socketOf(known),
    };
  }

  /** One that dynASB no longer has counts as undeployed. */
  async undeploy(deployed: DynAsbFunction | string): Promise<void> {
    const id = idOf(deployed);
    const answer = await this.#request("POST", `/${encodeURIComponent(id)}/undeploy`);
    const isGone = answer.status === 404 || (answer.status < 300 && answer.body.success !== false);
    if (!isGone) throw failed(`undeploy function ${quote(id)}`, answer);
    this.#deployed.delete(id);
  }

  /** Undeploys all, even those still being deployed. If one fails, the others go all the same, and it stays listed. */
  async dispose(): Promise<void> {
    await Promise.allSettled(this.#deploying);
    for (const outcome of await Promise.allSettled(this.functions().map((each) => this.undeploy(each))))
      if (outcome.status === "rejected") throw outcome.reason;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  async #deploy(script: DynAsbScript): Promise<DynAsbFunction> {
    checkOptionNames(
      script,
      ["name", "runtime", "code", "handler", "dependencies", "timeoutSeconds"],
      "the script",
    );
    const {
      name,
      runtime,
      code,
      handler = "handler",
      dependencies = null,
      timeoutSeconds = TIMEOUT_SECONDS,
    } = script;
    if (![name, runtime, code, handler].every(textIn))
      throw invalidOption("a script needs a name, a runtime and code", "give each as a text");
    checkNumber(timeoutSeconds * 1000, "timeoutSeconds, in milliseconds,", 1000, true);
    const answer = await this.#request("POST", "", {
      name,
      runtime,
      code,
      handler,
      dependencies,
      timeout_seconds: timeoutSeconds,
    });
    const { success, function_id, vm_id, deployment_time_ms } = answer.body;
    const functionId = textIn(function_id);
    if (success !== true || functionId === undefined) throw failed(`deploy ${quote(name)}`, answer);
    const deployed: DynAsbFunction = {
      functionId,
      name,
      runtime,
      status: "deploying",
      timeoutSeconds,
      deploymentTimeMs: Number(deployment_time_ms ?? 0),
      vmId: textIn(vm_id),
    };
    this.#deployed.set(functionId, deployed);
    return deployed;
  }

  async #status(id: string, timeoutMs: number): Promise<DynAsbStatus> {
    const answer = await this.#request("GET", `/${encodeURIComponent(id)}`, undefined, timeoutMs);
    if (answer.status !== 200 && answer.status !== 404)
      throw failed(`report on function ${quote(id)}`, answer);
    const state = String(answer.body.state).toLowerCase();
    const status = answer.status === 404 ? "stopped" : (STATUSES.get(state) ?? "unhealthy");
    const known = this.#deployed.get(id);
    if (known) this.#deployed.set(id, { ...known, status, vmId: textIn(answer.body.vmId) ?? known.vmId });
    return status;
  }

  #socketOf(deployed: DynAsbFunction | string): string {
    return below(this.#sockets, encodeURIComponent(idOf(deployed))).href.replace(/^http/, "ws");
  }

  #request(
    method: string,
    path: string,
    body?: object,
    timeoutMs = this.#api.timeoutMs,
  ): Promise<HttpAnswer> {
    const url = below(this.#api.url, `api/v1/functions${path}`);
    return requestJson({ ...this.#api, url, timeoutMs }, method, body);
  }
}
