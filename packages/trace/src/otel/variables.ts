const ENDPOINTS = ["", "TRACES_", "METRICS_"].map((signal) => `OTEL_EXPORTER_OTLP_${signal}ENDPOINT`);
const EXPORTERS = ["OTEL_TRACES_EXPORTER", "OTEL_METRICS_EXPORTER"];

export function wantsOpenTelemetry(): boolean {
  const value = (name: string): string => process.env[name]?.trim().toLowerCase() ?? "";
  if (value("OTEL_SDK_DISABLED") === "true") return false;
  return ENDPOINTS.some(value) || EXPORTERS.some((name) => !["", "none"].includes(value(name)));
}
