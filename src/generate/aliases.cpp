#include "generate/aliases.h"

#include <algorithm>
#include <unordered_map>

#include "base/stack.h"
#include "generate/inference.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {

using namespace core;

bool AliasRules::may_be_polymorphic(PatternId id) const {
  for (std::vector<PatternId> work = {id}; !work.empty();) {
    const Pattern& node = core()[work.back()];
    work.pop_back();
    if (node.is<pattern::Tag>()) return true;
    if (is_rebuilt(core(), node)) append(work, parts_of(core(), node));
    const auto* form = node.as<pattern::Constructed>();
    if (form == nullptr) continue;
    const Constructor& constructor = program_.constructors[form->constructor];
    std::vector<Variance> parameters(count_variables(types_, constructor.result));
    for (const TypeId argument : constructor.arguments)
      add_occurrences(types_, argument, kCovariant, parameters);
    if (std::ranges::find(parameters, Variance{}) != parameters.end()) return true;
  }
  return false;
}

Ref AliasRules::subject_of(PatternId id, uint32_t depth) {
  if (depth == contexts_.depth()) return subjects_[id];
  const BinderId hidden = environment_.add_hidden({.span = core()[id].span});
  environment_.bind_lambda(hidden, subjects_[id], depth);
  return contexts_.use(hidden, core()[id].span);
}

/// The parts fitted the pattern, so a clash here repeats one that is reported, unless they did by an
/// equation.
void AliasRules::constrain(Ref lower, Ref upper, Span place) {
  solver_.constrain(lower, upper, place);
  if (core().equations.size() > 0) return log_.collect({Site::Role::Pattern, place});
  solver_.clashes.clear();
}

/// A field that is left out keeps the type that it has. So must one that is mutable.
Ref AliasRules::rebuild_record(PatternId id, uint32_t depth) {
  const Pattern& node = core()[id];
  const auto& form = node.get<pattern::DeclaredRecord>();
  const std::vector<FieldId>& fields = program_.representation(form.type).fields;
  const TypeId record = program_.fields[fields[0]].record;
  const OriginId own = origin({Origin::Kind::Value, node.span});
  if (types_[form.type].parameters.empty()) return builder_.instantiate(record, own);

  std::unordered_map<NameId, PatternId> given;
  for (uint32_t i = 0; i < form.labels.count; ++i)
    given.emplace(core()[form.labels][i].name, core()[form.fields][i]);
  std::vector<Ref> parts(fields.size());
  const Builder::Instance before = builder_.open();
  constrain(subject_of(id, depth), builder_.build(record, before, own), node.span);
  for (const FieldId field : fields) {
    const Field declared = program_.fields[field];
    if (declared.is_mutable || !given.contains(declared.name))
      parts[declared.index] = builder_.build(declared.type, before, own);
  }
  builder_.close(before);
  for (size_t i = 0; i < fields.size(); ++i) {
    if (!parts[i]) parts[i] = rebuild(given.at(program_.fields[fields[i]].name), depth);
  }
  const Builder::Instance after = builder_.open();
  const Ref whole = builder_.build(record, after, own);
  for (size_t i = 0; i < fields.size(); ++i) {
    const Ref type = builder_.build(program_.fields[fields[i]].type, after, own);
    constrain(parts[i], type, node.span);
    if (program_.fields[fields[i]].is_mutable) constrain(type, parts[i], node.span);
  }
  builder_.close(after);
  return whole;
}

Ref AliasRules::rebuild(PatternId id, uint32_t depth) {
  check_stack();
  const Pattern& node = core()[id];
  if (!is_rebuilt(core(), node)) return subject_of(id, depth);
  if (const auto* alias = node.as<pattern::Alias>()) return rebuild(alias->pattern, depth);
  if (node.is<pattern::DeclaredRecord>()) return rebuild_record(id, depth);

  std::vector<Ref> parts;
  for (const PatternId part : parts_of(core(), node)) parts.push_back(rebuild(part, depth));
  const OriginId own = origin({Origin::Kind::Value, node.span});
  if (const auto* tag = node.as<pattern::Tag>()) {
    const Labelled only{tag->label.name, parts.empty() ? Ref{} : parts[0], own};
    return solver_.row(kVariant, Row::AtLeast, RowUse::Bound, {&only, 1}, own);
  }
  if (const auto* tuple = node.as<pattern::Tuple>()) return solver_.apply(tuple->type, parts, own);
  // It is made anew, so a GADT's constructor has its own scheme again.
  const auto* form = node.as<pattern::Constructed>();
  const Constructor* declared = form != nullptr ? &program_.constructors[form->constructor] : nullptr;
  const Builder::Instance variables = builder_.open();
  const Ref whole = declared != nullptr ? builder_.build(declared->result, variables, own) : solver_.fresh();
  for (uint32_t i = 0; i < parts.size(); ++i)
    constrain(parts[i], declared != nullptr ? builder_.build(declared->arguments[i], variables, own) : whole,
              node.span);
  builder_.close(variables);
  return whole;
}

}  // namespace sublet
