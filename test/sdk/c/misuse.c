// One actor that does as its input says, rightly or wrongly.
#include <reflow_pack.h>

#define WHEN(name) if (order.size == strlen(name) && memcmp(order.data, name, order.size) == 0)

static rf_status nest(rf_context *rf, int depth, rf_value innermost) {
  rf_send(rf, "out", rf_array());
  for (int level = 1; level < depth; level++) rf_push(rf, rf_array());
  rf_push(rf, innermost);
  for (int level = 0; level < depth; level++) rf_end(rf);
  return RF_OK;
}

static rf_status tick(rf_context *rf) {
  rf_value input = rf_input(rf, "in");
  if (input.kind == RF_BYTES) {
    rf_span bytes = rf_as_bytes(rf, input);
    return rf_send(rf, "out", rf_string_sized(bytes.data, bytes.size));
  }
  if (input.kind == RF_ARRAY) return nest(rf, 255, input);
  if (input.kind == RF_OBJECT) {
    if (rf_has_key(input, "skip")) return RF_OK;
    return rf_send(rf, "out", rf_float(rf_as_float(rf, rf_get(rf, input, "n"))));
  }
  rf_span order = rf_as_string(rf, input);
  WHEN("bad key") {
    rf_send(rf, "out", rf_object());
    rf_put(rf, "a\xff", rf_null());
    return rf_end(rf);
  }
  WHEN("bad log") rf_log(rf, RF_LOG_INFO, "\xc3");
  WHEN("bad reason") return rf_fail(rf, "a\xff\xfez");
  WHEN("no reason") return RF_FAILED;
  WHEN("left open") return rf_send(rf, "out", rf_array());
  WHEN("sent while open") rf_send(rf, "out", rf_array());
  WHEN("never opened") rf_end(rf);
  WHEN("push to object") {
    rf_send(rf, "out", rf_object());
    rf_push(rf, rf_null());
  }
  WHEN("put in nothing") rf_put(rf, "key", rf_null());
  WHEN("nested message") return nest(rf, 1, rf_message(RF_FLOW, rf_null()));
  WHEN("wrong content") rf_send(rf, "out", rf_message(RF_ERROR, rf_integer(1)));
  WHEN("too deep") return nest(rf, 257, rf_null());
  WHEN("too large") rf_send(rf, "out", rf_bytes("", (size_t)1 << 30));
  WHEN("no memory") rf_scratch(rf, SIZE_MAX);
  WHEN("save") rf_save(rf, rf_null());
  WHEN("long format") return rf_send(rf, "out", rf_format(rf, "%10000d", 7));
  return rf_send(rf, "out", input);
}

REFLOW_PACK(pack) {
  rf_template *actor = rf_actor(pack, "misuse", tick);
  rf_inport(actor, "in", NULL, NULL);
  rf_outport(actor, "out", NULL, NULL);
}
