#pragma once

#include <array>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "base/diagnostic.h"
#include "core/assumption.h"
#include "modules/signatures.h"
#include "syntax/ast.h"

namespace sublet {

/// The names that are visible. Opening a module costs nothing until a name is looked up.
class Scope {
 public:
  Scope(Program& program, Modules& modules, Diagnostics& diagnostics)
      : program_(program), modules_(modules), diagnostics_(diagnostics) {}

  struct Mark {
    uint32_t entries;
    uint32_t opens;
  };
  [[nodiscard]] Mark mark() const { return {size32(entries_), size32(opens_)}; }
  void restore(Mark mark);
  void bind(Space space, NameId name, Meaning meaning);
  /// The same, and for a module it keeps the place.
  void bind(const Member& member);
  /// None stands for definitions whose names are not known: then any name that is not found may be one of
  /// them.
  void open(ModuleId module, bool is_local = false);
  /// For an `open`. None stands for a module that is not known, which may also hide names that are found: see
  /// `may_be_shadowed`.
  void open_named(ModuleId module, bool is_local) { open(module ? module : modules_.unknown(), is_local); }

  /// A name, and the module that its qualifiers name.
  struct Reference {
    NameId name;
    Span span;
    ModuleId module;
    /// A qualifier could not be found.
    bool broken = false;
  };
  /// The path that a node holds. Reports a qualifier that is unbound.
  Reference reference(syntax::Ast node);

  /// The innermost meaning, with nothing reported.
  std::optional<Meaning> find(Space space, const Reference& reference);
  /// The same, but a module that stands for a file is not followed.
  std::optional<Meaning> peek(Space space, const Reference& reference);
  /// The same for a name with no qualifier, but for what came into the library after OCaml 4.13. That hides
  /// nothing, so that no program changes its meaning.
  std::optional<Meaning> find_established(Space space, const Reference& reference);
  /// Every meaning, innermost first, up to `most`.
  std::vector<Meaning> candidates(Space space, const Reference& reference, size_t most = SIZE_MAX);
  /// The innermost exception of this name, which a variant's constructor may hide.
  ConstructorId find_exception(const Reference& reference);
  /// What `require` would report of a name that is not found, if anything.
  std::optional<Diagnostic> explain_unbound(Space space, const Reference& reference);
  /// The same for a constructor or a label, which its type may yet show to be right. It mostly does, so the
  /// search for a near name is left out until `spells_eagerly` is set.
  std::optional<Diagnostic> explain_undecided(Space space, const Reference& reference);
  bool spells_eagerly = true;
  bool has_left_out_spelling = false;
  /// The innermost meaning. An unbound name is reported, unless that follows from another error.
  Meaning require(Space space, const Reference& reference);
  Meaning require(Space space, syntax::Ast node) { return require(space, reference(node)); }
  /// `exn`, which the predefined exceptions need before `Program::predefined` is filled in.
  [[nodiscard]] TyconId exception_type() const {
    return program_[modules_.predefined]
        .find(Space::Type, program_.names.intern("exn"))
        ->meaning.as<TyconId>();
  }
  /// Whether a name that is not found may be hidden by an earlier error.
  [[nodiscard]] bool may_be_hidden(const Reference& reference) const;

  /// A small number for each name in each space.
  static uint32_t key_of(Space space, NameId name) {
    return name.index * kSpaces + static_cast<uint32_t>(space);
  }
  /// What resolving one item has asked of the items before it.
  struct Consulted {
    /// With repeats.
    std::vector<uint32_t> keys;
    /// It has looked at every name, for one that is spelt alike.
    bool all_names = false;
  };
  /// If set, it gets each name that is resolved, and each variable of a pattern. Of two at one place, the
  /// later counts. The messages are then not for users, so no near names are looked for.
  std::vector<Mention>* mentions = nullptr;
  void mention(Span span, Space space, Meaning meaning) const {
    if (mentions != nullptr && meaning) mentions->push_back({span, space, meaning});
  }
  /// If set, it gets each name that is bound, local ones too.
  std::vector<Member>* bound = nullptr;
  /// The last mention was of a node that does not end in its name.
  void narrow_mention(syntax::Ast node) const;
  /// For completion. `meet` is called where this name is looked up or bound, with the module of its
  /// qualifiers.
  struct Sought {
    NameId name;
    std::function<void(ModuleId)> meet;
  } sought;
  [[nodiscard]] bool is_sought(NameId name) const { return sought.name && name == sought.name; }
  /// Starts to record what is consulted, or with null stops.
  void record(Consulted* consulted);
  void consult(Space space, NameId name) {
    if (consulted_ != nullptr) consulted_->keys.push_back(key_of(space, name));
  }
  [[nodiscard]] std::vector<ModuleId> opened_since(Mark mark) const;
  /// The members of a module, or with none all that is visible. A name may come twice.
  void for_each_name(Space space, ModuleId module, const std::function<void(std::string_view)>& visit);
  /// Whether it is unbound, and not for a reason that an error would give.
  bool is_free(const Reference& reference);

  /// Those of the types that were read in this scope, until `Resolver` puts them into a core.
  std::vector<core::Assumption> assumptions;
  /// What the paths like `F(X).t` ask of their arguments' values, until lowering makes steps of it.
  std::vector<Obligation> obligations;

  [[nodiscard]] Modules& modules() const { return modules_; }

 private:
  struct Entry {
    uint32_t key;
    Meaning meaning;
    uint32_t shadows;
    /// The innermost entry of this key that is an exception, counted as `shadows` is.
    uint32_t exception;
  };
  struct Opened {
    ModuleId module;
    /// How many entries are older.
    uint32_t entries;
    uint32_t serial;
    /// One more than the index of the innermost, up to this one, that is unknown or includes one that is; or
    /// 0.
    uint32_t unknown;
    bool is_local;
  };
  struct Found {
    std::optional<Meaning> meaning;
    /// Of the module that has it.
    uint32_t entries = 0;
    uint32_t open = 0;
    /// How many modules were open, and the serial of the last.
    uint32_t searched = 0;
    uint32_t serial = 0;
  };

  ModuleId apply(ModuleId functor, syntax::Ast argument, Span functor_span);
  Span binding_of(Space space, const Reference& reference);
  [[nodiscard]] bool is_exception(Meaning constructor) const;
  template <class FindIn>
  const Found& find_in_opens(Found& found, FindIn find_in);
  [[nodiscard]] bool may_be_shadowed(Space space, NameId name, Meaning meaning, ModuleId owner) const;
  std::optional<Meaning> exception_in(ModuleId module, NameId name);
  [[nodiscard]] std::optional<Diagnostic> explain_omission(const Reference& reference) const;
  template <class Visit>
  void search(Space space, const Reference& reference, Visit visit);
  void spell_visible(Space space, Speller& speller);
  [[nodiscard]] std::string near_name(Space space, const Reference& reference);

  Program& program_;
  Modules& modules_;
  Diagnostics& diagnostics_;
  std::vector<Entry> entries_;
  /// By key: one more than the index of the innermost entry, or 0.
  std::vector<uint32_t> innermost_;
  /// By entry, for those of modules and module types.
  std::vector<Span> bindings_;
  std::vector<Opened> opens_;
  uint32_t opened_ = 0;
  std::unordered_map<uint32_t, Found> found_in_opens_;
  Store<NameId, Found> exceptions_in_opens_;
  /// By space: the names of the first entries, and of some that are gone. They are filled when a name is
  /// misspelt.
  std::array<Dictionary, kSpaces> dictionaries_;
  uint32_t entries_in_dictionaries_ = 0;
  uint64_t spelling_steps_ = 0;
  bool skips_spelling_ = false;
  Consulted* consulted_ = nullptr;
  /// The entries after these are the recorded item's own.
  uint32_t older_entries_ = 0;
};

}  // namespace sublet
