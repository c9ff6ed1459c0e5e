#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// Finds the declaration that a constructor or some labels belong to: by the shape that is known there, and
/// else as the scope has it.
class Chooser : Walker {
 public:
  using Walker::Walker;

  /// None after an error.
  ConstructorId constructor(core::ConstructorChoiceId id, Shape known);
  /// Whether the constructor takes this many arguments. Otherwise that is reported.
  bool check_arity(ConstructorId id, size_t given, Span span);
  /// The declared type that has the labels, kRecord if they are structural, or none after an error.
  /// `complete` says that they are meant to be all of its labels.
  TyconId record(core::RecordChoiceId id, Shape known, bool complete);
  /// The variant or record on top of a shape, if there is one.
  TyconId declared_type(Shape shape, Representation::Kind kind);

  /// Reports that a value of a private type is made or changed here.
  void refuse_private(Span span, TyconId type, std::string_view deed);

 private:
  bool is_unseen(Shape known);
  [[nodiscard]] bool is_predefined(ConstructorId id) const;
  ConstructorId by_type(const core::ConstructorChoice& choice, TyconId type);
  TyconId choose_record(const core::RecordChoice& choice, Shape known, bool complete);
  /// Whether a declaration's type is this one, or re-exports it.
  bool is_type(TypeId declared, TyconId type);
  bool module_has_field_of(const core::RecordChoice& choice, TyconId record);
  void report_unbound(const core::ConstructorChoice& choice, Shape known);
  void report_missing_label(const core::RecordChoice& choice, TyconId record);
  void mention(Span span, Space space, Meaning meaning) const;
};

}  // namespace sublet
