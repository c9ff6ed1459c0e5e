#include "lower/pattern_variables.h"

#include <fmt/format.h>

#include "base/wording.h"

namespace sublet {

void PatternVariables::add(BinderId binder) {
  places_.ensure(program_.binders[binder].name) = size32(bound_);
  bound_.push_back(binder);
}

std::optional<BinderId> PatternVariables::bind(NameId name, Span span) {
  if (const uint32_t place = places_.ensure(name);
      place < bound_.size() && program_.binders[bound_[place]].name == name) {
    report(diagnostics_, Code::Duplicate, span,
           fmt::format("{} is bound twice in this pattern", backquoted(program_.names[name])))
        .relate(program_.binders[bound_[place]].span, "this is the first time")
        .hint("to ask for equal values, use two names and a guard: `when a = b`");
    return std::nullopt;
  }
  BinderId binder;
  for (const Alternatives& alternatives : open_) {
    if (const auto found = alternatives.by_name.find(name); found != alternatives.by_name.end())
      binder = found->second;
  }
  if (!binder) binder = program_.binders.add({.name = name, .span = span});
  add(binder);
  return binder;
}

void PatternVariables::start_alternatives() { open_.push_back({size32(bound_)}); }

void PatternVariables::blame(BinderId binder, Span alternative) {
  if (!open_.back().blamed.insert(binder).second) return;
  report(diagnostics_, Code::Unbound, alternative,
         fmt::format("this alternative does not bind {}, which another one does",
                     backquoted(program_.name_of(binder))))
      .relate(program_.binders[binder].span, "it is bound here")
      .hint("every alternative of an or-pattern must bind the same names");
}

void PatternVariables::end_alternative(Span alternative) {
  Alternatives& all = open_.back();
  const std::span<const BinderId> own = slice_from(bound_, all.earlier).of(bound_);
  for (const BinderId binder : own) {
    if (!all.by_name.emplace(program_.binders[binder].name, binder).second) continue;
    all.binders.push_back(binder);
    if (all.first) blame(binder, *all.first);
  }
  if (own.size() != all.binders.size() && all.blamed.empty()) {
    const std::unordered_set<BinderId> bound(own.begin(), own.end());
    for (const BinderId binder : all.binders) {
      if (!bound.contains(binder)) blame(binder, alternative);
    }
  }
  if (!all.first) all.first = alternative;
  bound_.resize(all.earlier);
}

void PatternVariables::end_alternatives() {
  for (const BinderId binder : open_.back().binders) add(binder);
  open_.pop_back();
}

}  // namespace sublet
