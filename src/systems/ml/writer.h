#pragma once

#include "program/program.h"
#include "types/abbreviations.h"
#include "unify/unifier.h"

namespace sublet {

/// Writes solved types in the notation. A variable that is older than `generic` is weak.
class MlWriter {
 public:
  MlWriter(Program& program, const Equations& store, uint32_t generic,
           std::unordered_map<uint32_t, TyconId>& weak)
      : types_(program.types), names_(program.names), store_(store), generic_(generic), weak_(weak) {}

  TypeId write(uint32_t cell);

  /// An intersection of one type is written as an Intersection too.
  bool keeps_singletons = false;
  Abbreviated abbreviated;

 private:
  TyconId weak_name(uint32_t cell);
  TypeId abbreviate(TypeId type, const Equations::Cell& cell);
  TypeId write_application(const Equations::Cell& cell);
  TypeId write_row(const Equations::Cell& cell);

  Types& types_;
  const Names& names_;
  const Equations& store_;
  uint32_t generic_;
  std::unordered_map<uint32_t, TyconId>& weak_;
  std::unordered_map<uint32_t, TypeId> written_;
  uint32_t variables_ = 0;
};

}  // namespace sublet
