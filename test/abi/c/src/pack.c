// The conformance pack of test/abi/README.md.
#include <inttypes.h>
#include <reflow_pack.h>

typedef struct text {
  char *data;
  size_t size, capacity;
} text;

static void add_span(rf_context *rf, text *to, rf_span part) {
  if (!to->data || to->size + part.size > to->capacity) {
    size_t capacity = 2 * (to->size + part.size);
    char *data = (char *)rf_scratch(rf, capacity);
    if (!data) return;
    if (to->data) memcpy(data, to->data, to->size);
    to->data = data;
    to->capacity = capacity;
  }
  memcpy(to->data + to->size, part.data, part.size);
  to->size += part.size;
}

#define ADD(...) add_span(rf, to, rf_as_string(rf, rf_format(rf, __VA_ARGS__)))

static void describe_value(rf_context *rf, text *to, rf_value value) {
  switch (value.kind) {
  case RF_NULL: ADD("null"); break;
  case RF_BOOLEAN: ADD("%s", rf_as_boolean(rf, value) ? "true" : "false"); break;
  case RF_INTEGER: ADD("%" PRId64, rf_as_integer(rf, value)); break;
  case RF_FLOAT: {
    double number = rf_as_float(rf, value);
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    ADD("f%" PRIx64, bits);
    break;
  }
  case RF_STRING:
    ADD("<");
    add_span(rf, to, rf_as_string(rf, value));
    ADD(">");
    break;
  case RF_BYTES: {
    rf_span bytes = rf_as_bytes(rf, value);
    ADD("b(");
    for (size_t at = 0; at < bytes.size; at++) ADD("%s%d", at > 0 ? "," : "", (uint8_t)bytes.data[at]);
    ADD(")");
    break;
  }
  default: {
    bool keyed = value.kind == RF_OBJECT;
    const char *separator = "";
    ADD("%c", keyed ? '{' : '[');
    for (rf_items it = rf_iterate(rf, value); rf_next(&it); separator = ",") {
      ADD("%s", separator);
      add_span(rf, to, it.key);
      if (keyed) ADD(":");
      describe_value(rf, to, it.value);
    }
    ADD("%c", keyed ? '}' : ']');
  }
  }
}

static rf_status describe(rf_context *rf) {
  rf_value message = rf_input(rf, "in");
  text description = {NULL, 0, 0}, *to = &description;
  ADD("%s ", rf_kind_name(message.kind));
  describe_value(rf, to, rf_content(message));
  return rf_send(rf, "out", rf_string_sized(to->data, to->size));
}

static bool is_container(rf_value value) { return value.kind == RF_ARRAY || value.kind == RF_OBJECT; }

static rf_value emptied(rf_value value) {
  return value.kind == RF_ARRAY ? rf_array() : value.kind == RF_OBJECT ? rf_object() : value;
}

static void copy_items(rf_context *rf, rf_value container) {
  for (rf_items it = rf_iterate(rf, container); rf_next(&it);) {
    if (container.kind == RF_ARRAY) rf_push(rf, emptied(it.value));
    else rf_put_sized(rf, it.key.data, it.key.size, emptied(it.value));
    if (is_container(it.value)) copy_items(rf, it.value);
  }
  rf_end(rf);
}

// Sending the input itself would copy its bytes, and leave the writer untested.
static rf_status echo(rf_context *rf) {
  rf_value message = rf_input(rf, "in"), content = rf_content(message);
  rf_send(rf, "out", rf_message(message.kind, emptied(content)));
  if (is_container(content)) copy_items(rf, content);
  return RF_OK;
}

static int64_t wrapping_add(int64_t a, int64_t b) { return (int64_t)((uint64_t)a + (uint64_t)b); }

static rf_status increment(rf_context *rf) {
  return rf_send(rf, "out", rf_integer(wrapping_add(rf_as_integer(rf, rf_input(rf, "in")), 1)));
}

static rf_status repeat(rf_context *rf) {
  for (int64_t left = rf_as_integer(rf, rf_input(rf, "times")); left > 0 && !rf_failed(rf); left--) {
    rf_send(rf, "out", rf_input(rf, "text"));
  }
  return RF_OK;
}

static rf_status typed(rf_context *rf) {
  if (rf_has_input(rf, "flag"))
    return rf_send(rf, "flag", rf_boolean(!rf_as_boolean(rf, rf_input(rf, "flag"))));
  if (rf_has_input(rf, "number"))
    return rf_send(rf, "half", rf_float(rf_as_float(rf, rf_input(rf, "number")) / 2));
  rf_span data = rf_as_bytes(rf, rf_input(rf, "data"));
  char *reversed = (char *)rf_scratch(rf, data.size);
  if (!reversed) return RF_FAILED;
  for (size_t at = 0; at < data.size; at++) reversed[at] = data.data[data.size - 1 - at];
  return rf_send(rf, "reversed", rf_bytes(reversed, data.size));
}

static int64_t *counter(rf_context *rf) { return (int64_t *)rf_state(rf); }

static rf_status total_create(rf_context *rf) {
  *counter(rf) = rf_as_integer(rf, rf_get(rf, rf_config(rf), "start"));
  return *counter(rf) < 0 ? rf_fail(rf, "start must not be negative") : RF_OK;
}

static rf_status total_tick(rf_context *rf) {
  *counter(rf) = wrapping_add(*counter(rf), rf_as_integer(rf, rf_input(rf, "in")));
  return RF_OK;
}

static rf_status total_flush(rf_context *rf) { return rf_send(rf, "out", rf_integer(*counter(rf))); }

static rf_status total_snapshot(rf_context *rf) {
  rf_save(rf, rf_object());
  rf_put(rf, "total", rf_integer(*counter(rf)));
  return rf_end(rf);
}

static rf_status total_restore(rf_context *rf, rf_value state) {
  int64_t total = rf_as_integer(rf, rf_get(rf, state, "total"));
  if (!rf_failed(rf)) *counter(rf) = total;
  return RF_OK;
}

typedef struct stream {
  char *content_type;
  int64_t bytes;
} stream;

static rf_status size_tick(rf_context *rf) {
  stream *self = (stream *)rf_state(rf);
  rf_value part = rf_input(rf, "in");
  if (part.kind == RF_STREAM_BEGIN) {
    rf_span type = rf_as_string(rf, rf_content(part));
    free(self->content_type);
    self->bytes = 0;
    self->content_type = (char *)calloc(1, type.size + 1);
    if (!self->content_type) return rf_fail(rf, "out of memory");
    memcpy(self->content_type, type.data, type.size);
  } else if (part.kind == RF_STREAM_DATA) {
    self->bytes += (int64_t)rf_as_bytes(rf, rf_content(part)).size;
  } else if (part.kind == RF_STREAM_END && self->content_type) {
    rf_send(rf, "out", rf_format(rf, "%s %" PRId64, self->content_type, self->bytes));
  }
  return RF_OK;
}

static rf_status size_drop(rf_context *rf) {
  free(((stream *)rf_state(rf))->content_type);
  return RF_OK;
}

// Each frame's array is in use during the next call, so the optimiser cannot make a loop of this.
static int recurse(volatile int *outer) {
  volatile int frame[64];
  frame[0] = outer[0] + 1;
  return frame[0] < 0 ? 0 : recurse(frame) + frame[0];
}

static bool is(rf_span order, const char *name) {
  return order.size == strlen(name) && memcmp(order.data, name, order.size) == 0;
}

static rf_status faulty(rf_context *rf) {
  rf_send(rf, "out", rf_integer(++*counter(rf)));
  rf_span order = rf_as_string(rf, rf_input(rf, "in"));
  volatile int depth = 0;
  if (is(order, "log")) rf_log(rf, RF_LOG_INFO, "héllo");
  if (is(order, "key")) {
    rf_value given = rf_idempotency_key(rf);
    rf_span key = rf_as_string(rf, given.kind == RF_NULL ? rf_string("none") : given);
    rf_log(rf, RF_LOG_INFO, "%.*s", (int)key.size, (const char *)key.data);
  }
  if (is(order, "port")) rf_send(rf, "nope", rf_integer(1));
  if (is(order, "kind")) rf_as_integer(rf, rf_input(rf, "in"));
  if (is(order, "absent")) rf_input(rf, "other");
  if (is(order, "type")) rf_send(rf, "out", rf_string("text"));
  if (is(order, "panic")) rf_panic(rf, "asked to panic");
  if (is(order, "overflow")) recurse(&depth);
  if (!is(order, "fail")) return RF_OK;
  rf_log(rf, RF_LOG_WARN, "failing");
  return rf_fail(rf, "asked to fail");
}

static rf_template *one_to_one(rf_pack *pack, const char *id, rf_handler tick, const char *in,
                               const char *out) {
  rf_template *actor = rf_actor(pack, id, tick);
  rf_inport(actor, "in", in, NULL);
  rf_outport(actor, "out", out, NULL);
  return actor;
}

REFLOW_PACK(pack) {
  one_to_one(pack, "abi.echo", echo, NULL, NULL);
  one_to_one(pack, "abi.describe", describe, "any", "string");
  one_to_one(pack, "abi.increment", increment, "integer", "integer");

  rf_template *actor = rf_actor(pack, "abi.repeat", repeat);
  rf_inport(actor, "text", "string", NULL);
  rf_inport(actor, "times", "integer", NULL);
  rf_outport(actor, "out", "string", NULL);
  rf_await_all_inports(actor);

  actor = rf_actor(pack, "abi.typed", typed);
  rf_description(actor, "Changes a value of each type.");
  rf_inport(actor, "flag", "boolean", "Is \"negated\".");
  rf_inport(actor, "number", "float", NULL);
  rf_inport(actor, "data", "bytes", NULL);
  rf_outport(actor, "flag", "boolean", "Négation.");
  rf_outport(actor, "half", "float", NULL);
  rf_outport(actor, "reversed", "bytes", NULL);

  actor = one_to_one(pack, "abi.total", total_tick, "integer", "integer");
  rf_config_schema(actor, "{\"type\":\"object\",\"additionalProperties\":false,"
                          "\"properties\":{\"start\":{\"type\":\"integer\",\"default\":100}}}");
  rf_state_size(actor, sizeof(int64_t));
  rf_on_create(actor, total_create);
  rf_on_flush(actor, total_flush);
  rf_on_snapshot(actor, total_snapshot);
  rf_on_restore(actor, total_restore);

  actor = one_to_one(pack, "abi.size", size_tick, "stream", "string");
  rf_state_size(actor, sizeof(stream));
  rf_on_drop(actor, size_drop);

  rf_state_size(one_to_one(pack, "abi.faulty", faulty, "string", "integer"), sizeof(int64_t));
}
