// Types whose parameters have a `constraint`: see declare/written_unifier.h.

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <unordered_set>
#include <utility>

#include "base/graphs.h"
#include "base/wording.h"
#include "declare/declarations.h"
#include "modules/compare_declarations.h"
#include "modules/unfinished_types.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Ast;
using syntax::Kind;

namespace {

/// Calls `visit` on each type that a declaration is made of, until that gives true.
template <class Visit>
bool any_part(Ast node, Visit visit) {
  for (const Ast part : node) {
    if (part.has(syntax::Flag::Indexed)) continue;
    const bool is_list = part.is(Kind::Constructors) || part.is(Kind::ConstructorDeclaration) ||
                         part.is(Kind::FieldType) || part.is_bare(Kind::RecordType);
    const bool is_type =
        !part.is(Kind::TypeParameter) && !part.is(Kind::Qualifier) && !part.is(Kind::Equation);
    if (is_list ? any_part(part, visit) : is_type && visit(part)) return true;
  }
  return false;
}

bool is_in_alias(Ast node, const std::unordered_map<NameId, TypeId>& names, Span span) {
  for (const Ast part : node) {
    if (!part.span().contains(span) || part.is(Kind::Forall)) continue;
    if ((part.is(Kind::Alias) && names.contains(part.name())) || is_in_alias(part, names, span)) return true;
  }
  return false;
}

using Places = std::unordered_map<NameId, uint32_t>;

void add_named(Ast type, const Places& places, std::vector<uint32_t>& out) {
  if (type.is(Kind::TypeApply) && places.contains(type.name())) out.push_back(places.at(type.name()));
  for (const Ast part : type) add_named(part, places, out);
}

/// The places of the declarations of a group, each after those that its `constraint`s name.
std::vector<uint32_t> order_of_constraints(Ast item) {
  Places places;
  for (uint32_t i = 0; i < item.size(); ++i) places[item[i].name()] = i;
  const auto named = [&](uint32_t place, std::vector<uint32_t>& out) {
    for (const Ast part : item[place]) {
      if (part.is(Kind::Equation)) add_named(part, places, out);
    }
  };
  std::vector<uint32_t> order;
  ComponentFinder finder;
  finder.reset(item.size());
  for (uint32_t i = 0; i < item.size(); ++i)
    finder.search(i, named, [&](std::span<const uint32_t> members) { append(order, members); });
  return order;
}

}  // namespace

TypeId TypeReader::constrained_application(Ast node, TyconId tycon, std::span<const TypeId> arguments) {
  const Tycon declared = types_[tycon];
  std::vector<TypeId> real(declared.parameters.size());
  for (TypeId& variable : real) variable = types_.variable(next_variable_++);
  if (!unifier_.unify_arguments(tycon, arguments, real)) {
    unifier_.deferred.clear();
    report(diagnostics_, Code::Mismatch, node.span(),
           fmt::format("this does not meet the constraints on the parameters of {}",
                       backquoted(program_.names[node.name()])))
        .relate(program_.shown(declared.span), "they are declared here");
    return types_.unknown();
  }
  std::vector<TypeId> parts = {types_.apply(tycon, real)};
  const std::vector<TypeId> equal = std::exchange(unifier_.deferred, {});
  // A row is built once, and is then equal to the variable.
  for (size_t i = 0; i < equal.size(); i += 2) {
    const TypeId both = types_.add({.kind = TypeKind::Aliased}, {equal[i + 1], equal[i]});
    parts.insert(parts.end(), {both, equal[i]});
  }
  return parts.size() == 1 ? parts[0] : types_.add({.kind = TypeKind::Constrained}, parts);
}

void TypeReader::equate(Ast equation) {
  const TypeId left = plain(equation[0]);
  if (!unifier_.unify(left, plain(equation[1])))
    report(diagnostics_, Code::Mismatch, equation.span(),
           "the two sides of this `constraint` cannot be one type");
}

void TypeReader::name_parameters(const std::unordered_map<NameId, TypeId>& names, const Tycon& tycon) {
  variables_ = names;
  unifier_.fixed = next_variable_ = size32(tycon.parameters);
  unifier_.bounded_rows = tycon.bounded_rows;
}

/// A real argument that nothing determines would be a variable that is chosen anew at each use.
TypeId TypeReader::determined(TypeId type, Ast node) {
  if (free_ != Free::Error || !program_.has_constraints) return type;
  std::unordered_set<uint32_t> bound;
  bool is_determined = true;
  for_each_node(types_, type, [&](TypeId id, Type part) {
    for (uint32_t i = 0; part.kind == TypeKind::Forall && i + 1 < types_.arity(id); ++i)
      bound.insert(types_[types_.child(id, i)].value);
    if (part.kind == TypeKind::Variable && part.value >= unifier_.fixed && !bound.contains(part.value))
      is_determined = false;
  });
  if (is_determined) return type;
  report(diagnostics_, Code::Unbound, node.span(),
         "a `constraint` gives this type a variable that is not a parameter of this declaration");
  return types_.unknown();
}

bool Declarer::may_constrain(Ast type, Ast declaration) {
  if (type.is(Kind::Alias)) {
    for (const Ast parameter : declaration) {
      if (parameter.is(Kind::TypeParameter) && parameter.name() == type.name()) return true;
    }
  }
  // Only its arguments can make a type do that.
  if (type.is(Kind::TypeApply) && type.size() > 0 && !type[0].is(Kind::Qualifier) && program_.has_constraints)
    return true;
  for (const Ast part : type) {
    if (may_constrain(part, declaration)) return true;
  }
  return false;
}

// In `type 'a t = 'b constraint 'a = 'b M.t`, one `'a` may come from two different `'b`.
void Declarer::check_determined(TyconId tycon) {
  const Tycon own = types_[tycon];
  if (own.written_parameters.empty() || !own.body || !own.bounded_rows.empty()) return;
  const TypeId all = types_.apply(types_.tuple(size32(own.written_parameters)), own.written_parameters);
  for (uint32_t variable = 0; variable < own.parameters.size(); ++variable) {
    if (!determines(program_, own.body, variable, tycon) || determines(program_, all, variable, tycon))
      continue;
    report(diagnostics_, Code::Signature, own.span,
           "this type has a variable that its parameters do not determine")
        .hint("an abstract type determines a parameter only if that is marked `!`");
    return;
  }
}

void Declarer::find_constraints(Ast declaration, TyconId tycon, bool reports) {
  const bool has_equations = declaration.size() > 0 && declaration.last().is(Kind::Equation);
  const bool has_parameters = declaration.size() > 0 && declaration[0].is(Kind::TypeParameter);
  if (!has_equations &&
      (!has_parameters || !any_part(declaration, [&](Ast part) { return may_constrain(part, declaration); })))
    return;
  const size_t errors = diagnostics_.size();
  const size_t assumptions = scope_.assumptions.size();
  TypeReader reader(program_, scope_, diagnostics_, TypeReader::Free::Constrained);
  reader.declare_parameters(declaration);
  any_part(declaration, [&](Ast part) { return !reader.plain(part); });
  const Diagnostics of_right_side = errors_since(diagnostics_, errors);
  diagnostics_.resize(errors);
  scope_.assumptions.resize(assumptions);
  RealParameters real(types_);
  std::vector<TypeId> written;
  for (const Ast part : declaration) {
    if (part.is(Kind::Equation)) reader.equate(part);
  }
  if (!reports) diagnostics_.resize(errors);
  for (const Ast part : declaration) {
    if (part.is(Kind::TypeParameter))
      written.push_back(real.translate(reader.resolved(types_.variable(size32(written)))));
  }
  real.is_closed = true;
  std::unordered_map<NameId, TypeId>& names = parameter_names_[declaration.span().begin] = {};
  for (const auto& [name, variable] : reader.variables()) {
    if (const TypeId type = real.translate(reader.resolved(variable));
        !mentions(types_, type, TypeKind::Unknown))
      names[name] = type;
  }
  // The right side is read again, but for what `as` gives one of these names.
  for (const Diagnostic& error : of_right_side) {
    if (reports && is_in_alias(declaration, names, error.span)) diagnostics_.push_back(error);
  }
  const auto is_variable = [&](TypeId type) { return types_[type].kind == TypeKind::Variable; };
  if (real.count == written.size() && real.bounded_rows.empty() && std::ranges::all_of(written, is_variable))
    return;
  if (types_[tycon].written_parameters.empty()) {
    for (TypeId& row : real.bounded_rows) row = real.with_real_self(row, tycon, written);
    for (auto& [name, type] : names) type = real.with_real_self(type, tycon, written);
  }
  Tycon& own = types_.tycons[tycon];
  own.parameters = real_variances(declaration, written, real.count);
  own.injective = std::cmp_equal(std::popcount(own.injective), written.size()) ? UINT32_MAX : 0;
  own.written_parameters = std::move(written);
  own.bounded_rows = std::move(real.bounded_rows);
  program_.has_constraints = true;
}

void Declarer::find_constraints_of_group(Ast item, std::span<const TyconId> group) {
  if (group.size() == 1) return find_constraints(item[0], group[0], true);
  const std::vector<uint32_t> order = order_of_constraints(item);
  // A type also gets the constraints of those that its right side uses, which may come after it.
  for (const bool is_last : {false, true}) {
    for (const uint32_t i : order) find_constraints(item[i], group[i], is_last);
  }
}

/// A type that was applied before its constraints were known may have the wrong number of arguments.
void Declarer::erase_early_uses(Ast item, std::span<const TyconId> group) {
  std::vector<TypeId> parts;
  for (uint32_t i = 0; i < item.size(); ++i) {
    const auto names = parameter_names_.find(item[i].span().begin);
    if (names == parameter_names_.end()) continue;
    for (const auto& [name, type] : names->second) parts.push_back(type);
    append(parts, parts_of_definition(program_, group[i]));
  }
  bool has_erased = false;
  for (const TypeId part : parts) {
    for_each_node_under_quantifiers(types_, part, [&](TypeId id, Type node) {
      if (node.kind != TypeKind::Apply || !std::ranges::binary_search(group, node.tycon()) ||
          node.children.count == types_[node.tycon()].parameters.size())
        return;
      types_.replace(id, types_.unknown());
      has_erased = true;
    });
  }
  const auto is_here = [&](const Diagnostic& earlier) {
    return !is_warning(earlier.code) && item.span().contains(earlier.span);
  };
  if (has_erased && std::ranges::none_of(diagnostics_, is_here))
    report(diagnostics_, Code::Cyclic, item.span(), "the constraints of these types depend on each other");
}

}  // namespace sublet
