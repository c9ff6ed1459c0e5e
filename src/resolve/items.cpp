// Items of structures and signatures, and what they export.

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "base/wording.h"
#include "resolve/resolver.h"

namespace sublet {

using syntax::Flag;
using syntax::Kind;

Resolver::Resolver(Program& program, Library& library, ModuleId unit, Diagnostics& diagnostics)
    : program_(program),
      types_(program.types),
      library_(library),
      diagnostics_(diagnostics),
      scope_(program, library, diagnostics),
      module_(unit),
      path_(program[unit].path) {
  scope_.open(library.predefined());
  if (library.stdlib()) scope_.open(library.stdlib());
  // The library is read an item at a time, each by a resolver of its own.
  if (program.in_library(path_)) {
    scope_.open(unit);
  } else if (library.files()) {
    scope_.open(library.files());
  }
}

const core::Core& Resolver::define(Ast item, NameId name_of_expression) {
  core_.clear();
  name_of_expression_ = name_of_expression;
  const ModuleId unit = module_;
  const Scope::Mark mark = scope_.mark();
  try {
    lower_item(item);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, item.span(), limit.what());
    scope_.restore(mark);
    scope_.open({});
    module_ = unit;
    path_ = program_[unit].path;
    region_ = {};
    steps_.clear();
    groups_.clear();
    group_members_.clear();
    shared_variables_.clear();
  }
  return hand_over();
}

const core::Core& Resolver::hand_over() {
  core_.definitions.swap(steps_);
  core_.assumptions.swap(scope_.assumptions);
  return core_;
}

const core::Core& Resolver::specify(Ast item) {
  core_.clear();
  const ModuleId unit = module_;
  try {
    lower_specification(item);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, item.span(), limit.what());
    scope_.open({});
    module_ = unit;
    path_ = program_[unit].path;
  }
  return hand_over();
}

const core::Core& Resolver::conform(ModuleId implementation, ModuleId interface, Span place) {
  core_.clear();
  try {
    add_conformance(implementation, interface, place);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, place, limit.what());
  }
  return hand_over();
}

void Resolver::lower_item(Ast item) {
  switch (item.kind()) {
    case Kind::Let: return lower_let(item);
    case Kind::ExpressionItem: return lower_top_expression(item);
    case Kind::Module: return define_module(item, false);
    case Kind::Include: return include(lower_module(item[0], path_), item.span());
    default: return lower_specification(item);
  }
}

void Resolver::lower_specification(Ast item) {
  switch (item.kind()) {
    case Kind::Types:
      for (const Member& member : declarer().declare_types(item)) export_member(member);
      return;
    case Kind::Exception: return export_member(declarer().declare_exception(item));
    case Kind::Value: return declare_value(item);
    case Kind::Module: return define_module(item, true);
    case Kind::ModuleType: return define_module_type(item);
    case Kind::Open: return scope_.open(lower_module(item[0], child_path({})));
    case Kind::Include: return include(lower_module_type(item[0], path_), item.span());
    default: return export_broken(item);
  }
}

void Resolver::export_member(const Member& member) {
  scope_.bind(member.space, member.name, member.meaning);
  if (!module_) return;
  const auto is_unique = [&](const Member& other) {
    if (!other.meaning || other.space == Space::Value || other.space == Space::Label) return false;
    return other.space != Space::Constructor ||
           program_.constructors[other.meaning.as<ConstructorId>()].siblings == 0;
  };
  if (is_unique(member) && module_ != redefinable_) {
    scope_.consult(member.space, member.name);
    const Member* earlier = program_[module_].find(member.space, member.name);
    if (earlier != nullptr && !earlier->included && is_unique(*earlier)) {
      report(diagnostics_, Code::Duplicate, member.span,
             fmt::format("{} is defined twice in this module", quoted(program_.names[member.name])))
          .relate(earlier->span, "this is the first definition")
          .hint("only values can be defined again; types, exceptions and modules need names of their own");
    }
  }
  program_[module_].add(member);
}

void Resolver::export_broken(Ast item) {
  if (!module_ || region_) steps_.push_back({core::StepKind::Effect, error(item.span()), {}});
  for (const Ast name : item) {
    if (name.is(Kind::Open)) {
      scope_.open({});
      if (module_) program_[module_].incomplete = true;
      continue;
    }
    const Space space = name.is(Kind::Bind)          ? Space::Value
                        : name.is(Kind::TypeApply)   ? Space::Type
                        : name.is(Kind::Constructor) ? Space::Constructor
                        : name.is(Kind::Label)       ? Space::Label
                        : name.is(Kind::ModulePath)  ? Space::Module
                                                     : Space::ModuleType;
    export_member({space, name.name(), {}, name.span()});
  }
}

void Resolver::declare_value(Ast item) {
  const size_t errors = diagnostics_.size();
  Binder binder{.name = item.name(), .span = item.span(), .home = path_};
  binder.declared = type_reader().rigid(item[0]);
  binder.annotation = binder.declared;
  binder.pure = item.has(Flag::Pure) || !is_polymorphic(types_, binder.declared);
  binder.broken = diagnostics_.size() > errors;
  if (item.size() > 1) {
    std::string primitive;
    for (uint32_t i = 1; i < item.size(); ++i)
      primitive += fmt::format("{}{}", i > 1 ? " " : "", program_.sources.text(item[i].span()));
    binder.primitive = program_.names.intern(primitive);
    std::vector<uint8_t> convention = {item.attributes()};
    for (uint32_t i = 0; item[0].is(Kind::Arrow) && i < item[0].size(); ++i)
      convention.push_back(item[0][i].attributes());
    if (std::ranges::any_of(convention, std::identity()))
      program_.conventions[binder.primitive] = std::move(convention);
  }
  export_member({Space::Value, item.name(), {program_.binders.add(binder).index}, item.span()});
}

void Resolver::include(ModuleId module, Span span) {
  if (!module || program_[module].incomplete) {
    scope_.open({});
    program_[module_].incomplete = true;
    if (!module) return;
  }
  library_.complete(module);
  std::vector<ModuleId> includes = program_[module].includes;
  if (program_.in_library(program_[module].path)) includes.push_back(module);
  for (const ModuleId library : includes) {
    if (std::ranges::count(program_[module_].includes, library) == 0)
      program_[module_].includes.push_back(library);
  }
  if (!includes.empty()) scope_.open(module);
  for (size_t i = 0; i < program_[module].members.size(); ++i) {
    Member member = program_[module].members[i];
    if (member.shadowed && member.space != Space::Constructor && member.space != Space::Label) continue;
    member.included = true;
    member.span = span;
    export_member(member);
  }
}

}  // namespace sublet
