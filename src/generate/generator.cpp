#include "generate/generator.h"

#include "base/limits.h"
#include "base/overloaded.h"
#include "generate/inference.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

namespace {

Span place_of(const Core& core, const Step& step) {
  return std::visit(Overloaded{
                        [&](const step::Conform& own) { return core[own.value].span; },
                        [](const step::LeaveFunctor& own) { return own.span; },
                        [](const step::Apply& own) { return own.span; },
                        [](const auto&) { return Span{}; },
                    },
                    step);
}

/// Whether nothing that OCaml learns from the types around it can mend a failure. Labels, tags, methods and
/// the equations of GADTs all depend on those.
bool is_plain(const Program& program, const Failure& failure) {
  const Types& types = program.types;
  const auto is_fixed = [&](TypeId side) {
    if (!side || types[side].kind != TypeKind::Apply) return false;
    const TyconId head = types[side].tycon();
    const Tycon& tycon = types.tycons[head];
    return head == kArrow || tycon.kind == TyconKind::Tuple ||
           (!types.is_arrow(head) && tycon.home && tycon.kind != TyconKind::Polymorphic && head != kTop &&
            head != kBottom);
  };
  return failure.clash.kind == Clash::Kind::Mismatch && is_fixed(failure.clash.found) &&
         is_fixed(failure.clash.needed);
}

}  // namespace

struct Generator::Outcome {
  bool holds = false;
  bool is_excused = false;
  Inference::Definition definition;
};

Generator::Generator(FileState& file, MakePolicy make_policy) : file_(file), make_policy_(make_policy) {}

Generator::~Generator() = default;

/// Runs the check of one top-level definition. If that fails, the outermost frame is as it was.
template <class Check>
Generator::Outcome Generator::attempt(const Core& core, Span span, Check check) {
  std::unique_ptr<Inference> inference =
      idle_ ? std::move(idle_) : std::make_unique<Inference>(file_, make_policy_);
  inference->start_definition(core, span);
  Frames& frames = *file_.system.frames;
  const Linker::Mark mark = file_.linker.mark();
  const size_t failures = file_.failures.size();
  const uint64_t errors = inference->log.errors();
  bool is_finished = false;
  try {
    check(*inference);
    require(inference->contexts.depth() == 0 && frames.depth() == 0,
            "a definition closes the frames that it opens");
    frames.check();
    inference->log.collect({Site::Role::Use, span, span});
    is_finished = true;
  } catch (const LimitExceeded& limit) {
    report(file_.diagnostics, Code::Limit, span, limit.what());
    frames.solver().clashes.clear();
    if (file_.observer != nullptr) file_.observer->abandoned();
  }
  Inference::Definition& definition = inference->definition;
  definition.has_unknown_part = definition.has_unknown_part || inference->builder.has_met_unknown;
  const bool is_partial = definition.has_unknown_part || definition.uses_ill_typed;
  file_.has_unknown_parts = file_.has_unknown_parts || is_partial;
  const bool has_failures = file_.failures.size() > failures;
  if (is_partial && file_.program.may_have_gaps) {
    const auto is_doubtful = [&](const Failure& failure) {
      return core.has_abstractions || !is_plain(file_.program, failure);
    };
    file_.failures.erase(std::remove_if(file_.failures.begin() + static_cast<ptrdiff_t>(failures),
                                        file_.failures.end(), is_doubtful),
                         file_.failures.end());
  }
  inference->policy->group_failures(file_.failures, failures);
  file_.environment.drop_local_schemes();
  Outcome outcome{is_finished && inference->log.errors() == errors,
                  is_finished && has_failures && file_.failures.size() == failures, std::move(definition)};
  if (outcome.holds) {
    file_.linker.commit();
  } else {
    file_.linker.rollback(mark);
  }
  if (is_finished) idle_ = std::move(inference);
  return outcome;
}

void Generator::check(const Core& core) {
  file_.environment.grow();
  for (const Assumption& assumption : core.assumptions)
    attempt(core, assumption.span,
            [&](Inference& inference) { check_assumption(assumption, inference.log); });
  for (const Step& step : core[core.definitions]) {
    if (!std::holds_alternative<step::Let>(step)) {
      const Outcome outcome = attempt(core, place_of(core, step),
                                      [&](Inference& inference) { inference.terms.module_step(step); });
      if (const auto* apply = std::get_if<step::Apply>(&step); apply != nullptr && !outcome.holds)
        file_.derivations.break_copies(apply->instance);
      continue;
    }
    const auto& let = std::get<step::Let>(step);
    for_each_component(file_.system, core, let, [&](std::span<const Binding> bindings) {
      const size_t failures = file_.failures.size();
      check_definition(core, bindings, let.is_recursive);
      if (review && file_.observer == nullptr && (core.has_odd_shapes || file_.failures.size() > failures))
        review(core, bindings, let.is_recursive, failures);
    });
  }
}

void Generator::check_assumption(const Assumption& assumption, FailureLog& log) {
  Frames& frames = *file_.system.frames;
  Solver& solver = frames.solver();
  frames.open();
  Builder builder(file_.program.types, solver);
  file_.system.written->declared(builder, assumption.type, {});
  frames.check();
  frames.discard();
  if (solver.clashes.empty()) return;
  solver.clashes.resize(1);
  log.collect({Site::Role::Assumption, assumption.span});
  for_each_node(file_.program.types, assumption.type,
                [&](TypeId id, Type) { file_.environment.inconsistent.insert(id); });
}

void Generator::check_definition(const Core& core, std::span<const Binding> bindings, bool recursive) {
  auto [holds, is_excused, definition] = attempt(
      core, span_of(bindings), [&](Inference& inference) { inference.lets.define(bindings, recursive); });
  Linker::Mentions mentions{{}, std::move(definition.used)};
  for (const Binding& binding : bindings) {
    if (!holds) file_.environment.bind_broken(core[binding.binders]);
    for (const BinderId binder : core[binding.binders]) {
      file_.environment[binder].uses_ill_typed = definition.uses_ill_typed || definition.has_unknown_part;
      file_.environment[binder].culprit = definition.culprit;
      file_.environment[binder].is_excused = is_excused;
      if (file_.linker.is_recording()) mentions.defined.push_back(binder);
    }
  }
  if (!holds || definition.has_unknown_part || mentions.used.empty()) return;
  // Or an error that has once reached a recursive function would stay.
  std::ranges::sort(mentions.defined);
  std::erase_if(mentions.used,
                [&](BinderId value) { return std::ranges::binary_search(mentions.defined, value); });
  file_.linker.note_mentions(std::move(mentions));
}

void Generator::finish() {
  Results& results = *file_.system.results;
  const std::vector<WeakValue>& weak = file_.linker.weak_values();
  results.check_order(file_.diagnostics);
  std::vector<std::pair<BinderId, Clash>> clashes;
  try {
    clashes = results.finish(weak);
  } catch (const LimitExceeded& limit) {
    report(file_.diagnostics, Code::Limit, file_.program.binders[weak.front().binder].span, limit.what());
  }
  FailureLog log(file_);
  for (auto& [binder, clash] : clashes) {
    const Span place =
        clash.found_at ? file_.origins[clash.found_at].span : file_.program.binders[binder].span;
    file_.system.frames->solver().clashes.push_back(std::move(clash));
    log.collect({.role = Site::Role::Region, .span = place, .binder = binder});
  }
}

TypeId Generator::show(BinderId binder, const MayName& may_name) {
  if (binder.index >= file_.environment.size()) file_.environment.grow();
  try {
    file_.derivations.derive(binder);
    file_.system.frames->solver().clashes.clear();
    if (file_.environment[binder].kind == BinderState::Kind::Broken) return {};
    const Scheme* scheme = file_.environment[binder].scheme.get();
    if (scheme != nullptr && !scheme->context.empty()) file_.environment.count_copy(*scheme);
    return file_.system.results->show(binder, scheme, may_name);
  } catch (const LimitExceeded& limit) {
    file_.system.frames->rollback();
    file_.report_limit(file_.program.binders[binder].span, limit);
    return {};
  }
}

TypeId Generator::show_outputs(const Scheme& scheme, Span span) {
  Frames& frames = *file_.system.frames;
  const BinderId all = file_.environment.add_hidden({.span = span});
  try {
    frames.open();
    std::vector<Ref> roots;
    file_.system.schemes->instantiate(scheme, roots);
    roots[scheme.types - 1] = frames.solver().apply(file_.program.types.tuple(scheme.types),
                                                    std::span(roots).first(scheme.types), {});
    file_.environment[all].scheme =
        frames.close(std::span(roots).subspan(scheme.types - 1), scheme.context, {});
  } catch (const LimitExceeded& limit) {
    frames.rollback();
    file_.report_limit(span, limit);
    return {};
  }
  frames.solver().clashes.clear();
  const TypeId type = show(all, [](TyconId) { return true; });
  file_.environment[all].scheme = nullptr;
  return type;
}

}  // namespace sublet
