// Everything that has a frame of its own: `let`, `let rec`, rigid checks and local modules.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/stack.h"
#include "base/wording.h"
#include "infer/generator.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

void Generator::break_binders(std::span<const BinderId> binders) {
  for (const BinderId binder : binders) states_[binder] = {.kind = BinderState::Kind::Broken};
}

void Generator::keep(BinderId binder, SchemePtr scheme) {
  if ((stored_nodes_ += scheme->size) > Limits::kStoredNodes && scheme->size > Limits::kUnsharedNodes) {
    stored_nodes_ -= scheme->size;
    throw LimitExceeded("the types of this file's definitions together grow past what can be kept");
  }
  if (!frames_.empty() || !program_.binders[binder].name) locals_.push_back(binder);
  states_[binder].kind = BinderState::Kind::Let;
  states_[binder].scheme = std::move(scheme);
}

BinderId Generator::hidden_binder(const Binder& like) {
  const BinderId binder = program_.binders.add({.name = like.name, .span = like.span});
  states_.ensure(binder);
  return binder;
}

/// A weak value that needs open ones. Its type joins that of a hidden lambda, which all uses share, with a
/// copy that has the context.
SchemePtr Generator::with_open_context(const SchemePtr& whole, const Let& let, uint32_t first_root,
                                       uint32_t type) {
  const BinderId shared = hidden_binder(program_.binders[let.binders[type]]);
  bind_weak(shared, first_root, type);
  const Site site{.role = Site::Role::Use, .span = let.span, .context = let.span};
  open_frame();
  const uint32_t first = instantiate(whole, site);
  const Ref both = solver_.fresh();
  constrain(roots_[first + type], both, site);
  constrain(lambda_type(shared, let.span), both, site);
  roots_.resize(first);
  roots_.push_back(both);
  return close_frame(first, {}, site, true);
}

/// Closes the frame of a right side, whose types are `roots_` from `first_root` on, and binds its names.
SchemePtr Generator::generalise(const Let& let, uint32_t first_root, uint64_t errors, uint64_t allocations) {
  if (let.broken && !probe_.is_running) ++errors_;
  bool allocates = allocations_ > allocations;
  const Site site{.role = Site::Role::Use, .span = let.span, .context = let.span};
  SchemePtr whole = close_frame(first_root, {}, site, errors_ == errors);
  Generality generality;
  if (whole) {
    if (on_definition && frames_.empty()) on_definition(let.binders, *whole);
    // Each use of a parameter may be at another type, so what it allocates is polymorphic.
    allocates = allocates ||
                (intersections_ != nullptr && std::ranges::any_of(whole->context, [&](const auto& entry) {
                   return states_[entry.binder].is_parameter;
                 }));
    generality = system_.generality(*whole, let.is_value, allocates);
    // The context holds even if no name is used: `fun x -> let y = x + 1 in ()` still needs an int.
    if (!std::ranges::all_of(whole->context, &Scheme::Entry::stays) ||
        generality.kind != Generality::Kind::Full)
      instantiate(whole, site);
  }
  if (errors_ > errors) {
    roots_.resize(first_root);
    break_binders(let.binders);
    return nullptr;
  }
  if (generality.kind == Generality::Kind::Partial) {
    const BinderId shared =
        hidden_binder(let.binders.empty() ? Binder{.span = let.span} : program_.binders[let.binders[0]]);
    bind_weak(shared, first_root, size32(roots_) - 1 - first_root);
    states_[shared].has_weak = generality.has_weak;
    whole->context.push_back({shared, let.span});
  }
  if (generality.kind != Generality::Kind::None) system_.split(whole, parts_);
  for (uint32_t i = 0; i < let.binders.size(); ++i) {
    const BinderId binder = let.binders[i];
    // What is not generalised is monomorphic, so mentioning it allocates nothing polymorphic.
    states_[binder].allocates = allocates && let.is_value;
    states_[binder].has_weak = generality.has_weak;
    if (generality.kind != Generality::Kind::None) {
      keep(binder, std::move(parts_[i]));
    } else if (!whole->is_open()) {
      bind_weak(binder, first_root, i);
    } else if (SchemePtr scheme = with_open_context(whole, let, first_root, i)) {
      keep(binder, std::move(scheme));
    }
  }
  roots_.resize(first_root);
  return whole;
}

/// A name for an expression that is to be used at several types.
BinderId Generator::generalised(ExprId id, Slice flexible, Want want) {
  const Expr& value = (*core_)[id];
  if (value.kind == ExprKind::Variable) return value.binder;
  const BinderId subject = hidden_binder({.span = value.span});
  const uint64_t errors = errors_;
  const uint64_t allocations = allocations_;
  open_frame();
  declare_flexible(flexible);
  const Ref type = infer(id, want);
  roots_.push_back(type);
  generalise({{&subject, 1}, value.span, value.is_value}, size32(roots_) - 1, errors, allocations);
  return subject;
}

/// The arrows that a function will have, so that a recursive call is checked at its argument like any other.
Ref Generator::skeleton(ExprId id) {
  check_stack();
  const Expr& expr = (*core_)[id];
  if (expr.kind != ExprKind::Function) return solver_.fresh();
  const Ref parameter = parameter_type(expr);
  const Ref result = expr.items.count == 1 ? skeleton(core_->cases[expr.items.first].body) : solver_.fresh();
  return solver_.apply(kArrow, std::array{parameter, result}, origin(Origin::Kind::Value, expr.span));
}

void Generator::infer_recursive(std::span<const Binding> bindings) {
  const uint32_t first = size32(roots_);
  // A rigid annotation is the type of the recursive uses: that is polymorphic recursion.
  const auto is_rigid = [&](const Binding& binding) {
    return (*core_)[binding.expr].kind == ExprKind::Rigid;
  };
  for (const Binding& binding : bindings) {
    const Ref type = skeleton(binding.expr);
    roots_.push_back(type);
    if (!is_rigid(binding)) pattern(binding.pattern, binding.binders, type, nullptr);
  }
  for (uint32_t i = 0; i < bindings.size(); ++i) {
    const Expr& expr = (*core_)[bindings[i].expr];
    if (expr.kind == ExprKind::Function) {
      function(expr, roots_[first + i]);
    } else {
      const Ref type = infer(bindings[i].expr, {.rank2 = is_rigid(bindings[i])});
      if (is_rigid(bindings[i]) && intersections_ != nullptr) {
        roots_[first + i] = type;
        continue;
      }
      constrain(type, roots_[first + i], {Site::Role::Recursion, expr.span});
    }
  }
  for (uint32_t i = 0; i < bindings.size(); ++i) {
    if (is_rigid(bindings[i])) pattern(bindings[i].pattern, bindings[i].binders, roots_[first + i], nullptr);
  }
  roots_.resize(first);
}

void Generator::define(std::span<const Binding> bindings, bool recursive) {
  const uint64_t errors = errors_;
  const uint64_t allocations = allocations_;
  Let let{bindings[0].binders.of(core_->binders), bindings[0].span};
  std::vector<BinderId> all;
  open_frame();
  for (const Binding& binding : bindings) {
    declare_flexible(binding.flexible);
    let.is_value = let.is_value && (*core_)[binding.expr].is_value;
    let.broken = let.broken || binding.broken;
    let.span = {let.span.source, std::min(let.span.begin, binding.span.begin),
                std::max(let.span.end, binding.span.end)};
    if (bindings.size() > 1) append(all, binding.binders.of(core_->binders));
  }
  if (bindings.size() > 1) let.binders = all;
  if (recursive && (intersections_ == nullptr || !infer_rank2_group(bindings))) infer_recursive(bindings);
  for (const Binding& binding : recursive ? std::span<const Binding>() : bindings) {
    const Pattern& left = (*core_)[binding.pattern];
    const bool is_name =
        left.kind == PatternKind::Any || (left.kind == PatternKind::Bind && left.items.count == 0);
    const Ref type = infer(binding.expr, {.rank2 = is_name});
    pattern(binding.pattern, binding.binders, type,
            find_tags({&binding.pattern, 1}, known_type(program_, *core_, binding.expr)).get());
  }
  const uint32_t first = size32(roots_);
  for (const BinderId binder : let.binders) roots_.push_back(lambda_type(binder, let.span));
  const SchemePtr whole = generalise(let, first, errors, allocations);
  if (!whole) return;
  uint32_t root = 0;
  for (const Binding& binding : bindings) {
    if (binding.binders.count == 1 && (*core_)[binding.expr].kind == ExprKind::Function)
      warn_impossible(*whole, root, binding);
    root += binding.binders.count;
  }
  for (const BinderId binder : let.binders) {
    if (program_.binders[binder].pure) check_purity(binder, binder, program_.binders[binder].span);
  }
}

void Generator::warn_impossible(const Scheme& scheme, uint32_t root, const Binding& binding) {
  for (Impossible& impossible : system_.impossible_parameters(scheme, root)) {
    const Expr* function = &(*core_)[binding.expr];
    for (uint32_t i = 0; i < impossible.parameter && function->kind == ExprKind::Function; ++i) {
      function = &(*core_)[core_->cases[function->items.first].body];
    }
    if (function->kind != ExprKind::Function) continue;
    const Span span = function->items.count == 1 ? (*core_)[core_->cases[function->items.first].pattern].span
                                                 : function->span;
    Failure failure{
        std::move(impossible.clash),
        {.role = Site::Role::Parameter, .span = span, .binder = core_->binders[binding.binders.first]}};
    failures_.push_back(std::move(failure));
  }
}

void Generator::check_purity(BinderId defined, BinderId marked, Span span) {
  const BinderState& state = states_[defined];
  if (!(state.kind == BinderState::Kind::Declared ? !program_.binders[defined].pure : state.allocates))
    return;
  ++errors_;
  report(diagnostics_, Code::Signature, span,
         fmt::format("{} is marked `[@@pure]`, but it can allocate polymorphic mutable state",
                     quoted(program_.name_of(marked))))
      .relate(defined == marked ? Span{} : program_.binders[marked].span, "the mark is here")
      .hint(
          "it mentions `ref`, an array, a mutable field, or a polymorphic value that is not known to be "
          "pure");
}

// The subject is generalised first, like any `let`. The rigid variables then live in one small frame, and
// meet the rest of the program only through its context, where they are eliminated.
Ref Generator::rigid(const Expr& check) {
  const uint64_t errors = errors_;
  const BinderId subject = generalised(check.subject, check.items, {.rank2 = true});
  const RegionId region = types_.new_region();
  const OriginId written = origin(Origin::Kind::Annotation, check.annotation);
  const TypeId type = check.tycon ? types_[check.tycon].body : check.type;
  const Site site{
      .role = Site::Role::Signature, .span = check.span, .context = check.annotation, .binder = check.binder};
  open_frame();
  std::vector<Ref> parameters(check.tycon ? types_[check.tycon].parameters.size() : 0);
  for (Ref& parameter : parameters) parameter = solver_.fresh();
  const Ref actual = variable(subject, check.span);
  if (!builder_.inconsistent.contains(type)) {
    system_.fit(actual, system_.rigid(builder_, type, parameters, region, written), site.span);
    report_clashes(site);
  }
  const uint32_t first = size32(roots_);
  if (check.tycon)
    roots_.push_back(solver_.apply(check.tycon, parameters, origin(Origin::Kind::Value, check.span)));
  const bool has_content = check.tycon || entries_.size() > frames_.back();
  const SchemePtr scheme = close_frame(first, region, site, has_content && errors_ == errors);
  if (scheme) instantiate(scheme, site);
  const Ref packed = scheme && check.tycon ? roots_[first] : Ref{};
  roots_.resize(first);

  if (check.binder && program_.binders[check.binder].pure && errors_ == errors &&
      is_polymorphic(types_, type))
    check_purity(subject, check.binder, check.span);
  if (check.binder) return {};
  return packed ? packed : check.tycon ? solver_.fresh() : system_.declared(builder_, type, written);
}

Ref Generator::region(const Expr& expr, Want want) {
  const uint64_t errors = errors_;
  const Site site{Site::Role::Region, expr.span};
  open_frame();
  const Ref type = block(expr, {want.format, {}});
  roots_.push_back(type);
  const uint32_t first = size32(roots_) - 1;
  const SchemePtr scheme = close_frame(first, expr.region, site, errors_ == errors);
  if (!scheme) return solver_.fresh();
  instantiate(scheme, {.role = Site::Role::Use, .span = expr.span, .context = expr.span});
  const Ref result = roots_[first];
  roots_.resize(first);
  return result;
}

}  // namespace sublet
