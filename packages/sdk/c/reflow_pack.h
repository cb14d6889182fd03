// The reflow-ts pack SDK for C11 and C++17. One source gives a Node-API addon and a WASM module.
// Any file of a pack may include this header, and exactly one uses REFLOW_PACK.
// Names that start with rfi_ or RFI_ are internal.

#ifndef REFLOW_PACK_H
#define REFLOW_PACK_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RFI_FN static inline
#if defined(__MINGW32__)
#define RFI_PRINTF(at) __attribute__((format(__MINGW_PRINTF_FORMAT, at, at + 1)))
#elif defined(__GNUC__)
#define RFI_PRINTF(at) __attribute__((format(printf, at, at + 1)))
#else
#define RFI_PRINTF(at)
#endif
// Rare paths stay out of line. Common ones are inlined, so that a value stays in registers.
#ifdef __GNUC__
#define RFI_OUT_OF_LINE static __attribute__((noinline, unused))
#define RFI_HOT static inline __attribute__((always_inline))
#else
#define RFI_HOT static inline
#define RFI_OUT_OF_LINE static inline
#endif
#ifdef __cplusplus
#define RFI_NORETURN [[noreturn]]
#else
#define RFI_NORETURN _Noreturn
#endif

// ---- Handlers and failure ----

/// The running handler's link to its actor and the host. Use it only in that handler, on its thread.
typedef struct rf_context rf_context;

typedef enum rf_status { RF_OK, RF_FAILED } rf_status;

/// A tick, or a hook. It fails if it returns RF_FAILED, panics, traps, throws, or if any call that it
/// makes on `rf` fails. Its outputs are then withdrawn, the first reason is reported, and the next tick
/// runs. A failed read gives zero or an empty value, and later writes do nothing, so few calls need a check.
typedef rf_status (*rf_handler)(rf_context *rf);

/// Fails the handler, and returns RF_FAILED. The reason is cut at 4 KiB.
RFI_PRINTF(2) RFI_FN rf_status rf_fail(rf_context *rf, const char *format, ...);

/// Fails the handler, and leaves it at once. Destructors run only in a native build with exceptions,
/// where this throws.
RFI_NORETURN RFI_PRINTF(2) RFI_FN void rf_panic(rf_context *rf, const char *format, ...);

/// Whether the handler has failed. Ask before a step that a zero from a failed read would spoil.
RFI_FN bool rf_failed(const rf_context *rf);

typedef enum rf_level { RF_LOG_DEBUG, RF_LOG_INFO, RF_LOG_WARN, RF_LOG_ERROR } rf_level;

/// Writes to the host's log. The line is kept even if the handler fails.
RFI_PRINTF(3) RFI_FN void rf_log(rf_context *rf, rf_level level, const char *format, ...);

/// Uninitialised memory that lasts until the handler ends, however it ends. Fails with NULL.
RFI_FN void *rf_scratch(rf_context *rf, size_t size);

// ---- Values ----

typedef enum rf_kind {
  RF_NULL = 0x00,
  RF_BOOLEAN = 0x01,
  RF_INTEGER = 0x03,
  RF_FLOAT = 0x05,
  RF_STRING = 0x06,
  RF_BYTES = 0x07,
  RF_ARRAY = 0x08,
  RF_OBJECT = 0x09,
  // The rest are messages, which wrap the content named here and never nest.
  RF_FLOW = 0x10,         ///< Null.
  RF_EVENT = 0x11,        ///< Any value.
  RF_ENCODED = 0x12,      ///< Bytes.
  RF_ERROR = 0x13,        ///< A String.
  RF_OPTIONAL = 0x14,     ///< Any value. A packet of null arrives as an Optional that holds Null.
  RF_ANY = 0x15,          ///< Any value.
  RF_STREAM_BEGIN = 0x18, ///< A String, the content type. Each part of a stream is a tick of its own.
  RF_STREAM_DATA = 0x19,  ///< Bytes.
  RF_STREAM_END = 0x1a,   ///< Null.
  RF_STREAM_ERROR = 0x1b  ///< A String.
} rf_kind;

/// A value or a message. It borrows its data: from the tick for an input, and from the actor for config.
typedef struct rf_value {
  rf_kind kind;
  uint8_t rfi_content;
  uint8_t rfi_origin;
  union {
    int64_t integer;
    double number;
    const uint8_t *data;
  } rfi_as;
  size_t rfi_size;
  const uint8_t *rfi_name;
} rf_value;

/// Text or bytes, WITHOUT a closing NUL. `data` is never NULL. Print it with "%.*s".
typedef struct rf_span {
  const char *data;
  size_t size;
} rf_span;

RFI_FN rf_value rf_null(void);
RFI_FN rf_value rf_boolean(bool value);
RFI_FN rf_value rf_integer(int64_t value);
RFI_FN rf_value rf_float(double value);
/// Text must be UTF-8, or writing it fails.
RFI_FN rf_value rf_string(const char *text);
RFI_FN rf_value rf_string_sized(const char *text, size_t size);
/// A String in scratch memory.
RFI_PRINTF(2) RFI_FN rf_value rf_format(rf_context *rf, const char *format, ...);
RFI_FN rf_value rf_bytes(const void *data, size_t size);
/// Writing one of these two opens it. Fill it with rf_push or rf_put, and close it with rf_end.
RFI_FN rf_value rf_array(void);
RFI_FN rf_value rf_object(void);
/// Wraps a value, as in `rf_message(RF_STREAM_DATA, rf_bytes(data, size))`.
RFI_FN rf_value rf_message(rf_kind kind, rf_value content);
/// What a message wraps. A plain value is its own content.
RFI_FN rf_value rf_content(rf_value message);
/// Such as "Integer" or "StreamBegin".
RFI_FN const char *rf_kind_name(rf_kind kind);

// ---- Reading ----

/// This tick's packet on `port`. Fails if there is none.
RFI_FN rf_value rf_input(rf_context *rf, const char *port);
RFI_FN bool rf_has_input(const rf_context *rf, const char *port);

/// In a durable run, a String: the same each time that this tick is run, and unlike any other tick's. Else null.
RFI_FN rf_value rf_idempotency_key(const rf_context *rf);

/// The node's config: an Object, checked against the schema and with its defaults filled in.
RFI_FN rf_value rf_config(const rf_context *rf);

/// Each fails on another kind, except that rf_as_float also takes an Integer.
RFI_FN bool rf_as_boolean(rf_context *rf, rf_value value);
RFI_FN int64_t rf_as_integer(rf_context *rf, rf_value value);
RFI_FN double rf_as_float(rf_context *rf, rf_value value);
RFI_FN rf_span rf_as_string(rf_context *rf, rf_value value);
RFI_FN rf_span rf_as_bytes(rf_context *rf, rf_value value);

/// An Object's entry, found by a linear search. Fails if there is none.
RFI_FN rf_value rf_get(rf_context *rf, rf_value object, const char *key);
RFI_FN bool rf_has_key(rf_value object, const char *key);

/// A walk over an Array or Object: `for (rf_items it = rf_iterate(rf, value); rf_next(&it);)`.
typedef struct rf_items {
  size_t count; ///< Of all the items.
  rf_span key;  ///< Empty in an Array.
  rf_value value;
  const uint8_t *rfi_at, *rfi_end;
  bool rfi_keyed;
} rf_items;

RFI_FN rf_items rf_iterate(rf_context *rf, rf_value container);
RFI_FN bool rf_next(rf_items *items);

// ---- Writing. Data is copied at once. ----

/// Sends one packet, from a tick or the flush hook. Either may send any number, on any ports.
RFI_FN rf_status rf_send(rf_context *rf, const char *port, rf_value value);
/// Gives the actor's state, from the snapshot hook.
RFI_FN rf_status rf_save(rf_context *rf, rf_value state);
/// Adds to the innermost open Array.
RFI_FN rf_status rf_push(rf_context *rf, rf_value item);
/// Adds to the innermost open Object.
RFI_FN rf_status rf_put(rf_context *rf, const char *key, rf_value item);
RFI_FN rf_status rf_put_sized(rf_context *rf, const char *key, size_t key_size, rf_value item);
/// Closes the innermost open Array or Object. Leaving one open fails the handler.
RFI_FN rf_status rf_end(rf_context *rf);

// ---- Declaring actors. Text is copied. ----

typedef struct rf_pack rf_pack;
typedef struct rf_template rf_template;

/// Starts the function that declares the pack's actors: `REFLOW_PACK(pack) { rf_actor(pack, …); }`.
/// It runs once for each thread that loads the pack.
#define REFLOW_PACK(pack)                                                                                    \
  static void rfi_declare(rf_pack *);                                                                        \
  RFI_EXPORTS                                                                                                \
  static void rfi_declare(rf_pack *pack)

RFI_FN rf_template *rf_actor(rf_pack *pack, const char *id, rf_handler tick);
RFI_FN void rf_description(rf_template *actor, const char *text);
/// `type` is a port type such as "integer" or "object[]". It and `description` may be NULL.
RFI_FN void rf_inport(rf_template *actor, const char *name, const char *type, const char *description);
RFI_FN void rf_outport(rf_template *actor, const char *name, const char *type, const char *description);
/// Each tick then has a packet for every inport, rather than for one.
RFI_FN void rf_await_all_inports(rf_template *actor);
/// A JSON Schema (2020-12), as JSON text.
RFI_FN void rf_config_schema(rf_template *actor, const char *json);

/// Gives each node `size` bytes of state, zeroed and aligned as by calloc.
RFI_FN void rf_state_size(rf_template *actor, size_t size);
/// The node's state, which never moves. NULL if it has no size.
RFI_FN void *rf_state(const rf_context *rf);

/// Runs before a node's first tick.
RFI_FN void rf_on_create(rf_template *actor, rf_handler create);
/// Runs when all inputs have ended.
RFI_FN void rf_on_flush(rf_template *actor, rf_handler flush);
/// Calls rf_save. Without that, the actor has no snapshot.
RFI_FN void rf_on_snapshot(rf_template *actor, rf_handler snapshot);
/// Takes over a snapshot, perhaps from another build or version, right after create.
RFI_FN void rf_on_restore(rf_template *actor, rf_status (*restore)(rf_context *rf, rf_value state));
/// Frees what the state holds. It does not run unless create returned RF_OK.
RFI_FN void rf_on_drop(rf_template *actor, rf_handler drop);

// ===========================================================================================================
// Internals. docs/abi.md describes the frames and calls.
// ===========================================================================================================

#ifndef __wasm__
#include <setjmp.h>
#endif

#ifdef __cplusplus
#define RFI_EXTERN extern "C"
#define RFI_THREAD_LOCAL thread_local
#else
#define RFI_EXTERN extern
#define RFI_THREAD_LOCAL _Thread_local
#endif

enum {
  RFI_ABI_VERSION = 1000,
  RFI_HEADER_BYTES = 4,
  RFI_MAX_DEPTH = 256,
  RFI_MAX_PORTS = 256,
  RFI_MAX_FRAME_BYTES = 1 << 30,
  // A buffer that one large frame grew is given back, once frames are small again.
  RFI_MOST_KEPT_BYTES = 1 << 24,
  // Every buffer keeps this much free, so that a result can be ended when memory has run out.
  RFI_SPARE_BYTES = 32,
  RFI_ALIGNMENT = 16
};
enum { RFI_PACKET = 1, RFI_DONE, RFI_FAIL, RFI_LOG, RFI_KEY = 7 };
enum { RFI_TRUE = 0x02, RFI_INT64 = 0x04 };
// Where a value was read, for errors. What was read has been checked, and need not be again.
enum { RFI_FROM_AUTHOR, RFI_FROM_FRAME, RFI_FROM_PORT, RFI_FROM_KEY };

typedef enum rfi_call {
  RFI_REGISTER,
  RFI_CREATE,
  RFI_PROCESS,
  RFI_FLUSH,
  RFI_SNAPSHOT,
  RFI_RESTORE,
  RFI_DROP
} rfi_call;

typedef void (*rfi_task)(rf_context *rf);

typedef struct rfi_buffer {
  uint8_t *data;
  size_t size, capacity;
} rfi_buffer;

typedef struct rfi_chunk {
  struct rfi_chunk *older;
  size_t used, capacity;
} rfi_chunk;

typedef struct rfi_reader {
  const uint8_t *at, *end;
  bool checks_text;
} rfi_reader;

typedef struct rfi_port {
  struct rfi_port *next;
  const char *name, *type, *description;
} rfi_port;

struct rf_template {
  rf_template *next;
  rf_pack *pack;
  const char *id, *description, *schema;
  rfi_port *inports, *outports;
  bool awaits_all;
  size_t state_size;
  rf_handler tick, create, flush, snapshot, drop;
  rf_status (*restore)(rf_context *rf, rf_value state);
};

struct rf_pack {
  rf_context *rf;
  rfi_chunk *memory;
  rf_template *first, *last;
  // Stands in for a template that there was no memory for, so that authors need not check.
  rf_template spare;
  bool declared;
};

typedef struct rfi_actor {
  const rf_template *type;
  void *state;
  rf_value config;
  bool needs_drop;
} rfi_actor;

typedef struct rfi_slot {
  rfi_actor *actor;
  uint32_t next_free;
} rfi_slot;

// One thread's whole state. All zeros is a valid start.
struct rf_context {
  rfi_call call;
  rfi_reader request;
  rfi_actor *actor;
  uint32_t actor_number;
  bool failed;
  rfi_buffer reply;
  size_t result_start;
  // Log records wait here, so that a result's packets can be withdrawn without them.
  rfi_buffer logs;
  rfi_chunk *scratch;
  size_t depth, packet_count;
  bool has_key;
  rf_value key;
  rfi_buffer slots;
  // A slot's index plus one, so that zero means none.
  uint32_t first_free;
  void (*declare)(rf_pack *pack);
  rf_pack pack;
#ifdef __wasm__
  rfi_buffer incoming;
#else
  jmp_buf *escape;
  bool closes_with_thread;
#endif
  // Where each open container's tag is in the reply.
  uint32_t open[RFI_MAX_DEPTH];
  uint8_t packet_ports[RFI_MAX_PORTS];
  rf_value packets[RFI_MAX_PORTS];
  char reason[4096];
};

// ---- Bytes and text ----

RFI_FN uint32_t rfi_load32(const uint8_t *at) {
  return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

RFI_FN uint64_t rfi_load64(const uint8_t *at) { return rfi_load32(at) | (uint64_t)rfi_load32(at + 4) << 32; }

RFI_FN void rfi_store32(uint8_t *at, uint32_t value) {
  at[0] = (uint8_t)value;
  at[1] = (uint8_t)(value >> 8);
  at[2] = (uint8_t)(value >> 16);
  at[3] = (uint8_t)(value >> 24);
}

// The length of the character that starts `text`, or 0 if it is not UTF-8.
RFI_FN size_t rfi_character_size(const uint8_t *text, size_t left) {
  uint8_t lead = text[0];
  if (lead < 0x80) return 1;
  size_t size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc2 || lead > 0xf4 || size > left) return 0;
  // These bounds rule out overlong forms, surrogates, and code points past U+10FFFF.
  int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (text[1] < lowest || text[1] > highest) return 0;
  for (size_t index = 2; index < size; index++) {
    if ((text[index] & 0xc0) != 0x80) return 0;
  }
  return size;
}

// How many leading bytes are UTF-8.
RFI_FN size_t rfi_valid_prefix(const uint8_t *text, size_t size) {
  size_t at = 0;
  while (at < size) {
    bool eight_ascii = size - at >= 8 && !(rfi_load64(text + at) & UINT64_C(0x8080808080808080));
    size_t step = eight_ascii ? 8 : rfi_character_size(text + at, size - at);
    if (step == 0) break;
    at += step;
  }
  return at;
}

RFI_FN bool rfi_span_is(rf_span span, const char *text) {
  return span.size == strlen(text) && memcmp(span.data, text, span.size) == 0;
}

// ---- Failure ----

#define RFI_OUT_OF_MEMORY "out of memory"
#define RFI_MALFORMED "malformed request"

RFI_FN void rfi_set_reason(rf_context *rf, const char *prefix, const char *format, va_list arguments) {
  if (rf->failed) return;
  size_t start = strlen(prefix);
  memcpy(rf->reason, prefix, start + 1);
  if (vsnprintf(rf->reason + start, sizeof rf->reason - start, format, arguments) < 0) rf->reason[start] = 0;
  rf->failed = true;
}

RFI_FN rf_status rf_fail(rf_context *rf, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rfi_set_reason(rf, "", format, arguments);
  va_end(arguments);
  return RF_FAILED;
}

RFI_FN bool rf_failed(const rf_context *rf) { return rf->failed; }

RFI_FN rf_status rfi_status(const rf_context *rf) { return rf->failed ? RF_FAILED : RF_OK; }

// rfi_guard runs a task, and returns false if it was cut short, which rfi_escape does on purpose.
#ifdef __wasm__

RFI_EXTERN __attribute__((import_module("reflow"), import_name("guard"))) size_t
rfi_host_guard(rfi_task task, char *text, size_t capacity);

// A trap leaves the stack pointer wherever it was, perhaps past the stack's end. `size` gives this
// function a stack frame, so returning puts the pointer back. Nothing may be called before that.
RFI_OUT_OF_LINE size_t rfi_catch_trap(rfi_task task, char *text, size_t capacity) {
  volatile size_t size = rfi_host_guard(task, text, capacity);
  return size;
}

RFI_FN bool rfi_guard(rf_context *rf, rfi_task task) {
  char text[200];
  size_t size = rfi_catch_trap(task, text, sizeof text);
  if (size > 0) rf_fail(rf, "%.*s", (int)size, text);
  return size == 0;
}

RFI_NORETURN RFI_FN void rfi_escape(rf_context *rf) {
  // The optimiser takes a trap for the end of the program, and could drop the stores before it.
  __asm__ volatile("" : : "r"(rf) : "memory");
  __builtin_trap();
}

#else

typedef struct rfi_unwinder {
  bool (*guard)(rf_context *rf, rfi_task task);
  void (*escape)(void);
} rfi_unwinder;

// Any C++ file of the pack fills this in as it loads, so exceptions are caught even if REFLOW_PACK is in C.
RFI_EXTERN rfi_unwinder rfi_exceptions;

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#include <exception>

struct rfi_panic {};

RFI_FN bool rfi_try(rf_context *rf, rfi_task task) {
  try {
    task(rf);
    return true;
  } catch (const std::exception &error) {
    rf_fail(rf, "exception: %s", error.what());
  } catch (...) {
    rf_fail(rf, "exception: not a std::exception");
  }
  return false;
}

RFI_FN void rfi_throw(void) { throw rfi_panic(); }

[[maybe_unused]] static const bool rfi_catches = (rfi_exceptions = rfi_unwinder{rfi_try, rfi_throw}, true);
#endif

RFI_FN bool rfi_guard(rf_context *rf, rfi_task task) {
  if (rfi_exceptions.guard) return rfi_exceptions.guard(rf, task);
  jmp_buf escape;
  rf->escape = &escape;
  if (setjmp(escape)) {
    rf->escape = NULL;
    return false;
  }
  task(rf);
  rf->escape = NULL;
  return true;
}

RFI_NORETURN RFI_FN void rfi_escape(rf_context *rf) {
  if (rfi_exceptions.escape) rfi_exceptions.escape();
  longjmp(*rf->escape, 1);
}

#endif

RFI_FN void rf_panic(rf_context *rf, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rfi_set_reason(rf, "panic: ", format, arguments);
  va_end(arguments);
  rfi_escape(rf);
}

// ---- Memory ----

RFI_OUT_OF_LINE bool rfi_grow(rfi_buffer *buffer, size_t more) {
  if (more > RFI_MAX_FRAME_BYTES || buffer->size + more > RFI_MAX_FRAME_BYTES) return false;
  size_t least = buffer->size + more + RFI_SPARE_BYTES;
  size_t capacity = least + least / 2 + 1024;
  void *data = realloc(buffer->data, capacity);
  if (!data) data = realloc(buffer->data, capacity = least);
  if (!data) return false;
  buffer->data = (uint8_t *)data;
  buffer->capacity = capacity;
  return true;
}

RFI_HOT bool rfi_reserve(rfi_buffer *buffer, size_t more) {
  size_t room = buffer->capacity - buffer->size;
  return (room >= RFI_SPARE_BYTES && more <= room - RFI_SPARE_BYTES) || rfi_grow(buffer, more);
}

// The room must have been reserved.
RFI_FN void rfi_append(rfi_buffer *buffer, const void *data, size_t size) {
  if (size > 0) memcpy(buffer->data + buffer->size, data, size);
  buffer->size += size;
}

RFI_FN void rfi_append_record(rfi_buffer *buffer, uint8_t tag, const char *text, size_t size) {
  buffer->data[buffer->size] = tag;
  rfi_store32(buffer->data + buffer->size + 1, (uint32_t)size);
  buffer->size += 5;
  rfi_append(buffer, text, size);
}

RFI_FN void rfi_empty(rfi_buffer *buffer) {
  if (buffer->capacity > RFI_MOST_KEPT_BYTES && buffer->size < buffer->capacity / 8) {
    free(buffer->data);
    buffer->data = NULL;
    buffer->capacity = 0;
  }
  buffer->size = 0;
}

RFI_FN size_t rfi_align(size_t size) { return (size + RFI_ALIGNMENT - 1) / RFI_ALIGNMENT * RFI_ALIGNMENT; }

RFI_FN void *rfi_allocate(rf_context *rf, rfi_chunk **newest, size_t size) {
  rfi_chunk *chunk = *newest;
  if (!chunk || size > chunk->capacity - chunk->used) {
    size_t header = rfi_align(sizeof *chunk);
    // Doubling means that one chunk soon holds all that a tick needs.
    size_t usual = chunk && chunk->capacity <= RFI_MOST_KEPT_BYTES / 2 ? chunk->capacity * 2 : 4096;
    size_t capacity = header + rfi_align(size) > usual ? header + rfi_align(size) : usual;
    chunk = size < SIZE_MAX / 4 ? (rfi_chunk *)malloc(capacity) : NULL;
    if (!chunk) {
      rf_fail(rf, RFI_OUT_OF_MEMORY);
      return NULL;
    }
    chunk->older = *newest;
    chunk->used = header;
    chunk->capacity = capacity;
    *newest = chunk;
  }
  uint8_t *memory = (uint8_t *)chunk + chunk->used;
  chunk->used += rfi_align(size);
  return memory;
}

RFI_FN void rfi_free_chunks(rfi_chunk **newest) {
  while (*newest) {
    rfi_chunk *chunk = *newest;
    *newest = chunk->older;
    free(chunk);
  }
}

RFI_FN void *rf_scratch(rf_context *rf, size_t size) { return rfi_allocate(rf, &rf->scratch, size); }

RFI_FN void rfi_reset_scratch(rf_context *rf) {
  if (!rf->scratch) return;
  rfi_free_chunks(&rf->scratch->older);
  rf->scratch->used = rfi_align(sizeof(rfi_chunk));
  if (rf->scratch->capacity > RFI_MOST_KEPT_BYTES) rfi_free_chunks(&rf->scratch);
}

// ---- Values ----

RFI_FN rf_value rfi_value(rf_kind kind) {
  rf_value value = {kind, (uint8_t)kind, RFI_FROM_AUTHOR, {0}, 0, NULL};
  return value;
}

RFI_FN rf_value rfi_sized(rf_kind kind, const void *data, size_t size) {
  rf_value value = rfi_value(kind);
  value.rfi_as.data = (const uint8_t *)data;
  value.rfi_size = size;
  return value;
}

RFI_FN rf_value rf_null(void) { return rfi_value(RF_NULL); }

RFI_FN rf_value rf_boolean(bool value) {
  rf_value result = rfi_value(RF_BOOLEAN);
  result.rfi_as.integer = value;
  return result;
}

RFI_FN rf_value rf_integer(int64_t value) {
  rf_value result = rfi_value(RF_INTEGER);
  result.rfi_as.integer = value;
  return result;
}

RFI_FN rf_value rf_float(double value) {
  rf_value result = rfi_value(RF_FLOAT);
  result.rfi_as.number = value;
  return result;
}

RFI_FN rf_value rf_string(const char *text) { return rfi_sized(RF_STRING, text, strlen(text)); }
RFI_FN rf_value rf_string_sized(const char *text, size_t size) { return rfi_sized(RF_STRING, text, size); }
RFI_FN rf_value rf_bytes(const void *data, size_t size) { return rfi_sized(RF_BYTES, data, size); }

// A container that was read spans its count and its items. One that is yet to be filled has no size.
RFI_FN rf_value rf_array(void) { return rfi_sized(RF_ARRAY, NULL, 0); }
RFI_FN rf_value rf_object(void) { return rfi_sized(RF_OBJECT, NULL, 0); }

RFI_FN rf_value rf_message(rf_kind kind, rf_value content) {
  // Wrapping twice would pass data off as another kind. Only the inner kind is kept, for the error.
  if (content.rfi_content != content.kind) content = rfi_value(content.kind);
  content.kind = kind;
  return content;
}

RFI_FN rf_value rf_content(rf_value message) {
  message.kind = (rf_kind)message.rfi_content;
  return message;
}

RFI_FN const char *rf_kind_name(rf_kind kind) {
  switch (kind) {
  case RF_NULL: return "Null";
  case RF_BOOLEAN: return "Boolean";
  case RF_INTEGER: return "Integer";
  case RF_FLOAT: return "Float";
  case RF_STRING: return "String";
  case RF_BYTES: return "Bytes";
  case RF_ARRAY: return "Array";
  case RF_OBJECT: return "Object";
  case RF_FLOW: return "Flow";
  case RF_EVENT: return "Event";
  case RF_ENCODED: return "Encoded";
  case RF_ERROR: return "Error";
  case RF_OPTIONAL: return "Optional";
  case RF_ANY: return "Any";
  case RF_STREAM_BEGIN: return "StreamBegin";
  case RF_STREAM_DATA: return "StreamData";
  case RF_STREAM_END: return "StreamEnd";
  case RF_STREAM_ERROR: return "StreamError";
  }
  return "an unknown kind";
}

enum { RFI_HOLDS_ANY = -1, RFI_NOT_A_MESSAGE = -2 };

// The kind of content that a message's tag calls for.
RFI_FN int rfi_holds(uint8_t tag) {
  switch (tag) {
  case RF_FLOW:
  case RF_STREAM_END: return RF_NULL;
  case RF_ERROR:
  case RF_STREAM_BEGIN:
  case RF_STREAM_ERROR: return RF_STRING;
  case RF_ENCODED:
  case RF_STREAM_DATA: return RF_BYTES;
  case RF_EVENT:
  case RF_OPTIONAL:
  case RF_ANY: return RFI_HOLDS_ANY;
  default: return RFI_NOT_A_MESSAGE;
  }
}

RFI_FN rf_value rfi_format(rf_context *rf, const char *format, va_list arguments) {
  size_t room = 256;
  for (;;) {
    char *text = (char *)rf_scratch(rf, room);
    if (!text) return rf_string("");
    va_list copy;
    va_copy(copy, arguments);
    int size = vsnprintf(text, room, format, copy);
    va_end(copy);
    if (size < 0) {
      rf_fail(rf, "cannot format \"%s\"", format);
      return rf_string("");
    }
    bool fits = (size_t)size < room;
    rf->scratch->used -= rfi_align(room) - (fits ? rfi_align((size_t)size) : 0);
    if (fits) return rf_string_sized(text, (size_t)size);
    room = (size_t)size + 1;
  }
}

RFI_FN rf_value rf_format(rf_context *rf, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rf_value text = rfi_format(rf, format, arguments);
  va_end(arguments);
  return text;
}

// ---- Reading frames ----

RFI_FN const uint8_t *rfi_take(rfi_reader *reader, size_t size) {
  if (size > (size_t)(reader->end - reader->at)) return NULL;
  reader->at += size;
  return reader->at - size;
}

RFI_FN bool rfi_read_sized(rfi_reader *reader, rf_kind kind, rf_value *value) {
  const uint8_t *header = rfi_take(reader, 4);
  if (!header) return false;
  size_t size = rfi_load32(header);
  if (!rfi_take(reader, size)) return false;
  *value = rfi_sized(kind, header + 4, size);
  return kind != RF_STRING || !reader->checks_text || rfi_valid_prefix(header + 4, size) == size;
}

RFI_HOT bool rfi_read_value(rfi_reader *reader, size_t depth, rf_value *value);

RFI_OUT_OF_LINE bool rfi_read_container(rfi_reader *reader, rf_kind kind, size_t depth, rf_value *value) {
  const uint8_t *start = rfi_take(reader, 4);
  if (!start || depth >= RFI_MAX_DEPTH) return false;
  for (uint32_t left = rfi_load32(start); left > 0; left--) {
    if (kind == RF_OBJECT && !rfi_read_sized(reader, RF_STRING, value)) return false;
    if (!rfi_read_value(reader, depth + 1, value)) return false;
  }
  *value = rfi_sized(kind, start, (size_t)(reader->at - start));
  return true;
}

RFI_HOT bool rfi_read_value(rfi_reader *reader, size_t depth, rf_value *value) {
  const uint8_t *tag = rfi_take(reader, 1);
  if (!tag) return false;
  switch (*tag) {
  case RF_NULL: *value = rf_null(); return true;
  case RF_BOOLEAN:
  case RFI_TRUE: *value = rf_boolean(*tag == RFI_TRUE); return true;
  case RF_INTEGER:
    if (!rfi_take(reader, 4)) return false;
    *value = rf_integer((int32_t)rfi_load32(tag + 1));
    return true;
  case RFI_INT64:
  case RF_FLOAT: {
    if (!rfi_take(reader, 8)) return false;
    uint64_t bits = rfi_load64(tag + 1);
    *value = rfi_value(*tag == RF_FLOAT ? RF_FLOAT : RF_INTEGER);
    memcpy(&value->rfi_as, &bits, sizeof bits);
    return true;
  }
  case RF_STRING:
  case RF_BYTES: return rfi_read_sized(reader, (rf_kind)*tag, value);
  case RF_ARRAY:
  case RF_OBJECT: return rfi_read_container(reader, (rf_kind)*tag, depth, value);
  default: return false;
  }
}

RFI_HOT bool rfi_read_message(rfi_reader *reader, rf_value *value) {
  if (reader->at == reader->end) return false;
  uint8_t tag = *reader->at;
  if (tag < RF_FLOW) {
    if (!rfi_read_value(reader, 0, value)) return false;
    if (tag == RF_NULL) value->kind = RF_OPTIONAL;
    return true;
  }
  reader->at++;
  int holds = rfi_holds(tag);
  if (holds == RFI_NOT_A_MESSAGE) return false;
  *value = rf_null();
  if (holds == RFI_HOLDS_ANY && !rfi_read_value(reader, 0, value)) return false;
  if (holds > RF_NULL && !rfi_read_sized(reader, (rf_kind)holds, value)) return false;
  value->kind = (rf_kind)tag;
  return true;
}

// Checks all of a tick before the actor sees any. After a fault no later tick can be found, so they go too.
RFI_FN bool rfi_read_tick(rf_context *rf) {
  rfi_reader *request = &rf->request;
  rf->has_key = false;
  for (rf->packet_count = 0;;) {
    const uint8_t *record = rfi_take(request, 1);
    if (record && *record == RFI_DONE) return true;
    if (record && *record == RFI_KEY && rfi_read_sized(request, RF_STRING, &rf->key)) {
      rf->has_key = true;
      continue;
    }
    if (!record || *record != RFI_PACKET || rf->packet_count == RFI_MAX_PORTS) break;
    rf_value *packet = &rf->packets[rf->packet_count];
    if (!rfi_take(request, 1) || !rfi_read_message(request, packet)) break;
    packet->rfi_origin = RFI_FROM_FRAME;
    rf->packet_ports[rf->packet_count++] = record[1];
  }
  request->at = request->end;
  rf_fail(rf, RFI_MALFORMED);
  return false;
}

RFI_FN const rf_value *rfi_packet(const rf_context *rf, int port) {
  for (size_t index = 0; index < rf->packet_count; index++) {
    if (rf->packet_ports[index] == port) return &rf->packets[index];
  }
  return NULL;
}

// ---- Reading, for authors ----

// Moves `port` to the one named, and returns its number, or -1.
RFI_HOT int rfi_find_port(const rfi_port **port, const char *name) {
  for (int number = 0; *port; *port = (*port)->next, number++) {
    // Names are short, so this beats a call to strcmp.
    for (size_t at = 0; (*port)->name[at] == name[at]; at++) {
      if (name[at] == 0) return number;
    }
  }
  return -1;
}

RFI_FN bool rf_has_input(const rf_context *rf, const char *port) {
  const rfi_port *inport = rf->actor->type->inports;
  return rf->call == RFI_PROCESS && rfi_packet(rf, rfi_find_port(&inport, port));
}

RFI_FN rf_value rf_idempotency_key(const rf_context *rf) {
  return rf->call == RFI_PROCESS && rf->has_key ? rf->key : rf_null();
}

RFI_HOT rf_value rf_input(rf_context *rf, const char *port) {
  const rfi_port *inport = rf->actor->type->inports;
  const rf_value *packet = rfi_packet(rf, rfi_find_port(&inport, port));
  if (!packet || rf->call != RFI_PROCESS) {
    rf_fail(rf, "no packet on port \"%s\"", port);
    return rf_null();
  }
  rf_value value = *packet;
  value.rfi_origin = RFI_FROM_PORT;
  value.rfi_name = (const uint8_t *)inport->name;
  return value;
}

RFI_FN rf_value rf_config(const rf_context *rf) { return rf->actor->config; }
RFI_FN void *rf_state(const rf_context *rf) { return rf->actor->state; }

RFI_OUT_OF_LINE void rfi_wrong_kind(rf_context *rf, rf_value value, const char *expected) {
  const char *found = rf_kind_name(value.kind);
  const char *name = (const char *)value.rfi_name;
  if (value.rfi_origin == RFI_FROM_PORT) {
    rf_fail(rf, "port \"%s\" holds %s, not %s", name, found, expected);
  } else if (value.rfi_origin == RFI_FROM_KEY) {
    rf_fail(rf, "key \"%.*s\" holds %s, not %s", (int)rfi_load32(value.rfi_name), name + 4, found, expected);
  } else {
    rf_fail(rf, "the value is %s, not %s", found, expected);
  }
}

// The content is checked too, because rf_message can put any kind on any content.
RFI_FN bool rfi_is(rf_value value, rf_kind kind) { return value.kind == kind && value.rfi_content == kind; }

RFI_HOT bool rfi_expect(rf_context *rf, rf_value value, rf_kind kind) {
  if (rfi_is(value, kind)) return true;
  rfi_wrong_kind(rf, value, rf_kind_name(kind));
  return false;
}

RFI_FN rf_span rfi_span(rf_value value) {
  rf_span span = {value.rfi_size > 0 ? (const char *)value.rfi_as.data : "", value.rfi_size};
  return span;
}

RFI_FN bool rf_as_boolean(rf_context *rf, rf_value value) {
  return rfi_expect(rf, value, RF_BOOLEAN) && value.rfi_as.integer;
}

RFI_HOT int64_t rf_as_integer(rf_context *rf, rf_value value) {
  return rfi_expect(rf, value, RF_INTEGER) ? value.rfi_as.integer : 0;
}

RFI_FN double rf_as_float(rf_context *rf, rf_value value) {
  if (rfi_is(value, RF_INTEGER)) return (double)value.rfi_as.integer;
  return rfi_expect(rf, value, RF_FLOAT) ? value.rfi_as.number : 0;
}

RFI_FN rf_span rf_as_string(rf_context *rf, rf_value value) {
  return rfi_span(rfi_expect(rf, value, RF_STRING) ? value : rf_null());
}

RFI_FN rf_span rf_as_bytes(rf_context *rf, rf_value value) {
  return rfi_span(rfi_expect(rf, value, RF_BYTES) ? value : rf_null());
}

RFI_FN rf_items rfi_items(rf_value container) {
  rf_items items = {0, {"", 0}, rf_null(), NULL, NULL, container.kind == RF_OBJECT};
  if (container.rfi_size == 0) return items;
  items.count = rfi_load32(container.rfi_as.data);
  items.rfi_at = container.rfi_as.data + 4;
  items.rfi_end = container.rfi_as.data + container.rfi_size;
  return items;
}

RFI_FN rf_items rf_iterate(rf_context *rf, rf_value container) {
  if (rfi_is(container, RF_ARRAY) || rfi_is(container, RF_OBJECT)) return rfi_items(container);
  rfi_wrong_kind(rf, container, "Array or Object");
  return rfi_items(rf_array());
}

RFI_FN bool rf_next(rf_items *items) {
  if (items->rfi_at == items->rfi_end) return false;
  rfi_reader reader = {items->rfi_at, items->rfi_end, false};
  rf_value key = rf_null();
  if (items->rfi_keyed && !rfi_read_sized(&reader, RF_STRING, &key)) return false;
  if (!rfi_read_value(&reader, 0, &items->value)) return false;
  items->key = rfi_span(key);
  items->value.rfi_origin = items->rfi_keyed ? RFI_FROM_KEY : RFI_FROM_FRAME;
  items->value.rfi_name = items->rfi_at;
  items->rfi_at = reader.at;
  return true;
}

RFI_FN bool rfi_find_key(rf_value object, const char *key, rf_value *found) {
  for (rf_items items = rfi_items(object); rf_next(&items);) {
    if (!rfi_span_is(items.key, key)) continue;
    *found = items.value;
    return true;
  }
  return false;
}

RFI_FN bool rf_has_key(rf_value object, const char *key) {
  rf_value found;
  return rfi_is(object, RF_OBJECT) && rfi_find_key(object, key, &found);
}

RFI_FN rf_value rf_get(rf_context *rf, rf_value object, const char *key) {
  rf_value found = rf_null();
  if (rfi_expect(rf, object, RF_OBJECT) && !rfi_find_key(object, key, &found)) {
    rf_fail(rf, "the object has no key \"%s\"", key);
  }
  return found;
}

// ---- Writing ----

// Adds `size` bytes to the reply for the caller to fill, or fails with NULL.
RFI_HOT uint8_t *rfi_extend(rf_context *rf, size_t size) {
  // The rest of the frame is left for the logs and the endings of this and later results.
  const size_t most = RFI_MAX_FRAME_BYTES - RFI_MOST_KEPT_BYTES;
  if (rf->failed) return NULL;
  bool fits = size <= most && rf->reply.size + size <= most;
  if (!fits || !rfi_reserve(&rf->reply, size)) {
    rf_fail(rf, fits ? RFI_OUT_OF_MEMORY
                     : "the outputs do not fit in a frame of 1 GiB; send large data as a stream");
    return NULL;
  }
  rf->reply.size += size;
  return rf->reply.data + rf->reply.size - size;
}

RFI_FN void rfi_write(rf_context *rf, const void *data, size_t size) {
  uint8_t *at = rfi_extend(rf, size);
  if (at && size > 0) memcpy(at, data, size);
}

RFI_FN void rfi_write_byte(rf_context *rf, unsigned byte) {
  uint8_t *at = rfi_extend(rf, 1);
  if (at) *at = (uint8_t)byte;
}

RFI_HOT void rfi_write_number(rf_context *rf, unsigned tag, uint64_t bits, size_t size) {
  uint8_t *at = rfi_extend(rf, 1 + size);
  if (!at) return;
  at[0] = (uint8_t)tag;
  rfi_store32(at + 1, (uint32_t)bits);
  if (size == 8) rfi_store32(at + 5, (uint32_t)(bits >> 32));
}

RFI_FN rf_status rfi_write_integer(rf_context *rf, int64_t value) {
  if (value >= INT32_MIN && value <= INT32_MAX) rfi_write_number(rf, RF_INTEGER, (uint64_t)value, 4);
  else rfi_write_number(rf, RFI_INT64, (uint64_t)value, 8);
  return rfi_status(rf);
}

RFI_FN bool rfi_check_text(rf_context *rf, const uint8_t *text, size_t size) {
  size_t valid = rfi_valid_prefix(text, size);
  if (valid < size) rf_fail(rf, "text is not valid UTF-8 at byte %lu", (unsigned long)valid);
  return valid == size;
}

// Writes a text or a blob, without a tag.
RFI_FN void rfi_write_sized(rf_context *rf, rf_value value) {
  uint8_t *header = rfi_extend(rf, 4);
  if (header) rfi_store32(header, (uint32_t)value.rfi_size);
  rfi_write(rf, value.rfi_as.data, value.rfi_size);
  if (!rf->failed && value.rfi_content == RF_STRING && value.rfi_origin == RFI_FROM_AUTHOR) {
    rfi_check_text(rf, value.rfi_as.data, value.rfi_size);
  }
}

RFI_FN bool rfi_fits_depth(const rf_context *rf, rf_value container) {
  if (rf->depth == 0) return true;
  if (container.rfi_size == 0) return rf->depth < RFI_MAX_DEPTH;
  rfi_reader reader = {container.rfi_as.data, container.rfi_as.data + container.rfi_size, false};
  return rfi_read_container(&reader, container.kind, rf->depth, &container);
}

RFI_OUT_OF_LINE void rfi_write_container(rf_context *rf, rf_value container) {
  if (!rfi_fits_depth(rf, container)) {
    rf_fail(rf, "a value is nested more than %d levels deep", RFI_MAX_DEPTH);
  } else if (container.rfi_size > 0) {
    rfi_write_byte(rf, container.kind);
    rfi_write(rf, container.rfi_as.data, container.rfi_size);
  } else {
    rf->open[rf->depth++] = (uint32_t)rf->reply.size;
    rfi_write_number(rf, container.kind, 0, 4);
  }
}

RFI_OUT_OF_LINE rf_status rfi_wrong_content(rf_context *rf, rf_value message) {
  return rf_fail(rf, "%s cannot hold %s", rf_kind_name(message.kind), rf_kind_name(rf_content(message).kind));
}

RFI_FN bool rfi_is_none(rf_value value) { return value.kind == RF_OPTIONAL && value.rfi_content == RF_NULL; }

RFI_FN rf_status rfi_write_value(rf_context *rf, rf_value value) {
  if (rfi_is_none(value)) value = rf_null();
  if (value.kind < RF_FLOW && value.rfi_content != value.kind) return rfi_wrong_content(rf, value);
  uint64_t bits;
  memcpy(&bits, &value.rfi_as, sizeof bits);
  switch (value.kind) {
  case RF_NULL: rfi_write_byte(rf, RF_NULL); break;
  case RF_BOOLEAN: rfi_write_byte(rf, bits ? (unsigned)RFI_TRUE : (unsigned)RF_BOOLEAN); break;
  case RF_INTEGER: rfi_write_integer(rf, value.rfi_as.integer); break;
  case RF_FLOAT: rfi_write_number(rf, RF_FLOAT, bits, 8); break;
  case RF_STRING:
  case RF_BYTES:
    rfi_write_byte(rf, value.kind);
    rfi_write_sized(rf, value);
    break;
  case RF_ARRAY:
  case RF_OBJECT: rfi_write_container(rf, value); break;
  default: rf_fail(rf, "%s is a message, and can only be a whole packet", rf_kind_name(value.kind));
  }
  return rfi_status(rf);
}

RFI_FN rf_status rfi_write_message(rf_context *rf, rf_value message) {
  if (message.kind < RF_FLOW || rfi_is_none(message)) return rfi_write_value(rf, message);
  int holds = rfi_holds((uint8_t)message.kind);
  rfi_write_byte(rf, message.kind);
  if (holds == RFI_HOLDS_ANY) return rfi_write_value(rf, rf_content(message));
  if (holds != message.rfi_content) return rfi_wrong_content(rf, message);
  if (holds != RF_NULL) rfi_write_sized(rf, message);
  return rfi_status(rf);
}

RFI_FN void rfi_check_closed(rf_context *rf) {
  if (rf->depth > 0) rf_fail(rf, "an array or object is still open; close it with rf_end");
}

RFI_FN void rfi_begin_packet(rf_context *rf, int port) {
  rfi_check_closed(rf);
  uint8_t *at = rfi_extend(rf, 2);
  if (!at) return;
  at[0] = RFI_PACKET;
  at[1] = (uint8_t)port;
}

RFI_FN rf_status rfi_begin_output(rf_context *rf, const char *port) {
  if (rf->call != RFI_PROCESS && rf->call != RFI_FLUSH) return rf_fail(rf, "only a tick or a flush can send");
  const rfi_port *outport = rf->actor->type->outports;
  int number = rfi_find_port(&outport, port);
  if (number < 0) return rf_fail(rf, "the actor has no outport \"%s\"", port);
  rfi_begin_packet(rf, number);
  return rfi_status(rf);
}

RFI_HOT rf_status rf_send(rf_context *rf, const char *port, rf_value value) {
  if (rfi_begin_output(rf, port) != RF_OK) return RF_FAILED;
  return rfi_is(value, RF_INTEGER) ? rfi_write_integer(rf, value.rfi_as.integer)
                                   : rfi_write_message(rf, value);
}

RFI_FN rf_status rf_save(rf_context *rf, rf_value state) {
  if (rf->call != RFI_SNAPSHOT || rf->reply.size > rf->result_start) {
    return rf_fail(rf, "only a snapshot can save, and only once");
  }
  rfi_begin_packet(rf, 0);
  return rfi_write_value(rf, state);
}

RFI_FN bool rfi_count_item(rf_context *rf, rf_kind kind, const char *function) {
  if (rf->failed) return false;
  uint8_t *tag = rf->depth > 0 ? rf->reply.data + rf->open[rf->depth - 1] : NULL;
  if (!tag || *tag != kind) {
    rf_fail(rf, "%s needs an open %s", function, rf_kind_name(kind));
    return false;
  }
  rfi_store32(tag + 1, rfi_load32(tag + 1) + 1);
  return true;
}

RFI_FN rf_status rf_push(rf_context *rf, rf_value item) {
  return rfi_count_item(rf, RF_ARRAY, "rf_push") ? rfi_write_value(rf, item) : RF_FAILED;
}

RFI_FN rf_status rf_put_sized(rf_context *rf, const char *key, size_t key_size, rf_value item) {
  if (!rfi_count_item(rf, RF_OBJECT, "rf_put")) return RF_FAILED;
  rfi_write_sized(rf, rf_string_sized(key, key_size));
  return rfi_write_value(rf, item);
}

RFI_FN rf_status rf_put(rf_context *rf, const char *key, rf_value item) {
  return rf_put_sized(rf, key, strlen(key), item);
}

RFI_FN rf_status rf_end(rf_context *rf) {
  if (rf->depth == 0) return rf_fail(rf, "rf_end needs an open Array or Object");
  rf->depth--;
  return rfi_status(rf);
}

RFI_FN void rf_log(rf_context *rf, rf_level level, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  rf_span text = rfi_span(rfi_format(rf, format, arguments));
  va_end(arguments);
  if ((unsigned)level > RF_LOG_ERROR) {
    rf_fail(rf, "there is no log level %d", (int)level);
  } else if (!rfi_reserve(&rf->logs, 6 + text.size)) {
    rf_fail(rf, RFI_OUT_OF_MEMORY);
  } else if (rfi_check_text(rf, (const uint8_t *)text.data, text.size)) {
    // The record counts only once it is whole, in case the stack overflows halfway.
    rfi_buffer logs = rf->logs;
    logs.data[logs.size++] = RFI_LOG;
    rfi_append_record(&logs, (uint8_t)level, text.data, text.size);
    rf->logs.size = logs.size;
  }
}

// A reason must get through whatever it holds, so its stray bytes are replaced. Returns its length.
RFI_OUT_OF_LINE size_t rfi_mend_reason(rf_context *rf) {
  uint8_t *text = (uint8_t *)rf->reason;
  size_t size = strlen(rf->reason);
  for (size_t at = 0; (at += rfi_valid_prefix(text + at, size - at)) < size;) text[at] = '?';
  return size;
}

// The reply must have had its spare bytes when the result began.
RFI_FN void rfi_end_result(rf_context *rf) {
  rfi_buffer *reply = &rf->reply;
  rfi_check_closed(rf);
  if (rf->failed) reply->size = rf->result_start;
  size_t reason_size = rf->failed ? rfi_mend_reason(rf) : 0;
  size_t size = rf->logs.size + (rf->failed ? 5 + reason_size : 1);
  if (reply->size + size > RFI_MAX_FRAME_BYTES - RFI_SPARE_BYTES || !rfi_reserve(reply, size)) {
    reply->size = rf->result_start;
    rfi_append_record(reply, RFI_FAIL, RFI_OUT_OF_MEMORY, strlen(RFI_OUT_OF_MEMORY));
  } else {
    rfi_append(reply, rf->logs.data, rf->logs.size);
    if (rf->failed) rfi_append_record(reply, RFI_FAIL, rf->reason, reason_size);
    else reply->data[reply->size++] = RFI_DONE;
  }
  rf->result_start = reply->size;
  rf->failed = false;
  rf->depth = 0;
  rfi_empty(&rf->logs);
  rfi_reset_scratch(rf);
}

// ---- Templates ----

RFI_FN void *rfi_keep(rf_pack *pack, const void *data, size_t size) {
  void *copy = rfi_allocate(pack->rf, &pack->memory, size);
  return copy ? memcpy(copy, data, size) : NULL;
}

RFI_FN const char *rfi_keep_text(rf_pack *pack, const char *text) {
  return text ? (const char *)rfi_keep(pack, text, strlen(text) + 1) : NULL;
}

RFI_FN rf_template *rf_actor(rf_pack *pack, const char *id, rf_handler tick) {
  if (!id || !tick) rf_fail(pack->rf, "rf_actor needs an id and a tick");
  memset(&pack->spare, 0, sizeof pack->spare);
  pack->spare.pack = pack;
  pack->spare.id = rfi_keep_text(pack, id);
  pack->spare.tick = tick;
  rf_template *actor = (rf_template *)rfi_keep(pack, &pack->spare, sizeof pack->spare);
  if (!actor) return &pack->spare;
  *(pack->last ? &pack->last->next : &pack->first) = actor;
  return pack->last = actor;
}

RFI_FN void rfi_add_port(rf_pack *pack, rfi_port **list, const char *name, const char *type,
                         const char *description) {
  size_t count = 0;
  for (; *list; list = &(*list)->next) count++;
  if (!name) rf_fail(pack->rf, "a port needs a name");
  if (count == RFI_MAX_PORTS) rf_fail(pack->rf, "an actor has at most %d ports each way", RFI_MAX_PORTS);
  rfi_port port = {NULL, rfi_keep_text(pack, name), rfi_keep_text(pack, type),
                   rfi_keep_text(pack, description)};
  *list = (rfi_port *)rfi_keep(pack, &port, sizeof port);
}

RFI_FN void rf_inport(rf_template *actor, const char *name, const char *type, const char *description) {
  rfi_add_port(actor->pack, &actor->inports, name, type, description);
}

RFI_FN void rf_outport(rf_template *actor, const char *name, const char *type, const char *description) {
  rfi_add_port(actor->pack, &actor->outports, name, type, description);
}

RFI_FN void rf_description(rf_template *actor, const char *text) {
  actor->description = rfi_keep_text(actor->pack, text);
}

RFI_FN void rf_config_schema(rf_template *actor, const char *json) {
  actor->schema = rfi_keep_text(actor->pack, json);
}

RFI_FN void rf_await_all_inports(rf_template *actor) { actor->awaits_all = true; }
RFI_FN void rf_state_size(rf_template *actor, size_t size) { actor->state_size = size; }
RFI_FN void rf_on_create(rf_template *actor, rf_handler create) { actor->create = create; }
RFI_FN void rf_on_flush(rf_template *actor, rf_handler flush) { actor->flush = flush; }
RFI_FN void rf_on_snapshot(rf_template *actor, rf_handler snapshot) { actor->snapshot = snapshot; }
RFI_FN void rf_on_drop(rf_template *actor, rf_handler drop) { actor->drop = drop; }

RFI_FN void rf_on_restore(rf_template *actor, rf_status (*restore)(rf_context *rf, rf_value state)) {
  actor->restore = restore;
}

RFI_FN void rfi_json(rf_context *rf, const char *json) { rfi_write(rf, json, strlen(json)); }

// Writes `lead` and the quoted text, or nothing if there is no text.
RFI_FN void rfi_json_field(rf_context *rf, const char *lead, const char *text) {
  if (!text) return;
  rfi_json(rf, lead);
  rfi_json(rf, "\"");
  for (const uint8_t *at = (const uint8_t *)text; *at; at++) {
    if (*at >= 0x20 && *at != '"' && *at != '\\') {
      rfi_write_byte(rf, *at);
    } else {
      char escaped[8];
      snprintf(escaped, sizeof escaped, "\\u%04x", (unsigned)*at);
      rfi_json(rf, escaped);
    }
  }
  rfi_json(rf, "\"");
}

RFI_FN void rfi_json_ports(rf_context *rf, const char *lead, const rfi_port *port) {
  rfi_json(rf, lead);
  for (; port; port = port->next) {
    rfi_json_field(rf, "{\"name\":", port->name);
    rfi_json_field(rf, ",\"type\":", port->type);
    rfi_json_field(rf, ",\"description\":", port->description);
    rfi_json(rf, port->next ? "}," : "}");
  }
  rfi_json(rf, "]");
}

RFI_FN void rfi_register(rf_context *rf) {
  rfi_begin_packet(rf, 0);
  rfi_write_number(rf, RF_STRING, 0, 4);
  size_t start = rf->reply.size;
  rfi_json(rf, "{\"templates\":[");
  for (const rf_template *type = rf->pack.first; type; type = type->next) {
    rfi_json_field(rf, "{\"id\":", type->id);
    rfi_json_field(rf, ",\"description\":", type->description);
    rfi_json_ports(rf, ",\"inports\":[", type->inports);
    rfi_json_ports(rf, ",\"outports\":[", type->outports);
    if (type->awaits_all) rfi_json(rf, ",\"awaitAllInports\":true");
    rfi_json(rf, ",\"config\":");
    rfi_json(rf, type->schema ? type->schema : "null");
    rfi_json(rf, type->next ? "}," : "}");
  }
  rfi_json(rf, "]}");
  if (rf->failed || !rfi_check_text(rf, rf->reply.data + start, rf->reply.size - start)) return;
  rfi_store32(rf->reply.data + start - 4, (uint32_t)(rf->reply.size - start));
}

RFI_FN bool rfi_declare_once(rf_context *rf) {
  rf_pack *pack = &rf->pack;
  if (pack->declared) return true;
  rfi_free_chunks(&pack->memory);
  pack->first = pack->last = NULL;
  pack->rf = rf;
  rf->declare(pack);
  return pack->declared = !rf->failed;
}

// ---- Actors ----

RFI_FN rfi_slot *rfi_slots(const rf_context *rf) { return (rfi_slot *)(void *)rf->slots.data; }
RFI_FN uint32_t rfi_slot_count(const rf_context *rf) { return (uint32_t)(rf->slots.size / sizeof(rfi_slot)); }

RFI_FN void rfi_select(rf_context *rf, uint32_t number) {
  rf->actor_number = number;
  rf->actor = number < rfi_slot_count(rf) ? rfi_slots(rf)[number].actor : NULL;
}

// Makes an actor, with its own copy of the config after it, and selects it.
RFI_FN bool rfi_add_actor(rf_context *rf, const rf_template *type, rf_value config) {
  if (rf->first_free == 0) {
    rfi_slot slot = {NULL, 0};
    if (!rfi_reserve(&rf->slots, sizeof slot)) return false;
    rfi_append(&rf->slots, &slot, sizeof slot);
    rf->first_free = rfi_slot_count(rf);
  }
  rfi_actor *actor = (rfi_actor *)calloc(1, sizeof *actor + config.rfi_size);
  if (!actor) return false;
  if (type->state_size > 0 && !(actor->state = calloc(1, type->state_size))) {
    free(actor);
    return false;
  }
  actor->type = type;
  actor->config = config;
  actor->config.rfi_as.data = (const uint8_t *)memcpy(actor + 1, config.rfi_as.data, config.rfi_size);
  uint32_t number = rf->first_free - 1;
  rf->first_free = rfi_slots(rf)[number].next_free;
  rfi_slots(rf)[number].actor = actor;
  rfi_select(rf, number);
  return true;
}

RFI_FN bool rfi_settle(rf_context *rf, rf_status status) {
  if (status != RF_OK) rf_fail(rf, "the actor failed without giving a reason");
  return status == RF_OK;
}

RFI_FN bool rfi_run(rf_context *rf, rf_handler handler) { return !handler || rfi_settle(rf, handler(rf)); }

RFI_FN void rfi_run_drop(rf_context *rf) { rfi_run(rf, rf->actor->type->drop); }

RFI_FN void rfi_remove_actor(rf_context *rf) {
  rf->call = RFI_DROP;
  if (rf->actor->needs_drop) rfi_guard(rf, rfi_run_drop);
  free(rf->actor->state);
  free(rf->actor);
  rfi_slot slot = {NULL, rf->first_free};
  rfi_slots(rf)[rf->actor_number] = slot;
  rf->first_free = rf->actor_number + 1;
  rf->actor = NULL;
}

RFI_FN rf_status rfi_create(rf_context *rf) {
  const rf_value *id = rfi_packet(rf, 0), *config = rfi_packet(rf, 1);
  if (!id || !config || id->kind != RF_STRING || config->kind != RF_OBJECT) return rf_fail(rf, RFI_MALFORMED);
  rf_span name = rfi_span(*id);
  const rf_template *type = rf->pack.first;
  while (type && !rfi_span_is(name, type->id)) type = type->next;
  if (!type) return rf_fail(rf, "unknown template \"%.*s\"", (int)name.size, name.data);
  if (!rfi_add_actor(rf, type, *config)) return rf_fail(rf, RFI_OUT_OF_MEMORY);
  rf->actor->needs_drop = rfi_run(rf, type->create);
  rfi_begin_packet(rf, 0);
  return rfi_write_value(rf, rf_integer(rf->actor_number));
}

RFI_FN rf_status rfi_restore(rf_context *rf) {
  const rf_value *state = rfi_packet(rf, 0);
  if (!state) return rf_fail(rf, RFI_MALFORMED);
  if (!rf->actor->type->restore) return rf_fail(rf, "this actor cannot restore a snapshot");
  return rf->actor->type->restore(rf, rf_content(*state));
}

// ---- Calls ----

RFI_FN bool rfi_has_actor(rf_context *rf) {
  if (!rf->actor) rf_fail(rf, "no such actor");
  return rf->actor != NULL;
}

// Without room for a result the batch stops, and the host fails the ticks that got none.
RFI_FN void rfi_run_ticks(rf_context *rf) {
  while (rf->request.at < rf->request.end && rf->reply.size <= RFI_MAX_FRAME_BYTES - RFI_SPARE_BYTES &&
         rfi_reserve(&rf->reply, 0)) {
    if (rfi_read_tick(rf) && rfi_has_actor(rf)) rfi_run(rf, rf->actor->type->tick);
    if (rf->failed || rf->depth > 0 || rf->logs.size > 0) {
      rfi_end_result(rf);
    } else {
      // The usual result needs only one of the spare bytes.
      rf->reply.data[rf->reply.size++] = RFI_DONE;
      rf->result_start = rf->reply.size;
      rfi_reset_scratch(rf);
    }
  }
}

RFI_FN void rfi_answer(rf_context *rf) {
  if (rf->request.at < rf->request.end && !rfi_read_tick(rf)) return;
  if (!(rf->call <= RFI_CREATE ? rfi_declare_once(rf) : rfi_has_actor(rf))) return;
  switch (rf->call) {
  case RFI_REGISTER: rfi_register(rf); break;
  case RFI_CREATE: rfi_create(rf); break;
  case RFI_FLUSH: rfi_run(rf, rf->actor->type->flush); break;
  case RFI_SNAPSHOT: rfi_run(rf, rf->actor->type->snapshot); break;
  case RFI_RESTORE: rfi_settle(rf, rfi_restore(rf)); break;
  case RFI_PROCESS:
  case RFI_DROP: break;
  }
}

// Guards are entered from here, outside any handler, so they never nest.
RFI_FN void rfi_dispatch(rf_context *rf) {
  if (rf->call == RFI_PROCESS) {
    // One guard covers a run of ticks. After a panic, another takes up the run at the next tick.
    const uint8_t *start = rf->request.at;
    // A guard that fails before any tick, as when the host's own stack is full, would do so for ever.
    while (!rfi_guard(rf, rfi_run_ticks) && rf->request.at > start) {
      rfi_end_result(rf);
      start = rf->request.at;
    }
    rf->failed = false;
    return;
  }
  rfi_guard(rf, rfi_answer);
  bool removes = rf->failed ? rf->call == RFI_CREATE : rf->call == RFI_DROP;
  if (removes && rf->actor) rfi_remove_actor(rf);
  rfi_end_result(rf);
}

RFI_FN const uint8_t *rfi_last_reply(const rf_context *rf) {
  static const char no_memory[] = "\x16\0\0\0\x03\x0d\0\0\0" RFI_OUT_OF_MEMORY;
  return rf->reply.size > 0 ? rf->reply.data : (const uint8_t *)no_memory;
}

// Returns the reply frame.
RFI_FN const uint8_t *rfi_serve(rf_context *rf, rfi_call call, uint32_t actor, const uint8_t *request,
                                size_t size) {
  rfi_empty(&rf->reply);
  if (!rfi_reserve(&rf->reply, RFI_HEADER_BYTES)) return rfi_last_reply(rf);
  rf->result_start = rf->reply.size = RFI_HEADER_BYTES;
  rf->call = call;
  rf->packet_count = 0;
  rfi_select(rf, call <= RFI_CREATE ? UINT32_MAX : actor);
  size_t length = size >= RFI_HEADER_BYTES ? rfi_load32(request) : 0;
  if (length >= RFI_HEADER_BYTES && length <= size && length <= RFI_MAX_FRAME_BYTES) {
    rfi_reader reader = {request + RFI_HEADER_BYTES, request + length, true};
    rf->request = reader;
    rfi_dispatch(rf);
  } else {
    rf_fail(rf, RFI_MALFORMED);
    rfi_end_result(rf);
  }
  rfi_store32(rf->reply.data, (uint32_t)rf->reply.size);
  return rf->reply.data;
}

// Only the file with REFLOW_PACK calls this, so there is one context for each thread.
RFI_FN rf_context *rfi_context(void) {
#ifdef __wasm__
  static rf_context context;
#else
  static RFI_THREAD_LOCAL rf_context context;
#endif
  return &context;
}

#define RFI_CALLS(X)                                                                                         \
  X(reflow_pack_register, RFI_REGISTER)                                                                      \
  X(reflow_pack_create, RFI_CREATE)                                                                          \
  X(reflow_pack_process, RFI_PROCESS)                                                                        \
  X(reflow_pack_flush, RFI_FLUSH)                                                                            \
  X(reflow_pack_snapshot, RFI_SNAPSHOT)                                                                      \
  X(reflow_pack_restore, RFI_RESTORE)                                                                        \
  X(reflow_pack_drop, RFI_DROP)

#ifdef __wasm__

// ---- WASM exports ----

RFI_FN uint8_t *rfi_wasm_request(size_t size) {
  rfi_buffer *incoming = &rfi_context()->incoming;
  rfi_empty(incoming);
  if (!rfi_reserve(incoming, size)) return NULL;
  incoming->size = size;
  return incoming->data;
}

RFI_FN const uint8_t *rfi_wasm_call(void (*declare)(rf_pack *), rfi_call call, uint32_t actor) {
  rf_context *rf = rfi_context();
  rf->declare = declare;
  return rfi_serve(rf, call, actor, rf->incoming.data, rf->incoming.size);
}

#define RFI_EXPORT(result, name, parameters)                                                                 \
  RFI_EXTERN __attribute__((export_name(#name))) result name parameters;                                     \
  result name parameters

#define RFI_EXPORT_CALL(name, call)                                                                          \
  RFI_EXPORT(const uint8_t *, name, (uint32_t actor)) { return rfi_wasm_call(rfi_declare, call, actor); }

#define RFI_EXPORTS                                                                                          \
  RFI_EXPORT(uint32_t, reflow_pack_abi_version, (void)) { return RFI_ABI_VERSION; }                          \
  RFI_EXPORT(uint8_t *, reflow_pack_request, (size_t size)) { return rfi_wasm_request(size); }               \
  RFI_EXPORT(void, reflow_pack_guarded, (rfi_task task)) { task(rfi_context()); }                            \
  RFI_CALLS(RFI_EXPORT_CALL)

#else

// ---- Node-API exports ----

// Node-API's handles are opaque pointers, and its functions return 0 for success.
typedef void *(*rfi_callback)(void *env, void *info);
enum { RFI_UINT8_ARRAY = 1 };

#define RFI_NODE_API(X)                                                                                      \
  X(napi_add_env_cleanup_hook, (void *, void (*)(void *), void *))                                           \
  X(napi_create_function, (void *, const char *, size_t, rfi_callback, void *, void **))                     \
  X(napi_create_uint32, (void *, uint32_t, void **))                                                         \
  X(napi_get_cb_info, (void *, void *, size_t *, void **, void **, void **))                                 \
  X(napi_get_typedarray_info, (void *, void *, int *, size_t *, void **, void **, size_t *))                 \
  X(napi_get_value_uint32, (void *, void *, uint32_t *))                                                     \
  X(napi_set_named_property, (void *, void *, const char *, void *))                                         \
  X(napi_throw_type_error, (void *, const char *, const char *))

#ifdef _WIN32

// An import table would name node.exe, and so fail under any other executable.
// These two declarations agree with <windows.h>, which a pack may also include.
struct HINSTANCE__;
typedef intptr_t(__stdcall *rfi_procedure)(void);
RFI_EXTERN __declspec(dllimport) struct HINSTANCE__ *__stdcall GetModuleHandleA(const char *);
RFI_EXTERN __declspec(dllimport) rfi_procedure __stdcall GetProcAddress(struct HINSTANCE__ *, const char *);

#define RFI_NODE_FIELD(name, parameters) int(*name) parameters;
typedef struct rfi_node_api {
  RFI_NODE_API(RFI_NODE_FIELD)
} rfi_node_api;

RFI_FN rfi_node_api *rfi_node(void) {
  static RFI_THREAD_LOCAL rfi_node_api functions;
  return &functions;
}

#define RFI_NODE(name) rfi_node()->name
#define RFI_NODE_FIND(name, parameters)                                                                      \
  RFI_NODE(name) = (int(*) parameters)(void (*)(void))GetProcAddress(GetModuleHandleA(NULL), #name);         \
  if (!RFI_NODE(name)) return false;

RFI_FN bool rfi_find_node(void) {
  RFI_NODE_API(RFI_NODE_FIND)
  return true;
}

#define RFI_VISIBLE __declspec(dllexport)

#else

#define RFI_NODE_DECLARE(name, parameters) RFI_EXTERN int name parameters;
RFI_NODE_API(RFI_NODE_DECLARE)
#define RFI_NODE(name) name
RFI_FN bool rfi_find_node(void) { return true; }
#define RFI_VISIBLE __attribute__((visibility("default")))

#endif

RFI_FN void *rfi_node_number(void *env, uint32_t number) {
  void *value = NULL;
  RFI_NODE(napi_create_uint32)(env, number, &value);
  return value;
}

RFI_FN bool rfi_node_bytes(void *env, void *value, void **data, size_t *size) {
  int type = 0;
  return RFI_NODE(napi_get_typedarray_info)(env, value, &type, size, data, NULL, NULL) == 0 &&
         type == RFI_UINT8_ARRAY;
}

RFI_FN void *rfi_node_refuse(void *env) {
  RFI_NODE(napi_throw_type_error)(env, NULL, "the arguments are not those of the pack ABI");
  return NULL;
}

// Copies nothing if the frame does not fit. The host then asks again with a larger buffer.
RFI_FN void *rfi_node_copy_out(void *env, const uint8_t *frame, void *reply, size_t room) {
  uint32_t size = rfi_load32(frame);
  if (size <= room) memcpy(reply, frame, size);
  return rfi_node_number(env, size);
}

RFI_FN void *rfi_node_call(void *env, void *info) {
  void *arguments[3], *call, *request, *reply;
  size_t count = 3, size, room;
  uint32_t actor;
  if (RFI_NODE(napi_get_cb_info)(env, info, &count, arguments, NULL, &call) != 0 ||
      RFI_NODE(napi_get_value_uint32)(env, arguments[0], &actor) != 0 ||
      !rfi_node_bytes(env, arguments[1], &request, &size) ||
      !rfi_node_bytes(env, arguments[2], &reply, &room)) {
    return rfi_node_refuse(env);
  }
  const uint8_t *frame =
      rfi_serve(rfi_context(), (rfi_call)(uintptr_t)call, actor, (const uint8_t *)request, size);
  return rfi_node_copy_out(env, frame, reply, room);
}

RFI_FN void *rfi_node_reply(void *env, void *info) {
  void *argument, *reply;
  size_t count = 1, room;
  if (RFI_NODE(napi_get_cb_info)(env, info, &count, &argument, NULL, NULL) != 0 ||
      !rfi_node_bytes(env, argument, &reply, &room)) {
    return rfi_node_refuse(env);
  }
  return rfi_node_copy_out(env, rfi_last_reply(rfi_context()), reply, room);
}

RFI_FN void *rfi_node_abi_version(void *env, void *info) {
  (void)info;
  return rfi_node_number(env, RFI_ABI_VERSION);
}

// A worker thread can end with its actors alive.
RFI_FN void rfi_close(void *context) {
  rf_context *rf = (rf_context *)context;
  for (uint32_t number = 0; number < rfi_slot_count(rf); number++) {
    rfi_select(rf, number);
    rf->failed = false;
    if (rf->actor) rfi_remove_actor(rf);
  }
  free(rf->reply.data);
  free(rf->logs.data);
  free(rf->slots.data);
  rfi_free_chunks(&rf->scratch);
  rfi_free_chunks(&rf->pack.memory);
  void (*declare)(rf_pack *) = rf->declare;
  memset(rf, 0, sizeof *rf);
  rf->declare = declare;
}

RFI_FN void rfi_node_export(void *env, void *exports, const char *name, rfi_callback callback,
                            uintptr_t data) {
  void *function;
  if (RFI_NODE(napi_create_function)(env, name, strlen(name), callback, (void *)data, &function) != 0) return;
  RFI_NODE(napi_set_named_property)(env, exports, name, function);
}

#define RFI_EXPORT_CALL(name, call) rfi_node_export(env, exports, #name, rfi_node_call, call);

RFI_FN void *rfi_node_open(void *env, void *exports, void (*declare)(rf_pack *)) {
  if (!rfi_find_node()) return exports;
  rf_context *rf = rfi_context();
  rf->declare = declare;
  // A thread may load the addon again, and Node aborts if it is given the same hook twice.
  if (!rf->closes_with_thread) {
    rf->closes_with_thread = RFI_NODE(napi_add_env_cleanup_hook)(env, rfi_close, rf) == 0;
  }
  rfi_node_export(env, exports, "reflow_pack_abi_version", rfi_node_abi_version, 0);
  rfi_node_export(env, exports, "reflow_pack_reply", rfi_node_reply, 0);
  RFI_CALLS(RFI_EXPORT_CALL)
  return exports;
}

#define RFI_EXPORTS                                                                                          \
  rfi_unwinder rfi_exceptions;                                                                               \
  RFI_EXTERN RFI_VISIBLE void *napi_register_module_v1(void *env, void *exports);                            \
  void *napi_register_module_v1(void *env, void *exports) { return rfi_node_open(env, exports, rfi_declare); }

#endif

#endif
