// Explanations for a terminal.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/unicode.h"
#include "explain/drawing.h"
#include "sublet/render.h"

namespace sublet {
namespace {

constexpr size_t kWidth = 78;

/// On indented lines that are broken after commas.
std::string filled(std::string_view text) {
  std::string out = "  ";
  size_t column = 2;
  while (!text.empty()) {
    const size_t comma = text.find(", ");
    const std::string_view piece = text.substr(0, comma == std::string_view::npos ? comma : comma + 1);
    if (out.size() > 2 && column + piece.size() > kWidth) {
      out += "\n   ";
      column = 3;
    }
    out += printable(piece);
    column += piece.size();
    text.remove_prefix(piece.size());
  }
  return out + "\n";
}

std::string text_of(const Stage& stage, bool is_first, bool is_last) {
  std::string out = fmt::format("{}\n{}", caption(stage), filled(stage.typing));
  const size_t plain = out.size();
  std::vector<std::string> names;
  for (const TypedName& own : is_first ? stage.names : std::vector<TypedName>()) {
    const bool has_place = !own.place.path.empty();
    names.push_back(fmt::format("{} for {}{}", own.variable, own.name,
                                has_place ? fmt::format(" at {}:{}", own.place.line, own.place.column) : ""));
  }
  if (!names.empty()) out += filled(fmt::format("names: {}", fmt::join(names, ", ")));
  for (const auto& [heading, items] : changes_of(stage)) {
    if (!items.empty()) out += filled(fmt::format("{}: {}", heading, fmt::join(items, ", ")));
  }
  for (const std::string& distance : stage.distances) out += fmt::format("  {}\n", printable(distance));
  for (const std::string& clash : stage.clashes) out += fmt::format("  clash: {}\n", printable(clash));
  return out.size() == plain && !is_first && !is_last ? out + "  no change\n" : out;
}

}  // namespace

std::string render_text(const Explanation& explanation) {
  const std::vector<Stage>& stages = explanation.stages;
  std::string out;
  if (!stages.empty() && !explanation.subject.empty())
    out = printable(fmt::format("{}, at {}:{}:{}", explanation.subject, explanation.place.path,
                                explanation.place.line, explanation.place.column)) +
          "\n";
  for (size_t i = 0; i < stages.size(); ++i)
    out += (out.empty() ? "" : "\n") + text_of(stages[i], i == 0, i + 1 == stages.size());
  return out;
}

std::string render_text(const Reduction& reduction) {
  if (reduction.parts.empty()) return {};
  std::string out = fmt::format(
      "This term has the same typings in System F-eta:\n  {}\n\nIts parts have these principal typings:\n",
      reduction.term);
  for (const Reduction::Part& part : reduction.parts)
    out += fmt::format("  {}\n    {}\n", part.term, part.typing);
  return out + fmt::format(
                   "\nIt is typable exactly if this can be satisfied in Mitchell's subtyping:\n  {}\nand "
                   "each solution gives a typing\n  {}\n\n"
                   "Such problems are undecidable in general, so there is no verdict.\n",
                   reduction.problem, reduction.typing);
}

}  // namespace sublet
