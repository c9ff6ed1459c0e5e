// A constraint graph as the figures of Pottier's section 5 draw it.

#include "explain/drawing.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "print/type_names.h"
#include "sublet/render.h"

namespace sublet {
namespace {

constexpr std::string_view kLegend =
    "\nBlue + is an output, orange − an input, purple ± both, and grey neither.\n"
    "≥ and ≤ give the constructor of a bound, and solid arrows lead to its parts.\n"
    "A dashed arrow is a flow, from a subtype to its supertype.";
constexpr size_t kStagesInARow = 3;

/// The bytes of the first line of a label: up to a newline, or else the last blank that leaves it narrow
/// enough.
size_t first_line_bytes(std::string_view text) {
  size_t end = 0;
  for (size_t width = 0; end < text.size() && text[end] != '\n'; ++width) {
    if (width == Limits::kLabelWidth) {
      const size_t blank = text.rfind(' ', end);
      return blank == std::string_view::npos || blank == 0 ? end : blank;
    }
    end += first_character(text.substr(end)).bytes;
  }
  return end;
}

/// In quotes. A newline becomes a line break, and nothing else means anything to Graphviz. It neither reads
/// nor places a very large label, so long lines are broken, and only the first are kept.
std::string literal(std::string_view text) {
  std::string shown;
  for (std::string_view rest = text;; shown += '\n') {
    const size_t end = std::min(rest.find('\n'), rest.size());
    shown += printable(rest.substr(0, end));
    if (end == rest.size()) break;
    rest.remove_prefix(end + 1);
  }
  std::string out = "\"";
  std::string_view rest = shown;
  for (size_t line = 0; !rest.empty(); ++line) {
    if (line > 0) out += "\\n";
    if (line == Limits::kLabelLines) return out + "… (`--format text` shows the rest)\"";
    const size_t end = first_line_bytes(rest);
    for (const char c : rest.substr(0, end)) {
      if (c == '"' || c == '\\') out += '\\';
      out += c == '&' ? "&amp;" : std::string(1, c);
    }
    rest.remove_prefix(end);
    if (rest.starts_with('\n') || rest.starts_with(' ')) rest.remove_prefix(1);
  }
  return out + '"';
}

class Drawer {
 public:
  Drawer(const Program& program, const Diagram& diagram, std::string_view prefix)
      : program_(program), diagram_(diagram), prefix_(prefix), names_(program) {}

  void add_root(const DrawnRoot& root, size_t index) {
    const std::string id = fmt::format("{}_root{}", prefix_, index);
    text += fmt::format("{} [shape=plaintext, style=\"\", label={}];\n{} -> {} [penwidth=2];\n", id,
                        literal(root.name.empty() ? "type" : root.name), id, node(root.variable));
  }

  /// One constructed bound is written in the variable itself. Several hang below it.
  void add_variable(uint32_t number) {
    const Diagram::Variable& variable = diagram_.variables[number];
    const std::string_view sign = variable.positive   ? (variable.negative ? " ±" : " +")
                                  : variable.negative ? " −"
                                                      : "";
    const std::string_view fill = variable.positive   ? (variable.negative ? "#e6d5f2" : "#cfe4fa")
                                  : variable.negative ? "#fde0c5"
                                                      : "white";
    const bool is_neutral = diagram_.has_polarities && sign.empty();
    const std::string inside = variable.bounds.size() == 1 ? "\n" + head(variable.bounds[0]) : "";
    text += fmt::format("{} [label={}, fillcolor=\"{}\"{}];\n", node(number),
                        literal(fmt::format("v{}{}{}", number + 1, sign, inside)), fill,
                        is_neutral ? ", color=gray60, fontcolor=gray45" : "");
    for (size_t i = 0; i < variable.bounds.size(); ++i) {
      const std::string owner =
          variable.bounds.size() == 1 ? node(number) : fmt::format("{}_{}", node(number), i);
      if (variable.bounds.size() > 1) {
        text += fmt::format("{0} [label={1}, style=\"\", height=0.25];\n{2} -> {0} [arrowhead=none];\n",
                            owner, literal(head(variable.bounds[i])), node(number));
      }
      for (const auto& [label, target] : variable.bounds[i].arguments) {
        if (!label.bare())
          text += fmt::format("{} -> {} [label={}];\n", owner, node(target),
                              literal(" " + step(variable.bounds[i].tycon, label)));
      }
    }
    for (const uint32_t upper : variable.above)
      text += fmt::format("{} -> {} [style=dashed, color=\"#b02020\"];\n", node(number), node(upper));
  }

  std::string text;

 private:
  [[nodiscard]] std::string node(uint32_t number) const { return fmt::format("{}_v{}", prefix_, number + 1); }

  std::string head(const Diagram::Bound& bound) {
    std::string out = bound.side == Side::Lower ? "≥ " : "≤ ";
    if (program_.types.is_arrow(bound.tycon))
      return out + written_label(program_.types, program_.names, bound.tycon) + "→";
    if (bound.tycon == kChoice || bound.tycon == kBoth) return out + (bound.tycon == kChoice ? "|" : "&");
    if (has_fields(bound.tycon)) return out + (bound.tycon == kRecord ? "{ }" : "object");
    if (bound.tycon == kSlot) return out + "slot";
    if (program_.types[bound.tycon].kind == TyconKind::Tuple) return out + "×";
    if (bound.tycon == kVariant) {
      out += "[";
      for (const auto& [label, target] : bound.arguments)
        out += fmt::format(" `{}", program_.names[label.name()]);
      return out + (bound.open ? " .. ]" : " ]");
    }
    if (!program_.types[bound.tycon].name) return out + "∀";
    names_.append_name(out, bound.tycon);
    return out;
  }

  [[nodiscard]] std::string step(TyconId tycon, Label label) const {
    if (program_.types.is_arrow(tycon)) return label.index() == 0 ? "in" : "out";
    if (has_labels(tycon)) return std::string(program_.names[label.name()]);
    const std::vector<Variance>& parameters = program_.types[tycon].parameters;
    const bool is_invariant = label.index() < parameters.size() && parameters[label.index()].invariant();
    return fmt::format("{}{}", label.index() + 1,
                       !is_invariant           ? ""
                       : label.contravariant() ? " write"
                                               : " read");
  }

  const Program& program_;
  const Diagram& diagram_;
  std::string_view prefix_;
  TypeNames names_;
};

}  // namespace

std::string draw(const Program& program, const Diagram& diagram, std::span<const DrawnRoot> roots,
                 std::string_view prefix) {
  Drawer drawer(program, diagram, prefix);
  for (size_t i = 0; i < roots.size(); ++i) drawer.add_root(roots[i], i);
  for (uint32_t number = 0; number < diagram.variables.size(); ++number) drawer.add_variable(number);
  return std::move(drawer.text);
}

std::string draw_text(std::string_view text, std::string_view prefix) {
  return fmt::format("{}_text [shape=plaintext, style=\"\", fontname=\"Courier\", fontsize=14, label={}];\n",
                     prefix, literal(text));
}

std::string caption(const Stage& stage) {
  return fmt::format("{}: {}, {}", stage.name, counted(stage.variables, "variable"),
                     counted(stage.constraints, "constraint"));
}

std::string render_dot(const Explanation& explanation) {
  if (explanation.stages.empty()) return {};
  std::string out = R"(digraph stages {
graph [fontname="Helvetica", fontsize=13, nodesep=0.3, ranksep=0.3, label=)" +
                    literal(kLegend) + R"(];
node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", height=0.35, width=0.5];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
)";
  for (size_t i = 0; i < explanation.stages.size(); ++i) {
    const Stage& stage = explanation.stages[i];
    out += fmt::format(
        "subgraph cluster_{0} {{\nlabel={1}; labelloc=t; color=gray70;\nhead{0} {2}; foot{0} {2};\n"
        "{{rank=source; head{0}}} {{rank=sink; foot{0}}} head{0} -> foot{0} [style=invis];\n{3}}}\n",
        i, literal(fmt::format("{}. {}", i + 1, caption(stage))),
        "[shape=point, style=invis, width=0, height=0]", stage.drawing);
    // Edges that are not drawn put the stages in rows, and in order.
    if (i < kStagesInARow) out += fmt::format("start -> head{} [style=invis];\n", i);
    if (i >= kStagesInARow)
      out += fmt::format("foot{} -> head{} [style=invis, minlen=2, weight=100];\n", i - kStagesInARow, i);
  }
  out += "start [shape=point, style=invis, ordering=out];\n";
  return out + "}\n";
}

}  // namespace sublet
