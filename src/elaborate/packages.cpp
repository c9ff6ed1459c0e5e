#include "elaborate/packages.h"

#include "elaborate/elaboration.h"
#include "modules/packages.h"
#include "modules/signatures.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

TyconId PackageWalker::package_of(Shape shape) {
  const Shapes::Cell& written = shapes_[shapes_.content(shape)];
  if (written.kind == Shapes::Kind::Folded && types_[written.tycon].package) return written.tycon;
  const TyconId tycon = reader_.tycon_of(shape);
  return tycon && types_[tycon].package ? tycon : TyconId{};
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
  const size_t errors = diagnostics_.size();
  const Match match{.actual = module, .expected = types_[package].package, .place = span, .is_local = true};
  std::vector<Step> steps;
  for (const Obligation& obligation : match_signature(program_, elaborate_.modules, match, diagnostics_))
    steps.push_back(step_for(program_, core(), obligation, span));
  std::vector<TypeId> arguments;
  for (const NameId name : types_[package].package_types) {
    const TyconId own = elaborate_.modules.packages().type_in(module, name);
    arguments.push_back(own && types_[own].parameters.empty() ? types_.apply(own) : types_.unknown());
  }
  if (diagnostics_.size() > errors) return;
  const TypeId type = types_.apply(package, arguments);
  const ExprId result = moved(id);
  replace(result, expr::Primitive{.construct = Construct::Package, .result = type});
  replace(id, expr::Block{core().add<Step>(steps), result});
  unifier_.unify(reader_.instantiate(type), expected);
}

void PackageWalker::unpack(Run<BinderId> binders) {
  if (core().unpackings.empty()) return;
  for (const BinderId binder : core()[binders]) {
    const auto found = core().unpackings.find(binder);
    if (found == core().unpackings.end() || found->second.is_known) continue;
    const Shape shape = elaborate_.patterns.shape_of(binder);
    const bool is_package = static_cast<bool>(package_of(shape));
    const TypeId type = is_package ? elaborate_.writer.ground(shape) : TypeId{};
    if (type) found->second.found = type;
    if (type || reader_.head(shape) == kUnknown) continue;
    if (is_package) {
      report(diagnostics_, Code::Annotation, found->second.span,
             "the type of this package has variables, so it cannot be unpacked")
          .hint("name them: `fun (type a) (module M : S with type t = a) -> …`");
    } else if (reader_.tycon_of(shape)) {
      report(diagnostics_, Code::Mismatch, found->second.span, "this is unpacked, but it is not a first-class module");
    } else {
      report(diagnostics_, Code::Annotation, found->second.span, "this is unpacked, but its module type is not known")
          .hint("write it: `(module M : S)` or `(val e : S)`");
    }
  }
}

}  // namespace sublet
