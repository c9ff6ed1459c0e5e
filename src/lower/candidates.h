#pragma once

#include <vector>

#include "lower/lowerer.h"

namespace sublet {

/// Notes what the scope has for a constructor or for some labels, so that the elaborator can choose.
class CandidateFinder : Lowerer {
 public:
  using Lowerer::Lowerer;

  core::ConstructorChoiceId constructor(const Scope::Reference& reference);
  /// `complete` says that they are meant to be all the labels of their type.
  core::RecordChoiceId record(std::span<const Ast> labels, bool complete);

 private:
  core::Run<ConstructorId> extensions(const Scope::Reference& reference);
  void check_qualified(Ast label, TyconId record);
  bool has_duplicate_label(std::span<const Ast> labels);
  void search(core::RecordChoice& choice, std::span<const Ast> labels, Scope::Reference reference,
              bool complete);
  /// The last type in scope that has them all, and if they are `complete` rather one that has no other.
  TyconId last_with_labels(std::span<const Ast> labels, Scope::Reference reference, bool complete);
};

}  // namespace sublet
