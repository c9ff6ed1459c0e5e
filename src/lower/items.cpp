#include "lower/items.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "lower/lowering.h"
#include "modules/misuses.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

bool has_effect(syntax::Ast node) {
  switch (node.kind()) {
    case Kind::Exception: return node.size() == 1;
    case Kind::Types: return node.has(Flag::Open) && !node[0].last().is(Kind::Constructor);
    case Kind::Classes: return !node.has(Flag::Abstracts);
    case Kind::ModuleApply: return true;
    case Kind::Module:
    case Kind::Open:
    case Kind::Include:
    case Kind::Ascription: return has_effect(node[0]);
    case Kind::Structure:
    case Kind::Modules:
      for (const syntax::Ast item : node) {
        if (has_effect(item)) return true;
      }
      return false;
    default: return false;
  }
}

void ItemLowerer::definition(Ast item) {
  ModuleEvaluator& evaluator = lower_.module_expressions;
  switch (item.kind()) {
    case Kind::Let: refuse_unpacked(lower_.lets.let(item), item.span()); break;
    case Kind::ExpressionItem: lower_.lets.top_expression(item); break;
    case Kind::Classes:
      item.has(Flag::Abstracts) ? lower_.classes.specify(item) : lower_.classes.define(item);
      break;
    case Kind::Module: evaluator.define_module(item); break;
    case Kind::Modules: lower_.recursive_modules.define(item, true); break;
    case Kind::Include: include(evaluator.aliased_or_own(item[0], lower_.current.path), item); break;
    default: shared_item(item, true);
  }
  add_derived_names(item);
  evaluator.check_applied_paths();
}

void ItemLowerer::specification(Ast item) {
  ModuleTypeEvaluator& evaluator = lower_.module_types;
  switch (item.kind()) {
    case Kind::Classes: lower_.classes.specify(item); break;
    case Kind::Module: evaluator.specify_module(item); break;
    case Kind::Modules: lower_.recursive_modules.define(item, false); break;
    case Kind::Include: include(evaluator.module_type(item[0], lower_.current.path), item); break;
    default: shared_item(item, false);
  }
  add_derived_names(item);
  lower_.module_expressions.check_applied_paths();
}

void ItemLowerer::shared_item(Ast item, bool is_definition) {
  CurrentModule& current = lower_.current;
  switch (item.kind()) {
    case Kind::Types: return declare_types(item, is_definition);
    case Kind::Exception: return current.add(current.declarer().declare_exception(item));
    case Kind::Value: return declare_value(item);
    case Kind::ModuleType: return lower_.module_types.define_module_type(item);
    case Kind::Open: {
      const ModuleId opened = lower_.module_expressions.module(item[0], current.child_path({}));
      const bool is_whole = opened && has_members(program_, opened, item[0].span(), diagnostics_);
      return scope_.open_named(is_whole ? opened : ModuleId{}, !current.module);
    }
    default: return broken(item);
  }
}

// Any name may be derived. Those that derivers commonly choose also hide the values that have them already.
void ItemLowerer::add_derived_names(Ast item) {
  bool derives = item.has(Flag::Derives);
  for (uint32_t i = 0; item.is(Kind::Types) && i < item.size(); ++i)
    derives = derives || item[i].has(Flag::Derives);
  if (!derives) return;
  const std::string_view written = program_.sources.text(item.span());
  const std::string_view derivers = written.substr(std::min(written.find("deriving"), written.size()));
  // These two define a function for each field or constructor.
  const bool names_parts = derivers.find("fields") != std::string_view::npos ||
                           derivers.find("variants") != std::string_view::npos;
  const auto hide = [&](const std::string& text) {
    const NameId name = program_.names.intern(text);
    if (scope_.find(Space::Value, {name})) lower_.current.add({Space::Value, name, {}, item.span()});
  };
  for (uint32_t i = 0; item.is(Kind::Types) && i < item.size(); ++i) {
    const std::string_view type = program_.names[item[i].name()];
    for (const std::string_view stem : {"pp", "show", "equal", "compare", "hash", "make", "min", "max"})
      hide(type == "t" ? std::string(stem) : fmt::format("{}_{}", stem, type));
    for (const std::string_view other : {"sexp", "yojson", "enum"}) {
      hide(fmt::format("{}_of_{}", other, type));
      for (const std::string_view way : {"to", "of"}) {
        hide(fmt::format("{}_{}_{}", type, way, other));
        if (type == "t") hide(fmt::format("{}_{}", way, other));
      }
    }
    if (!names_parts) continue;
    for (const Ast part : item[i]) {
      for (uint32_t j = 0; (part.is(Kind::RecordType) || part.is(Kind::Constructors)) && j < part.size();
           ++j) {
        std::string name(program_.names[part[j].name()]);
        std::ranges::transform(name, name.begin(), [](unsigned char c) { return std::tolower(c); });
        hide(name);
      }
    }
  }
  lower_.current.add_unknown_names();
}

void ItemLowerer::include(ModuleId module, Ast item) {
  const bool is_whole = module && has_members(program_, module, item[0].span(), diagnostics_);
  lower_.current.include(is_whole ? module : ModuleId{}, item.span());
}

void ItemLowerer::refuse_unpacked(const PackageLowerer::Unpacked& unpacked, Span span) {
  if (unpacked.modules.empty()) return;
  report(diagnostics_, Code::Syntax, span, "a pattern can unpack a module only inside an expression")
      .hint("write `module M = (val e : S)`");
  for (const Member& module : unpacked.modules) scope_.bind(Space::Module, module.name, {});
}

void ItemLowerer::declare_types(Ast item, bool is_definition) {
  CurrentModule& current = lower_.current;
  Declarer declarer = current.declarer();
  for (const Member& member : item.has(Flag::Open) ? declarer.declare_extensions(item[0], is_definition)
                                                   : declarer.declare_types(item)) {
    if (!item.has(Flag::Destructive)) {
      if (member.space == Space::Type)
        types_.tycons[member.meaning.as<TyconId>()].is_distinct = is_definition && !current.anchor;
      current.add(member);
    } else if (member.space == Space::Type) {
      Tycon& own = types_.tycons[member.meaning.as<TyconId>()];
      own.is_substituted = own.body && own.written_parameters.empty();
      if (!own.is_substituted)
        report(diagnostics_, Code::Signature, member.span,
               "`:=` needs another type on its right, with no constraints");
      scope_.bind(member.space, member.name, own.is_substituted ? member.meaning : Meaning{});
    }
  }
}

/// An item whose error is reported. The names that it seems to define mean nothing, and are no further
/// errors.
void ItemLowerer::broken(Ast item) {
  CurrentModule& current = lower_.current;
  if (lower_.module_expressions.is_local()) build_.add_step(core::step::Effect{build_.error(item.span())});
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
    if (space != Space::Type || !program_.sources.text(item.span()).starts_with("class")) continue;
    current.add({space, prefixed(program_.names, kClassTypePrefix, name.name()), {}, name.span()});
    current.add({Space::Value, prefixed(program_.names, kClassPrefix, name.name()), {}, name.span()});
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
