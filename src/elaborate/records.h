#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// Expressions that build, read and change records, both declared and structural, and calls of methods.
class RecordWalker : Walker {
 public:
  using Walker::Walker;

  /// `is_inline` says that it is the argument of a constructor that has a record.
  void record(ExprId id, core::expr::Undecided::Record form, Shape expected, bool is_inline);
  Shape select(ExprId id, core::expr::Undecided::Select form);
  Shape send(ExprId id, core::expr::Undecided::Send form);
  void assign(ExprId id, core::expr::Undecided::Assign form, Shape expected);

 private:
  [[nodiscard]] core::Label label(core::RecordChoiceId choice, uint32_t index = 0) const {
    return item(core().record_choices[choice].labels, index);
  }
  [[nodiscard]] const Field& field(TyconId record, NameId label) const {
    return program_.fields[program_.part_of(record, label).as<FieldId>()];
  }
  void declared_record(ExprId id, const core::expr::Undecided::Record& form, TyconId record, Shape original,
                       Shape expected);
  void structural_record(ExprId id, const core::expr::Undecided::Record& form, Shape expected);
  void report_missing_fields(Span span, TyconId record, const std::vector<bool>& given);
  TypeId updated_from(TyconId record, const std::vector<bool>& given);
  /// The shape of a field in a record of the shape `found`.
  Shape shape_of(const Field& declared, Shape found);
  void make_primitive(ExprId id, core::Construct construct, TypeId result,
                      std::initializer_list<core::Operand> operands, NameId name = {});
};

}  // namespace sublet
