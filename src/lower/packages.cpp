#include "lower/packages.h"

#include "lower/lowering.h"
#include "modules/packages.h"

namespace sublet {

using namespace core;
using syntax::Kind;

namespace {

/// From what an earlier attempt at an item has declared to the same of this one.
class Renewal final : public Substitution {
 public:
  Renewal(Program& program, Modules& modules, const FoundPackages& found)
      : program_(program), modules_(modules), types_(program.types), found_(found) {}

  TyconId tycon(TyconId id) override {
    if (!id || id.index < found_.first_tycon) return id;
    const Tycon& own = types_.tycons[id];
    if (own.kind == TyconKind::Polymorphic) return substitute_polymorphic(types_, types_, id, *this);
    if (own.package) return modules_.packages().tycon(module_type(own.package), own.package_types);
    for (TyconId other{types_.tycons.size()}; own.span && other.index-- > found_.first_tycon_of_attempt;) {
      const Tycon& next = types_.tycons[other];
      if (next.span == own.span && next.name == own.name &&
          program_.prefix(next.home) == program_.prefix(own.home))
        return other;
    }
    return id;
  }

 private:
  ModuleId module_type(ModuleId id) {
    const TyconId name = tycon(program_[id].name);
    for (ModuleId other{program_.module_count()};
         name != program_[id].name && other.index-- > found_.first_module;) {
      if (program_[other].name == name) return other;
    }
    return id;
  }

  Program& program_;
  Modules& modules_;
  Types& types_;
  const FoundPackages& found_;
};

bool is_closed(const Types& types, TypeId type) {
  return !is_polymorphic(types, type) && !mentions(types, type, TypeKind::Flexible);
}

}  // namespace

ExprId PackageLowerer::pack(Ast node) {
  CurrentModule& current = lower_.current;
  auto steps = build_.start<Step>();
  const RegionId own = types_.new_region();
  const RegionId outer = std::exchange(current.region, own);
  const ModuleId module = lower_.module_expressions.module(node[0], current.child_path({}));
  current.region = outer;
  lower_.module_expressions.check_applied_paths();
  const ExprId result =
      module ? build_.add_expr(node[0].span(), expr::Undecided{expr::Undecided::Package{module}})
             : build_.error(node.span());
  const ExprId body = build_.add_expr(node.span(), expr::Block{steps.finish(), result}, !has_effect(node[0]));
  return build_.add_expr(node.span(), expr::Region{own, body});
}

TypeId PackageLowerer::found_at(Span span) {
  const auto found = lower_.found_packages.types.find(span.begin);
  if (found == lower_.found_packages.types.end()) return {};
  Renewal renewal(program_, lower_.modules, lower_.found_packages);
  return substitute(types_, types_, found->second, renewal);
}

ModuleId PackageLowerer::unpack(BinderId binder, Span span, PathId path, TypeId& type) {
  if (type && types_[expand(types_, type)].kind == TypeKind::Unknown) return {};
  if (!type || !is_closed(types_, type)) {
    type = found_at(span);
    if (!type) {
      build_.add_unpacking(binder, {.span = span, .is_known = false});
      return {};
    }
  }
  TypeId package = type;
  while (types_[package].kind != TypeKind::Apply || !types_[types_[package].tycon()].package) {
    const bool is_abbreviation =
        types_[package].kind == TypeKind::Apply && types_[types_[package].tycon()].body;
    if (!is_abbreviation && types_[package].kind != TypeKind::Shared) {
      report(diagnostics_, Code::Mismatch, span, "this is unpacked, but it is not a first-class module");
      return {};
    }
    package = is_abbreviation ? unfold(types_, package) : types_.child(package, 0);
  }
  const Tycon& tycon = types_[types_[package].tycon()];
  const ModuleId module = lower_.module_types.instantiate(tycon.package, path);
  if (!tycon.package_types.empty()) program_[module].type = {};
  for (uint32_t i = 0; i < tycon.package_types.size(); ++i) {
    const TyconId fixed = lower_.modules.packages().type_in(module, tycon.package_types[i]);
    if (!fixed || types_[fixed].body) continue;
    types_.tycons[fixed].kind = TyconKind::Abbreviation;
    types_.tycons[fixed].body = types_.child(package, i);
    note_renaming(types_, fixed);
  }
  build_.add_unpacking(binder, {module, span});
  return module;
}

ModuleId PackageLowerer::unpack_expression(Ast node, PathId path) {
  const Ast operand = node[0];
  const BinderId binder = program_.binders.add({.span = node.span()});
  ModuleId module;
  lower_.lets.hidden(operand, node.span(), [&](Binding& binding) {
    const Expr& value = core_[binding.expr];
    TypeId type = value.is<expr::Annotation>() ? value.get<expr::Annotation>().type
                  : value.is<expr::Coercion>() ? value.get<expr::Coercion>().type
                                               : TypeId{};
    module = unpack(binder, node.span(), path, type);
    binding.pattern = build_.add_pattern(node.span(), pattern::Bind{binder});
    if (module) binding.pattern = lower_.patterns.annotated(binding.pattern, type, node.span());
    binding.binders = build_.run_of_one(binder);
  });
  return module;
}

PackageLowerer::PatternId PackageLowerer::unpack_pattern(Ast node, BinderId binder, TypeId type) {
  PatternId whole = build_.add_pattern(node.span(), pattern::Bind{binder});
  if (type) whole = lower_.patterns.annotated(whole, type, node.span());
  const TypeId written = type;
  if (const auto earlier = types_of_packages_.find(binder); earlier != types_of_packages_.end()) {
    type = earlier->second;
  } else {
    if (!unpacked_.region) unpacked_.region = types_.new_region();
    const PathId path = types_.paths.add({.name = node.name(), .region = unpacked_.region});
    const ModuleId module = unpack(binder, node.span(), path, type);
    if (!module) type = {};
    unpacked_.modules.push_back({Space::Module, node.name(), {module.index}, node.span()});
    types_of_packages_[binder] = type;
  }
  return type && type != written ? lower_.patterns.annotated(whole, type, node.span()) : whole;
}

TyconId PackageLowerer::name_existential(Ast name) {
  if (!unpacked_.region) unpacked_.region = types_.new_region();
  return unpacked_.types.emplace_back(
      types_.tycons.add({.name = name.name(), .span = name.span(), .region = unpacked_.region}));
}

void PackageLowerer::bind(const Unpacked& unpacked) {
  for (const TyconId type : unpacked.types) scope_.bind(Space::Type, types_[type].name, {type.index});
  for (const Member& module : unpacked.modules) scope_.bind(module);
}

ExprId PackageLowerer::within(const Unpacked& unpacked, ExprId body) {
  return unpacked.region ? build_.add_expr(core_[body].span, expr::Region{unpacked.region, body}) : body;
}

}  // namespace sublet
