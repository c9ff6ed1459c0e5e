// Any bytes decode, parse and render without a fault, and every span lies within the text.

#include <cstdlib>

#include "base/encoding.h"
#include "base/stack.h"
#include "diagnose/messages.h"
#include "sublet/render.h"
#include "syntax/parser.h"

namespace sublet {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void parse(const std::string& bytes, syntax::Grammar grammar) {
  Sources sources;
  Diagnostics diagnostics;
  const SourceId source = add_decoded(sources, "fuzz.ml", bytes, diagnostics);
  const Span whole{source, 0, size32(sources[source].text())};
  Names names;
  syntax::Parser parser(names);
  parser.open(sources[source].text(), whole, grammar);
  for (syntax::Tree tree; parser.next(tree, diagnostics);) {
    for (const syntax::Node& node : tree.nodes) require(node.begin <= whole.end && node.end <= whole.end);
  }
  FileReport file;
  for (const Diagnostic& diagnostic : diagnostics) {
    require(diagnostic.span.begin <= diagnostic.span.end && whole.contains(diagnostic.span));
    file.messages.push_back(locate(sources, diagnostic));
  }
  require(render_messages({&file, 1}, false).find('\x1B') == std::string::npos);
}

}  // namespace
}  // namespace sublet

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string bytes(data, data + size);
  sublet::run_on_large_stack([&] {
    sublet::parse(bytes, sublet::syntax::Grammar::Implementation);
    sublet::parse(bytes, sublet::syntax::Grammar::Interface);
  });
  return 0;
}
