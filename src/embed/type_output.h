#pragma once

#include <unordered_map>

#include "print/notation.h"
#include "sublet/embed.h"

namespace sublet::embed {

/// Turns written types into a caller's. Those of one `TypeOutput` share the names of their variables.
class TypeOutput {
 public:
  TypeOutput(const Program& program, TypeNames& names) : program_(program), notation_(program, names) {}

  Type write(TypeId type);

 private:
  uint32_t add(TypeId type);
  Type::Node without_parts(TypeId type);

  const Program& program_;
  Notation notation_;
  std::vector<Type::Node> nodes_;
  std::unordered_map<TypeId, uint32_t> shared_;
};

}  // namespace sublet::embed
