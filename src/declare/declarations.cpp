#include "declare/declarations.h"

#include <fmt/format.h>

#include <bit>
#include <limits>
#include <optional>

#include "base/wording.h"
#include "modules/compare_declarations.h"
#include "types/equality.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

namespace {

static_assert(syntax::kKeptAttributes[std::countr_zero(kUnboxed)] == "unboxed" &&
              syntax::kKeptAttributes[std::countr_zero(kImmediate)] == "immediate");

/// The last child that is no `constraint`.
std::optional<Ast> right_side_of(Ast declaration) {
  for (uint32_t i = declaration.size(); i > 0; --i) {
    if (!declaration[i - 1].is(Kind::Equation)) return declaration[i - 1];
  }
  return std::nullopt;
}

std::optional<Ast> representation_of(Ast declaration) {
  const std::optional<Ast> last = right_side_of(declaration);
  return last && is_representation(*last) ? last : std::nullopt;
}

/// The type after the first `=`, or the Supertypes after `<:`.
std::optional<Ast> body_of(Ast declaration) {
  for (const Ast child : declaration) {
    if (!child.is(Kind::TypeParameter) && !child.is(Kind::Qualifier) && !child.is(Kind::Equation) &&
        !is_representation(child))
      return child;
  }
  return std::nullopt;
}

bool has_indexed_constructor(Ast parts) {
  for (const Ast part : parts) {
    if (part.has(Flag::Indexed)) return true;
  }
  return false;
}

/// Nothing shows how its parameters are used, so the marks say it.
bool goes_by_marks(Ast declaration) {
  const std::optional<Ast> parts = representation_of(declaration);
  return !body_of(declaration) && (!parts || parts->is(Kind::Extensible) || has_indexed_constructor(*parts));
}

/// Whether a row in `node` takes the labels of a named one, which must then be defined first.
bool inherits_tags(Ast node) {
  for (const Ast child : node) {
    if (((node.is(Kind::VariantType) || node.is(Kind::ObjectType)) && child.is(Kind::TypeApply)) ||
        inherits_tags(child))
      return true;
  }
  return false;
}

Variance marked_variance(Ast parameter) {
  return parameter.has(Flag::Covariant)       ? kCovariant
         : parameter.has(Flag::Contravariant) ? kContravariant
                                              : kInvariant;
}

}  // namespace

TypeReader Declarer::reader_for(Ast declaration, TyconId tycon) {
  TypeReader reader(program_, scope_, diagnostics_, TypeReader::Free::Error);
  if (const auto names = parameter_names_.find(declaration.span().begin); names != parameter_names_.end()) {
    reader.name_parameters(names->second, types_[tycon]);
  } else {
    reader.declare_parameters(declaration);
  }
  return reader;
}

std::vector<Variance> Declarer::real_variances(Ast declaration, std::span<const TypeId> written,
                                               uint32_t count) {
  std::vector<Variance> real(count);
  if (!goes_by_marks(declaration) && !declaration.has(Flag::Private)) return real;
  for (uint32_t i = 0; i < written.size(); ++i)
    add_occurrences(types_, written[i], marked_variance(declaration[i]), real);
  std::ranges::replace(real, Variance{}, kInvariant);
  return real;
}

TyconId Declarer::introduce(Ast declaration) {
  const bool is_abstract = goes_by_marks(declaration);
  Tycon tycon{.name = declaration.name(), .home = home_, .span = declaration.span(), .region = region_};
  tycon.attributes = declaration.attributes();
  tycon.is_private = declaration.has(Flag::Private);
  for (const Ast parameter : declaration) {
    if (!parameter.is(Kind::TypeParameter)) continue;
    if (parameter.has(Flag::Injective) && tycon.parameters.size() < std::numeric_limits<uint32_t>::digits)
      tycon.injective |= 1U << tycon.parameters.size();
    // As in OCaml, a private type may use a parameter in ways that do not show.
    tycon.parameters.push_back(is_abstract || tycon.is_private ? marked_variance(parameter) : Variance{});
  }
  return types_.tycons.add(std::move(tycon));
}

void Declarer::define_private(TyconId tycon, TypeId type) {
  constituents_.push_back({tycon, type, kCovariant});
  types_.declare_private(tycon, type);
}

void Declarer::define_body(Ast declaration, TyconId tycon) {
  const std::optional<Ast> body = body_of(declaration);
  if (!body) return;
  TypeReader reader = reader_for(declaration, tycon);
  if (declaration.has(Flag::Private) && !representation_of(declaration)) {
    const TypeId type = reader.private_type(*body);
    if (body->has(Flag::AtMost) && types_[type].kind == TypeKind::Variant && !types_[type].hides_variable())
      report(diagnostics_, Code::Annotation, body->span(), "this private row leaves nothing open")
          .hint("list the tags plainly: [ `A | `B ]");
    define_private(tycon, type);
  } else if (!body->is(Kind::Supertypes)) {
    const TypeId type = reader.plain(*body);
    types_.tycons[tycon].kind = TyconKind::Abbreviation;
    types_.tycons[tycon].body = type;
    constituents_.push_back({tycon, type, kCovariant});
  } else if (!types_[tycon].parameters.empty()) {
    report(diagnostics_, Code::Arity, declaration.span(), "a type declared with `<:` cannot have parameters");
  } else {
    const Ast parents = (*body)[0];
    const auto add = [&](Ast parent) { types_.declare_below(tycon, reader.plain(parent)); };
    if (!parents.is(Kind::Intersection)) return add(parents);
    for (const Ast parent : parents) add(parent);
  }
}

void Declarer::define_parts(Ast declaration, TyconId tycon) {
  const std::optional<Ast> parts = representation_of(declaration);
  if (!parts) return;
  if (parts->is(Kind::Extensible)) {
    program_.represent(tycon).kind = Representation::Kind::Extensible;
    return;
  }
  TypeReader reader = reader_for(declaration, tycon);
  // A re-exported constructor makes the original type: after `type 'a t = 'a list = …`, `[]` is still a list.
  const TypeId result = types_[tycon].body ? types_[tycon].body : types_.generic(tycon);
  if (parts->is(Kind::RecordType)) return define_fields(*parts, tycon, result, read_fields(*parts, reader));
  program_.represent(tycon).kind = Representation::Kind::Variant;
  for (const Ast node : *parts) {
    if (program_.part_of(tycon, node.name())) {
      report(diagnostics_, Code::Duplicate, node.span(),
             fmt::format("the constructor {} is declared twice", backquoted(program_.names[node.name()])));
      continue;
    }
    Constructor constructor = read_constructor(node, tycon, result, reader);
    if (constructor.inline_record)
      types_.tycons[constructor.inline_record].is_private = types_[tycon].is_private;
    for (const TypeId argument : constructor.arguments) {
      if (!constructor.is_indexed) constituents_.push_back({tycon, argument, kCovariant});
    }
    program_.add_constructor(tycon, std::move(constructor));
  }
}

void Declarer::settle_variance(uint32_t first_tycon) {
  for (TyconId tycon{first_tycon}; tycon.index < types_.tycons.size(); ++tycon.index) {
    // Looking into an imported tycon would add further ones.
    if (types_.tycons[tycon].kind == TyconKind::Polymorphic)
      constituents_.push_back({tycon, types_[tycon].body, kCovariant});
  }
  infer_variance(types_, constituents_);
  constituents_.clear();
  // As in OCaml, two arrows cancel out inside a variant or a record, for the value restriction too.
  for (TyconId tycon{first_tycon}; tycon.index < types_.tycons.size(); ++tycon.index) {
    for (Variance& parameter : types_.tycons[tycon].parameters)
      parameter.weak =
          parameter.weak && (parameter.negative || types_.tycons[tycon].kind != TyconKind::Nominal);
  }
}

void Declarer::note_abbreviations(std::span<const TyconId> group) {
  // A chain may run either way through a group.
  for (const TyconId tycon : group) note_renaming(types_, tycon);
  for (auto tycon = group.rbegin(); tycon != group.rend(); ++tycon) note_renaming(types_, *tycon);
  for (const TyconId tycon : group) {
    if (!types_[tycon].body || !program_.in_library(home_)) continue;
    for (const TypeId part : types_.children(types_[tycon].body)) {
      if (types_[part].kind == TypeKind::Apply && std::ranges::binary_search(group, types_[part].tycon()))
        types_.wrappers.emplace(types_[part].tycon(), tycon);
    }
  }
}

void Declarer::check_marks(Ast declaration, TyconId tycon) {
  uint32_t index = 0;
  for (const Ast parameter : declaration) {
    if (!parameter.is(Kind::TypeParameter) || !types_[tycon].written_parameters.empty()) continue;
    const Variance marked = marked_variance(parameter);
    if (parameter.has(Flag::Injective) && !is_injective(program_, tycon, index)) {
      report(diagnostics_, Code::Signature, parameter.span(),
             fmt::format("{} is marked injective, but this type does not say what it is",
                         backquoted(program_.names[parameter.name()])));
    }
    const Variance found = types_[tycon].parameters[index++];
    if ((found.positive && !marked.positive) || (found.negative && !marked.negative)) {
      report(diagnostics_, Code::Signature, parameter.span(),
             fmt::format("{} is marked {}, but it is {} in this type",
                         backquoted(program_.names[parameter.name()]), describe(marked), describe(found)));
    }
  }
}

void Declarer::check_reexport(TyconId tycon) {
  if (!types_[tycon].body || program_.representation(tycon).kind == Representation::Kind::Abstract) return;
  // The library says what the predefined type of formats is made of.
  if (program_.in_library(home_) && types_.is(types_[tycon].body, types_[program_.predefined.format].tycon()))
    return;
  TyconMap identity(types_);
  const std::string fault = compare_with_original(program_, types_[tycon].body, tycon, identity);
  if (!fault.empty()) {
    report(diagnostics_, Code::Signature, types_[tycon].span,
           fmt::format("this does not repeat the type that it re-exports: {}", fault));
  }
}

void Declarer::check_representation(TyconId tycon) {
  const std::string fault = fault_of_attributes(program_, tycon);
  if (!fault.empty()) report(diagnostics_, Code::Signature, types_[tycon].span, fault);
}

/// So the body of a recursive module knows that its own `t` is the `M.t` that the others give it.
void Declarer::tie_to_anchor(TyconId tycon) {
  Tycon& own = types_.tycons[tycon];
  const Member* member = scope_.modules().find(anchor_, Space::Type, own.name);
  if (member == nullptr || !member->meaning || own.body || !own.supertypes.empty()) return;
  const auto declared = member->meaning.as<TyconId>();
  const Tycon& other = types_[declared];
  if (other.parameters.size() != own.parameters.size() || !other.supertypes.empty() ||
      (other.body && program_.representation(declared).kind == Representation::Kind::Abstract))
    return;
  own.kind = TyconKind::Abbreviation;
  own.body = types_.generic(declared);
}

std::vector<Member> Declarer::declare_types(Ast item) {
  const bool is_recursive = !item.has(Flag::Nonrec) && !item.has(Flag::Destructive);
  const uint32_t first = types_.tycons.size();
  const Scope::Mark mark = scope_.mark();
  std::vector<TyconId> group;
  for (const Ast declaration : item) {
    group.push_back(introduce(declaration));
    if (is_recursive) scope_.bind(Space::Type, declaration.name(), {group.back().index});
  }
  find_constraints_of_group(item, group);
  for (uint32_t i = 0; i < item.size(); ++i) {
    if (!inherits_tags(item[i])) define_body(item[i], group[i]);
  }
  break_cycles(program_, group, diagnostics_);
  if (program_.has_constraints) erase_early_uses(item, group);
  for (uint32_t i = 0; i < item.size(); ++i) {
    if (!inherits_tags(item[i])) continue;
    define_body(item[i], group[i]);
    break_cycles(program_, group, diagnostics_);
  }
  note_abbreviations(group);
  for (uint32_t i = 0; i < item.size(); ++i) define_parts(item[i], group[i]);
  settle_variance(first);
  scope_.restore(mark);

  std::vector<Member> members;
  for (uint32_t i = 0; i < item.size(); ++i) {
    check_marks(item[i], group[i]);
    for (const ConstructorId id : program_.representation(group[i]).constructors)
      check_indices(program_.constructors[id], group[i]);
    check_determined(group[i]);
    check_reexport(group[i]);
    check_representation(group[i]);
    if (anchor_) tie_to_anchor(group[i]);
    members.push_back({.space = Space::Type,
                       .name = item[i].name(),
                       .meaning = {group[i].index},
                       .span = item[i].span(),
                       .continues_group = i > 0,
                       .nonrec = item.has(Flag::Nonrec)});
  }
  // Within a group, OCaml prefers the first type that has a constructor or a label.
  for (auto tycon = group.rbegin(); tycon != group.rend(); ++tycon) program_.add_parts(*tycon, members);
  return members;
}

TyconId Declarer::declare_constraint(Ast declaration) {
  const uint32_t first = types_.tycons.size();
  const TyconId tycon = introduce(declaration);
  find_constraints(declaration, tycon, true);
  TypeReader reader = reader_for(declaration, tycon);
  const Ast right = right_side_of(declaration).value();
  if (declaration.has(Flag::Private)) {
    define_private(tycon, reader.private_type(right));
  } else {
    const TypeId body = reader.plain(right);
    types_.tycons[tycon].kind = TyconKind::Abbreviation;
    types_.tycons[tycon].body = body;
    constituents_.push_back({tycon, body, kCovariant});
  }
  settle_variance(first);
  check_marks(declaration, tycon);
  return tycon;
}

}  // namespace sublet
