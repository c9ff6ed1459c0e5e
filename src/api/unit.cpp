#include "api/unit.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/stopwatch.h"
#include "display/failure_text.h"
#include "display/messages.h"
#include "resolve/resolver.h"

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
  const std::string_view text = program.sources[source].text();
  syntax::Parser parser(program.names);
  syntax::Tree tree;
  parser.open(text, {source, 0, size32(text)}, grammar);
  for (;;) {
    {
      const Stopwatch stopwatch(statistics.parsing, timed_);
      if (!parser.next(tree, diagnostics)) return;
    }
    handle(syntax::Ast(tree));
    if (diagnostics.size() + checkers.front().diagnostics.size() > Limits::kDiagnostics) {
      sublet::report(diagnostics, Code::Limit, syntax::Ast(tree).span(),
                     "there are too many errors, so the rest of this file is not checked");
      return;
    }
  }
}

Unit::Unit(Input input, const Options& options, std::initializer_list<TypeSystem> systems)
    : library_(program), timed_(options.timed) {
  for (const TypeSystem system : systems) checkers.emplace_back(program, system, options);
  const auto read = [&](SourceText& text) {
    sources_.push_back(
        add_decoded(program.sources, std::move(text.path), std::move(text.bytes), diagnostics));
    return program.add_module(program.types.paths.add({}));
  };
  bool is_readable = true;
  if (input.implementation) {
    module = read(*input.implementation);
    is_readable = diagnostics.empty();
    Resolver resolver(program, library_, module, diagnostics);
    const NameId it = input.is_expression ? program.names.intern("it") : NameId{};
    for_each_item(sources_.back(), syntax::Grammar::Implementation, [&](syntax::Ast item) {
      const core::Core* core = nullptr;
      {
        const Stopwatch stopwatch(statistics.resolving, timed_);
        core = &resolver.define(item, it);
      }
      result = item.is(syntax::Kind::ExpressionItem) ? it : NameId{};
      check(*core);
    });
  }
  if (input.interface) {
    const ModuleId interface = read(*input.interface);
    Resolver resolver(program, library_, interface, diagnostics);
    for_each_item(sources_.back(), syntax::Grammar::Interface, [&](syntax::Ast item) {
      const Stopwatch stopwatch(statistics.resolving, timed_);
      resolver.specify(item);
    });
    if (!module) module = interface;
    if (module != interface && is_readable) check(resolver.conform(module, interface, start()));
  }
  for (Checker& checker : checkers) {
    checker.generator.finish();
    word_failures(checker);
  }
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
  for (const SourceId source : sources_) report.files.push_back({program.sources[source].path()});
  for (const Diagnostic* diagnostic : all) {
    (diagnostic->span.source == sources_.back() ? report.files.back() : report.files.front())
        .messages.push_back(locate(program.sources, *diagnostic));
  }
  return report;
}

}  // namespace sublet
