// Whether a GADT's constructor can have an index. It shares no code with the checker's answer to that.

#include <algorithm>

#include "probe.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet::test {

Probe::Arguments Probe::arguments_of(const Constructor& constructor, TypeId applied, TypeId existential) {
  Arguments found;
  if (!constructor.is_indexed) {
    for (const TypeId argument : constructor.arguments)
      found.types.push_back(with_arguments(argument, applied));
    return found;
  }
  uint32_t count = count_variables(types_, constructor.result);
  for (const TypeId argument : constructor.arguments)
    count = std::max(count, count_variables(types_, argument));
  std::vector<TypeId> variables(count);
  found.fit = fit_parts(constructor.result, applied, variables);
  std::ranges::replace(variables, TypeId{}, found.fit == Fit::Surely ? existential : types_.unknown());
  // As one type, so that a row which two of them share stays one.
  const TypeId all = types_.add({.kind = TypeKind::Union}, constructor.arguments);
  found.types = types_.children(sublet::with_arguments(types_, all, variables));
  return found;
}

Probe::Fit Probe::fit_parts(TypeId declared, TypeId given, std::vector<TypeId>& variables) {
  Fit worst = Fit::Surely;
  for (uint32_t i = 0; i < types_.arity(declared); ++i)
    worst = std::min(worst, fit(types_.child(declared, i), types_.child(given, i), variables));
  return worst;
}

Probe::Fit Probe::fit(TypeId declared, TypeId given, std::vector<TypeId>& variables) {
  if (types_[declared].kind == TypeKind::Variable) {
    TypeId& known = variables[types_[declared].value];
    if (known) return compare(known, given);
    known = given;
    return Fit::Surely;
  }
  const TypeId own = bare(declared);
  const TypeId other = bare(given);
  if (types_[own].kind == TypeKind::Apply && types_.is(other, types_[own].tycon()) && is_plain(own))
    return fit_parts(own, other, variables);
  const Fit whole = compare(own, other);
  return mentions(types_, own, TypeKind::Variable) ? std::min(whole, Fit::Perhaps) : whole;
}

Probe::Fit Probe::compare(TypeId one, TypeId other) {
  const auto is_vague = [&](TypeId type) {
    bool found = false;
    for_each_node(types_, type, [&](TypeId, Type node) {
      found =
          found || node.kind == TypeKind::Range || node.kind == TypeKind::Unknown || node.hides_variable();
    });
    return found;
  };
  if (!is_vague(one) && !is_vague(other) && same_type(types_, one, other)) return Fit::Surely;
  // An index lies between the sides of a range, so it has the head of each.
  for (const Polarity polarity : {Polarity::Positive, Polarity::Negative}) {
    const TypeId left = bare(side(one, polarity));
    const TypeId right = bare(side(other, polarity));
    if (is_plain(left) && is_plain(right) && types_[left].tycon() != types_[right].tycon()) return Fit::Never;
  }
  return Fit::Perhaps;
}

bool Probe::is_plain(TypeId type) const {
  if (types_[type].kind != TypeKind::Apply) return false;
  const TyconId tycon = types_[type].tycon();
  return tycon == kArrow || types_[tycon].kind == TyconKind::Tuple ||
         (types_[tycon].kind == TyconKind::Nominal && shared_.program.in_library(types_[tycon].home));
}

}  // namespace sublet::test
