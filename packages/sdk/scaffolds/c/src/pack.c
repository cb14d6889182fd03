#include <reflow_pack.h>

static rf_status greet(rf_context *rf) {
  rf_span greeting = rf_as_string(rf, rf_get(rf, rf_config(rf), "greeting"));
  rf_span name = rf_as_string(rf, rf_input(rf, "name"));
  if (name.size == 0) return rf_fail(rf, "the name is empty");
  // A span has no closing NUL, so it is printed with its size.
  rf_value text = rf_format(rf, "%.*s, %.*s!", (int)greeting.size, greeting.data, (int)name.size, name.data);
  return rf_send(rf, "out", text);
}

REFLOW_PACK(pack) {
  rf_template *actor = rf_actor(pack, "my.pack.greet", greet);
  rf_description(actor, "Greets each name.");
  rf_inport(actor, "name", "string", "Who to greet.");
  rf_outport(actor, "out", "string", "The greeting.");
  rf_config_schema(actor, "{\"type\": \"object\", \"additionalProperties\": false, \"properties\": {"
                          "\"greeting\": {\"type\": \"string\", \"default\": \"Hello\"}}}");
}
