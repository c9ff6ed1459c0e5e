#include "project/unit.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/stopwatch.h"
#include "formats/meta.h"
#include "formats/ocamllex.h"
#include "formats/yacc.h"
#include "modules/misuses.h"
#include "print/core_text.h"

namespace sublet {
namespace {

/// A name whose own binding has no error is rejected with its group, and gets the group's first.
void note_first_errors(const core::Core& core, size_t first, Checker& checker) {
  core.for_each_definition([&](const core::Binding& binding) {
    const auto begin = checker.diagnostics.begin() + static_cast<ptrdiff_t>(first);
    const auto end = begin + std::min<ptrdiff_t>(checker.diagnostics.end() - begin, Limits::kErrorsShown);
    const auto own = std::find_if(
        begin, end, [&](const Diagnostic& diagnostic) { return binding.span.contains(diagnostic.span); });
    for (const BinderId binder : core[binding.binders]) {
      checker.first_errors[binder] =
          own == end ? first : static_cast<size_t>(own - checker.diagnostics.begin());
    }
  });
}

}  // namespace

template <class Handle>
void Unit::for_each_item(SourceId source, syntax::Grammar grammar, Handle handle) {
  syntax::ItemStream items(program.names, parser_names_, program.sources[source].text(), source, grammar,
                           parses_ahead_, compilation.expects_extensions());
  for (;;) {
    const syntax::Tree* tree = nullptr;
    {
      const Stopwatch stopwatch(statistics.parsing, timed_);
      tree = items.next(diagnostics);
    }
    if (tree == nullptr) return;
    levels.add_item(*tree, tree->warning_attributes, syntax::Ast(*tree).span());
    try {
      handle(syntax::Ast(*tree));
    } catch (const InternalError& error) {
      throw error.while_checking(
          fmt::format("{}, line {}", program.sources[source].path(), line_of(syntax::Ast(*tree).span())));
    }
    if (diagnostics.size() + checkers.front().diagnostics.size() > Limits::kDiagnostics) {
      sublet::report(diagnostics, Code::Limit, syntax::Ast(*tree).span(),
                     "there are too many errors, so the rest of this file is not checked");
      return;
    }
  }
}

Unit::Unit(const Options& options, std::span<const TypeSystem> systems, bool parses_ahead)
    : library(program, modules, options.ocaml),
      levels(options.warnings),
      dumps_core_(options.dump == Dump::Core),
      timed_(options.timed),
      parses_ahead_(parses_ahead) {
  program.has_recursive_types = options.recursive_types;
  for (const TypeSystem system : systems) checkers.emplace_back(program, system, options);
  if (const auto ml = std::ranges::find(checkers, TypeSystem::Ml, &Checker::kind); ml != checkers.end()) {
    for (Checker& checker : checkers) checker.ml = &*ml;
  }
  if (options.with) {
    for (Checker& checker : checkers) checker.file.linker.record(&checker.prelude);
    prelude_ = options.with->path.ends_with(".mli") ? read_interface(*options.with, {})
                                                    : read_implementation(*options.with, {});
    for (Checker& checker : checkers) checker.file.linker.record(nullptr);
    own_sources_ = sources_.size();
    program.prelude = program[prelude_].path;
    dumps_.clear();
    module = {};
    result = {};
  }
  is_open_ = options.open;
}

void Unit::warn(bool by_default) {
  if (by_default) levels.turn_on();
  if (compilation.setting != nullptr) {
    for (const std::string& flag : compilation.setting->warning_flags) levels.add_flag(flag);
  }
  if (levels.are_asked_for()) elaborator.asked.warnings = &warnings;
  elaborator.asked.closes_variants = checkers.front().system.closes_variants_under_pressure;
}

std::unique_ptr<Resolver> Unit::resolver_for(ModuleId unit, bool allows_redefinition) {
  auto resolver =
      std::make_unique<Resolver>(program, modules, unit, diagnostics,
                                 LoweringOptions{is_open_, allows_redefinition, compilation.defers_aliases,
                                                 compilation.expects_extensions()});
  if (compilation.setting != nullptr) open_modules_of_setting(resolver->scope());
  if (prelude_) resolver->scope().open(prelude_);
  resolver->scope().mentions = mentions;
  return resolver;
}

void Unit::open_modules_of_setting(Scope& scope) {
  if (compilation.setting->opens_unknown_modules) scope.open_named({}, false);
  const Span place{sources_.back(), 0, 0};
  for (const std::string& path : compilation.setting->opens) {
    const std::vector<std::string> names = split_at(path, ".");
    if (names.empty() || names[0] == compilation.file->module) continue;
    const size_t errors = diagnostics.size();
    Scope::Reference reference{.span = place};
    for (const std::string& name : names) {
      reference.name = program.names.intern(name);
      reference.module = scope.require(Space::Module, reference).as<ModuleId>();
      reference.broken = !reference.module;
    }
    const bool is_whole = reference.module && has_members(program, reference.module, place, diagnostics);
    scope.open_named(is_whole ? reference.module : ModuleId{}, false);
    if (diagnostics.size() > errors)
      diagnostics.back().notes.push_back(
          fmt::format("{} has this file compiled with `-open {}`", compilation.setting->build_file, path));
  }
}

Rewriting Unit::rewritten(SourceId source, Diagnostics& faults) const {
  const ModuleFile& file = *compilation.file;
  const std::string_view text = program.sources[source].text();
  return (file.form == ModuleFile::Form::Parser ? rewrite_parser(text, file.flags, source, faults)
                                                : rewrite_lexer(text, source, faults))
      .value_or(Rewriting(text));
}

void Unit::rewrite_source(ModuleId unit, bool is_interface) {
  using Form = ModuleFile::Form;
  const ModuleFile* file = compilation.file;
  if (file == nullptr || file->form != (is_interface ? Form::Parser : Form::Lexer)) return;
  const size_t errors = diagnostics.size();
  Rewriting rewriting = rewritten(sources_.back(), diagnostics);
  if (rewriting.text.empty() && diagnostics.size() > errors) program[unit].incomplete = true;
  program.sources.rewrite(sources_.back(), std::move(rewriting.text), std::move(rewriting.passages));
}

ModuleId Unit::add_source(SourceText text) {
  const size_t errors = diagnostics.size();
  sources_.push_back(add_decoded(program.sources, std::move(text.path), std::move(text.bytes), diagnostics));
  const ModuleId unit = program.add_module(program.types.paths.add({}));
  program[unit].incomplete = diagnostics.size() > errors;
  program[unit].span = {sources_.back(), 0, 0};
  if (!module) {
    module = unit;
    program.root = program[unit].path;
  }
  return unit;
}

const core::Core& Unit::define(Resolver& resolver, syntax::Ast item, NameId name_of_expression) {
  std::vector<Mention>* named = resolver.scope().mentions;
  const size_t known_mentions = named != nullptr ? named->size() : 0;
  const size_t known_errors = diagnostics.size();
  const size_t known_warnings = warnings.size();
  const size_t weak_shapes = elaborator.weak.mark();
  Scope& scope = resolver.scope();
  for (scope.spells_eagerly = false;;) {
    scope.has_left_out_spelling = false;
    core::Core& core = resolver.define(item, name_of_expression);
    elaborator.run(core, item.span(), named);
    if (!resolver.learn_packages()) {
      scope.spells_eagerly = true;
      if (!scope.has_left_out_spelling || named != nullptr || diagnostics.size() == known_errors) return core;
      resolver.take_back();
    }
    if (named != nullptr) named->resize(known_mentions);
    diagnostics.resize(known_errors);
    warnings.resize(known_warnings);
    elaborator.weak.rollback(weak_shapes);
  }
}

ModuleId Unit::read_implementation(SourceText text, NameId it, bool allows_redefinition) {
  const ModuleId unit = add_source(std::move(text));
  rewrite_source(unit, false);
  const std::unique_ptr<Resolver> resolver = resolver_for(unit, allows_redefinition);
  for_each_item(sources_.back(), syntax::Grammar::Implementation, [&](syntax::Ast item) {
    const core::Core* core = nullptr;
    const Tally before = tally();
    {
      const Stopwatch stopwatch(statistics.resolving, timed_);
      core = &define(*resolver, item, it);
    }
    result = item.is(syntax::Kind::ExpressionItem) ? it : NameId{};
    check(*core);
    drop_warnings_after_error(before);
  });
  return unit;
}

Unit::Tally Unit::tally() const {
  const Checker& checker = checkers.front();
  return {diagnostics.size() + checker.diagnostics.size() + checker.failures.size(), warnings.size()};
}

void Unit::drop_warnings_after_error(Tally before) {
  if (tally().faults > before.faults) warnings.resize(before.warnings);
}

ModuleId Unit::read_interface(SourceText text, ModuleId implementation) {
  const ModuleId unit = add_source(std::move(text));
  rewrite_source(unit, true);
  if (implementation) program[unit].reserve(program[implementation].members.size());
  const std::unique_ptr<Resolver> resolver = resolver_for(unit);
  for_each_item(sources_.back(), syntax::Grammar::Interface,
                [&](syntax::Ast item) { check(resolver->specify(item)); });
  if (implementation) check(resolver->conform(implementation, unit, start()));
  return unit;
}

void Unit::read(Input input) {
  const NameId it = input.is_expression ? program.names.intern("it") : NameId{};
  is_expression = input.is_expression;
  program.has_interface = input.interface.has_value();
  if (input.implementation)
    read_implementation(std::move(*input.implementation), it, input.allows_redefinition);
  if (input.interface) read_interface(std::move(*input.interface), module);
  for (Checker& checker : checkers) {
    checker.generator.finish();
    checker.word_failures();
  }
  if (try_fixes) try_fixes();
}

Unit::LoneType Unit::read_type(SourceText text, Reading reading, Resolver* around) {
  const size_t errors = diagnostics.size();
  const std::unique_ptr<Resolver> own = resolver_for(add_source(std::move(text)));
  Resolver* resolver = around != nullptr ? around : own.get();
  LoneType lone{{}, {sources_.back(), 0, size32(program.sources[sources_.back()].text())}, {}};
  const auto grammar = reading == Reading::Constraints ? syntax::Grammar::Constraints : syntax::Grammar::Type;
  for_each_item(sources_.back(), grammar, [&](syntax::Ast item) {
    if (!item.is(syntax::Kind::Result) || lone.type) return;
    TypeReader reader = resolver->type_reader();
    lone.type = reading == Reading::Constraints ? reader.constraints(item[0])
                : reading == Reading::Type      ? reader.rigid(item[0])
                                                : reader.unrestricted(item[0]);
    lone.variables = reader.variables();
    check(resolver->assumptions());
  });
  if (!lone.type && diagnostics.size() == errors)
    sublet::report(diagnostics, Code::Syntax, lone.span, "a type is needed here");
  if (report().has_errors()) lone.type = {};
  return lone;
}

void Unit::check(const core::Core& core) {
  if (dumps_core_) write_core(program, core, dumps_[sources_.back()]);
  const Stopwatch stopwatch(statistics.solving, timed_);
  for (Checker& checker : checkers) {
    const size_t first = checker.diagnostics.size();
    checker.check(core);
    checker.word_failures();
    if (checker.diagnostics.size() > first && checkers.size() > 1) note_first_errors(core, first, checker);
  }
}

void Unit::note_gaps() {
  const bool has_gaps = compilation.has_gaps && compilation.has_gaps();
  for (Checker& checker : checkers) checker.has_gaps = has_gaps;
}

Unit::Written Unit::write_signature(TypeOfValue type_of) {
  const Stopwatch stopwatch(statistics.displaying, true);
  note_gaps();
  SignatureWriter writer(
      program, type_of ? std::move(type_of) : std::bind_front(&Checker::type_of, &checkers.front()));
  writer.is_unchecked = std::bind_front(&Checker::has_unchecked_type, &checkers.front());
  try {
    if (result) {
      writer.write_type_of(module, result);
    } else {
      writer.write(module);
    }
  } catch (const LimitExceeded& limit) {
    sublet::report(diagnostics, Code::Limit, writer.values.empty() ? start() : writer.values.back().span,
                   limit.what());
  }
  return {std::move(writer.text), std::move(writer.values)};
}

void Unit::add_signature(Written written, Report& report) const {
  FileReport& file = report.files.front();
  file.signature = std::move(written.text);
  file.values.reserve(written.values.size());
  for (ShownValue& value : written.values) {
    if (!value.type.empty())
      file.values.push_back(
          {std::move(value.name), line_of(value.span), std::move(value.type), {}, value.is_unchecked});
  }
}

uint32_t Unit::line_of(Span span) const {
  span = program.sources.as_written(span);
  return program.sources[span.source].original().line_of(span.begin);
}

}  // namespace sublet
