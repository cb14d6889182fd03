import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { Tenant } from "./tenant.js";
import { DEFAULT_TENANT } from "./tenants-file.js";

/** The server's Prometheus metrics. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #requests: Counter;

  constructor(tenants: readonly Tenant[], zealDropped: (() => number) | undefined) {
    const registers = [this.#registry];
    const counter = (name: string, help: string, ...labels: string[]): Counter =>
      new Counter({ name: `reflow_${name}_total`, help, labelNames: ["tenant", ...labels], registers });
    const gauge = (name: string, help: string, read: (tenant: Tenant) => number): Gauge =>
      new Gauge({
        name: `reflow_${name}`,
        help,
        labelNames: ["tenant"],
        registers,
        collect() {
          for (const tenant of tenants) this.set({ tenant: tenant.name }, read(tenant));
        },
      });
    collectDefaultMetrics({ register: this.#registry });
    this.#requests = counter("http_requests", "Requests that were answered.", "route", "code");
    gauge("runs_active", "Runs that are queued or running.", ({ slots }) => slots.used);
    gauge(
      "executions_kept",
      "Executions that have ended, and can still be fetched.",
      ({ executions }) => executions.kept,
    );
    gauge("runners", "Runner processes.", ({ pool }) => pool.size);
    gauge("websockets", "Open connections to /ws.", ({ sockets }) => sockets);
    if (zealDropped) {
      new Counter({
        name: "reflow_zeal_dropped_events_total",
        help: "Events that did not reach Zeal.",
        registers,
        collect() {
          this.reset();
          this.inc(zealDropped());
        },
      });
    }
    const ended = counter("executions", "Executions that have ended.", "status");
    const ticks = counter("ticks", "Ticks of the executions that have ended.");
    const duration = new Histogram({
      name: "reflow_execution_duration_seconds",
      help: "How long executions ran.",
      labelNames: ["tenant"],
      registers,
      buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 600],
    });
    for (const { name: tenant, executions } of tenants) {
      executions.observers.push({
        onEnd({ status, tally, startedAt, endedAt }) {
          ended.inc({ tenant, status: status.toLowerCase() });
          ticks.inc({ tenant }, tally?.ticks ?? 0);
          duration.observe({ tenant }, (endedAt - startedAt) / 1000);
        },
      });
    }
  }

  get contentType(): string {
    return this.#registry.contentType;
  }

  countRequest(tenant: Tenant | undefined, route: string | undefined, code: number): void {
    this.#requests.inc({ tenant: tenant?.name ?? "", route: route ?? "", code });
  }

  /** The default tenant is the operator's, and sees all. Another sees only its own series. */
  async textFor({ name }: Tenant): Promise<string> {
    const text = await this.#registry.metrics();
    if (name === DEFAULT_TENANT) return text;
    const isShown = (line: string): boolean =>
      /^# \w+ reflow_/.test(line) || line.includes(`tenant="${name}"`);
    return `${text.split("\n").filter(isShown).join("\n")}\n`;
  }
}
