#include "warn/coverage.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "base/limits.h"
#include "base/overloaded.h"
#include "base/stack.h"

namespace sublet {

using namespace core;

namespace {

Run<Label> labels_of(const Pattern& test) {
  if (const auto* record = test.as<pattern::DeclaredRecord>()) return record->labels;
  return test.is<pattern::Record>() ? test.get<pattern::Record>().labels : Run<Label>{};
}

/// False where the patterns of an ill-typed match are of different types.
bool has_fields(const Program& program, const Pattern& like, std::span<const NameId> labels) {
  const auto* record = like.as<pattern::DeclaredRecord>();
  if (record == nullptr) return labels.empty() || like.is<pattern::Record>();
  return std::ranges::all_of(labels,
                             [&](NameId label) { return bool(program.part_of(record->type, label)); });
}

bool only_wraps(const Pattern& node) {
  return node.is<pattern::Alias>() || node.is<pattern::Or>() || node.is<pattern::Annotated>() ||
         node.is<pattern::Instance>() || node.is<pattern::Cast>();
}

/// A value of the type of `like` that `is_tested` denies, as text. Empty if there is none.
std::string sample_besides(const Pattern& like,
                           const std::function<bool(const PatternTest::Key&)>& is_tested) {
  const auto first = [&](auto key_of) {
    uint32_t number = 0;
    while (is_tested(key_of(number))) ++number;
    return number;
  };
  if (like.is<pattern::Array>()) {
    const std::vector<std::string_view> items(first([](uint32_t n) { return PatternTest::ArrayLength{n}; }),
                                              "_");
    return items.empty() ? "[||]" : fmt::format("[| {} |]", fmt::join(items, "; "));
  }
  if (!like.is<pattern::Literal>()) return "_";
  std::string text;
  return std::visit(Overloaded{
                        [&](int64_t) { return std::to_string(first([](uint32_t n) { return int64_t{n}; })); },
                        [&](double) {
                          return fmt::format("{}.", first([](uint32_t n) { return static_cast<double>(n); }));
                        },
                        [&](Run<char>) {
                          first([&](uint32_t n) { return std::string_view(text.assign(n, '*')); });
                          return fmt::format("\"{}\"", text);
                        },
                        [&](pattern::Characters) {
                          for (int i = 0; i <= UCHAR_MAX; ++i) {
                            const auto code = static_cast<unsigned char>('a' + i);
                            if (is_tested(pattern::Characters{code, code})) continue;
                            const bool is_plain = code >= ' ' && code <= '~' && code != '\'' && code != '\\';
                            return is_plain ? fmt::format("'{}'", static_cast<char>(code))
                                            : fmt::format("'\\{:03}'", code);
                          }
                          return std::string();
                        },
                    },
                    like.get<pattern::Literal>().value);
}

}  // namespace

void Coverage::spend(size_t steps) {
  if (steps > steps_left_) too_much_work();
  steps_left_ -= steps;
}

Coverage::CellId Coverage::push(PatternId pattern, CellId next) {
  if (pattern && ((*core_)[pattern].is<pattern::Any>() || (*core_)[pattern].is<pattern::Bind>()))
    pattern = {};
  return cells_.add({pattern, next, pattern || (next && cells_[next].has_tests)});
}

/// Afterwards the first pattern of each new row is a test, or none.
void Coverage::add_alternatives(uint32_t line, PatternId pattern, CellId rest) {
  if (pattern && (*core_)[pattern].is<pattern::Error>()) too_much_work();
  if (!pattern || !only_wraps((*core_)[pattern])) return rows_.push_back({line, push(pattern, rest)});
  check_stack();
  for (const PatternId part : parts_of(*core_, (*core_)[pattern])) add_alternatives(line, part, rest);
}

// Ranges may overlap, so the characters are cut wherever one starts or ends.
void Coverage::add_character_entries(Slice rows) {
  const auto range_of = [&](uint32_t row) -> const pattern::Characters* {
    const auto* literal = first_of(row) ? (*core_)[first_of(row)].as<pattern::Literal>() : nullptr;
    return literal != nullptr ? std::get_if<pattern::Characters>(&literal->value) : nullptr;
  };
  std::vector<int> cuts;
  for (uint32_t row = rows.first; row < rows.end(); ++row) {
    if (const pattern::Characters* range = range_of(row))
      cuts.insert(cuts.end(), {range->low, range->high + 1});
  }
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  for (uint32_t row = rows.first; row < rows.end(); ++row) {
    const pattern::Characters* range = range_of(row);
    if (range == nullptr) continue;
    for (auto cut = std::ranges::lower_bound(cuts, range->low); *cut <= range->high; ++cut)
      entries_.push_back(
          {pattern::Characters{static_cast<unsigned char>(*cut), static_cast<unsigned char>(cut[1] - 1)},
           row});
  }
}

void Coverage::add_entries(Column& column) {
  const uint32_t first_entry = size32(entries_);
  const uint32_t first_other = size32(untested_);
  bool has_characters = false;
  for (uint32_t row = column.rows.first; row < column.rows.end(); ++row) {
    if (!first_of(row)) {
      untested_.push_back(row);
      continue;
    }
    const PatternTest::Key key = test_of(*program_, *core_, (*core_)[first_of(row)]).value().key;
    if (std::holds_alternative<pattern::Characters>(key)) {
      has_characters = true;
    } else {
      entries_.push_back({key, row});
    }
  }
  if (has_characters) add_character_entries(column.rows);
  column.entries = slice_from(entries_, first_entry);
  column.others = slice_from(untested_, first_other);
  spend(column.entries.count);
  std::ranges::sort(column.entries.of(entries_), [](const Entry& a, const Entry& b) {
    return a.key == b.key ? a.row < b.row : a.key < b.key;
  });
}

/// Goes on with the values that the rows of these entries take, which all have one key.
void Coverage::follow(const Column& column, Slice entries) {
  const Core& core = *core_;
  ValueStart start{first_of(entries_[entries.first].row)};
  for (const Entry& entry : entries.of(entries_)) {
    for (const Label& label : core[labels_of(core[first_of(entry.row)])]) start.labels.push_back(label.name);
  }
  std::ranges::sort(start.labels);
  start.labels.erase(std::unique(start.labels.begin(), start.labels.end()), start.labels.end());
  if (!has_fields(*program_, core[start.like], start.labels)) too_much_work();
  start.parts = start.labels.empty() ? size32(parts_of(core, core[start.like])) : size32(start.labels);
  if (const auto* range = std::get_if<pattern::Characters>(&entries_[entries.first].key);
      range != nullptr && missing_)
    start.sample = sample_besides(core[start.like], [&](const PatternTest::Key& key) {
      return std::get<pattern::Characters>(key).low != range->low;
    });
  spend(size_t{entries.count + column.others.count} * (start.parts + 1));

  const uint32_t first_row = size32(rows_);
  const uint32_t first_cell = cells_.size();
  for (uint32_t own = entries.first, other = column.others.first;
       own < entries.end() || other < column.others.end();) {
    const bool is_own =
        other == column.others.end() || (own < entries.end() && entries_[own].row < untested_[other]);
    const uint32_t row = is_own ? entries_[own++].row : untested_[other++];
    const std::span<const PatternId> parts =
        is_own ? parts_of(core, core[first_of(row)]) : std::span<const PatternId>();
    const std::span<const Label> labels = core[is_own ? labels_of(core[first_of(row)]) : Run<Label>{}];
    if (is_own && parts.size() != (start.labels.empty() ? start.parts : labels.size())) too_much_work();
    CellId cells = cells_[rows_[row].cells].next;
    for (uint32_t i = start.parts; i-- > 0;) {
      const size_t at = start.labels.empty()
                            ? i
                            : std::ranges::find(labels, start.labels[i], &Label::name) - labels.begin();
      cells = push(at < parts.size() ? parts[at] : PatternId{}, cells);
    }
    rows_.push_back({rows_[row].line, cells});
  }
  path_.push_back(std::move(start));
  split(slice_from(rows_, first_row), column.is_wanted);
  path_.pop_back();
  shorten(rows_, first_row);
  cells_.truncate(first_cell);
}

bool Coverage::find_others(const Column& column, std::vector<ValueStart>& others) {
  const std::span<const Entry> entries = column.entries.of(std::as_const(entries_));
  if (entries.empty()) {
    others.emplace_back();
    return true;
  }
  const PatternId like = first_of(entries[0].row);
  const auto is_tested = [&](const PatternTest::Key& key) {
    const auto* character = std::get_if<pattern::Characters>(&key);
    if (character == nullptr) return std::ranges::binary_search(entries, key, std::less(), &Entry::key);
    return std::ranges::any_of(entries, [&](const Entry& entry) {
      const auto* range = std::get_if<pattern::Characters>(&entry.key);
      return range != nullptr && range->low <= character->low && character->low <= range->high;
    });
  };
  if (std::holds_alternative<PatternTest::Shape>(entries[0].key)) return false;
  if (std::holds_alternative<PatternTest::Variant>(entries[0].key)) {
    const Constructor& own = program_->constructors[(*core_)[like].get<pattern::Constructed>().constructor];
    const std::vector<ConstructorId>& all = program_->representation(own.variant.value().owner).constructors;
    spend(all.size());
    for (uint32_t i = 0; i < all.size(); ++i) {
      if (!is_tested(PatternTest::Variant{i})) others.push_back({like, true, all[i]});
    }
    return !others.empty();
  }
  if (const auto number = tags_.position_of.find(like); number != tags_.position_of.end()) {
    const TagPositions::Position& position = closed_tags_.positions[number->second];
    spend(position.tags.size());
    for (const TagPositions::Tag& tag : position.tags) {
      if (!is_tested(tag.name)) others.push_back({like, true, {}, tag});
    }
    if (position.open || position.all_tags > position.tags.size())
      others.push_back({like, true, {}, {}, "`Any_other_tag"});
    return !others.empty() || (!closes_variants && tags_.positions[number->second].open);
  }
  std::string sample = sample_besides((*core_)[like], is_tested);
  const std::string_view written = program_->sources.text((*core_)[like].span);
  if (const size_t last = written.find_last_not_of(") ");
      std::holds_alternative<int64_t>(entries[0].key) && last != std::string_view::npos &&
      std::string_view("lLn").find(written[last]) != std::string_view::npos)
    sample += written[last];
  if (!sample.empty()) others.push_back({like, true, {}, {}, std::move(sample)});
  return !others.empty();
}

// The rows that are left are the same for each of the other values, so the search is made once, and again
// only to name what is missing.
void Coverage::follow_others(const Column& column) {
  std::vector<ValueStart> others;
  if (!find_others(column, others)) return;
  const uint32_t first_row = size32(rows_);
  for (const uint32_t row : column.others.of(untested_))
    rows_.push_back({rows_[row].line, cells_[rows_[row].cells].next});
  const Reach outer = current_;
  const auto is_typed = [&](const ValueStart& other) {
    return other.like && (other.constructor ? program_->constructors[other.constructor].is_indexed
                                            : (*core_)[other.like].is<pattern::Tag>());
  };
  if (std::ranges::all_of(others, is_typed)) current_ = Reach::Unnamed;
  if (others.empty()) split(slice_from(rows_, first_row), false);
  for (ValueStart& other : others) {
    const uint64_t misses = misses_;
    path_.push_back(std::move(other));
    split(slice_from(rows_, first_row), column.is_wanted);
    path_.pop_back();
    if (misses_ == misses) break;
  }
  current_ = outer;
  shorten(rows_, first_row);
}

void Coverage::split(Slice rows, bool is_wanted) {
  check_stack();
  spend(rows.count + 1);
  for (; rows.count > 0 && !(rows_[rows.first].cells && cells_[rows_[rows.first].cells].has_tests);
       ++rows.first, --rows.count) {
    reach_[rows_[rows.first].line] = std::max(reach_[rows_[rows.first].line], current_);
    if (!lines_[rows_[rows.first].line].is_guarded) return;
  }
  is_wanted = is_wanted && missing_;
  if (rows.count == 0 && is_wanted) {
    ++misses_;
    if (!missing_(path_)) missing_ = nullptr;
  }
  const auto is_settled = [&](const Row& row) { return reach_[row.line] != Reach::Never; };
  const auto takes_all = [&](const Row& row) {
    return !cells_[row.cells].has_tests && !lines_[row.line].is_guarded;
  };
  const std::span<const Row> own = rows.of(std::as_const(rows_));
  if (own.empty() || ((!is_wanted || takes_all(own.back())) && std::ranges::all_of(own, is_settled))) return;

  const uint32_t first_row = size32(rows_);
  const uint32_t first_cell = cells_.size();
  for (uint32_t i = rows.first; i < rows.end(); ++i) {
    const Cell first = cells_[rows_[i].cells];
    add_alternatives(rows_[i].line, first.pattern, first.next);
  }
  Column column{.rows = slice_from(rows_, first_row), .is_wanted = is_wanted};
  add_entries(column);
  for (Slice same{column.entries.first, 0}; same.first < column.entries.end(); same = {same.end(), 0}) {
    while (same.end() < column.entries.end() && entries_[same.end()].key == entries_[same.first].key)
      ++same.count;
    follow(column, same);
  }
  follow_others(column);
  shorten(entries_, column.entries.first);
  shorten(untested_, column.others.first);
  shorten(rows_, first_row);
  cells_.truncate(first_cell);
}

const std::vector<Coverage::Reach>& Coverage::search(Program& program, const Core& core,
                                                     std::span<const Line> lines, TypeId stated_tags,
                                                     Missing missing) {
  program_ = &program;
  core_ = &core;
  lines_ = lines;
  missing_ = std::move(missing);
  steps_left_ = Limits::kCoverageSteps + Limits::kCoverageStepsOfACase * lines.size();
  reach_.assign(lines.size(), Reach::Never);
  current_ = Reach::Plainly;
  cells_.clear();
  rows_.clear();
  entries_.clear();
  untested_.clear();
  path_.clear();
  if (!tags_.positions.empty()) tags_ = {};
  if (core.has_tag_patterns && !lines.empty()) {
    std::vector<PatternId> patterns;
    for (const Line& line : lines) patterns.push_back(line.pattern);
    closed_tags_ = tags_ = find_tag_positions(program, core, patterns, stated_tags);
    close_under_pressure(program, core, patterns, closed_tags_);
  }
  for (uint32_t i = 0; i < lines.size(); ++i) rows_.push_back({i, push(lines[i].pattern, {})});
  split(slice_from(rows_, 0), true);
  return reach_;
}

}  // namespace sublet
