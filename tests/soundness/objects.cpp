#include "objects.h"

#include <algorithm>

namespace sublet::test {

Object** Object::field(std::string_view label) {
  const auto found = std::ranges::find(labels, label);
  return found == labels.end() ? nullptr : &parts[static_cast<size_t>(found - labels.begin())];
}

Object& expect(Object* value, Object::Kind kind, std::string_view type) {
  if (value->kind != kind || value->type != type)
    throw Stuck{"a value is not of the kind that is needed: " + std::string(type)};
  return *value;
}

// A signature's copy of a type has the same constructors, under another tycon.
std::string_view family_of(const Program& program, TyconId tycon) {
  const Representation& representation = program.representation(tycon);
  if (!representation.constructors.empty())
    return program.names[program.constructors[representation.constructors[0]].name];
  if (!representation.fields.empty()) return program.names[program.fields[representation.fields[0]].name];
  return program.names[program.types[tycon].name];
}

}  // namespace sublet::test
