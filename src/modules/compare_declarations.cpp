#include "modules/compare_declarations.h"

#include <fmt/format.h>

#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool same(Program& program, TypeId actual, TypeId expected, TyconMap& map) {
  return same_type(program.types, actual, map.empty() ? expected : map(expected));
}

std::string compare_fields(Program& program, const Field& actual, const Field& expected, TyconMap& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  if (actual.is_mutable != expected.is_mutable) return fmt::format("{} is mutable in only one of them", name);
  return same(program, actual.type, expected.type, map) ? ""
                                                        : fmt::format("the field {} has another type", name);
}

}  // namespace

std::string compare_constructors(Program& program, const Constructor& actual, const Constructor& expected,
                                 TyconMap& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  if (actual.inline_record && expected.inline_record) {
    return compare_representations(program, actual.inline_record, expected.inline_record, map);
  }
  bool equal = actual.arguments.size() == expected.arguments.size();
  for (size_t i = 0; equal && i < actual.arguments.size(); ++i)
    equal = same(program, actual.arguments[i], expected.arguments[i], map);
  return equal ? "" : fmt::format("{} has other arguments", name);
}

std::string compare_representations(Program& program, TyconId actual, TyconId expected, TyconMap& map) {
  const Representation& mine = program.representation(actual);
  const Representation& theirs = program.representation(expected);
  const bool is_record = theirs.kind == Representation::Kind::Record;
  if (mine.kind != theirs.kind)
    return fmt::format("only one of them is a {}", is_record ? "record" : "variant");
  const size_t count = mine.fields.size() + mine.constructors.size();
  if (const size_t wanted = theirs.fields.size() + theirs.constructors.size(); count != wanted) {
    return fmt::format("one has {}, and the other {}", counted(count, is_record ? "field" : "constructor"),
                       wanted);
  }
  std::string fault;
  for (size_t i = 0; i < count && fault.empty(); ++i) {
    fault = is_record ? compare_fields(program, program.fields[mine.fields[i]],
                                       program.fields[theirs.fields[i]], map)
                      : compare_constructors(program, program.constructors[mine.constructors[i]],
                                             program.constructors[theirs.constructors[i]], map);
  }
  return fault;
}

}  // namespace sublet
