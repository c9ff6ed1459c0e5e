#include "elaborate/packages.h"

#include "elaborate/elaboration.h"
#include "modules/instances.h"
#include "modules/packages.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

TyconId PackageWalker::package_of(Shape shape) {
  const Shapes::Cell& written = shapes_[shapes_.content(shape)];
  if (written.kind == Shapes::Kind::Folded && types_[written.tycon].package) return written.tycon;
  const TyconId tycon = reader_.tycon_of(shape);
  return tycon && types_[tycon].package ? tycon : TyconId{};
}

std::optional<PackageWalker::Packed> PackageWalker::match(Match match, TyconId package) {
  const size_t errors = diagnostics_.size();
  match.expected = types_[package].package;
  match.is_local = true;
  std::vector<Step> steps;
  for (const Obligation& obligation : match_signature(program_, elaborate_.modules, match, diagnostics_))
    steps.push_back(step_for(core(), obligation));
  if (diagnostics_.size() > errors) return std::nullopt;
  std::vector<TypeId> arguments;
  for (const NameId name : types_[package].package_types) {
    const TyconId own = elaborate_.modules.packages().type_in(match.actual, name);
    arguments.push_back(own && types_[own].parameters.empty() ? types_.apply(own) : types_.unknown());
  }
  return Packed{core().add<Step>(steps), types_.apply(package, arguments)};
}

void PackageWalker::pack(ExprId id, ModuleId module, Shape expected) {
  const Span span = span_of(id);
  const TyconId package = package_of(expected);
  replace(id, expr::Error{});
  if (!package) {
    if (reader_.head(expected) == kUnknown) return;
    report(diagnostics_, Code::Annotation, span, "this module is packed, but no module type is known for it")
        .hint("write it: `(module M : S)`");
    return unifier_.unify(kUnknown, expected);
  }
  const std::optional<Packed> packed = match({.actual = module, .place = span}, package);
  if (!packed) return;
  const ExprId result = moved(id);
  replace(result, expr::Primitive{.construct = Construct::Package, .result = packed->type});
  replace(id, expr::Block{packed->checks, result});
  unifier_.unify(reader_.instantiate(packed->type), expected);
}

// It is unpacked and packed again. Each type that it fixes is a constant meanwhile, unless that is known.
bool PackageWalker::coerce(ExprId id, const expr::Coercion& form, Shape found, Shape target) {
  const TyconId from = package_of(found);
  const TyconId to = package_of(target);
  if (!from || !to || reader_.tycon_of(found) == reader_.tycon_of(target)) return false;
  Modules& modules = elaborate_.modules;
  const RegionId region = types_.new_region();
  const ModuleId module = modules.instances().copy({.original = types_[from].package,
                                                    .path = types_.paths.add({.region = region}),
                                                    .region = region,
                                                    .is_local = true});
  std::vector<TypeId> arguments;
  std::unordered_map<TyconId, TypeId> variables;
  for (const NameId name : types_[from].package_types) {
    const TyconId own = modules.packages().type_in(module, name);
    const TypeId known = elaborate_.writer.ground(shapes_.part(reader_.head(found), size32(arguments)));
    arguments.push_back(known ? known : variables[own] = types_.variable(size32(arguments)));
    if (!known || !own) continue;
    types_.tycons[own].kind = TyconKind::Abbreviation;
    types_.tycons[own].body = known;
  }
  const std::optional<Packed> packed =
      match({.actual = module, .place = span_of(id), .keeps_layout = true}, to);
  if (!packed) {
    replace(id, expr::Error{});
    return true;
  }
  std::vector<TypeId> results = types_.children(packed->type);
  for (TypeId& result : results) {
    const TypeId head = expand(types_, result);
    if (types_[head].kind == TypeKind::Apply && variables.contains(types_[head].tycon()))
      result = variables[types_[head].tycon()];
  }
  const Operand operand{form.operand, types_.apply(from, arguments)};
  const ExprId result = moved(id);
  replace(result, expr::Primitive{.construct = Construct::Package,
                                  .result = types_.apply(to, results),
                                  .operands = core().add<Operand>({&operand, 1})});
  const ExprId block = moved(id);
  replace(block, expr::Block{packed->checks, result});
  const ExprId local = moved(id);
  replace(local, expr::Region{region, block});
  replace(id, expr::Annotation{local, form.type, form.written});
  return true;
}

void PackageWalker::unpack(Run<BinderId> binders) {
  if (core().unpackings.empty()) return;
  for (const BinderId binder : core()[binders]) {
    const auto found = core().unpackings.find(binder);
    if (found == core().unpackings.end() || found->second.is_known) continue;
    Shape shape = shapes_.content(elaborate_.patterns.shape_of(binder));
    // Lowering knows no equation.
    if (shapes_[shape].kind == Shapes::Kind::Folded && !types_[shapes_[shape].tycon].package &&
        elaborate_.branches.known())
      shape = reader_.head(shape);
    const bool is_package = static_cast<bool>(package_of(shape));
    const TypeId type = is_package ? elaborate_.writer.ground(shape) : TypeId{};
    if (type) found->second.found = type;
    if (type || reader_.head(shape) == kUnknown) continue;
    if (is_package) {
      report(diagnostics_, Code::Annotation, found->second.span,
             "the type of this package has variables, so it cannot be unpacked")
          .hint("name them: `fun (type a) (module M : S with type t = a) -> …`");
    } else if (reader_.tycon_of(shape)) {
      report(diagnostics_, Code::Mismatch, found->second.span,
             "this is unpacked, but it is not a first-class module");
    } else {
      report(diagnostics_, Code::Annotation, found->second.span,
             "this is unpacked, but its module type is not known")
          .hint("write it: `(module M : S)` or `(val e : S)`");
    }
  }
}

}  // namespace sublet
