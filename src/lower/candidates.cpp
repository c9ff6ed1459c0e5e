#include "lower/candidates.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

bool CandidateFinder::has_duplicate_label(std::span<const Ast> labels) {
  if (labels.size() < 2) return false;
  std::unordered_map<NameId, Span> seen;
  for (const Ast label : labels) {
    if (const auto [earlier, is_new] = seen.emplace(label.name(), label.span()); !is_new) {
      report(diagnostics_, Code::Duplicate, label.span(),
             fmt::format("the field {} is given twice", backquoted(program_.names[label.name()])))
          .relate(earlier->second, "this is the first time");
      return true;
    }
  }
  return false;
}

Run<ConstructorId> CandidateFinder::extensions(const Scope::Reference& reference) {
  std::vector<ConstructorId> all;
  for (const Meaning meaning :
       scope_.candidates(Space::Constructor, reference, Limits::kExtensionCandidates)) {
    if (meaning && program_.constructors[meaning.as<ConstructorId>()].is_extension())
      all.push_back(meaning.as<ConstructorId>());
  }
  return build_.run_of<ConstructorId>(all);
}

ConstructorChoiceId CandidateFinder::constructor(const Scope::Reference& reference) {
  ConstructorChoice choice{
      .label = {reference.name, reference.span}, .module = reference.module, .is_broken = reference.broken};
  if (const std::optional<Meaning> innermost = scope_.find(Space::Constructor, reference)) {
    choice.innermost = innermost->as<ConstructorId>();
    choice.exception = scope_.find_exception(reference);
    if (choice.exception && program_.has_extensions) choice.extensions = extensions(reference);
  } else {
    choice.unbound = build_.add_unbound(scope_.explain_undecided(Space::Constructor, reference));
  }
  return build_.add(choice);
}

// One label may be that of thousands of types. So the owners of each are looked at in turn, ever further
// back.
TyconId CandidateFinder::last_with_labels(std::span<const Ast> labels, Scope::Reference reference,
                                          bool complete) {
  for (size_t depth = 1;; depth *= 4) {
    std::unordered_set<TyconId> tried;
    TyconId larger;
    for (const Ast label : labels) {
      reference.name = label.name();
      const std::vector<Meaning> candidates = scope_.candidates(Space::Label, reference, depth);
      for (const Meaning candidate : candidates) {
        const TyconId owner = candidate ? program_.fields[candidate.as<FieldId>()].owner : TyconId{};
        const auto is_field = [&](Ast other) {
          return static_cast<bool>(program_.part_of(owner, other.name()));
        };
        if (!owner || !tried.insert(owner).second || !std::ranges::all_of(labels, is_field)) continue;
        if (!complete || program_.representation(owner).fields.size() == labels.size()) return owner;
        if (!larger) larger = owner;
      }
      if (candidates.size() < depth) return larger;
    }
  }
}

void CandidateFinder::search(RecordChoice& choice, std::span<const Ast> labels, Scope::Reference reference,
                             bool complete) {
  std::optional<Meaning> first;
  for (auto label = labels.begin(); label != labels.end() && !first; ++label) {
    reference.name = label->name();
    reference.span = label->span();
    first = scope_.find(Space::Label, reference);
  }
  if (!first) {
    if (reference.module) {
      choice.unbound = build_.add_unbound(scope_.explain_undecided(Space::Label, reference));
    } else if (labels.empty() || !scope_.may_be_hidden(reference)) {
      choice.by_labels = kRecord;
    }
    return;
  }
  if (!*first) return;
  const TyconId owner = program_.fields[first->as<FieldId>()].owner;
  choice.by_labels = labels.size() == 1 && !complete ? owner : last_with_labels(labels, reference, complete);
  if (choice.by_labels) return;
  choice.nearest = owner;
  auto undeclared = build_.start<Label>();
  for (const Ast label : labels) {
    if (!scope_.find(Space::Label, {label.name(), label.span()}))
      undeclared.push_back({label.name(), label.span()});
  }
  choice.undeclared = undeclared.finish();
}

/// For the `N.y` of `{ M.x = 1; N.y = 2 }`.
void CandidateFinder::check_qualified(Ast label, TyconId record) {
  const Scope::Reference reference = scope_.reference(label);
  if (record == kRecord || !scope_.require(Space::Label, reference)) return;
  const auto head = [&](TypeId type) { return types_[expand(types_, type)].value; };
  const auto is_its = [&](Meaning field) {
    return !field || head(program_.fields[field.as<FieldId>()].record) == head(types_.generic(record));
  };
  if (std::ranges::none_of(scope_.candidates(Space::Label, reference), is_its))
    report(diagnostics_, Code::Mismatch, label.span(),
           "this field belongs to another record type than those before it");
}

RecordChoiceId CandidateFinder::record(std::span<const Ast> labels, bool complete) {
  auto names = build_.start<Label>();
  for (const Ast label : labels) names.push_back({label.name(), label.span()});
  RecordChoice choice{.labels = names.finish(), .is_broken = has_duplicate_label(labels)};
  for (const Ast label : labels) {
    if (scope_.is_sought(label.name())) {
      scope_.find(Space::Label, scope_.reference(label));
      choice.is_broken = true;
    }
  }
  if (choice.is_broken) return build_.add(choice);
  // One qualified label speaks for all.
  const auto qualified = std::ranges::find_if(labels, [](Ast label) { return label.size() > 0; });
  const Scope::Reference reference =
      qualified != labels.end() ? scope_.reference(*qualified) : Scope::Reference{};
  choice.module = reference.module;
  choice.qualified = reference.name;
  choice.is_broken = reference.broken;
  if (!choice.is_broken) search(choice, labels, reference, complete);
  for (const Ast label : labels) {
    if (choice.by_labels && label.size() > 0 && label.span() != qualified->span())
      check_qualified(label, choice.by_labels);
  }
  return build_.add(choice);
}

}  // namespace sublet
