#include "lower/items.h"

#include <fmt/format.h>

#include <algorithm>

#include "lower/lowering.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

void ItemLowerer::definition(Ast item) {
  CurrentModule& current = lower_.current;
  ModuleEvaluator& evaluator = lower_.module_expressions;
  switch (item.kind()) {
    case Kind::Let: return lower_.lets.let(item);
    case Kind::ExpressionItem: return lower_.lets.top_expression(item);
    case Kind::Module: return evaluator.define_module(item, false);
    case Kind::Include: return current.include(evaluator.module(item[0], current.path), item.span());
    default: return specification(item);
  }
}

void ItemLowerer::specification(Ast item) {
  CurrentModule& current = lower_.current;
  ModuleEvaluator& evaluator = lower_.module_expressions;
  switch (item.kind()) {
    case Kind::Types:
      for (const Member& member : current.declarer().declare_types(item)) current.add(member);
      return;
    case Kind::Exception: return current.add(current.declarer().declare_exception(item));
    case Kind::Value: return declare_value(item);
    case Kind::Module: return evaluator.define_module(item, true);
    case Kind::ModuleType: return evaluator.define_module_type(item);
    case Kind::Open: return scope_.open(evaluator.module(item[0], current.child_path({})));
    case Kind::Include: return current.include(evaluator.module_type(item[0], current.path), item.span());
    default: return broken(item);
  }
}

/// An item whose error is reported. The names that it seems to define mean nothing, and are no further
/// errors.
void ItemLowerer::broken(Ast item) {
  CurrentModule& current = lower_.current;
  if (!current.module || current.region) build_.add_step(core::step::Effect{build_.error(item.span())});
  for (const Ast name : item) {
    if (name.is(Kind::Open)) {
      current.add_unknown_names();
      continue;
    }
    const Space space = name.is(Kind::Bind)          ? Space::Value
                        : name.is(Kind::TypeApply)   ? Space::Type
                        : name.is(Kind::Constructor) ? Space::Constructor
                        : name.is(Kind::Label)       ? Space::Label
                        : name.is(Kind::ModulePath)  ? Space::Module
                                                     : Space::ModuleType;
    current.add({space, name.name(), {}, name.span()});
  }
}

void ItemLowerer::declare_value(Ast item) {
  const size_t errors = diagnostics_.size();
  Binder binder{.name = item.name(), .span = item.span(), .home = lower_.current.path};
  binder.declared = TypeReader(program_, scope_, diagnostics_, TypeReader::Free::Rigid).rigid(item[0]);
  binder.annotation = binder.declared;
  binder.pure = item.has(Flag::Pure) || !is_polymorphic(types_, binder.declared);
  binder.broken = diagnostics_.size() > errors;
  if (item.size() > 1) {
    std::string primitive;
    for (uint32_t i = 1; i < item.size(); ++i)
      primitive += fmt::format("{}{}", i > 1 ? " " : "", program_.sources.text(item[i].span()));
    binder.primitive = program_.names.intern(primitive);
    std::string convention(1, static_cast<char>(item.attributes()));
    for (uint32_t i = 0; item[0].is(Kind::Arrow) && i < item[0].size(); ++i)
      convention += static_cast<char>(without_label(item[0][i]).attributes());
    if (std::ranges::any_of(convention, std::identity()))
      binder.convention = program_.names.intern(convention);
  }
  lower_.current.add({Space::Value, item.name(), {program_.binders.add(binder).index}, item.span()});
}

}  // namespace sublet
