#include "lower/disambiguation.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/wording.h"
#include "lower/known_types.h"

namespace sublet {

using syntax::Kind;

bool Disambiguator::has_duplicate_label(const std::vector<Ast>& labels) {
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

ConstructorId Disambiguator::find_constructor(const Scope::Reference& reference, TypeId expected) {
  const ConstructorId constructor = choose_constructor(reference, expected);
  scope_.mention(reference.span, Space::Constructor, {constructor.index});
  return constructor;
}

TyconId Disambiguator::find_record(const std::vector<Ast>& labels, TypeId expected, bool complete) {
  if (has_duplicate_label(labels)) return {};
  const TyconId record = choose_record(labels, expected, complete);
  for (size_t i = 0; scope_.mentions != nullptr && i < labels.size(); ++i)
    scope_.mention(labels[i].span(), Space::Label, program_.part_of(record, labels[i].name()));
  return record;
}

ConstructorId Disambiguator::choose_constructor(const Scope::Reference& reference, TypeId expected) {
  const TyconId annotated = nominal_head(types_, expected);
  const std::optional<Meaning> last = scope_.find(Space::Constructor, reference);
  const auto belongs = [&](Meaning meaning) {
    return !meaning ||
           nominal_head(types_, program_.constructors[meaning.as<ConstructorId>()].result) == annotated;
  };
  if (last && (!annotated || belongs(*last))) return last->as<ConstructorId>();
  if (annotated && !reference.broken) {
    const Meaning own = program_.part_of(annotated, reference.name);
    if (own && !reference.module && program_.representation(annotated).kind == Representation::Kind::Variant)
      return own.as<ConstructorId>();
    for (const Meaning candidate : scope_.candidates(Space::Constructor, reference)) {
      if (belongs(candidate)) return candidate.as<ConstructorId>();
    }
  }
  return scope_.require(Space::Constructor, reference).as<ConstructorId>();
}

/// Whether the module in `r.M.x` has the field of this type.
bool Disambiguator::has_label_of(const Scope::Reference& label, TyconId record) {
  return std::ranges::any_of(scope_.candidates(Space::Label, label), [&](Meaning meaning) {
    return !meaning || nominal_head(types_, program_.fields[meaning.as<FieldId>()].record) == record;
  });
}

// One label may be that of thousands of types. So the owners of each are looked at in turn, ever further
// back.
TyconId Disambiguator::last_with_labels(const std::vector<Ast>& labels, Scope::Reference reference,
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

TyconId Disambiguator::choose_record(const std::vector<Ast>& labels, TypeId expected, bool complete) {
  const auto lacking = [&](TyconId record) {
    return std::find_if(labels.begin(), labels.end(),
                        [&](Ast label) { return !program_.part_of(record, label.name()); });
  };
  const auto owner_of = [&](Meaning label) { return program_.fields[label.as<FieldId>()].owner; };
  // One qualified label speaks for all.
  const auto qualified =
      std::find_if(labels.begin(), labels.end(), [](Ast label) { return label.size() > 0; });
  Scope::Reference reference = qualified != labels.end() ? scope_.reference(*qualified) : Scope::Reference{};
  if (reference.broken) return {};

  TyconId record = nominal_head(types_, expected);
  if (record && program_.representation(record).kind != Representation::Kind::Record) record = {};
  if (record && lacking(record) == labels.end()) {
    if (qualified == labels.end() || has_label_of(reference, record)) return record;
    record = {};
  }

  std::vector<Meaning> candidates;
  for (auto label = labels.begin(); label != labels.end() && candidates.empty(); ++label) {
    reference.name = label->name();
    reference.span = label->span();
    candidates = scope_.candidates(Space::Label, reference, 1);
  }
  if (!candidates.empty() && !candidates.front()) return {};
  if (const TyconId fitting = candidates.empty() ? TyconId{} : last_with_labels(labels, reference, complete))
    return fitting;
  if (!record && candidates.empty()) {
    if (reference.module) scope_.require(Space::Label, reference);
    const bool after_error = expected && types_[head_of(types_, expected)].kind == TypeKind::Unknown;
    return reference.module || after_error || (!labels.empty() && scope_.may_be_hidden(reference)) ? TyconId{}
                                                                                                   : kRecord;
  }

  if (!record) record = owner_of(candidates.front());
  const Ast label = *lacking(record);
  Speller speller(program_.names[label.name()]);
  speller.consider(program_.dictionary_of_labels(record));
  const bool is_declared = scope_.find(Space::Label, {label.name(), label.span()}).has_value();
  report(diagnostics_, is_declared ? Code::Mismatch : Code::Unbound, label.span(),
         fmt::format("the record type {} has no field {}", backquoted(program_.names[types_[record].name]),
                     backquoted(program_.names[label.name()])))
      .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
              "its fields are declared here")
      .hint(speller.hint());
  return {};
}

std::optional<std::vector<syntax::Ast>> Disambiguator::constructor_arguments(const Constructor& constructor,
                                                                             std::optional<Ast> argument,
                                                                             Span span) {
  const size_t arity = constructor.arguments.size();
  std::vector<Ast> arguments;
  if (argument && argument->is(Kind::Any)) return std::vector(arity, *argument);
  if (argument && argument->is(Kind::Tuple) && arity > 1) {
    arguments.reserve(argument->size());
    for (const Ast item : *argument) arguments.push_back(item);
  } else if (argument) {
    arguments.push_back(*argument);
  }
  if (arguments.size() == arity) return arguments;
  const std::string_view name = program_.names[constructor.name];
  Diagnostic& diagnostic = report(
      diagnostics_, Code::Arity, span,
      fmt::format("the constructor {} takes {}, but is given {}", backquoted(name),
                  counted(arity, "argument"), arguments.empty() ? "none" : std::to_string(arguments.size())));
  if (constructor.span.source == span.source) diagnostic.relate(constructor.span, "it is declared here");
  if (arguments.empty())
    diagnostic.hint(
        fmt::format("a constructor and its argument go in parentheses when passed on: `f ({} x)`", name));
  return std::nullopt;
}

}  // namespace sublet
