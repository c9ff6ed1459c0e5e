#include "sublet/report.h"

#include <algorithm>

namespace sublet {

Statistics& Statistics::operator+=(const Statistics& other) {
  parsing += other.parsing;
  resolving += other.resolving;
  solving += other.solving;
  simplifying += other.simplifying;
  displaying += other.displaying;
  lets_simplified += other.lets_simplified;
  variables_before += other.variables_before;
  variables_after += other.variables_after;
  return *this;
}

bool Report::has_errors() const {
  return std::ranges::any_of(
      files, [](const FileReport& file) { return std::ranges::any_of(file.messages, &Message::is_error); });
}

}  // namespace sublet
