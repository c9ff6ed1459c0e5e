#include "warn/cases.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/wording.h"
#include "syntax/parser.h"
#include "warn/example.h"

namespace sublet {

using namespace core;
using MatchKind = CaseChecker::Match::Kind;

namespace {

/// Whether the type of the subject may rule out a value that the patterns alone allow.
bool depends_on_types(const Program& program, const Core& core, std::span<const Coverage::Line> lines) {
  std::vector<PatternId> work;
  for (const Coverage::Line& line : lines) work.push_back(line.pattern);
  while (!work.empty()) {
    const Pattern& node = core[work.back()];
    work.pop_back();
    const auto* form = node.as<pattern::Constructed>();
    if (form != nullptr && program.constructors[form->constructor].is_indexed) return true;
    append(work, parts_of(core, node));
  }
  return false;
}

/// A keyword between the start of the match and its first pattern.
Span keyword_of(const Sources& sources, const Core& core, const CaseChecker::Match& match,
                std::string_view keyword) {
  const Span span = match.span;
  const uint32_t end = std::max(span.begin, core[match.cases[0].pattern].span.begin);
  const std::optional<uint32_t> at = syntax::find_name(sources.text({span.source, span.begin, end}), keyword);
  return at ? Span{span.source, span.begin + *at, span.begin + *at + size32(keyword)} : Span{};
}

}  // namespace

void CaseChecker::check(Core& core, const Match& match, Diagnostics& warnings) {
  const size_t known = warnings.size();
  const uint32_t patterns = core.patterns.size();
  type_ = {};
  coverage_.closes_variants = match.closes_variants;
  try {
    if (match.kind != MatchKind::Try) check_lines(core, match, false, warnings);
    check_lines(core, match, true, warnings);
  } catch (const LimitExceeded&) {
    warnings.resize(known);
  }
  core.patterns.truncate(patterns);
}

bool CaseChecker::is_ruled_out(const Core& core, const Match& match, size_t lines, PatternId pattern,
                               ReachQuestion question) {
  std::vector<PatternId> earlier;
  for (const Coverage::Line& other : std::span(lines_).first(lines)) {
    if (!other.is_guarded) earlier.push_back(other.pattern);
  }
  if (!type_) type_ = match.type();
  return !may_be_reached(program_, core, match.known, type_, earlier, pattern, question);
}

void CaseChecker::check_lines(Core& core, const Match& match, bool are_handlers, Diagnostics& warnings) {
  lines_.clear();
  owners_.clear();
  for (const Case& arm : match.cases) {
    const bool is_second = are_handlers && arm.also_handles;
    if (arm.effect || (arm.is_handler != are_handlers && !is_second)) continue;
    lines_.push_back(
        {is_second ? arm.also_handles.value_or(arm.pattern) : arm.pattern, arm.guard.has_value()});
    owners_.push_back(&arm);
  }
  if (lines_.size() < (are_handlers ? 2 : 1)) return;
  Missed missed;
  const auto note = [&](std::span<const ValueStart> starts) {
    Example example(program_, core, starts);
    // The pattern has `_` for another tag, which only the lines keep from being one of theirs.
    if (is_ruled_out(core, match, core.has_tag_patterns ? lines_.size() : 0, example.pattern(),
                     ReachQuestion::MissingCase))
      return true;
    if (missed.example.empty()) missed.example = example.text(true);
    missed.patterns.push_back(example.text(false));
    return missed.patterns.size() <= Limits::kListItemsShown;
  };
  const std::vector<Coverage::Reach>& reach =
      coverage_.search(program_, core, lines_, are_handlers ? TypeId{} : match.stated_tags,
                       are_handlers ? nullptr : Coverage::Missing(std::cref(note)));
  // What cannot be seen may be an index that rules the values out.
  if (!missed.example.empty() &&
      !(program_.may_have_gaps && (match.has_indices || depends_on_types(program_, core, lines_))))
    report_missed(core, match, missed, warnings);
  for (size_t i = 1; i < lines_.size(); ++i) {
    if (owners_[i]->is_refuted) continue;
    const Span span = core[lines_[i].pattern].span;
    const bool asks_types =
        !are_handlers && (reach[i] == Coverage::Reach::Unnamed ? lines_.size() <= Limits::kTypedCases
                                                               : match.has_indices && lines_.size() == 2);
    if (reach[i] == Coverage::Reach::Never) {
      Diagnostic& warning = report(warnings, Code::UnreachableCase, span,
                                   "this case is never reached: the cases before it take all its values");
      const auto takes_all = std::ranges::find_if(lines_, [&](const Coverage::Line& line) {
        return !line.is_guarded && core[line.pattern].is<pattern::Bind>();
      });
      if (takes_all < lines_.begin() + static_cast<ptrdiff_t>(i))
        warning.relate(core[takes_all->pattern].span,
                       "a name in a pattern takes any value, and compares with none");
    } else if (asks_types &&
               is_ruled_out(core, match, i, lines_[i].pattern, ReachQuestion::UnreachableCase)) {
      report(warnings, Code::UnreachableCase, span,
             "this case is never reached: the type has no value that is left for it");
    }
  }
}

void CaseChecker::report_missed(const Core& core, const Match& match, const Missed& missed,
                                Diagnostics& warnings) const {
  const Span keyword =
      match.kind == MatchKind::Let
          ? Span{}
          : keyword_of(program_.sources, core, match, match.kind == MatchKind::Match ? "match" : "function");
  Span span = keyword ? keyword : core[match.cases[0].pattern].span;
  if (keyword && match.subject &&
      program_.sources.text({span.source, span.begin, std::max(span.end, match.subject.end)}).find('\n') ==
          std::string_view::npos)
    span.end = std::max(span.end, match.subject.end);
  const bool has_guard = std::ranges::any_of(lines_, &Coverage::Line::is_guarded);
  const std::string example = backquoted(missed.example);
  std::string message = keyword ? fmt::format("this match has no case for {}", example)
                                : fmt::format("this pattern does not match {}", example);
  if (missed.example == "_")
    message = keyword ? "this match has no case for the remaining values"
                      : "this pattern does not match all values";
  Diagnostic& warning = report(warnings, Code::MissingCase, span, std::move(message));
  if (has_guard)
    warning.notes.emplace_back("a case with `when` does not count, since its condition may be false");
  if (keyword) propose_case(core, match, missed, warning);
}

void CaseChecker::propose_case(const Core& core, const Match& match, const Missed& missed,
                               Diagnostic& warning) const {
  const Sources& sources = program_.sources;
  const Case& last = match.cases.back();
  const Span pattern = core[last.pattern].span;
  const std::string_view before =
      sources.text({pattern.source, match.span.begin, std::max(match.span.begin, pattern.begin)});
  std::string start = " ";
  // The new case gets a line of its own, if the last one has.
  if (const size_t line = before.rfind('\n'); line != std::string_view::npos) {
    const std::string_view margin =
        before.substr(line + 1, before.find_first_not_of(" \t", line + 1) - line - 1);
    start = fmt::format("{}\n{}", before.substr(0, line).ends_with('\r') ? "\r" : "", margin);
  }
  std::vector<std::string> patterns;
  for (const std::string& one : missed.patterns) {
    if (std::ranges::count(patterns, one) == 0) patterns.push_back(one);
  }
  if (missed.patterns.size() > Limits::kListItemsShown) patterns = {"_"};
  const std::string added = fmt::format("| {} -> assert false", fmt::join(patterns, " | "));
  const std::string message = fmt::format("add the case {}", backquoted(added));
  const Span body = sources.with_parentheses(core[last.body].span);
  warning.propose(message, {{body.finish(), start + added}});
  // A `match` at the end of the last case would take the new one.
  warning.propose(message, {{body.start(), "("}, {body.finish(), ")" + start + added}});
}

}  // namespace sublet
