// A proposal becomes a fix once the file has been checked again with it.

#include <algorithm>

#include "base/limits.h"
#include "project/project.h"

namespace sublet {
namespace {

/// A diagnostic, by its code, the number of its source in the input, and where it starts.
using Mark = std::tuple<Code, size_t, uint32_t>;

Mark mark_of(const Unit& unit, const Diagnostic& diagnostic) {
  const std::span<const SourceId> sources = unit.own_sources();
  return {diagnostic.code, std::ranges::find(sources, diagnostic.span.source) - sources.begin(),
          diagnostic.span.begin};
}

/// Where that start is after the changes. Text that is put in at the very start comes after it.
uint32_t moved(uint32_t offset, const Proposal& proposal) {
  uint32_t result = offset;
  for (const Proposal::Change& change : proposal.changes) {
    if (change.span.end <= offset && change.span.begin < offset)
      result += size32(change.text) - (change.span.end - change.span.begin);
  }
  return result;
}

Input changed_input(const Unit& unit, const Job& job, SourceId changed, const Proposal& proposal) {
  Input input{.is_expression = unit.is_expression};
  for (const SourceId id : unit.own_sources()) {
    const Source& source = unit.program.sources[id];
    SourceText text{source.path(), std::string(source.text())};
    for (size_t i = id == changed ? proposal.changes.size() : 0; i-- > 0;) {
      const Proposal::Change& change = proposal.changes[i];
      text.bytes.replace(change.span.begin, change.span.end - change.span.begin, change.text);
    }
    const bool is_interface =
        id == unit.own_sources().back() && (unit.program.has_interface || job.file->is_interface());
    (is_interface ? input.interface : input.implementation) = std::move(text);
  }
  return input;
}

/// Whether `again` lacks `mended`, and has no fault of types that `before` has not.
bool is_mended(const Unit& unit, const Diagnostics& before, const Diagnostic& mended,
               const Proposal& proposal, const Unit& again) {
  const size_t changed = std::get<1>(mark_of(unit, mended));
  std::vector<Mark> allowed;
  for (const Diagnostic& other : before) {
    if (other.span == mended.span && other.message == mended.message) continue;
    auto& [code, source, begin] = allowed.emplace_back(mark_of(unit, other));
    if (source == changed) begin = moved(begin, proposal);
  }
  return std::ranges::all_of(again.findings(), [&](const Diagnostic& left) {
    const bool counts = !is_warning(left.code) || left.doubt || left.code == Code::ImpossibleArgument ||
                        left.code == mended.code ||
                        again.levels.at(left.code, left.span) == WarningLevel::Error;
    return !counts || std::ranges::count(allowed, mark_of(again, left)) > 0;
  });
}

}  // namespace

Report Project::check_again(const Job& job, const Link& link, Input input, std::optional<Lines> to_fix) {
  Job trial{.file = job.file, .path = job.path, .is_target = true};
  Unit unit(options_for(job), systems_);
  Link own(*this, unit, trial, &link);
  if (to_fix) unit.try_fixes = [&] { try_fixes(trial, unit, own, to_fix); };
  unit.read(std::move(input));
  Report report = unit.report();
  own.add_gaps(report);
  return report;
}

void Project::try_fixes(const Job& job, Unit& unit, const Link& link, std::optional<Lines> only) {
  const std::array lists = {&unit.diagnostics, &unit.checkers.front().diagnostics, &unit.warnings};
  const size_t count = lists[0]->size() + lists[1]->size() + lists[2]->size();
  if (count == 0 || (count > Limits::kDiagnosticsWithFixes && !only) || link.has_failed()) return;
  size_t bytes = 1;
  for (const SourceId id : unit.own_sources()) {
    const Source& source = unit.program.sources[id];
    if (&source.original() != &source) return;
    bytes += source.text().size();
  }
  size_t tries =
      std::clamp<size_t>((only ? Limits::kAskedFixBytes : Limits::kFixBytes) / bytes, 1, Limits::kFixesTried);
  const auto is_asked = [&](Span span) {
    return !only || (span.source == unit.start().source && unit.line_of(span) <= only->last &&
                     unit.line_of(span.finish()) >= only->first);
  };
  Options options = options_for(job);
  options.dump = Dump::None;
  const Diagnostics before = unit.findings();
  const auto works = [&](const Diagnostic& diagnostic, const Proposal& proposal) {
    Job trial{.file = job.file, .path = job.path, .is_target = true};
    Unit again(options, std::span(systems_).first(1));
    const Link own(*this, again, trial, &link);
    again.read(changed_input(unit, job, diagnostic.span.source, proposal));
    return !own.has_failed() && is_mended(unit, before, diagnostic, proposal, again);
  };
  for (Diagnostics* list : lists) {
    for (Diagnostic& diagnostic : *list) {
      if (diagnostic.proposals.empty() || !is_asked(diagnostic.span)) continue;
      const auto stands = std::ranges::find_if(before, [&](const Diagnostic& other) {
        return other.span == diagnostic.span && other.message == diagnostic.message;
      });
      if (stands == before.end() || !unit.message_for(*stands) ||
          std::ranges::count(unit.own_sources(), diagnostic.span.source) == 0)
        continue;
      for (Proposal& proposal : diagnostic.proposals) {
        if (tries-- == 0) return;
        proposal.has_worked = works(*stands, proposal);
        if (proposal.has_worked) break;
      }
    }
  }
}

}  // namespace sublet
