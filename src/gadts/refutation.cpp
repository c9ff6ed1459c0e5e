#include "gadts/refutation.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "gadts/index_unifier.h"
#include "matches/pattern_test.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

namespace {

/// Maranget's usefulness, in which a constructor counts only if it can have the type of its column.
class ReachSearch {
 public:
  ReachSearch(Program& program, const Core& core, EquationId known, uint32_t variables,
              ReachQuestion question)
      : program_(program),
        types_(program.types),
        core_(core),
        unifier_(program, core.equations, known, variables),
        depth_(question == ReachQuestion::UnreachableCase ? 1 : kDepth) {
    unifier_.presumes = question == ReachQuestion::MissingCase;
  }

  static constexpr int kDepth = 5;

  struct Column {
    TypeId type;
    /// How much further a `_` is looked into.
    int depth = kDepth;
  };
  /// The first column is the last. None stands for `_`.
  using Line = std::vector<PatternId>;

  /// The last line is the one that must match.
  bool search(std::vector<Column> columns, std::vector<Line> lines) {
    check_stack();
    if ((steps_ += lines.size() * (columns.size() + 1)) > Limits::kSteps) too_much_work();
    if (columns.empty()) return lines.size() == 1;
    const Line last = lines.back();
    lines.pop_back();
    std::vector<Line> split;
    for (const Line& line : lines) add_alternatives(line, split);
    std::vector<Line> wanted;
    add_alternatives(last, wanted);
    const Column column{columns.back().type, std::min(columns.back().depth, depth_)};
    columns.pop_back();
    return std::ranges::any_of(wanted, [&](const Line& line) {
      std::vector<Line> all = split;
      all.push_back(line);
      return search_column(column, columns, all);
    });
  }

 private:
  /// One way in which a value can begin.
  struct Head {
    PatternTest::Key key;
    ConstructorId constructor;
    /// For any other head.
    std::vector<TypeId> parts;
  };

  /// Afterwards the first column has a test or nothing.
  void add_alternatives(Line line, std::vector<Line>& lines) {
    check_stack();
    const PatternId first = line.back();
    if (!first || test_of(program_, core_, core_[first])) return lines.push_back(std::move(line));
    const std::span<const PatternId> parts = parts_of(core_, core_[first]);
    line.back() = {};
    if (parts.empty() || core_[first].is<pattern::Error>()) return lines.push_back(std::move(line));
    for (const PatternId part : parts) {
      line.back() = part;
      add_alternatives(line, lines);
    }
  }

  Head head_of(ConstructorId id) {
    const auto& variant = program_.constructors[id].variant;
    return {variant ? PatternTest::Key(PatternTest::Variant{variant->index}) : id, id};
  }

  /// `type` is a head, and may be one that the pattern does not fit. That is reported elsewhere.
  Head head_of(const Pattern& test, TypeId type) {
    if (const auto* form = test.as<pattern::Constructed>()) return head_of(form->constructor);
    Head head{test_of(program_, core_, test).value().key};
    for (Head& own : heads_of_type(type)) {
      if (own.key == head.key && own.parts.size() == width_of(test)) return own;
    }
    const bool is_lazy =
        test.is<pattern::Lazy>() && types_.is(type, types_[program_.predefined.lazy].tycon());
    while (head.parts.size() < width_of(test))
      head.parts.push_back(is_lazy ? types_.child(type, 0) : unifier_.fresh());
    return head;
  }

  [[nodiscard]] size_t width_of(const Pattern& test) const {
    const auto* record = test.as<pattern::DeclaredRecord>();
    if (record != nullptr) return program_.representation(record->type).fields.size();
    return test.is<pattern::Record>() ? 0 : parts_of(core_, test).size();
  }

  [[nodiscard]] bool has_listed_heads(TypeId type) const {
    const Type top = types_[type];
    if (top.kind != TypeKind::Apply) return top.kind == TypeKind::Variant && top.row == Row::Exact;
    const Representation::Kind kind = program_.representation(top.tycon()).kind;
    return types_[top.tycon()].kind == TyconKind::Tuple || kind == Representation::Kind::Variant ||
           kind == Representation::Kind::Record;
  }

  std::vector<Head> heads_of_type(TypeId type) {
    std::vector<Head> heads;
    if (!has_listed_heads(type)) return heads;
    const std::vector<TypeId> arguments = types_.children(type);
    if (types_[type].kind == TypeKind::Variant) {
      for (const TypeId tag : arguments) heads.push_back({types_[tag].label(), {}, types_.children(tag)});
      return heads;
    }
    const Representation& representation = program_.representation(types_[type].tycon());
    for (const ConstructorId id : representation.constructors) heads.push_back(head_of(id));
    if (representation.kind == Representation::Kind::Variant) return heads;
    heads.push_back({.parts = representation.fields.empty() ? arguments : std::vector<TypeId>()});
    for (const FieldId field : representation.fields)
      heads[0].parts.push_back(with_arguments(types_, program_.fields[field].type, arguments));
    return heads;
  }

  /// The line for the values that begin with `head`, if it can match one.
  std::optional<Line> below(Line line, const Head& head, size_t width, bool is_wanted) {
    const PatternId first = line.back();
    line.pop_back();
    const size_t end = line.size() + width;
    line.resize(end);
    if (!first) return line;
    const Pattern& test = core_[first];
    // A structural record is not looked into.
    if (test.is<pattern::Record>()) return is_wanted ? std::optional(line) : std::nullopt;
    if (test_of(program_, core_, test).value().key != head.key || width_of(test) != width)
      return std::nullopt;
    const std::span<const PatternId> parts = parts_of(core_, test);
    const auto* record = test.as<pattern::DeclaredRecord>();
    for (size_t i = 0; i < parts.size(); ++i) {
      const size_t place =
          record != nullptr
              ? program_.fields[program_.part_of(record->type, core_[record->labels][i].name).as<FieldId>()]
                    .index
              : i;
      line[end - 1 - place] = parts[i];
    }
    return line;
  }

  bool search_below(const Head& head, Column column, std::vector<Column> columns,
                    const std::vector<Line>& lines) {
    const size_t mark = unifier_.mark();
    std::vector<TypeId> parts = head.parts;
    bool is_possible = true;
    if (head.constructor) {
      parts = unifier_.instantiate(program_.constructors[head.constructor]);
      is_possible = unifier_.unify(parts[0], column.type);
      parts.erase(parts.begin());
    }
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) columns.push_back({*part, column.depth});
    std::vector<Line> kept;
    for (const Line& line : lines) {
      if (std::optional<Line> own = below(line, head, parts.size(), &line == &lines.back()))
        kept.push_back(std::move(*own));
    }
    is_possible = is_possible && search(std::move(columns), std::move(kept));
    unifier_.rollback(mark);
    return is_possible;
  }

  bool search_column(Column column, const std::vector<Column>& rest, std::vector<Line> lines) {
    const TypeId type = unifier_.head(column.type);
    const auto tested =
        std::ranges::find_if(lines, [](const Line& line) { return static_cast<bool>(line.back()); });
    const bool is_tested = tested != lines.end();
    const PatternId only = lines.back().back()                                      ? lines.back().back()
                           : is_tested && core_[tested->back()].is<pattern::Lazy>() ? tested->back()
                                                                                    : PatternId{};
    if (only) return search_below(head_of(core_[only], type), {column.type}, rest, lines);
    std::vector<Head> heads = heads_of_type(type);
    // A head that no line names is the likeliest to be reached, and the cheapest to follow.
    std::stable_partition(heads.begin(), heads.end(), [&](const Head& head) {
      return std::ranges::none_of(lines, [&](const Line& line) {
        return line.back() && test_of(program_, core_, core_[line.back()]).value().key == head.key;
      });
    });
    const auto is_indexed = [&](const Head& head) {
      return head.constructor && program_.constructors[head.constructor].is_indexed;
    };
    const bool is_opened = column.depth > 0 && (heads.size() == 1 || std::ranges::all_of(heads, is_indexed));
    if (has_listed_heads(type) && (is_tested || is_opened)) {
      column.depth = is_tested ? depth_ : heads.size() > 1 ? 0 : column.depth - 1;
      return std::ranges::any_of(heads,
                                 [&](const Head& head) { return search_below(head, column, rest, lines); });
    }
    std::erase_if(lines, [](const Line& line) { return static_cast<bool>(line.back()); });
    for (Line& line : lines) line.pop_back();
    return search(rest, std::move(lines));
  }

  Program& program_;
  Types& types_;
  const Core& core_;
  IndexUnifier unifier_;
  int depth_;
  uint64_t steps_ = 0;
};

}  // namespace

bool may_be_reached(Program& program, const Core& core, EquationId known, TypeId subject,
                    std::span<const PatternId> earlier, PatternId pattern, ReachQuestion question) {
  std::vector<ReachSearch::Line> lines;
  for (const PatternId other : earlier) lines.push_back({other});
  lines.push_back({pattern});
  return ReachSearch(program, core, known, count_variables(program.types, subject), question)
      .search({{subject}}, std::move(lines));
}

}  // namespace sublet
