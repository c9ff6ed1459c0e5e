#pragma once

#include <optional>

#include "blame/blamer.h"
#include "generate/generator.h"
#include "project/imports.h"
#include "sublet/sublet.h"

namespace sublet {

/// Whether a shape is ML's type. It may have lost the bounds of a variant, or the types that have clashed.
bool is_whole_shape(const Types& types, TypeId shape);

/// One type system at work on a unit.
struct Checker {
  Checker(Program& program, TypeSystem kind, const Options& options);

  /// One top-level item. Its clashes are left in `failures`.
  void check(const core::Core& core);
  /// See `Linker::may_link`.
  bool may_link(const core::Core& core);
  /// Turns the failures into diagnostics.
  void word_failures();

  [[nodiscard]] Typedness typedness(BinderId binder) const { return file.environment.typedness(binder); }
  /// Whether it depends on what cannot be seen, and on no error of the user's.
  [[nodiscard]] bool is_unchecked(BinderId binder) const;
  /// Whether its type does.
  [[nodiscard]] bool has_unchecked_type(BinderId binder) const;
  /// For `SignatureWriter`: none if it is ill-typed, or if its type may depend on a value that is.
  TypeId type_of(BinderId binder, const MayName& may_name);
  /// The same as it is, whatever the view of the options.
  TypeId principal_type_of(BinderId binder, const MayName& may_name);
  /// The plain view of what that has given.
  TypeId plain_type_of(BinderId binder, TypeId principal, const MayName& may_name);

  TypeSystem kind;
  Diagnostics diagnostics;
  std::vector<Failure> failures;
  System system;
  FileState file;
  Generator generator;
  Blamer blamer;
  /// The doubted values to which a signature gives a type that says what is meant.
  std::vector<BinderId> meant;
  /// If the unit can name other files.
  std::optional<Imports> imports;
  /// What `Options::with` has put into the outermost frame.
  Linker::Trace prelude;
  /// The index in `diagnostics` of the first error in each ill-typed top-level value.
  std::unordered_map<BinderId, size_t> first_errors;
  /// Something that the unit uses cannot be seen. `Unit::note_gaps` brings this up to date.
  bool has_gaps = false;
  /// That of `ml`, if it is at work on the unit too. It gives the plain view its types.
  Checker* ml = nullptr;

 private:
  TypeId type_in_ml(BinderId binder, const MayName& may_name);
  [[nodiscard]] bool has_stated_type(BinderId binder) const;
  [[nodiscard]] bool declares_unknown(BinderId binder) const;
  [[nodiscard]] bool is_excused(BinderId binder) const;

  bool is_plain_;
};

}  // namespace sublet
