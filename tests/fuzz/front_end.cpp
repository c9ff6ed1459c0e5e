// Any bytes decode, parse and render without a fault, and every span lies within the text.

#include <cstdlib>

#include "base/encoding.h"
#include "diagnose/messages.h"
#include "sublet/render.h"
#include "syntax/parser.h"
#include "target.h"

namespace sublet::test {
namespace {

void ensure(bool condition) {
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
    for (const syntax::Node& node : tree.nodes) ensure(node.begin <= whole.end && node.end <= whole.end);
  }
  FileReport file;
  for (const Diagnostic& diagnostic : diagnostics) {
    ensure(diagnostic.span.begin <= diagnostic.span.end && whole.contains(diagnostic.span));
    file.messages.push_back(locate(sources, diagnostic));
  }
  ensure(render_messages({&file, 1}, false).find('\x1B') == std::string::npos);
}

}  // namespace

void try_input(const std::string& bytes) {
  // An interface refuses most seeds at their first token.
  parse(bytes, bytes.size() % 4 == 0 ? syntax::Grammar::Interface : syntax::Grammar::Implementation);
}

bool is_promising(const std::string& /*bytes*/) { return true; }

}  // namespace sublet::test
