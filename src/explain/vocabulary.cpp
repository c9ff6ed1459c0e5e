#include "explain/vocabulary.h"

#include <fmt/format.h>

#include <algorithm>

#include "print/notation.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Whether a quote before it makes a type variable.
bool is_plain_name(std::string_view name) {
  constexpr size_t kLongest = 20;
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return name.size() <= kLongest && std::islower(static_cast<unsigned char>(name[0])) != 0 &&
         std::ranges::all_of(name, is_plain);
}

}  // namespace

Vocabulary::Vocabulary(Program& program, const Observation& observation)
    : program_(program), type_names_(program) {
  for (size_t i = 0; i < observation.names.size(); ++i) {
    const TypeId variable = observation.diagrams.named[i];
    const std::string_view name = program.name_of(observation.names[i].first);
    if (variable && is_plain_name(name)) give(program.types[variable].value, fmt::format("'{}", name));
  }
  uint32_t count = 0;
  for (const Diagram& diagram : observation.diagrams.stages) {
    const auto give_number = [&](uint32_t variable) {
      while (!names_.contains(variable)) {
        if (const std::string name = fmt::format("'v{}", ++count); !taken_.contains(name))
          give(variable, name);
      }
    };
    for (const auto& [input, output] : diagram.splits) {
      give_number(input);
      give(output, name(input) + "_out");
    }
    std::ranges::for_each(variables_of(diagram), give_number);
  }
  std::map<std::string, std::vector<BinderId>> by_name;
  for (const Scheme::Entry& entry : observation.context) {
    const std::string name(program.binders[entry.binder].name ? program.name_of(entry.binder) : "_");
    std::vector<BinderId>& alike = by_name[name];
    if (std::ranges::count(alike, entry.binder) == 0) alike.push_back(entry.binder);
    const auto number = std::ranges::find(alike, entry.binder) - alike.begin() + 1;
    entries_.push_back(number == 1 ? name : fmt::format("{}/{}", name, number));
  }
}

void Vocabulary::give(uint32_t variable, const std::string& wanted) {
  if (names_.contains(variable)) return;
  std::string name = wanted;
  for (size_t suffix = 2; !taken_.insert(name).second; ++suffix) name = fmt::format("{}_{}", wanted, suffix);
  names_[variable] = name;
  constants_[variable] = program_.types.apply(
      program_.types.tycons.add({.kind = TyconKind::Rigid, .name = program_.names.intern(name)}));
}

std::vector<uint32_t> Vocabulary::variables_of(const Diagram& diagram) const {
  std::vector<uint32_t> found;
  std::set<uint32_t> seen;
  const auto add = [&](TypeId type) {
    for_each_node(program_.types, type, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Variable && seen.insert(node.value).second) found.push_back(node.value);
    });
  };
  for (const TypeId root : diagram.roots) {
    if (root) add(root);
  }
  for (const Diagram::Constraint& constraint : diagram.constraints) {
    add(constraint.lower);
    add(constraint.upper);
  }
  return found;
}

std::string Vocabulary::text(TypeId type) {
  const auto named = [&](Type node, std::span<const TypeId>) {
    if (node.kind != TypeKind::Variable) return TypeId{};
    // One that only a substitution has made, and that is gone again.
    give(node.value, "'w");
    return constants_.at(node.value);
  };
  return Notation(program_, type_names_).text(rewrite(program_.types, type, named));
}

std::string Vocabulary::text(const Diagram::Constraint& constraint) {
  return fmt::format("{} {} {}", text(constraint.lower),
                     constraint.is_equation ? "=" : "<:", text(constraint.upper));
}

}  // namespace sublet
