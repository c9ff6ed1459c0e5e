#include <algorithm>
#include <map>

#include "base/limits.h"
#include "base/stack.h"
#include "infer/tag_positions.h"

namespace sublet {
namespace {

using namespace core;

/// Walks the matrix of a match column by column, as an exhaustiveness check does.
class Pressure {
 public:
  Pressure(const Core& core, TagPositions& found)
      : core_(core), found_(found), closed_(found.positions.size()) {}

  struct Line {
    /// The last is the first column. None is a wildcard.
    std::vector<PatternId> columns;
    /// It lies under a test that some value fails, so it cannot make anything exhaustive.
    bool partial = false;
  };
  using Matrix = std::vector<Line>;

  void run(const Matrix& matrix) {
    press(matrix);
    for (size_t i = 0; i < closed_.size(); ++i)
      found_.positions[i].open = found_.positions[i].open && !closed_[i];
  }

 private:
  /// A matrix cut by its first column, which is gone from `others` and still there in `tests`.
  struct Cut {
    std::map<uint32_t, Matrix> tests;
    Matrix others;
    PatternId sample;
  };

  Cut cut(Matrix matrix) {
    check_stack();
    Cut result;
    while (!matrix.empty()) {
      Line line = std::move(matrix.back());
      matrix.pop_back();
      budget_.spend(kLineCost + line.columns.size());
      const PatternId id = line.columns.back();
      const Pattern pattern = id ? core_[id] : Pattern{};
      const bool is_test =
          pattern.kind == PatternKind::Structure ||
          (pattern.kind == PatternKind::Primitive && pattern.construct != Construct::Annotation &&
           pattern.construct != Construct::Instance);
      if (is_test) {
        result.sample = id;
        result.tests[pattern.alternative].push_back(std::move(line));
      } else if (pattern.items.count == 0) {
        line.columns.pop_back();
        result.others.push_back(std::move(line));
      } else {
        for (const PatternOperand& operand : pattern.items.of(core_.pattern_operands))
          matrix.emplace_back(line).columns.back() = operand.pattern;
      }
    }
    return result;
  }

  /// The lines that a value with this constructor can match, with its arguments as the first columns.
  Matrix specialize(Matrix lines, const Matrix& others, bool partial) {
    const bool is_record = core_[lines[0].columns.back()].tycon == kRecord;
    std::map<uint32_t, size_t> places;
    const auto place = [&](const PatternOperand& operand, uint32_t index) {
      return places.try_emplace(is_record ? operand.label.index : index, places.size()).first->second;
    };
    const auto operands = [&](const Line& line) {
      return core_[line.columns.back()].items.of(core_.pattern_operands);
    };
    for (const Line& line : lines) {
      for (uint32_t i = 0; i < operands(line).size(); ++i) place(operands(line)[i], i);
    }
    for (Line& line : lines) {
      const std::span<const PatternOperand> parts = operands(line);
      line.columns.back() = {};
      line.columns.resize(line.columns.size() - 1 + places.size());
      for (uint32_t i = 0; i < parts.size(); ++i)
        line.columns[line.columns.size() - 1 - place(parts[i], i)] = parts[i].pattern;
      line.partial = line.partial || partial;
    }
    for (const Line& other : others)
      lines.emplace_back(other).columns.resize(other.columns.size() + places.size());
    return lines;
  }

  /// Whether the column tests every constructor, counting a variant as closed.
  [[nodiscard]] bool is_full(const Cut& column) const {
    const auto position = found_.position_of.find(column.sample);
    const size_t all = position != found_.position_of.end() ? found_.positions[position->second].tags.size()
                                                            : core_[column.sample].siblings;
    return column.tests.size() == all;
  }

  bool is_exhaustive(const Matrix& matrix) {
    if (matrix.empty() || matrix[0].columns.empty())
      return std::ranges::any_of(matrix, [](const Line& line) { return !line.partial; });
    const Cut column = cut(matrix);
    if (column.tests.empty() || !is_full(column)) return is_exhaustive(column.others);
    return std::ranges::all_of(column.tests, [&](const auto& test) {
      return is_exhaustive(specialize(test.second, column.others, false));
    });
  }

  void press(const Matrix& matrix) {
    if (matrix.empty() || matrix[0].columns.empty()) return;
    const Cut column = cut(matrix);
    if (column.tests.empty()) return press(column.others);
    for (const auto& test : column.tests) press(specialize(test.second, column.others, !is_full(column)));
    const auto position = found_.position_of.find(column.sample);
    if (position != found_.position_of.end() && !closed_[position->second] && !is_exhaustive(column.others))
      closed_[position->second] = true;
  }

  static constexpr uint64_t kLineCost = 16;
  const Core& core_;
  TagPositions& found_;
  std::vector<bool> closed_;
  Budget budget_;
};

}  // namespace

void close_under_pressure(const Core& core, std::span<const PatternId> patterns, TagPositions& found) {
  if (std::ranges::none_of(found.positions, &TagPositions::Position::open)) return;
  Pressure::Matrix matrix;
  for (const PatternId pattern : patterns) matrix.push_back({{pattern}});
  Pressure(core, found).run(matrix);
}

}  // namespace sublet
