#pragma once

#include <unordered_map>

#include "blame/terms.h"
#include "program/program.h"

namespace sublet::blame {

/// Makes short written types of terms, for a message. Those of one writer share their variables.
class TermWriter {
 public:
  TermWriter(Program& program, Terms& terms) : program_(program), types_(program.types), terms_(terms) {}

  /// Where the whole is long, what agrees with `other` is left out first.
  TypeId write(TermId term, TermId other = {});

 private:
  TypeId sketch(TermId handle, TermId other, uint32_t depth);
  TypeId sketch_row(TermId row, uint32_t depth);

  Program& program_;
  Types& types_;
  Terms& terms_;
  std::unordered_map<TermId, uint32_t> variables_;
  bool omits_agreement_ = false;
  uint32_t nodes_ = 0;
};

}  // namespace sublet::blame
