#pragma once

#include <functional>
#include <vector>

#include "core/core.h"
#include "matches/pattern_test.h"
#include "matches/tag_positions.h"

namespace sublet {

/// How some values start. A list of them, each followed by those of its parts, describes values as a pattern
/// does.
struct ValueStart {
  /// A pattern of the match that tests this position. None stands for any value.
  core::PatternId like;
  /// If false, the values pass the test of `like`. If true, they pass no test that the match makes here.
  bool is_other = false;
  /// For another: its constructor or its tag, if the type lists them. Otherwise, and for a range of
  /// characters, one of the values as text.
  ConstructorId constructor;
  TagPositions::Tag tag;
  std::string sample;
  /// Of a record: a label for each part.
  std::vector<NameId> labels;
  uint32_t parts = 0;
};

/// Splits the values of a match's subject by the tests that its cases make, until the first case that is left
/// takes all of them (Maranget, *Warnings for pattern matching*). It knows no types, so one pass serves for
/// all cases.
class Coverage {
 public:
  struct Line {
    core::PatternId pattern;
    bool is_guarded = false;
  };
  /// It gets the values that no case takes, and gives false if it wants no more. Trailing starts that stand
  /// for any value are left out.
  using Missing = std::function<bool(std::span<const ValueStart>)>;

  /// Whether a line is the first to take some value.
  enum class Reach : uint8_t {
    Never,
    /// Only values with a GADT's constructor or a tag that no line names, and which the type may rule out.
    Unnamed,
    Plainly,
  };
  /// For each line. Throws `LimitExceeded` if that is too much work, or
  /// if the patterns are not of one type.
  const std::vector<Reach>& search(Program& program, const core::Core& core, std::span<const Line> lines,
                                   TypeId stated_tags, Missing missing);

  /// See `System::closes_variants_under_pressure`. If not, a tag that OCaml refuses can reach a case, but is
  /// never missed.
  bool closes_variants = false;

 private:
  using CellId = Id<struct CellTag>;
  /// The patterns that a row has yet to match, as a list. None stands for `_`.
  struct Cell {
    core::PatternId pattern;
    CellId next;
    /// Whether it or a later one may test something.
    bool has_tests = false;
  };
  struct Row {
    uint32_t line;
    CellId cells;
  };
  /// A row whose first pattern takes the values with this key.
  struct Entry {
    PatternTest::Key key;
    uint32_t row;
  };
  /// The rows of one step, and what their first patterns test.
  struct Column {
    Slice rows;
    Slice entries;
    /// The rows that test nothing here.
    Slice others;
    /// Values below here that no case takes are wanted.
    bool is_wanted = true;
  };

  CellId push(core::PatternId pattern, CellId next);
  void add_alternatives(uint32_t line, core::PatternId pattern, CellId rest);
  void split(Slice rows, bool is_wanted);
  void add_entries(Column& column);
  void add_character_entries(Slice rows);
  void follow(const Column& column, Slice entries);
  void follow_others(const Column& column);
  /// False if the tests that are made leave no other value.
  bool find_others(const Column& column, std::vector<ValueStart>& others);
  [[nodiscard]] core::PatternId first_of(uint32_t row) const { return cells_[rows_[row].cells].pattern; }
  void spend(size_t steps);

  Program* program_ = nullptr;
  const core::Core* core_ = nullptr;
  std::span<const Line> lines_;
  Missing missing_;
  uint64_t steps_left_ = 0;
  /// How often `missing_` has been called.
  uint64_t misses_ = 0;
  std::vector<Reach> reach_;
  /// That of the values of the current step.
  Reach current_ = Reach::Plainly;
  /// Where a wildcard covers a position, and where OCaml takes it for closed all the same.
  TagPositions tags_;
  TagPositions closed_tags_;
  // Each step of the search adds to these, and takes back what it has added.
  Store<CellId, Cell> cells_;
  std::vector<Row> rows_;
  std::vector<Entry> entries_;
  std::vector<uint32_t> untested_;
  std::vector<ValueStart> path_;
};

}  // namespace sublet
