// Feeds the conformance pack damaged requests while allocations fail. Build it with the sanitizers.
#include <assert.h>
#include <stdlib.h>

static int starved;

static int refuses(void) { return starved && rand() % 3 == 0; }

#define malloc(size) (refuses() ? NULL : malloc(size))
#define calloc(count, size) (refuses() ? NULL : calloc(count, size))
#define realloc(data, size) (refuses() ? NULL : realloc(data, size))

#include "../../abi/c/src/pack.c"

#define SPAN(bytes)                                                                                          \
  { bytes, sizeof bytes - 1 }

static const rf_span ticks[] = {
    SPAN("\1\0\3\1\0\0\0\2"),
    SPAN("\1\0\6\5\0\0\0panic\2"),
    SPAN("\1\0\6\4\0\0\0\146ail\2"),
    SPAN("\1\0\6\3\0\0\0log\2"),
    SPAN("\1\2\7\2\0\0\0\377\0\2"),
    SPAN("\1\0\30\2\0\0\0\303\251\2\1\0\31\1\0\0\0x\2\1\0\32\2"),
    SPAN("\1\0\21\10\2\0\0\0\5\0\0\0\0\0\0\0\0\11\1\0\0\0\1\0\0\0k\4\0\0\0\0\1\0\0\0\2"),
};

// Counts the results of a reply, which must be well formed.
static int count_results(const uint8_t *frame) {
  rfi_reader reader = {frame + 4, frame + rfi_load32(frame), true};
  rf_value value;
  int results = 0, record = RFI_DONE;
  while (reader.at < reader.end) {
    record = *reader.at++;
    assert(record >= RFI_PACKET && record <= RFI_LOG);
    if (record == RFI_PACKET || record == RFI_LOG) assert(rfi_take(&reader, 1));
    else results++;
    if (record == RFI_PACKET) assert(rfi_read_message(&reader, &value));
    else if (record != RFI_DONE) assert(rfi_read_sized(&reader, RF_STRING, &value));
  }
  assert(record == RFI_DONE || record == RFI_FAIL);
  return results;
}

// The request gets a block of its exact size, so that reading past it is seen.
static int call(rfi_call which, const char *body, size_t size, bool damaged) {
  uint8_t *request = (malloc)(size + 4);
  rfi_store32(request, (uint32_t)size + 4);
  memcpy(request + 4, body, size);
  if (damaged) request[(size_t)rand() % (size + 4)] = (uint8_t)(rand() % 2 ? rand() % 32 : rand());
  int results = count_results(rfi_serve(rfi_context(), which, 0, request, size + 4));
  free(request);
  return results;
}

int main(void) {
  const char *ids[] = {"abi.echo", "abi.describe", "abi.typed", "abi.total", "abi.size", "abi.faulty"};
  const rf_span config = SPAN("\1\1\11\1\0\0\0\5\0\0\0start\3\0\0\0\0\2");
  static char body[1 << 14];
  int rounds = 0;
  rfi_context()->declare = rfi_declare;
  for (; rounds < 6000; rounds++) {
    starved = rounds % 2;
    assert(call(RFI_REGISTER, "", 0, false) == 1);
    const char *id = ids[rand() % 6];
    size_t size = (size_t)sprintf(body, "\1%c\6%c%c%c%c%s", 0, (int)strlen(id), 0, 0, 0, id);
    memcpy(body + size, config.data, config.size);
    assert(call(RFI_CREATE, body, size + config.size, rand() % 8 == 0) == 1);

    size = 0;
    for (int left = 1 + rand() % 200; left > 0; left--) {
      rf_span tick = ticks[rand() % 7];
      memcpy(body + size, tick.data, tick.size);
      size += tick.size;
    }
    call(RFI_PROCESS, body, size, true);
    call(RFI_PROCESS, body, (size_t)rand() % size, false);
    for (int which = RFI_FLUSH; which < RFI_DROP + rand() % 2; which++) {
      assert(call((rfi_call)which, config.data, config.size, rand() % 2) == 1);
    }
    rfi_close(rfi_context());
  }
  printf("%d rounds\n", rounds);
  return 0;
}
