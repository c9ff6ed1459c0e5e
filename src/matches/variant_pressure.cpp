#include <algorithm>
#include <map>

#include "base/limits.h"
#include "base/stack.h"
#include "matches/pattern_test.h"
#include "matches/tag_positions.h"

namespace sublet {
namespace {

using namespace core;

/// Walks the matrix of a match column by column, as an exhaustiveness check does.
class Pressure {
 public:
  Pressure(const Program& program, const Core& core, TagPositions& found)
      : program_(program), core_(core), found_(found), closed_(found.positions.size()) {}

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
      found_.positions[i].open = found_.positions[i].open && (!closed_[i] || found_.positions[i].is_fixed);
  }

 private:
  /// A matrix cut by its first column, which is gone from `others` and still there in `tests`.
  struct Cut {
    std::map<PatternTest::Key, Matrix> tests;
    Matrix others;
    /// One of the patterns that test something, and how many tests its type has.
    PatternId sample;
    std::optional<size_t> alternatives;
  };

  Cut cut(Matrix matrix) {
    check_stack();
    Cut result;
    while (!matrix.empty()) {
      Line line = std::move(matrix.back());
      matrix.pop_back();
      budget_.spend(Limits::kStepsOfAPatternRow + line.columns.size());
      const PatternId id = line.columns.back();
      const std::span<const PatternId> parts = id ? parts_of(core_, core_[id]) : std::span<const PatternId>();
      if (const std::optional<PatternTest> test = id ? test_of(program_, core_, core_[id]) : std::nullopt) {
        result.sample = id;
        result.alternatives = test->alternatives;
        result.tests[test->key].push_back(std::move(line));
      } else if (parts.empty()) {
        line.columns.pop_back();
        result.others.push_back(std::move(line));
      } else {
        for (const PatternId part : parts) matrix.emplace_back(line).columns.back() = part;
      }
    }
    return result;
  }

  /// The lines that a value with this constructor can match, with its arguments as the first columns.
  Matrix specialize(Matrix lines, const Matrix& others, bool partial) {
    // A column for each field that some line names, or else for each index.
    std::map<uint32_t, size_t> places;
    const auto place = [&](const Pattern& test, uint32_t index) {
      uint32_t key = index;
      if (const auto* record = test.as<pattern::Record>()) key = core_[record->labels][index].name.index;
      if (const auto* record = test.as<pattern::DeclaredRecord>())
        key = core_[record->labels][index].name.index;
      return places.try_emplace(key, places.size()).first->second;
    };
    for (const Line& line : lines) {
      const Pattern& test = core_[line.columns.back()];
      for (uint32_t i = 0; i < parts_of(core_, test).size(); ++i) place(test, i);
    }
    for (Line& line : lines) {
      const Pattern& test = core_[line.columns.back()];
      const std::span<const PatternId> parts = parts_of(core_, test);
      line.columns.back() = {};
      line.columns.resize(line.columns.size() - 1 + places.size());
      for (uint32_t i = 0; i < parts.size(); ++i)
        line.columns[line.columns.size() - 1 - place(test, i)] = parts[i];
      line.partial = line.partial || partial;
    }
    for (const Line& other : others)
      lines.emplace_back(other).columns.resize(other.columns.size() + places.size());
    return lines;
  }

  /// Whether the column tests every constructor, counting a variant as closed.
  [[nodiscard]] bool is_full(const Cut& column) const {
    const auto position = found_.position_of.find(column.sample);
    if (position == found_.position_of.end()) return column.tests.size() == column.alternatives;
    const TagPositions::Position& tested = found_.positions[position->second];
    return column.tests.size() == (tested.all_tags > 0 ? tested.all_tags : tested.tags.size());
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

  const Program& program_;
  const Core& core_;
  TagPositions& found_;
  std::vector<bool> closed_;
  Budget budget_;
};

}  // namespace

void close_under_pressure(const Program& program, const Core& core, std::span<const PatternId> patterns,
                          TagPositions& found) {
  if (std::ranges::none_of(found.positions, &TagPositions::Position::open)) return;
  Pressure::Matrix matrix;
  for (const PatternId pattern : patterns) matrix.push_back({{pattern}});
  Pressure(program, core, found).run(matrix);
}

}  // namespace sublet
