// An actor whose state is a C++ object, declared apart from REFLOW_PACK.
#include <new>
#include <reflow_pack.h>
#include <stdexcept>
#include <string>
#include <vector>

using Words = std::vector<std::string>;

// Not a constant, so it shows that static constructors have run.
static const std::string separator(2, '+');
static int live_ticks = 0;

struct LiveTick {
  LiveTick() { live_ticks++; }
  ~LiveTick() { live_ticks--; }
};

static Words &words(rf_context *rf) { return *static_cast<Words *>(rf_state(rf)); }

static rf_status tick(rf_context *rf) {
  LiveTick live;
  rf_span span = rf_as_string(rf, rf_input(rf, "in"));
  std::string word(span.data, span.size);
  if (word == "panic") rf_panic(rf, "in C++");
  if (word == "live") return rf_send(rf, "out", rf_integer(live_ticks));
  if (word == "range") word = words(rf).at(1000);
#ifdef __cpp_exceptions
  if (word == "throw") throw std::runtime_error("thrown");
  if (word == "int") throw 1;
#endif
  words(rf).push_back(word);
  return RF_OK;
}

extern "C" void declare_words(rf_pack *pack) {
  rf_template *actor = rf_actor(pack, std::string("words").c_str(), tick);
  rf_inport(actor, "in", "string", nullptr);
  rf_outport(actor, "out", nullptr, nullptr);
  rf_state_size(actor, sizeof(Words));
  rf_on_create(actor, [](rf_context *rf) {
    new (rf_state(rf)) Words();
    return RF_OK;
  });
  rf_on_flush(actor, [](rf_context *rf) {
    std::string joined;
    for (const std::string &word : words(rf)) joined += word + separator;
    return rf_send(rf, "out", rf_string_sized(joined.data(), joined.size()));
  });
  rf_on_drop(actor, [](rf_context *rf) {
    rf_log(rf, RF_LOG_DEBUG, "dropping %zu", words(rf).size());
    words(rf).~Words();
    return RF_OK;
  });
}
