#include "blame/term_reader.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet::blame {
namespace {

/// Whether `wanted` is in a type, and not below a label.
template <class Wanted>
bool has_unguarded(const Types& types, TypeId root, Wanted wanted) {
  std::unordered_set<TypeId> met;
  for (std::vector<TypeId> work = {root}; !work.empty();) {
    const TypeId id = work.back();
    work.pop_back();
    if (wanted(id)) return true;
    if (!types[id].is_row() && met.insert(id).second) append(work, types.view_children(id));
  }
  return false;
}

bool is_cyclic(const Types& types, TypeId id) {
  if (types[id].kind == TypeKind::Shared)
    return has_unguarded(types, types.child(id, 0), [&](TypeId part) { return part == id; });
  return types[id].kind == TypeKind::Aliased && has_unguarded(types, types.child(id, 0), [&](TypeId part) {
           const Type name = types[types.child(id, 1)];
           return types[part].kind == name.kind && types[part].value == name.value;
         });
}

}  // namespace

bool goes_beyond_ml(const Types& types, TypeId type) {
  bool does = false;
  std::unordered_set<TyconId> met;
  for (std::vector<TypeId> work = {type}; !work.empty() && !does;) {
    const TypeId next = work.back();
    work.pop_back();
    for_each_node(types, next, [&](TypeId id, Type node) {
      does = does || types.is(id, kTop) || types.is(id, kBottom) || node.kind == TypeKind::Union ||
             node.kind == TypeKind::Intersection || node.kind == TypeKind::Constrained ||
             node.kind == TypeKind::Range || is_cyclic(types, id);
      if (node.kind == TypeKind::Apply && types[node.tycon()].body && met.insert(node.tycon()).second)
        work.push_back(types[node.tycon()].body);
    });
  }
  return does;
}

TermId TermReader::field(NameId label, TermId payload, bool is_needed) {
  return terms_.add({.kind = Term::Kind::Field, .is_fixed = is_needed, .head = label.index},
                    {&payload, payload ? 1U : 0U});
}

void TermReader::declare_flexible(core::Run<BinderId> binders) {
  for (const BinderId binder : core_[binders]) flexible_[binder.index] = fresh();
}

TermId TermReader::read(TypeId type, Variables& variables) {
  shared_.clear();
  return translate(type, variables);
}

TermId TermReader::read(TypeId type) {
  Variables variables;
  return read(type, variables);
}

TermId TermReader::read_shape(TypeId shape, bool is_weak) {
  generalises_weak_ = !is_weak;
  if (!own_weak_.empty()) own_weak_.clear();
  is_in_shape_ = true;
  const TermId term = read(shape);
  generalises_weak_ = is_in_shape_ = false;
  return term;
}

TermId TermReader::translate(TypeId type, Variables& variables) {
  check_stack();
  const Type node = types_[type];
  switch (node.kind) {
    case TypeKind::Variable:
      if (node.value >= variables.size()) variables.resize(node.value + 1);
      if (!variables[node.value]) variables[node.value] = fresh();
      return variables[node.value];
    case TypeKind::Flexible: {
      const auto found = flexible_.find(node.value);
      return found != flexible_.end() ? found->second : fresh();
    }
    case TypeKind::Apply: return application(type, variables);
    case TypeKind::Record:
    case TypeKind::Object:
    case TypeKind::Variant: return row(type, variables);
    case TypeKind::Forall: return translate(types_.last_child(type), variables);
    case TypeKind::Aliased: return aliased(type, variables);
    case TypeKind::Shared: {
      const auto [entry, is_new] = shared_.try_emplace({&variables, type});
      if (!is_new) return entry->second;
      const TermId knot = entry->second = fresh();
      const TermId body = translate(types_.child(type, 0), variables);
      if (terms_.find(body) != knot) terms_[knot].link = body;
      return knot;
    }
    case TypeKind::Constrained:
      for (uint32_t i = 1; i < node.children.count; ++i) {
        for_each_node(types_, types_.child(type, i), [&](TypeId, Type part) {
          if (part.kind != TypeKind::Variable) return;
          if (part.value >= variables.size()) variables.resize(part.value + 1);
          variables[part.value] = wild(true);
        });
      }
      return translate(types_.child(type, 0), variables);
    case TypeKind::Unknown: has_met_unknown = true; return wild(false);
    default: return wild(true);
  }
}

TermId TermReader::aliased(TypeId type, Variables& variables) {
  const TermId body = is_cyclic(types_, type) ? wild(true) : translate(types_.child(type, 0), variables);
  aliases.emplace_back(body, translate(types_.child(type, 1), variables));
  return body;
}

TermId TermReader::weak_variable(TyconId tycon) {
  const auto [entry, is_new] = (generalises_weak_ ? own_weak_ : weak_).try_emplace(tycon);
  if (!is_new) return entry->second;
  const TermId own = entry->second = terms_.add({.level = generalises_weak_ ? level : 0});
  // This item has solved some, and maybe wrongly.
  const auto earlier = std::ranges::find(core_.weak_before, tycon, &std::pair<TyconId, TypeId>::first);
  const TypeId solution = earlier != core_.weak_before.end() ? earlier->second : types_[tycon].body;
  if (generalises_weak_ || !solution) return own;
  Variables none;
  const TermId body = translate(solution, none);
  if (terms_.find(body) != own) terms_[own].link = body;
  return own;
}

TermId TermReader::abbreviation(TyconId tycon, Variables arguments) {
  const TyconId original = types_[tycon].renames ? types_[tycon].renames : tycon;
  const TypeId body = types_[original].body;
  std::vector<uint32_t> key = {known.index, original.index};
  for (const TermId argument : arguments) key.push_back(argument.index);
  const TermId name = apply(tycon, arguments);
  const auto [entry, is_new] = abbreviations_.try_emplace(std::move(key));
  if (is_new) {
    const bool is_constant = arguments.empty();
    const TermId knot = entry->second = fresh();
    const TermId expansion =
        body && ++expanded_ <= Limits::kBlamedAbbreviations ? translate(body, arguments) : wild(false);
    std::erase_if(shared_, [&](const auto& known_part) { return known_part.first.first == &arguments; });
    terms_[knot].link = terms_.find(expansion) == knot ? wild(false) : expansion;
    if (Term& top = terms_[terms_.find(knot)]; is_constant && (top.kind == Term::Kind::Apply || top.is_fixed))
      top.is_ground = true;
  }
  Term named = terms_[terms_.find(entry->second)];
  if (named.kind != Term::Kind::Apply && !(named.kind == Term::Kind::Row && named.is_fixed))
    return entry->second;
  named.name = name;
  named.origin = origin;
  return terms_.add(named);
}

TermId TermReader::application(TypeId type, Variables& variables) {
  const TyconId tycon = types_[type].tycon();
  const TyconKind kind = types_[tycon].kind;
  if (tycon == kTop || tycon == kBottom || tycon == kChoice || tycon == kBoth) return wild(true);
  // A shape may still name the `a` of a `(type a)`, through a module that was unpacked there.
  if (kind == TyconKind::Polymorphic || types_[tycon].private_row ||
      (is_in_shape_ && types_[tycon].region && !types_[tycon].home))
    return wild(false);
  if (kind == TyconKind::Weak) return weak_variable(tycon);
  if (const TypeId other = equated(core_.equations, known, tycon)) return translate(other, variables);
  const uint32_t first = size32(pending_);
  for (uint32_t i = 0; i < types_.arity(type); ++i) {
    const TermId argument = translate(types_.child(type, i), variables);
    pending_.push_back(argument);
  }
  const std::span<const TermId> arguments = slice_from(pending_, first).of(pending_);
  const TermId result = kind == TyconKind::Abbreviation
                            ? abbreviation(tycon, {arguments.begin(), arguments.end()})
                            : apply(tycon, arguments);
  shorten(pending_, first);
  return result;
}

TermId TermReader::row(TypeId type, Variables& variables) {
  const Type node = types_[type];
  // Nothing says which labels such a variant lacks.
  if (node.children.count > Limits::kWideRow || (node.kind == TypeKind::Variant && node.row == Row::Open))
    return wild(false);
  std::vector<TermId> fields;
  for (const TypeId own : types_.children(type)) {
    const TermId payload = types_.arity(own) == 0   ? TermId{}
                           : types_.arity(own) == 1 ? translate(types_.child(own, 0), variables)
                                                    : wild(false);
    // `sub` can list a tag both bare and with a payload.
    if (!fields.empty() && terms_[fields.back()].head == types_[own].value) fields.pop_back();
    fields.push_back(field(types_[own].label(), payload, !types_[own].optional));
  }
  if (node.hides_variable()) return open_row(node.head(), fields);
  return terms_.add({.kind = Term::Kind::Row, .is_fixed = true, .head = node.head().index, .origin = origin},
                    fields);
}

}  // namespace sublet::blame
