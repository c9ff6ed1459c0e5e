// Any bytes go through every system, the comparison, an edit and every renderer without a fault.
// What follows a form feed is the file's interface.

#include <cstdlib>

#include "sublet/document.h"
#include "sublet/render.h"
#include "sublet/sublet.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace sublet;
  const std::string bytes(data, data + size);
  const size_t cut = bytes.find('\f');
  Input input{SourceText{"fuzz.ml", bytes.substr(0, cut)}, std::nullopt};
  if (cut != std::string::npos) input.interface = {"fuzz.mli", bytes.substr(cut)};
  const Report report =
      compare(input, {.open = size % 4 == 0, .also_compared = {TypeSystem::Rank2, TypeSystem::Helly}});
  constexpr size_t kWidth = 60;
  const std::string shown = render_json(report.files) + render_messages(report.files, false) +
                            render_comparison(report.files[0].values, kWidth);
  if (shown.find('\x1B') != std::string::npos) std::abort();
  if (size % 4 == 1) {
    Document document({"fuzz.ml", bytes.substr(0, size / 2)});
    document.find(2, static_cast<uint32_t>(size % kWidth));
    document.update(bytes);
    document.symbols();
  }
  return 0;
}
