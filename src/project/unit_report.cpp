// What a unit has to say: which findings stand, and how grave each is.

#include <algorithm>

#include "diagnose/blame_text.h"
#include "diagnose/messages.h"
#include "project/unit.h"

namespace sublet {

Diagnostics Unit::findings(const Diagnostics& more) const {
  const Sources& sources = program.sources;
  const Checker& checker = checkers.front();
  Diagnostics all;
  for (const Diagnostics* list : {&diagnostics, &more, &checker.diagnostics, &warnings}) append(all, *list);
  std::erase_if(all, [&](const Diagnostic& own) {
    return own.doubt && std::ranges::any_of(checker.meant, [&](BinderId value) {
             return sources.actual(own.doubt->definition)
                 .contains(sources.actual(program.binders[value].span));
           });
  });
  join_causes(sources, all, [&](const Diagnostic& doubt) {
    return !levels.is_waived(doubt.code, sources.actual(doubt.span));
  });
  std::ranges::stable_sort(all, {}, [&](const Diagnostic& own) { return sources.actual(own.span).begin; });
  return all;
}

// `Link` replaces each `unchecked` by one that names its cause, and sets its level.
std::optional<Message> Unit::message_for(const Diagnostic& diagnostic) const {
  const Span place = program.sources.actual(diagnostic.span);
  if (!is_warning(diagnostic.code) || diagnostic.code == Code::Unchecked)
    return locate(program.sources, diagnostic);
  const WarningLevel level = levels.at(diagnostic.code, place);
  if (level == WarningLevel::Off || !program.sources[place.source].is_users(place)) return std::nullopt;
  Message message = locate(program.sources, diagnostic);
  message.is_error = level == WarningLevel::Error;
  return message;
}

Report Unit::report(const Diagnostics& more) const {
  Report report{.statistics = statistics};
  const Frames::Counts& counts = checkers.front().system.frames->counts;
  report.statistics += {.solving = -counts.simplifying,
                        .simplifying = counts.simplifying,
                        .lets_simplified = counts.lets,
                        .variables_before = counts.variables_before,
                        .variables_after = counts.variables_after};
  std::vector<SourceId> order = sources_;
  std::rotate(order.begin(), order.begin() + static_cast<ptrdiff_t>(own_sources_), order.end());
  for (const SourceId source : order) {
    FileReport& file = report.files.emplace_back(FileReport{program.sources[source].path()});
    if (const auto dump = dumps_.find(source); dump != dumps_.end()) file.dump = dump->second;
  }
  for (const Diagnostic& diagnostic : findings(more)) {
    const auto file = static_cast<size_t>(
        std::ranges::find(order, program.sources.actual(diagnostic.span).source) - order.begin());
    if (std::optional<Message> message = message_for(diagnostic))
      report.files[file < order.size() ? file : 0].messages.push_back(std::move(*message));
  }
  return report;
}

}  // namespace sublet
