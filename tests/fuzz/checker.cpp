// Any bytes go through both systems, the comparison and every renderer without a fault.
// What follows a form feed is the file's interface.

#include <cstdlib>

#include "display/messages.h"
#include "sublet/render.h"
#include "sublet/sublet.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace sublet;
  const std::string bytes(data, data + size);
  const size_t cut = bytes.find('\f');
  Input input{SourceText{"fuzz.ml", bytes.substr(0, cut)}, std::nullopt};
  if (cut != std::string::npos) input.interface = {"fuzz.mli", bytes.substr(cut)};
  const Report report = compare(input);
  constexpr size_t kWidth = 60;
  const std::string shown = render_json(report.files) + render_messages(report.files, false) +
                            render_comparison(report.files[0].values, kWidth);
  if (shown.find('\x1B') != std::string::npos) std::abort();
  return 0;
}
