#pragma once

#include <optional>
#include <vector>

#include "scope/scope.h"

namespace sublet {

/// Finds the declaration that a label or a constructor belongs to: by the expected type, by the other labels,
/// and else the last one.
class Disambiguator {
 public:
  Disambiguator(Program& program, Scope& scope, Diagnostics& diagnostics)
      : program_(program), types_(program.types), scope_(scope), diagnostics_(diagnostics) {}

  /// None after an error.
  ConstructorId find_constructor(const Scope::Reference& reference, TypeId expected);
  /// The declared type that has these labels, kRecord if they are structural, or none after an error.
  /// `complete` says that they are meant to be all of its labels.
  TyconId find_record(const std::vector<syntax::Ast>& labels, TypeId expected, bool complete);
  /// The arguments one by one, or none after an error. A lone `_` stands for any number.
  std::optional<std::vector<syntax::Ast>> constructor_arguments(const Constructor& constructor,
                                                                std::optional<syntax::Ast> argument,
                                                                Span span);

 private:
  using Ast = syntax::Ast;

  bool has_duplicate_label(const std::vector<Ast>& labels);
  ConstructorId choose_constructor(const Scope::Reference& reference, TypeId expected);
  TyconId choose_record(const std::vector<Ast>& labels, TypeId expected, bool complete);
  bool has_label_of(const Scope::Reference& label, TyconId record);
  /// The last type in scope that has them all, and if they are `complete` rather one that has no other.
  TyconId last_with_labels(const std::vector<Ast>& labels, Scope::Reference reference, bool complete);

  Program& program_;
  Types& types_;
  Scope& scope_;
  Diagnostics& diagnostics_;
};

}  // namespace sublet
