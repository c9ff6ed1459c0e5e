#include "elaborate/choices.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "elaborate/elaboration.h"

namespace sublet {

using namespace core;

void Chooser::mention(Span span, Space space, Meaning meaning) const {
  if (elaborate_.mentions != nullptr && meaning) elaborate_.mentions->push_back({span, space, meaning});
}

TyconId Chooser::declared_type(Shape shape, Representation::Kind kind) {
  const TyconId tycon = reader_.tycon_of(shape);
  return tycon && program_.representation(tycon).kind == kind ? tycon : TyconId{};
}

bool Chooser::is_type(TypeId declared, TyconId type) {
  if (types_[declared].kind != TypeKind::Apply) return false;
  const TyconId own = types_[declared].tycon();
  return own == type || (types_.tycons[own].kind == TyconKind::Abbreviation &&
                         reader_.tycon_of(reader_.instantiate(declared)) == type);
}

ConstructorId Chooser::by_type(const ConstructorChoice& choice, TyconId type) {
  const auto belongs = [&](ConstructorId id) {
    return id && is_type(program_.constructors[id].result, type);
  };
  if (belongs(choice.innermost)) return choice.innermost;
  if (belongs(choice.exception)) return choice.exception;
  for (const ConstructorId other : core()[choice.extensions]) {
    if (belongs(other)) return other;
  }
  if (!choice.module) {
    const bool is_variant = program_.representation(type).kind == Representation::Kind::Variant;
    return is_variant ? program_.part_of(type, choice.label.name).as<ConstructorId>() : ConstructorId{};
  }
  const Member* member = elaborate_.modules.find(choice.module, Space::Constructor, choice.label.name);
  while (member != nullptr && !belongs(member->meaning.as<ConstructorId>()))
    member = program_[choice.module].shadowed_by(*member);
  return member != nullptr ? member->meaning.as<ConstructorId>() : ConstructorId{};
}

void Chooser::report_unbound(const ConstructorChoice& choice, Shape known) {
  Diagnostic& diagnostic = diagnostics_.emplace_back(core().unbound[choice.unbound]);
  const TyconId type = declared_type(known, Representation::Kind::Variant);
  if (!type || choice.module || diagnostic.code != Code::Unbound) return;
  Speller speller(program_.names[choice.label.name]);
  speller.consider(program_.dictionary_of_parts(type));
  if (speller.best().empty()) return;
  diagnostic.hints = {speller.hint()};
  diagnostic.proposals.clear();
  propose_name(program_.sources, diagnostic, program_.names[choice.label.name], speller.best());
}

// Such a type may have a constructor or a field of any name, and OCaml would choose that.
bool Chooser::is_unseen(Shape known) { return program_.may_have_gaps && reader_.head(known) == kUnknown; }

bool Chooser::is_predefined(ConstructorId id) const {
  const std::optional<Constructor::Listing>& variant = program_.constructors[id].variant;
  return variant && types_.tycons[variant->owner].home == program_[elaborate_.modules.predefined].path;
}

ConstructorId Chooser::constructor(ConstructorChoiceId id, Shape known) {
  const ConstructorChoice& choice = core().constructor_choices[id];
  if (choice.is_broken) return {};
  known = reader_.opened(known);
  const TyconId type = reader_.tycon_of(known);
  ConstructorId chosen = type ? by_type(choice, type) : ConstructorId{};
  if (!chosen) chosen = choice.innermost;
  if (chosen && !choice.module && is_unseen(known) && !is_predefined(chosen)) return {};
  if (!chosen && choice.unbound && reader_.head(known) != kUnknown) report_unbound(choice, known);
  mention(choice.label.span, Space::Constructor, {chosen.index});
  return chosen;
}

bool Chooser::check_arity(ConstructorId id, size_t given, Span span) {
  const Constructor& constructor = program_.constructors[id];
  if (given == constructor.arguments.size()) return true;
  const std::string_view name = program_.names[constructor.name];
  Diagnostic& diagnostic =
      report(diagnostics_, Code::Arity, span,
             fmt::format("the constructor {} takes {}, but is given {}", backquoted(name),
                         counted(constructor.arguments.size(), "argument"),
                         given == 0 ? "none" : std::to_string(given)));
  if (constructor.span.source == span.source) diagnostic.relate(constructor.span, "it is declared here");
  if (given == 0)
    diagnostic.hint(
        fmt::format("a constructor and its argument go in parentheses when passed on: `f ({} x)`", name));
  return false;
}

void Chooser::refuse_private(Span span, TyconId type, std::string_view deed) {
  report(diagnostics_, Code::Immutable, span,
         fmt::format("the type {} is private, so its values cannot be {} here",
                     backquoted(program_.qualified(types_[type].home, types_[type].name)), deed))
      .relate(program_.shown(types_[type].span), "it is declared here")
      .hint("they can be read and matched; use a function of its module for the rest");
}

bool Chooser::module_has_field_of(const RecordChoice& choice, TyconId record) {
  const Member* member = elaborate_.modules.find(choice.module, Space::Label, choice.qualified);
  for (; member != nullptr; member = program_[choice.module].shadowed_by(*member)) {
    if (!member->meaning || is_type(program_.fields[member->meaning.as<FieldId>()].record, record))
      return true;
  }
  return false;
}

void Chooser::report_missing_label(const RecordChoice& choice, TyconId record) {
  const Label label = *std::ranges::find_if(
      core()[choice.labels], [&](const Label& own) { return !program_.part_of(record, own.name); });
  Speller speller(program_.names[label.name]);
  speller.consider(program_.dictionary_of_parts(record));
  const bool is_declared = choice.by_labels != kRecord &&
                           std::ranges::count(core()[choice.undeclared], label.name, &Label::name) == 0;
  report(diagnostics_, is_declared ? Code::Mismatch : Code::Unbound, label.span,
         fmt::format("the record type {} has no field {}", backquoted(program_.names[types_[record].name]),
                     backquoted(program_.names[label.name])))
      .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
              "its fields are declared here")
      .hint(speller.hint());
  propose_name(program_.sources, diagnostics_.back(), program_.names[label.name], speller.best());
}

TyconId Chooser::choose_record(const RecordChoice& choice, Shape known, bool complete) {
  const TyconId fallback = choice.by_labels;
  const bool is_declared = fallback && fallback != kRecord;
  const TyconId type = reader_.tycon_of(known);
  if (!choice.module && is_unseen(known)) return {};
  if (is_declared &&
      (!type || is_type(program_.fields[program_.representation(fallback).fields[0]].record, type)))
    return fallback;
  if (choice.labels.count == 0) return fallback;
  TyconId record = declared_type(known, Representation::Kind::Record);
  // What a variable has come to stand for may be only one of the types that subtyping lets through it. So it
  // gives way to a reading that fits: `[p; { z = 1 }]` is a list of two kinds of record.
  const bool gives_way = fallback && shapes_.root(known) != shapes_.content(known);
  const auto is_field = [&](const Label& label) {
    return static_cast<bool>(program_.part_of(record, label.name));
  };
  if (record && std::ranges::all_of(core()[choice.labels], is_field)) {
    const bool is_short = complete && choice.labels.count < program_.representation(record).fields.size();
    if (is_short && gives_way) return fallback;
    if (!choice.module || module_has_field_of(choice, record)) return record;
    record = {};
  }
  if (is_declared) return fallback;
  if (reader_.head(known) == kUnknown) return {};
  if (fallback && (!record || gives_way)) return fallback;
  if (choice.unbound) {
    diagnostics_.push_back(core().unbound[choice.unbound]);
  } else if (fallback || choice.nearest) {
    report_missing_label(choice, record ? record : choice.nearest);
  }
  return {};
}

TyconId Chooser::record(RecordChoiceId id, Shape known, bool complete) {
  const RecordChoice& choice = core().record_choices[id];
  const TyconId type = choice.is_broken ? TyconId{} : choose_record(choice, reader_.opened(known), complete);
  if (type && elaborate_.mentions != nullptr) {
    for (const Label& label : core()[choice.labels])
      mention(label.span, Space::Label, program_.part_of(type, label.name));
  }
  return type;
}

}  // namespace sublet
