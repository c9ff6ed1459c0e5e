#include <fmt/format.h>

#include <map>

#include "base/wording.h"
#include "declare/type_reader.h"
#include "modules/packages.h"

namespace sublet {

using syntax::Ast;
using syntax::Kind;

/// `S with type t = … and type M.u = …`
TypeId TypeReader::package(Ast node, Variance position) {
  const bool has_equations = node.is(Kind::With);
  const auto signature = scope_.require(Space::ModuleType, has_equations ? node[0] : node).as<ModuleId>();
  Packages& packages = scope_.modules().packages();
  std::map<std::string, TypeId> equations;
  bool holds = signature && program_[signature].name;
  if (signature && !holds)
    report(diagnostics_, Code::Signature, node.span(),
           "this stands for a module type that has no name, so no package can have it");
  for (uint32_t i = 1; has_equations && i < node.size(); ++i) {
    std::string name;
    for (const Ast part : node[i]) {
      if (part.is(Kind::Qualifier)) name += fmt::format("{}.", program_.names[part.name()]);
    }
    name += program_.names[node[i].name()];
    const bool is_new = equations.emplace(name, read(node[i].last(), position.then(kInvariant))).second;
    const TyconId target = packages.type_in(signature, program_.names.intern(name));
    if (target) {
      scope_.mention(node[i].span(), Space::Type, {target.index});
      scope_.narrow_mention(node[i]);
    }
    const bool is_free = target && types_[target].written_arity() == 0 && !types_[target].body &&
                         types_[target].supertypes.empty() &&
                         program_.representation(target).kind == Representation::Kind::Abstract;
    if (is_new && is_free) continue;
    holds = false;
    if (!signature || (!target && program_[signature].incomplete)) continue;
    report(diagnostics_,
           !is_new  ? Code::Duplicate
           : target ? Code::Signature
                    : Code::Unbound,
           node[i].span(),
           fmt::format(
               fmt::runtime(!is_new ? "the type {} is given twice"
                            : target
                                ? "only an abstract type without parameters can be given here, and {} is none"
                                : "there is no type {} in this module type"),
               backquoted(name)));
  }
  if (!holds) return types_.unknown();
  std::vector<NameId> names;
  std::vector<TypeId> arguments;
  for (const auto& [name, type] : equations) {
    names.push_back(program_.names.intern(name));
    arguments.push_back(type);
  }
  return types_.apply(packages.tycon(signature, names), arguments);
}

}  // namespace sublet
