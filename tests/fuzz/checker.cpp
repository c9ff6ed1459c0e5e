// Any bytes go through each system, the comparison, an edit and every renderer without a fault.
// What follows a form feed is the file's interface.

#include <algorithm>
#include <array>
#include <cstdlib>

#include "sublet/document.h"
#include "sublet/render.h"
#include "sublet/sublet.h"
#include "syntax/parser.h"
#include "target.h"

namespace sublet::test {
namespace {

constexpr size_t kWidth = 60;

void require_no_escape(const std::string& shown) {
  if (shown.find('\x1B') != std::string::npos) std::abort();
}

void render(const Report& report) {
  require_no_escape(render_json(report.files) + render_messages(report.files, false));
}

void try_comparison(const Input& input, bool open) {
  const Report report =
      compare(input, {.open = open, .also_compared = {TypeSystem::Rank2, TypeSystem::Helly}});
  render(report);
  require_no_escape(render_comparison(report.files[0].values, kWidth));
}

void try_edit(const std::string& bytes) {
  Document document({"fuzz.ml", bytes.substr(0, bytes.size() / 2)}, {.all_warnings = true});
  document.find(2, static_cast<uint32_t>(bytes.size() % kWidth));
  document.update(bytes);
  const auto line = static_cast<uint32_t>(1 + bytes.size() % 3);
  const auto column = static_cast<uint32_t>(bytes.size() / 3 % kWidth);
  document.complete(line, column);
  document.callee(line, column);
  document.annotation(line, column);
  document.rename(line, column, "renamed");
  document.symbols();
}

}  // namespace

// The size chooses one task, so each input is quick, and its mutants meet the other tasks.
void try_input(const std::string& bytes) {
  using enum TypeSystem;
  constexpr std::array kSystems = {Sub, Ml, Sub, Rank2, Sub, Helly, Sub, Ml, Rank2};
  const size_t task = bytes.size() % (kSystems.size() + 2);
  if (task == kSystems.size()) return try_edit(bytes);
  const size_t cut = bytes.find('\f');
  Input input{SourceText{"fuzz.ml", bytes.substr(0, cut)}, std::nullopt};
  if (cut != std::string::npos) input.interface = {"fuzz.mli", bytes.substr(cut)};
  const bool open = bytes.size() % 4 == 0;
  if (task > kSystems.size()) return try_comparison(input, open);
  render(infer(input, {.system = kSystems[task],
                       .open = open,
                       .view = task == 2 ? View::Plain : View::Intersections,
                       .all_warnings = true}));
}

// An item that does not parse never reaches a type system.
bool is_promising(const std::string& bytes) {
  Names names;
  syntax::Parser parser(names);
  const auto cut = static_cast<uint32_t>(std::min(bytes.find('\f'), bytes.size()));
  parser.open(bytes, {SourceId{0}, 0, cut}, syntax::Grammar::Implementation);
  Diagnostics diagnostics;
  syntax::Tree tree;
  while (diagnostics.empty() && parser.next(tree, diagnostics)) continue;
  return diagnostics.empty();
}

}  // namespace sublet::test
