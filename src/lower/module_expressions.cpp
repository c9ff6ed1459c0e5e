#include "lower/module_expressions.h"

#include <algorithm>

#include "base/stack.h"
#include "lower/lowering.h"
#include "modules/instances.h"
#include "modules/misuses.h"
#include "modules/shadowing.h"

namespace sublet {

using syntax::Kind;

bool ModuleEvaluator::is_local() const { return lower_.groups.depth() > 0; }

/// It has no name if that is `_`.
Member ModuleEvaluator::member_for(Ast item) {
  return {Space::Module, program_.names[item.name()] != "_" ? item.name() : NameId{}, {}, item.span()};
}

bool ModuleEvaluator::defer_alias(Ast item) {
  const Ast target = item[0];
  if (!lower_.options.defers_aliases || !lower_.current.module || lower_.current.path != program_.root ||
      !(target.is(Kind::ModulePath) || target.is(Kind::ExtendedPath)) ||
      item.has(syntax::Flag::Destructive) || target.size() != (target.is(Kind::ExtendedPath) ? 1 : 0))
    return false;
  Member member = member_for(item);
  const NameId name = (target.size() > 0 ? target[0] : target).name();
  member.meaning = scope_.peek(Space::Module, {name, target.span()}).value_or(Meaning{});
  member.is_alias = true;
  if (!member.name || !member.meaning || program_[member.meaning.as<ModuleId>()].file == nullptr)
    return false;
  lower_.current.add(member);
  return true;
}

void ModuleEvaluator::define_module(Ast item) {
  if (defer_alias(item)) return;
  Member member = member_for(item);
  const PathId path = lower_.current.child_path(member.name);
  const Member* anchor = lower_.current.module && lower_.current.anchor && member.name
                             ? lower_.modules.find(lower_.current.anchor, Space::Module, member.name)
                             : nullptr;
  const ModuleId defined = anchor != nullptr && !anchor->is_alias && !item[0].is(Kind::ModulePath)
                               ? module(item[0], path, anchor->meaning.as<ModuleId>())
                               : aliased_or_own(item[0], path);
  member.meaning = {defined.index};
  member.is_alias = item[0].is(Kind::ModulePath) && (!defined || program_[defined].path != path);
  if (member.name) lower_.current.add(member);
}

ModuleId ModuleEvaluator::aliased_or_own(Ast node, PathId path) {
  const ModuleId found = module(node, path);
  return found && node.is(Kind::ModulePath) && !program_.is_aliasable(found) ? strengthened(found, path)
                                                                             : found;
}

ModuleId ModuleEvaluator::strengthened(ModuleId original, PathId path, bool makes_signature) {
  return lower_.modules.instances().copy({.original = original,
                                          .path = path,
                                          .region = lower_.current.region,
                                          .strengthens = true,
                                          .makes_signature = makes_signature,
                                          .is_local = is_local()});
}

ModuleId ModuleEvaluator::members(Ast node, PathId path, ModuleId anchor) {
  CurrentModule& current = lower_.current;
  const ModuleId own = program_.add_module(path);
  program_[own].span = node.span();
  const Surroundings outer = current.saved();
  current.restore({own, path, outer.region, {}, anchor, outer.applicative_at});
  const Scope::Mark mark = scope_.mark();
  Annotations::Extent outer_variables = lower_.annotations.enter_module();
  for (const Ast item : node) {
    if (node.is(Kind::Structure)) {
      lower_.items.definition(item);
    } else {
      lower_.items.specification(item);
    }
  }
  if (node.is(Kind::Signature)) check_shadowing(program_, own, diagnostics_);
  lower_.annotations.leave_module(std::move(outer_variables));
  scope_.restore(mark);
  current.restore(outer);
  return own;
}

ModuleEvaluator::Evaluated ModuleEvaluator::evaluate(Ast node, PathId path, ModuleId anchor) {
  check_stack();
  switch (node.kind()) {
    case Kind::ModulePath:
    case Kind::ExtendedPath: {
      if (lower_.module_types.is_too_early(node)) return {};
      const ModuleId named = node.is(Kind::ModulePath) ? scope_.require(Space::Module, node).as<ModuleId>()
                                                       : scope_.reference(node).module;
      return {named, named};
    }
    case Kind::Structure: return {members(node, path, anchor)};
    case Kind::Functor: return {functor(node, path)};
    case Kind::ModuleApply: return apply(node, path);
    case Kind::Unpack: {
      const ModuleId unpacked = lower_.packages.unpack_expression(node, path);
      refuse_fresh_types(unpacked, node.span());
      return {unpacked};
    }
    case Kind::Ascription: {
      // What the signature hides cannot be named from outside.
      const Evaluated actual = evaluate(node[0], lower_.current.child_path({}), anchor);
      const ModuleId expected = lower_.module_types.module_type(node[1], path);
      if (actual.module && expected) conform({actual.module, expected, node[0].span()});
      // As in OCaml, `F ((X : S))` has the types of `F (X)`.
      return {expected, actual.identity};
    }
    default: return {};
  }
}

// ------------------------------------------------------------------------------------------------- Functors

OpenFunctor ModuleEvaluator::open_functor(Ast parameter, PathId path, bool has_body) {
  CurrentModule& current = lower_.current;
  const bool is_named = parameter.is(Kind::Parameter);
  OpenFunctor functor{
      .path = path, .is_generative = is_named && parameter.size() == 0, .span = parameter.span()};
  if (has_body) functor.region = current.region = types_.new_region();
  current.path = path;
  if (!functor.is_generative) {
    if (is_named && program_.names[parameter.name()] != "_") functor.parameter_name = parameter.name();
    functor.parameter =
        lower_.module_types.module_type(is_named ? parameter[0] : parameter,
                                        current.child_path(functor.parameter_name, Path::Role::Parameter));
    if (functor.parameter_name) scope_.bind(functor.named_parameter());
  }
  current.path = functor.result = current.child_path({}, Path::Role::Result);
  if (!has_body) return functor;
  current.applicative_at = functor.is_generative ? std::nullopt : std::optional(lower_.groups.depth());
  build_.add_step(core::step::EnterFunctor{});
  return functor;
}

ModuleId ModuleEvaluator::close_functor(const OpenFunctor& functor, ModuleId result) {
  BinderId state;
  if (functor.region) {
    check_applied_paths();
    state = program_.binders.add({.span = functor.span, .home = functor.result, .is_defined = true});
    build_.add_step(core::step::LeaveFunctor{functor.region, state, functor.span});
  }
  if (!result || (!functor.is_generative && !functor.parameter)) return {};
  const ModuleId own = program_.add_module(functor.path);
  program_[own].span = functor.span;
  program_[own].functor = {functor.parameter, result, state};
  types_.paths[functor.result].functor = own;
  return own;
}

ModuleId ModuleEvaluator::functor(Ast node, PathId path) {
  const Surroundings outer = lower_.current.saved();
  const Scope::Mark mark = scope_.mark();
  std::vector<OpenFunctor> functors;
  for (uint32_t i = 0; i + 1 < node.size(); ++i)
    path = functors.emplace_back(open_functor(node[i], path, true)).result;
  ModuleId result = module(node.last(), path);
  // A result is always the functor's own, so that each application can have a copy of it.
  if (result && program_[result].path != path) result = strengthened(result, path);
  for (auto inner = functors.rbegin(); inner != functors.rend(); ++inner)
    result = close_functor(*inner, result);
  scope_.restore(mark);
  lower_.current.restore(outer);
  return result;
}

/// Two applications to one argument have the same types, so those cannot depend on what happens at run time.
void ModuleEvaluator::refuse_fresh_types(ModuleId made, Span span) {
  if (lower_.current.applicative_at != lower_.groups.depth()) return;
  std::vector<ModuleId> work = {made};
  bool has_types = false;
  for (size_t next = 0; next < work.size() && !has_types; ++next) {
    if (!work[next]) continue;
    lower_.modules.complete(work[next]);
    const Module& own = program_[work[next]];
    has_types = static_cast<bool>(own.abstract);
    if (own.functor) work.push_back(own.functor->result);
    for (const Member& member : own.members) {
      if (member.space == Space::Module && !member.is_alias) work.push_back(member.meaning.as<ModuleId>());
      const bool is_type = member.space == Space::Type && member.meaning;
      has_types = has_types || member.space == Space::ModuleType ||
                  (is_type && types_[member.meaning.as<TyconId>()].kind == TyconKind::Nominal);
    }
  }
  if (!has_types) return;
  report(diagnostics_, Code::Signature, span,
         "this makes new types each time, so it cannot be in this functor")
      .hint("give the functor a last parameter `()`, which makes it generative");
}

ModuleEvaluator::Evaluated ModuleEvaluator::apply(Ast node, PathId path) {
  CurrentModule& current = lower_.current;
  Evaluated callee = evaluate(node[0], current.child_path({}));
  if (node[0].is(Kind::Ascription)) callee.identity = {};
  const bool is_unit = node.size() == 1 || (node[1].is(Kind::Structure) && node[1].size() == 0);
  const Evaluated argument = node.size() == 1 ? Evaluated{program_.add_module(current.child_path({}))}
                                              : evaluate(node[1], current.child_path({}));
  if (!callee.module || !can_apply(program_, callee.module, !is_unit, node[0].span(), diagnostics_) ||
      !argument.module)
    return {};
  const Functor functor = program_[callee.module].functor.value();
  Instances& instances = lower_.modules.instances();
  Recipe recipe{.functor = callee.module, .path = path, .is_local = is_local()};
  ModuleId identity;
  const uint32_t first_tycon = types_.tycons.size();
  if (functor.parameter) {
    if (!conform({argument.module, functor.parameter, node[node.size() - 1].span(), true})) return {};
    recipe.argument = argument.identity ? argument.identity : argument.module;
  } else {
    refuse_fresh_types(functor.result, node.span());
  }
  if (functor.parameter && callee.identity && argument.identity) {
    Instance& shared = instances.shared(callee.identity, argument.identity);
    identity = shared.result();
    // What an application gives has been tied to its own shared instance already.
    if (callee.identity == callee.module) recipe.shared = shared.id();
  }
  Instance& instance = instances.apply(recipe);
  if (instance.names().has_gaps) return {};
  if (types_.paths[program_[callee.module].path].has_recursion) {
    instance.make_whole();
    if (!refuse_cycles(program_, first_tycon, node.span(), diagnostics_)) return {};
  }
  build_.add_step(core::step::Apply{instance.id(), functor.state, node.span()});
  return {instance.result(), identity};
}

// ---------------------------------------------------------------------------------- Modules that are split

bool ModuleEvaluator::starts_body(Ast item) {
  if (!item.is(Kind::Module)) return false;
  Ast node = item[0];
  while (node.is(Kind::Functor) || node.is(Kind::Ascription))
    node = node.is(Kind::Functor) ? node.last() : node[0];
  return node.is(Kind::BodyStart);
}

OpenModule ModuleEvaluator::start_body(Ast item) {
  CurrentModule& current = lower_.current;
  OpenModule open{member_for(item)};
  PathId path = current.child_path(open.member.name);
  Ast node = item[0];
  for (; !node.is(Kind::BodyStart); node = node.is(Kind::Functor) ? node.last() : node[0]) {
    for (uint32_t i = 0; node.is(Kind::Functor) && i + 1 < node.size(); ++i)
      path = open.functors.emplace_back(open_functor(node[i], path, true)).result;
    if (!node.is(Kind::Ascription)) continue;
    open.signature = lower_.module_types.module_type(node[1], path);
    open.sealed_functors = open.functors.size();
    path = current.child_path({});
  }
  check_applied_paths();
  open.body = node.span();
  open.inside = {program_.add_module(path), path, current.region, {}, {}, current.applicative_at};
  program_[open.inside.module].span = open.body;
  return open;
}

// In an editor the items may be read again, so what they have been put into stays theirs.
void ModuleEvaluator::end_body(const OpenModule& open) {
  ModuleId result = program_.add_module(open.inside.path);
  program_[result] = program_[open.inside.module];
  for (size_t count = open.functors.size();; --count) {
    if (open.signature && count == open.sealed_functors) {
      if (result && *open.signature)
        conform({.actual = result, .expected = *open.signature, .place = open.body, .is_start = true});
      result = *open.signature;
    }
    if (count == 0) break;
    result = close_functor(open.functors[count - 1], result);
  }
  Member member = open.member;
  member.meaning = {result.index};
  if (member.name) lower_.current.add(member);
}

// ------------------------------------------------------------------------------------------------- Matching

bool ModuleEvaluator::conform(Match match) {
  const size_t errors = diagnostics_.size();
  match.is_local = is_local();
  build_.add_obligations(match_signature(program_, lower_.modules, match, diagnostics_));
  return diagnostics_.size() == errors;
}

void ModuleEvaluator::check_applied_paths() {
  if (!scope_.obligations.empty()) build_.add_obligations(std::exchange(scope_.obligations, {}));
}

}  // namespace sublet
