#pragma once

#include <deque>
#include <memory>

#include "elaborate/elaborator.h"
#include "formats/embedded_code.h"
#include "layout/module_file.h"
#include "library/standard_library.h"
#include "lower/resolver.h"
#include "print/signature.h"
#include "project/checker.h"
#include "sublet/sublet.h"
#include "syntax/item_stream.h"
#include "warn/levels.h"

namespace sublet {

/// Takes one input through the front end once, and each item through every system, before the next is parsed.
class Unit {
 public:
  /// `parses_ahead` lets a second thread parse.
  Unit(const Options& options, std::span<const TypeSystem> systems, bool parses_ahead = false);

  /// Checks the input. Call it once.
  void read(Input input);

  enum class Reading : uint8_t { Type, UnrestrictedType, Constraints };
  struct LoneType {
    /// None after an error.
    TypeId type;
    Span span;
    std::unordered_map<NameId, TypeId> variables;
  };
  /// In the scope of `around`, if there is one.
  LoneType read_type(SourceText text, Reading reading = Reading::Type, Resolver* around = nullptr);

  // The steps of `read`, for those who take them in their own order.
  /// The module that it will define. It is the unit's own if it is the first.
  ModuleId add_source(SourceText text);
  /// The OCaml that stands for a .mll or a .mly file. It is empty after an error.
  Rewriting rewritten(SourceId source, Diagnostics& faults) const;
  /// Those of the input.
  [[nodiscard]] std::span<const SourceId> own_sources() const {
    return std::span(sources_).subspan(own_sources_);
  }
  [[nodiscard]] SourceId last_source() const { return sources_.back(); }
  [[nodiscard]] std::unique_ptr<Resolver> resolver_for(ModuleId unit, bool allows_redefinition = false);
  /// Lowers and elaborates an item of an implementation. See `Resolver::define`.
  const core::Core& define(Resolver& resolver, syntax::Ast item, NameId name_of_expression = {});
  /// Around the lowering and the check of an item. One whose types are at fault gets no other warning, since
  /// that may only follow from it.
  struct Tally {
    size_t faults;
    size_t warnings;
  };
  [[nodiscard]] Tally tally() const;
  void drop_warnings_after_error(Tally before);
  /// With an implementation, it is checked against the interface too.
  ModuleId read_interface(SourceText text, ModuleId implementation);

  struct Written {
    std::string text;
    std::vector<ShownValue> values;
  };
  /// By default, with the types of the first checker.
  Written write_signature(TypeOfValue type_of = {});
  /// Call it before asking a checker what is unchecked.
  void note_gaps();

  /// Makes it look for what is only worth a warning. Call it before anything is read.
  void warn(bool by_default);
  /// All that is to be said: the front end's diagnostics, `more`, those of the first checker and the
  /// warnings, in the order of their places. Each doubt is in it, even if its warning is off.
  [[nodiscard]] Diagnostics findings(const Diagnostics& more = {}) const;
  /// None if it is a warning that is off.
  [[nodiscard]] std::optional<Message> message_for(const Diagnostic& diagnostic) const;
  /// The findings, by file. It has no values yet.
  Report report(const Diagnostics& more = {}) const;
  /// Puts the signature and the values into the first file of a report.
  void add_signature(Written written, Report& report) const;
  [[nodiscard]] uint32_t line_of(Span span) const;
  /// The place to blame for what is wrong with the whole of it.
  [[nodiscard]] Span start() const { return {sources_[own_sources_], 0, 0}; }

  /// How the build compiles it. `Link` sets this before anything is read.
  struct Compilation {
    const ModuleFile* file = nullptr;
    const Setting* setting = nullptr;
    /// Its report is not asked for, so it reads no file that is only named by an alias.
    bool defers_aliases = false;
    /// Whether it uses something that cannot be seen.
    std::function<bool()> has_gaps;

    [[nodiscard]] bool expects_extensions() const {
      return file != nullptr && (file->preprocessing != ModuleFile::Preprocessing::None ||
                                 file->form == ModuleFile::Form::Parser);
    }
  } compilation;

  /// Other files may need it when the rest of the unit is gone.
  std::shared_ptr<Program> shared_program = std::make_shared<Program>();
  Program& program = *shared_program;
  Modules modules{program};
  StandardLibrary library;
  ModuleId module;
  /// `it`, if the input is an expression.
  NameId result;
  bool is_expression = false;
  /// Those that do not depend on the system.
  Diagnostics diagnostics;
  /// Those of the items that have no error. They are apart, since a diagnostic marks a definition as broken.
  Diagnostics warnings;
  WarningLevels levels;
  /// If set, `read` calls it at the end, to try the proposals.
  std::function<void()> try_fixes;
  /// If set, `read` gives it what `Scope::mentions` gets.
  std::vector<Mention>* mentions = nullptr;
  Elaborator elaborator{program, modules, diagnostics};
  std::deque<Checker> checkers;
  Statistics statistics;

 private:
  template <class Handle>
  void for_each_item(SourceId source, syntax::Grammar grammar, Handle handle);
  ModuleId read_implementation(SourceText text, NameId it, bool allows_redefinition = false);
  /// For a .mll or .mly file, puts OCaml in the place of the last source.
  void rewrite_source(ModuleId unit, bool is_interface);
  void open_modules_of_setting(Scope& scope);
  void check(const core::Core& core);

  bool dumps_core_;
  /// By source: the text of its core, if that is asked for.
  std::unordered_map<SourceId, std::string> dumps_;
  bool timed_;
  bool parses_ahead_;
  bool is_open_ = false;
  syntax::ParserNames parser_names_;
  std::vector<SourceId> sources_;
  /// The module of `Options::with`. Its source is before `own_sources_`.
  ModuleId prelude_;
  size_t own_sources_ = 0;
};

}  // namespace sublet
