#include "api/unit.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/stopwatch.h"
#include "display/failure_text.h"
#include "display/messages.h"
#include "resolve/resolver.h"
#include "syntax/item_stream.h"

namespace sublet {
namespace {

std::unique_ptr<System> make_system(Program& program, TypeSystem kind, const Options& options) {
  const SystemOptions own{options.simplify, options.recursive_types, options.timed};
  return kind == TypeSystem::Ml ? make_ml_system(program, own) : make_sub_system(program, own);
}

/// A name whose own binding has no error is rejected with its group, and gets the group's first.
void note_first_errors(const core::Core& core, size_t first, Checker& checker) {
  for (const core::Step& step : core.definitions) {
    for (const core::Binding& binding : step.bindings.of(core.bindings)) {
      const auto begin = checker.diagnostics.begin() + static_cast<ptrdiff_t>(first);
      const auto end = begin + std::min<ptrdiff_t>(checker.diagnostics.end() - begin, Limits::kErrorsShown);
      const auto own = std::find_if(
          begin, end, [&](const Diagnostic& diagnostic) { return binding.span.contains(diagnostic.span); });
      for (const BinderId binder : binding.binders.of(core.binders)) {
        checker.first_errors[binder] =
            own == end ? first : static_cast<size_t>(own - checker.diagnostics.begin());
      }
    }
  }
}

}  // namespace

Checker::Checker(Program& program, TypeSystem kind, const Options& options)
    : system(make_system(program, kind, options)), generator(program, *system, diagnostics, failures) {}

template <class Handle>
void Unit::for_each_item(SourceId source, syntax::Grammar grammar, Handle handle) {
  syntax::ItemStream items(program.names, program.sources[source].text(), source, grammar, parses_ahead_);
  for (;;) {
    const syntax::Tree* tree = nullptr;
    {
      const Stopwatch stopwatch(statistics.parsing, timed_);
      tree = items.next(diagnostics);
    }
    if (tree == nullptr) return;
    handle(syntax::Ast(*tree));
    if (diagnostics.size() + checkers.front().diagnostics.size() > Limits::kDiagnostics) {
      sublet::report(diagnostics, Code::Limit, syntax::Ast(*tree).span(),
                     "there are too many errors, so the rest of this file is not checked");
      return;
    }
  }
}

Unit::Unit(const Options& options, std::initializer_list<TypeSystem> systems)
    : library_(program),
      timed_(options.timed),
      parses_ahead_(options.jobs > 1 || (options.jobs == 0 && std::thread::hardware_concurrency() > 1)) {
  for (const TypeSystem system : systems) checkers.emplace_back(program, system, options);
  if (!options.with) return;
  prelude_ = options.with->path.ends_with(".mli") ? read_interface(*options.with, {})
                                                  : read_implementation(*options.with, {});
  own_sources_ = sources_.size();
}

ModuleId Unit::add_source(SourceText text) {
  const size_t errors = diagnostics.size();
  sources_.push_back(add_decoded(program.sources, std::move(text.path), std::move(text.bytes), diagnostics));
  const ModuleId unit = program.add_module(program.types.paths.add({}));
  program[unit].incomplete = diagnostics.size() > errors;
  return unit;
}

ModuleId Unit::read_implementation(SourceText text, NameId it) {
  const ModuleId unit = add_source(std::move(text));
  Resolver resolver(program, library_, unit, diagnostics);
  if (prelude_) resolver.open(prelude_);
  for_each_item(sources_.back(), syntax::Grammar::Implementation, [&](syntax::Ast item) {
    const core::Core* core = nullptr;
    {
      const Stopwatch stopwatch(statistics.resolving, timed_);
      core = &resolver.define(item, it);
    }
    result = item.is(syntax::Kind::ExpressionItem) ? it : NameId{};
    check(*core);
  });
  return unit;
}

ModuleId Unit::read_interface(SourceText text, ModuleId implementation) {
  const ModuleId unit = add_source(std::move(text));
  Resolver resolver(program, library_, unit, diagnostics);
  if (prelude_) resolver.open(prelude_);
  for_each_item(sources_.back(), syntax::Grammar::Interface,
                [&](syntax::Ast item) { check(resolver.specify(item)); });
  if (implementation) check(resolver.conform(implementation, unit, start()));
  return unit;
}

void Unit::read(Input input) {
  if (input.implementation) {
    module = read_implementation(std::move(*input.implementation),
                                 input.is_expression ? program.names.intern("it") : NameId{});
  }
  const ModuleId interface =
      input.interface ? read_interface(std::move(*input.interface), module) : ModuleId{};
  if (!module) module = interface;
  for (Checker& checker : checkers) {
    checker.generator.finish();
    word_failures(checker);
  }
}

Unit::LoneType Unit::read_type(SourceText text) {
  const size_t errors = diagnostics.size();
  Resolver resolver(program, library_, add_source(std::move(text)), diagnostics);
  if (prelude_) resolver.open(prelude_);
  LoneType lone{{}, {sources_.back(), 0, size32(program.sources[sources_.back()].text())}, {}};
  for_each_item(sources_.back(), syntax::Grammar::Type, [&](syntax::Ast item) {
    if (!item.is(syntax::Kind::Result) || lone.type) return;
    TypeReader reader = resolver.type_reader();
    lone.type = reader.rigid(item[0]);
    lone.variables = reader.variables();
    check(resolver.hand_over());
  });
  if (!lone.type && diagnostics.size() == errors)
    sublet::report(diagnostics, Code::Syntax, lone.span, "a type is needed here");
  if (!diagnostics.empty() || !checkers.front().diagnostics.empty()) lone.type = {};
  return lone;
}

void Unit::check(const core::Core& core) {
  const Stopwatch stopwatch(statistics.solving, timed_);
  for (Checker& checker : checkers) {
    const size_t first = checker.diagnostics.size();
    checker.generator.check(core);
    word_failures(checker);
    if (checker.diagnostics.size() > first && checkers.size() > 1) note_first_errors(core, first, checker);
  }
}

void Unit::word_failures(Checker& checker) {
  for (const Failure& failure : checker.failures)
    checker.diagnostics.push_back(explain_failure(program, failure));
  checker.failures.clear();
}

Report Unit::report(const Checker& checker) const {
  Report report{{}, statistics};
  const SystemCounts& counts = checker.system->counts;
  report.statistics += {.solving = -counts.simplifying,
                        .simplifying = counts.simplifying,
                        .lets_simplified = counts.lets,
                        .variables_before = counts.variables_before,
                        .variables_after = counts.variables_after};
  std::vector<const Diagnostic*> all;
  for (const Diagnostics* list : {&diagnostics, &checker.diagnostics}) {
    for (const Diagnostic& diagnostic : *list) all.push_back(&diagnostic);
  }
  std::ranges::stable_sort(all, {}, [](const Diagnostic* diagnostic) { return diagnostic->span.begin; });
  std::vector<SourceId> order = sources_;
  std::rotate(order.begin(), order.begin() + static_cast<ptrdiff_t>(own_sources_), order.end());
  for (const SourceId source : order) report.files.push_back({program.sources[source].path()});
  for (const Diagnostic* diagnostic : all) {
    const auto file = static_cast<size_t>(std::ranges::find(order, diagnostic->span.source) - order.begin());
    report.files[file < order.size() ? file : 0].messages.push_back(locate(program.sources, *diagnostic));
  }
  return report;
}

}  // namespace sublet
