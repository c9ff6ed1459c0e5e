#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "diagnose/failure_text.h"
#include "elaborate/elaborator.h"
#include "embed/subterms.h"
#include "embed/translation.h"
#include "embed/type_input.h"
#include "embed/type_output.h"
#include "systems/registry.h"

namespace sublet::embed {

struct Engine::State {
  explicit State(Settings chosen)
      : settings(chosen),
        has_system(static_cast<size_t>(chosen.system) < all_systems().size()),
        entry(system_entry(has_system ? chosen.system : TypeSystem::Sub)),
        system(entry.make(program, {.recursive_types = chosen.recursive_types})) {}

  /// Runs one call of the interface.
  Outcome guarded(const std::function<void(Outcome&)>& work) {
    Outcome outcome;
    run_on_large_stack([&] {
      diagnostics.clear();
      failures.clear();
      try {
        if (!has_system) misuse("there is no such system", {});
        work(outcome);
      } catch (const Refusal& refusal) {
        outcome.errors.push_back(refusal.error);
      } catch (const LimitExceeded& limit) {
        outcome.errors.push_back({"limit", limit.what()});
      }
    });
    return outcome ? std::move(outcome) : Outcome{std::move(outcome.errors)};
  }

  [[nodiscard]] Error located(const Diagnostic& diagnostic) const {
    const Mark mark = language.mark_at(diagnostic.span).value_or(Mark{});
    return {std::string(code_name(diagnostic.code)), diagnostic.message, mark.location, mark.term};
  }

  /// Moves what the last step has found into the outcome, and says whether that is still without errors.
  bool collect(Outcome& outcome) {
    for (const Diagnostic& diagnostic : std::exchange(diagnostics, {}))
      outcome.errors.push_back(located(diagnostic));
    for (const Failure& failure : std::exchange(failures, {})) {
      const Diagnostic diagnostic = explain_failure(program, file.origins, failure);
      Error error = located(diagnostic);
      TypeNames own(program);
      TypeOutput output(program, own);
      const auto side = [&](TypeId type, OriginId origin) -> std::optional<Error::Side> {
        if (!type) return std::nullopt;
        const std::optional<Mark> mark = origin ? language.mark_at(file.origins[origin].span) : std::nullopt;
        return Error::Side{output.write(type), mark ? std::optional(mark->location) : std::nullopt};
      };
      error.found = side(failure.clash.found, failure.clash.found_at);
      error.needed = side(failure.clash.needed, failure.clash.needed_at);
      for (const NameId label : failure.clash.labels) error.names.emplace_back(program.names[label]);
      (is_warning(diagnostic.code) ? outcome.warnings : outcome.errors).push_back(std::move(error));
    }
    return outcome.errors.empty();
  }

  [[nodiscard]] Scheme scheme_of(BinderId binder) const {
    Scheme scheme;
    scheme.engine_ = language.identity;
    scheme.index_ = binder.index;
    return scheme;
  }

  void show(BinderId binder, Outcome& outcome) {
    if (!finish(outcome) || !names) return;
    const TypeId type = generator.show(binder, [](TyconId) { return true; });
    if (!collect(outcome)) return;
    require(static_cast<bool>(type), "a value without an error has a type");
    outcome.scheme = scheme_of(binder);
    outcome.type = TypeOutput(program, *names).write(type);
  }

  bool finish(Outcome& outcome) {
    if (!names) {
      generator.finish();
      names.emplace(program);
    }
    return collect(outcome);
  }

  bool elaborate(Translation& translation, const Translation::Definition& definition, Outcome& outcome) {
    translation.define(definition);
    outcome.errors = std::move(translation.errors);
    if (outcome) elaborator.run(translation.core, translation.span, nullptr);
    return collect(outcome);
  }

  void add_subterms(Translation& again, const Translation::Definition& definition, Outcome& outcome) {
    if (!elaborate(again, definition, outcome)) return;
    names.reset();
    TypeNames own(program);
    try {
      for (const std::vector<Subterm>& part :
           types_of_subterms(file, generator, again.core, settings.system == TypeSystem::Sub)) {
        TypeOutput output(program, own);
        for (const Subterm& subterm : part) {
          const Mark mark = language.mark_at(subterm.span).value_or(Mark{});
          if (mark.term) outcome.subterms.push_back({*mark.term, mark.location, output.write(subterm.type)});
        }
      }
    } catch (const LimitExceeded&) {
      outcome.subterms.clear();
    }
    for (const BinderId binder : again.defined) file.environment.forget(binder);
    if (outcome.subterms.empty())
      outcome.warnings.push_back(
          located({Code::Limit, again.span, "the types of the subterms cannot be found within the limits"}));
  }

  /// Gives the binders that it has defined.
  std::vector<BinderId> define(const Terms& terms, const Translation::Definition& definition,
                               const Environment& environment, Outcome& outcome) {
    Translation translation(language, terms, environment);
    if (!elaborate(translation, definition, outcome)) return {};
    names.reset();
    generator.check(translation.core);
    if (!collect(outcome) || !finish(outcome)) return {};
    if (definition.is_term) show(translation.defined[0], outcome);
    if (outcome && settings.types_subterms) {
      Translation again(language, terms, environment);
      add_subterms(again, definition, outcome);
    }
    return outcome ? translation.defined : std::vector<BinderId>();
  }

  Outcome define_in(const Terms& terms, const Translation::Definition& definition, Environment& environment) {
    return guarded([&](Outcome& outcome) {
      for (const BinderId binder : define(terms, definition, environment, outcome))
        environment[std::string(program.name_of(binder))] = scheme_of(binder);
    });
  }

  Settings settings;
  bool has_system;
  Language language;
  Program& program = language.program;
  Modules modules{program};
  Diagnostics diagnostics;
  std::vector<Failure> failures;
  Elaborator elaborator{program, modules, diagnostics};
  const SystemEntry& entry;
  System system;
  FileState file{program, system, diagnostics, failures};
  Generator generator{file, entry.make_policy};
  /// It numbers the weak variables. There is none while the generator is to be finished again.
  std::optional<TypeNames> names;
};

Engine::Engine(Settings settings) : state_(std::make_unique<State>(settings)) {
  state_->program.has_recursive_types = settings.recursive_types;
  state_->elaborator.asked.closes_variants = state_->system.closes_variants_under_pressure;
}

Engine::~Engine() = default;

Outcome Engine::declare_type(const std::string& name, const std::vector<Variance>& parameters, Location at) {
  return state_->guarded([&](Outcome&) {
    std::vector<sublet::Variance> own;
    own.reserve(parameters.size());
    for (const Variance variance : parameters)
      own.push_back(variance == Variance::Covariant       ? kCovariant
                    : variance == Variance::Contravariant ? kContravariant
                                                          : kInvariant);
    state_->language.declare(name, std::move(own), at);
  });
}

Outcome Engine::declare_subtype(const std::string& name, const std::vector<std::string>& supertypes,
                                Location at) {
  return state_->guarded([&](Outcome& outcome) {
    Language& language = state_->language;
    Types& types = language.program.types;
    std::vector<TypeId> parents;
    parents.reserve(supertypes.size());
    for (const std::string& supertype : supertypes)
      parents.push_back(types.apply(language.find(supertype, 0, at)));
    const size_t before = types.subtypes.size();
    const TyconId tycon = language.declare(name, {}, at);
    for (const TypeId parent : parents) types.declare_below(tycon, parent);
    state_->system.results->check_order(state_->diagnostics);
    if (state_->collect(outcome)) return;
    for (Error& error : outcome.errors) error.location = at;
    language.program.drop_subtypes_since(before);
    language.forget(name);
  });
}

Outcome Engine::primitive(const Type& type, Effects effects, Location at) {
  return state_->guarded([&](Outcome& outcome) {
    Program& program = state_->program;
    const TypeId declared = read_type(state_->language, type, at);
    const Span span = state_->language.lone_span(at);
    const BinderId binder = program.binders.add({.name = program.names.intern("it"),
                                                 .span = span,
                                                 .declared = declared,
                                                 .pure = effects == Effects::Pure});
    core::Core core;
    core.assumptions.push_back({declared, span});
    state_->generator.check(core);
    if (state_->collect(outcome)) state_->show(binder, outcome);
  });
}

Outcome Engine::infer(const Terms& terms, Term term, const Environment& environment) {
  const Clause clause{{}, term};
  return state_->guarded([&](Outcome& outcome) {
    state_->define(terms, {.bindings = {&clause, 1}, .is_term = true}, environment, outcome);
  });
}

Outcome Engine::define(const Terms& terms, Clause binding, Environment& environment) {
  return state_->define_in(terms, {.bindings = {&binding, 1}}, environment);
}

Outcome Engine::define_recursive(const Terms& terms, const std::vector<Clause>& bindings,
                                 Environment& environment) {
  return state_->define_in(terms, {.bindings = bindings, .is_recursive = true}, environment);
}

Outcome Engine::type_of(const Scheme& scheme) {
  return state_->guarded([&](Outcome& outcome) {
    if (scheme.engine_ != state_->language.identity) misuse("this scheme was not made by this engine", {});
    state_->show(BinderId{scheme.index_}, outcome);
  });
}

}  // namespace sublet::embed
