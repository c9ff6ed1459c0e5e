#include "sabotage.h"

#include <algorithm>

#include "types/rewrite.h"
#include "unify/unifier.h"

namespace sublet::test {
namespace {

/// After a check against a rigid type, its rows are like any others, and may leave the frame.
class ForgetfulCheck final : public WrittenTypes {
 public:
  ForgetfulCheck(std::unique_ptr<WrittenTypes> honest, Unifier& unifier)
      : WrittenTypes(unifier), honest_(std::move(honest)), unifier_(unifier) {}

  void fit(Ref instance, Ref rigid, Span place) override {
    honest_->fit(instance, rigid, place);
    for (Equations::RowData& row : unifier_.store.rows) row.rigid = false;
  }

 private:
  std::unique_ptr<WrittenTypes> honest_;
  Unifier& unifier_;
};

template <class Key>
Key member_of(Unit& unit, ModuleId module, Space space, std::string_view name) {
  return unit.modules.find(module, space, unit.program.names.intern(name))->meaning.as<Key>();
}

}  // namespace

Saboteur::Saboteur(Sabotage sabotage, Unit& unit) : sabotage_(sabotage), unit_(unit), program_(unit.program) {
  if (sabotage == Sabotage::Invariance)
    program_.types.tycons[member_of<TyconId>(unit, unit.modules.stdlib, Space::Type, "ref")].parameters = {
        kCovariant};
  for (Checker& checker : unit.checkers) {
    if (sabotage != Sabotage::RigidRowsEscape || checker.kind != TypeSystem::Ml) continue;
    checker.system.written = std::make_unique<ForgetfulCheck>(
        std::move(checker.system.written), static_cast<Unifier&>(checker.system.frames->solver()));
  }
}

bool Saboteur::overlooks(const Diagnostic& diagnostic) const {
  const auto says = [&](std::string_view words) {
    return diagnostic.message.find(words) != std::string::npos;
  };
  return (sabotage_ == Sabotage::ApplicativeFunctorsUnpack && says("this makes new types each time")) ||
         (sabotage_ == Sabotage::PrivateTypesAreUnchecked && says("it stands for another type")) ||
         (sabotage_ == Sabotage::ExtensionsIgnoreMarks && says("in this constructor")) ||
         (sabotage_ == Sabotage::RefutationsAreUnchecked && says("no value can reach this case")) ||
         (sabotage_ == Sabotage::ObjectsHaveVirtualMembers && says("which is virtual")) ||
         (sabotage_ == Sabotage::RowsHideInDeclarations && says("the `..` of a record hides")) ||
         (sabotage_ == Sabotage::AbbreviationsHaveConstructors &&
          says("does not match its signature: only one of them is a variant"));
}

/// Hides from the checker what the right side of `let unused` needs of the variables around it.
void Saboteur::hide_context_of_unused(core::Core& core) {
  const auto anything = member_of<BinderId>(unit_, unit_.module, Space::Value, "anything");
  for (const core::Binding& binding : std::get<std::vector<core::Binding>>(core.arrays)) {
    const auto* name = core[binding.pattern].as<core::pattern::Bind>();
    if (name == nullptr || program_.name_of(name->binder) != "unused") continue;
    for (core::ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
      auto* use = std::get_if<core::expr::Variable>(&core.exprs[id].form);
      if (use != nullptr && binding.span.contains(core[id].span) && !program_.binders[use->binder].declared &&
          !binding.span.contains(program_.binders[use->binder].span))
        use->binder = anything;
    }
  }
}

/// The printers of a format whose conversions are all inside a `%( … %)` get a channel of their own.
void Saboteur::free_nested_channels(core::Core& core) {
  Types& types = program_.types;
  for (core::ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
    const std::string_view text = program_.sources.text(core[id].span);
    if (!core[id].is<core::expr::Format>() || !text.starts_with("\"%(") || text.find("%)") + 3 != text.size())
      continue;
    const TypeId honest = core[id].get<core::expr::Format>().type;
    std::vector<TypeId> parts = types.children(honest);
    parts[1] = types.variable(count_variables(types, honest));
    core.exprs[id].form = core::expr::Format{types.add(types[honest], parts)};
  }
}

/// The elaborator has taken them for invariant, and so has found its equations.
void Saboteur::make_indices_covariant() {
  for (; next_tycon_.index < program_.types.tycons.size(); ++next_tycon_.index) {
    if (!program_.is_made_on_demand(next_tycon_) && program_.is_indexed(next_tycon_))
      std::ranges::fill(program_.types.tycons[next_tycon_].parameters, kCovariant);
  }
}

void Saboteur::disguise(core::Core& core, core::ExprId id) {
  using namespace core;
  Expr& node = core.exprs[id];
  if (sabotage_ == Sabotage::ValueRestriction) node.is_value = true;
  if (auto* region = std::get_if<expr::Region>(&node.form);
      region != nullptr && sabotage_ == Sabotage::UnpackedTypesEscape)
    region->region = program_.types.new_region();
  if (const auto* match = node.as<expr::Match>();
      match != nullptr && sabotage_ == Sabotage::SubjectsAreValues) {
    core.exprs[match->subject].is_value = true;
    std::get<expr::Match>(node.form).generalises = true;
  }
  if (auto* primitive = std::get_if<expr::Primitive>(&node.form)) {
    if (sabotage_ == Sabotage::VariablesAreHarmless)
      primitive->allocates &= primitive->construct != Construct::Slots;
    if (sabotage_ == Sabotage::VariablesChangeTheirType && primitive->construct == Construct::Store &&
        primitive->name)
      core.at(primitive->operands, 1).type.reset();
  }
  if (auto* function = std::get_if<expr::Function>(&node.form)) {
    if (sabotage_ == Sabotage::LabelsAreIgnored && !program_.types.is_optional(function->arrow))
      function->arrow = kArrow;
    if (sabotage_ == Sabotage::DefaultsAreUnchecked && function->default_value)
      core.exprs[*function->default_value].form =
          expr::Variable{member_of<BinderId>(unit_, unit_.module, Space::Value, "anything")};
  }
  const auto* call = node.as<expr::Apply>();
  for (uint32_t i = 0; call != nullptr && i < call->arguments.count; ++i) {
    Argument& argument = core.at(call->arguments, i);
    if (sabotage_ == Sabotage::LabelsAreIgnored && !program_.types.is_optional(argument.arrow))
      argument.arrow = kArrow;
    if (sabotage_ == Sabotage::PartialCallsAreValues && argument.kind == Argument::Kind::Omitted)
      node.is_value = true;
  }
}

core::Core Saboteur::disguise(core::Core core) {
  Types& types = program_.types;
  for (core::ExprId id{0}; id.index < core.exprs.size(); ++id.index) disguise(core, id);
  if (sabotage_ == Sabotage::UnusedLet) hide_context_of_unused(core);
  if (sabotage_ == Sabotage::NestedFormatsHaveAnyChannel) free_nested_channels(core);
  if (sabotage_ == Sabotage::IndicesAreCovariant) make_indices_covariant();
  for (core::Case& arm : std::get<std::vector<core::Case>>(core.arrays)) {
    if (sabotage_ == Sabotage::ExistentialTypesEscape) arm.region = {};
  }
  for (core::Step& step : std::get<std::vector<core::Step>>(core.arrays)) {
    if (auto* leave = std::get_if<core::step::LeaveFunctor>(&step);
        leave != nullptr && sabotage_ == Sabotage::FunctorTypesEscape)
      leave->region = types.new_region();
    auto* conform = std::get_if<core::step::Conform>(&step);
    if (conform == nullptr) continue;
    Binder& specified = program_.binders[conform->specified];
    if (sabotage_ == Sabotage::RowsAreMonomorphic &&
        !mentions(types, specified.declared, TypeKind::Variable)) {
      specified.pure = true;
      // Or the mark would be checked.
      conform->specified = program_.binders.add({.name = specified.name, .span = specified.span});
    }
    if (sabotage_ == Sabotage::RangesLoseTheWrittenSide && program_.name_of(conform->specified) == "x") {
      conform->type = rewrite(types, conform->type, [](Type node, std::span<const TypeId> sides) {
        return node.kind == TypeKind::Range ? sides[1] : TypeId{};
      });
    }
  }
  return core;
}

void Saboteur::check(Checker& checker, const core::Core& core) {
  if (sabotage_ != Sabotage::FieldPatternsAreHarmless) return checker.check(core);
  core::Core one = core;
  for (uint32_t i = 0; i < core.definitions.count; ++i) {
    one.definitions = {core.definitions.first + i, 1};
    checker.check(one);
    one.for_each_definition([&](const core::Binding& binding) {
      const auto* record = core[binding.pattern].as<core::pattern::DeclaredRecord>();
      if (record == nullptr || !core[core[record->fields][0]].is<core::pattern::Instance>()) return;
      for (const BinderId binder : core[binding.binders]) checker.file.environment[binder].allocates = false;
    });
  }
}

// A value that needs a weak one, which has been left with bounds, is shown as if its context said nothing.
TypeId Saboteur::type_of(Checker& checker, BinderId binder) {
  const auto shown = [&](BinderId value) { return checker.type_of(value, [](TyconId) { return true; }); };
  // A value of a functor's application only has a scheme once it is shown.
  const TypeId honest = shown(binder);
  if (sabotage_ != Sabotage::WeakVariablesLoseFlows) return honest;
  const SchemePtr scheme = checker.file.environment[binder].scheme;
  if (!scheme || scheme->context.size() != 1 || checker.file.environment[scheme->context[0].binder].is_bundle)
    return honest;
  const TypeId weak = shown(scheme->context[0].binder);
  if (!weak || program_.types[weak].kind != TypeKind::Constrained) return honest;
  std::vector<Ref> roots;
  checker.system.frames->open();
  checker.system.schemes->instantiate(*scheme, roots);
  const SchemePtr alone = checker.system.frames->close(std::span(roots).first(1), {}, {});
  return checker.system.results->show(binder, alone.get(), [](TyconId) { return true; });
}

}  // namespace sublet::test
