import type { FastifyRequest } from "fastify";
import type { TraceContext } from "#core/internal";
import type { Tenant } from "../tenant.js";

declare module "fastify" {
  interface FastifyRequest {
    /** Set before any route that needs a token. */
    tenant: Tenant;
    /** Of a JSON body. */
    text: string;
  }

  interface FastifyContextConfig {
    /** It needs no token. */
    open?: true;
    sizeLimit?: "packBytes";
  }
}

export function traceContextOf({ headers }: FastifyRequest): TraceContext | undefined {
  const { traceparent, tracestate = "", baggage = "" } = headers as Record<string, string | undefined>;
  return traceparent === undefined ? undefined : { traceparent, tracestate, baggage };
}
