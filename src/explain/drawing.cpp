// A constraint graph as the figures of Pottier's section 5 draw it.

#include "explain/drawing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/limits.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "print/type_names.h"
#include "sublet/render.h"

namespace sublet {
namespace {

constexpr std::string_view kLegend =
    "\nBlue + is an output, orange − an input, purple ± both, and grey neither.\n"
    "≥, ≤ and = give a variable's constructor, and solid arrows lead to its parts.\n"
    "A dashed arrow goes from a subtype to its supertype, and a dashed line is an equation.\n"
    "Green is new in its stage. A double border marks a variable that others have been merged into.";
constexpr std::string_view kNew = R"(color="#1a8a2e", penwidth=2)";
constexpr std::string_view kStyles =
    R"(node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", height=0.35, width=0.5];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
)";
/// The notes are the last two statements of a drawing, and only they have a rank.
constexpr std::string_view kRankOfNotes = "\n{rank=sink; ";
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
std::string literal(std::string_view text, std::string_view line_end = "\\n") {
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
    if (line > 0) out += line_end;
    if (line == Limits::kLabelLines) return out + "… (`--format text` shows the rest)\"";
    const size_t end = first_line_bytes(rest);
    for (const char c : rest.substr(0, end)) {
      if (c == '"' || c == '\\') out += '\\';
      out += c == '&' ? "&amp;" : std::string(1, c);
    }
    rest.remove_prefix(end);
    if (rest.starts_with('\n') || rest.starts_with(' ')) rest.remove_prefix(1);
  }
  if (text.ends_with('\n')) out += line_end;
  return out + '"';
}

class Drawer {
 public:
  Drawer(const Program& program, Vocabulary& words, const DrawnStage& drawn, std::string_view prefix)
      : program_(program),
        types_(program.types),
        words_(words),
        drawn_(drawn),
        prefix_(prefix),
        names_(program) {}

  std::string draw() {
    const Diagram& diagram = drawn_.diagram;
    for (const DrawnStage::Root& root : drawn_.roots) {
      const std::string id = new_node();
      const std::string target = node_of(root.type);
      text_ += fmt::format("{0} [shape=plaintext, style=\"\", label={1}];\n{0} -> {2} [penwidth=2];\n", id,
                           literal(root.name.empty() ? "type" : root.name), target);
    }
    for (size_t i = 0; i < diagram.constraints.size(); ++i)
      add_constraint(diagram.constraints[i], drawn_.is_added[i]);
    for (const uint32_t variable : words_.variables_of(diagram)) add_variable(variable);
    for (const Diagram::Distance& distance : diagram.distances) {
      if (!is_variable(distance.from) || !is_variable(distance.to) || ++distances_ > Limits::kChangesDrawn)
        continue;
      text_ += fmt::format("{} -> {} [style=dotted, arrowhead=open, constraint=false, label=\"⟨{},{}⟩\"];\n",
                           node_of(distance.from), node_of(distance.to), distance.up, distance.down);
    }
    return std::move(text_);
  }

 private:
  struct Bound {
    std::string_view sign;
    TypeId type;
    bool is_new;
  };

  [[nodiscard]] bool is_variable(TypeId type) const { return types_[type].kind == TypeKind::Variable; }
  [[nodiscard]] std::string variable_node(uint32_t variable) const {
    return fmt::format("{}_v{}", prefix_, variable);
  }
  std::string new_node() { return fmt::format("{}_n{}", prefix_, ++nodes_); }
  [[nodiscard]] TypeId unshared(TypeId type) const {
    return types_[type].kind == TypeKind::Shared ? types_.child(type, 0) : type;
  }

  /// A constructor that is no variable's bound gets a node of its own.
  std::string node_of(TypeId type) {
    check_stack();
    if (is_variable(type)) return variable_node(types_[type].value);
    const auto [entry, is_new] = constructors_.try_emplace(type);
    if (is_new) add_constructor(entry->second = new_node(), {"", type, false});
    return entry->second;
  }

  void add_constructor(const std::string& id, const Bound& bound) {
    text_ += fmt::format("{} [label={}, style=\"\", height=0.25{}{}];\n", id, literal(head(bound)),
                         bound.is_new ? ", " : "", bound.is_new ? kNew : "");
    add_parts(id, bound.type);
  }

  void add_part(const std::string& owner, TypeId part, const std::string& step) {
    const std::string target = node_of(part);
    text_ += fmt::format("{} -> {} [label={}];\n", owner, target, literal(" " + step));
  }

  void add_parts(const std::string& owner, TypeId whole) {
    const TypeId type = unshared(whole);
    for (uint32_t i = 0; i < types_.arity(type); ++i) {
      const TypeId part = types_.child(type, i);
      if (types_[part].kind == TypeKind::Field) {
        for (const TypeId payload : types_.children(part))
          add_part(owner, payload, std::string(program_.names[types_[part].label()]));
      } else if (types_[part].kind == TypeKind::Range) {
        add_part(owner, types_.child(part, 0), fmt::format("{} write", i + 1));
        add_part(owner, types_.child(part, 1), fmt::format("{} read", i + 1));
      } else {
        add_part(owner, part, !types_.is_function(type) ? std::to_string(i + 1) : i == 0 ? "in" : "out");
      }
    }
  }

  void add_constraint(const Diagram::Constraint& constraint, bool is_new) {
    const auto [lower, upper, is_equation] = constraint;
    if (is_variable(lower) && !is_variable(upper))
      return bounds_[types_[lower].value].push_back({is_equation ? "= " : "≤ ", upper, is_new});
    if (is_variable(upper) && !is_variable(lower))
      return bounds_[types_[upper].value].push_back({"≥ ", lower, is_new});
    const std::string from = node_of(lower);
    const std::string to = node_of(upper);
    text_ += fmt::format("{} -> {} [style=dashed, {}{}];\n", from, to, is_new ? kNew : R"(color="#b02020")",
                         is_equation ? ", arrowhead=none" : "");
  }

  /// One constructed bound is written in the variable itself. Several hang below it, and so does a new one.
  void add_variable(uint32_t variable) {
    const std::map<uint32_t, Variance>& polarities = drawn_.diagram.polarities;
    const Variance polarity = polarities.contains(variable) ? polarities.at(variable) : Variance{};
    const std::string_view sign = polarity.positive   ? (polarity.negative ? " ±" : " +")
                                  : polarity.negative ? " −"
                                                      : "";
    const std::string_view fill = polarity.positive   ? (polarity.negative ? "#e6d5f2" : "#cfe4fa")
                                  : polarity.negative ? "#fde0c5"
                                                      : "white";
    const std::vector<Bound>& bounds = bounds_[variable];
    const bool is_new = drawn_.added.contains(variable);
    const bool is_inside = bounds.size() == 1 && (is_new || !bounds[0].is_new);
    std::string label = words_.name(variable) + std::string(sign);
    if (const auto found = drawn_.sources.find(variable);
        found != drawn_.sources.end() &&
        (found->second.size() > 1 || !label.starts_with("'" + *found->second.begin())))
      label += fmt::format("\nfor {}", fmt::join(found->second, ", "));
    if (is_inside) label += "\n" + head(bounds[0]);
    const std::string id = variable_node(variable);
    text_ += fmt::format("{} [label={}, fillcolor=\"{}\"{}{}{}];\n", id, literal(label), fill,
                         !polarities.empty() && sign.empty() ? ", color=gray60, fontcolor=gray45" : "",
                         is_new ? fmt::format(", {}", kNew) : "",
                         drawn_.merged.contains(variable) ? ", peripheries=2" : "");
    if (is_inside) return add_parts(id, bounds[0].type);
    for (const Bound& bound : bounds) {
      const std::string own = new_node();
      text_ += fmt::format("{} -> {} [arrowhead=none];\n", id, own);
      add_constructor(own, bound);
    }
  }

  std::string head(const Bound& bound) {
    std::string out(bound.sign);
    const TypeId type = unshared(bound.type);
    const Type node = types_[type];
    if (node.kind == TypeKind::Union || node.kind == TypeKind::Intersection)
      return out + (node.kind == TypeKind::Union ? "|" : "&");
    if (node.kind == TypeKind::Variant) {
      out += node.row == Row::AtLeast ? "[>" : node.row == Row::AtMost ? "[<" : "[";
      for (const TypeId tag : types_.children(type))
        out += fmt::format(" `{}", program_.names[types_[tag].label()]);
      return out + (node.row == Row::Open ? " .. ]" : " ]");
    }
    if (node.is_row()) return out + (node.kind == TypeKind::Record ? "{ }" : "object");
    const TyconId tycon = node.tycon();
    if (types_.is_arrow(tycon)) return out + written_label(types_, program_.names, tycon) + "→";
    if (tycon == kSlot) return out + "slot";
    if (types_[tycon].kind == TyconKind::Tuple) return out + "×";
    if (node.children.count == 0) return out + words_.text(type);
    if (!types_[tycon].name) return out + "∀";
    names_.append_name(out, tycon);
    return out;
  }

  const Program& program_;
  const Types& types_;
  Vocabulary& words_;
  const DrawnStage& drawn_;
  std::string_view prefix_;
  TypeNames names_;
  std::string text_;
  size_t nodes_ = 0;
  size_t distances_ = 0;
  std::map<TypeId, std::string> constructors_;
  std::map<uint32_t, std::vector<Bound>> bounds_;
};

/// The first of each kind of change, in lines that start at the left.
std::string notes_on(const Stage& stage) {
  std::string text;
  const auto add = [&](std::string_view heading, std::span<const std::string> items) {
    constexpr size_t kLineBytes = 44;
    const size_t shown = std::min(items.size(), Limits::kChangesDrawn);
    std::string line = fmt::format("{}:", heading);
    for (size_t i = 0; i < shown; ++i) {
      if (i > 0 && line.size() + items[i].size() > kLineBytes) text += std::exchange(line, "   ") + "\n";
      line += fmt::format(" {}{}", items[i], i + 1 < items.size() ? "," : "");
    }
    if (shown < items.size()) line += fmt::format(" and {} more", items.size() - shown);
    if (shown > 0) text += line + "\n";
  };
  for (const auto& [heading, items] : changes_of(stage)) add(heading, items);
  add("distances", stage.distances);
  add("clash", stage.clashes);
  return text;
}

}  // namespace

std::string draw(const Program& program, Vocabulary& words, const DrawnStage& drawn, const Stage& stage,
                 std::string_view prefix) {
  std::string text = Drawer(program, words, drawn, prefix).draw();
  if (const std::string notes = notes_on(stage); !notes.empty()) {
    text += fmt::format(
        "{0}_notes [shape=plaintext, style=\"\", fontsize=11, fontcolor=\"{1}\", label={2}];{3}{0}_notes}}\n",
        prefix, stage.clashes.empty() ? "gray25" : "#b02020", literal(notes, "\\l"), kRankOfNotes);
  }
  return text;
}

std::array<std::pair<std::string_view, std::span<const std::string>>, 4> changes_of(const Stage& stage) {
  return {
      {{"split", stage.split}, {"merged", stage.merged}, {"added", stage.added}, {"removed", stage.removed}}};
}

std::string draw_text(std::string_view text, std::string_view prefix) {
  return fmt::format("{}_text [shape=plaintext, style=\"\", fontname=\"Courier\", fontsize=14, label={}];\n",
                     prefix, literal(text));
}

std::string caption(const Stage& stage) {
  return fmt::format("{}: {}, {}", stage.name, counted(stage.variables, "variable"),
                     counted(stage.constraints, "constraint"));
}

std::string dot_of(const Stage& stage) {
  std::string_view drawing = stage.drawing;
  if (const size_t rank = drawing.rfind(kRankOfNotes); rank != std::string_view::npos)
    drawing = drawing.substr(0, drawing.rfind('\n', rank - 1) + 1);
  return fmt::format("digraph stage {{\ngraph [bgcolor=transparent, nodesep=0.3, ranksep=0.3];\n{}{}}}\n",
                     kStyles, drawing);
}

std::string render_dot(const Explanation& explanation) {
  if (explanation.stages.empty()) return {};
  std::string out = R"(digraph stages {
graph [fontname="Helvetica", fontsize=13, nodesep=0.3, ranksep=0.3, label=)" +
                    literal(kLegend) + "];\n" + std::string(kStyles);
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
