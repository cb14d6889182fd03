import { describeThrown } from "#graph/internal";
import { wantsOpenTelemetry } from "./variables.js";

export interface OpenTelemetrySdk {
  /** Exports what is left. Resolves to why that failed, if it did. */
  shutdown(): Promise<string | undefined>;
}

/**
 * Starts OpenTelemetry's Node SDK, if an `OTEL_*` variable names an endpoint or an exporter.
 * An application that has started an SDK of its own does not need this.
 */
export async function startOpenTelemetry(): Promise<OpenTelemetrySdk | undefined> {
  if (!wantsOpenTelemetry()) return undefined;
  const { NodeSDK, resources } = await import("@opentelemetry/sdk-node");
  const resource = resources
    .defaultResource()
    .merge(resources.resourceFromAttributes({ "service.name": "reflow" }));
  // The SDK's usual detectors would export the command line, which may hold a token.
  const { serviceInstanceIdDetector, hostDetector, envDetector } = resources;
  const detectors = [serviceInstanceIdDetector, hostDetector, envDetector];
  const sdk = new NodeSDK(
    process.env.OTEL_NODE_RESOURCE_DETECTORS ? { resource } : { resource, resourceDetectors: detectors },
  );
  sdk.start();
  return { shutdown: () => sdk.shutdown().then(() => undefined, describeThrown) };
}
