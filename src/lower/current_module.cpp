#include "lower/current_module.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"

namespace sublet {

PathId CurrentModule::child_path(NameId name, Path::Role role) {
  return program_.types.paths.add({.name = name,
                                   .parent = path,
                                   .in_library = program_.in_library(path),
                                   .role = role,
                                   .region = region});
}

void CurrentModule::add(const Member& member) {
  scope_.bind(member);
  if (!module) return;
  const auto is_unique = [&](const Member& other) {
    if (!other.meaning || other.space == Space::Value || other.space == Space::Label) return false;
    return other.space != Space::Constructor ||
           program_.constructors[other.meaning.as<ConstructorId>()].is_extension();
  };
  if (is_unique(member) && module != redefinable_) {
    scope_.consult(member.space, member.name);
    const Member* earlier = program_[module].find(member.space, member.name);
    if (earlier != nullptr && !earlier->included && is_unique(*earlier)) {
      report(diagnostics_, Code::Duplicate, member.span,
             fmt::format("{} is defined twice in this module", backquoted(program_.names[member.name])))
          .relate(earlier->span, "this is the first definition")
          .hint("only values can be defined again; types, exceptions and modules need names of their own");
    }
  }
  program_[module].add(member);
}

void CurrentModule::add_unknown_names() {
  scope_.open({});
  if (module) program_[module].incomplete = true;
}

void CurrentModule::include(ModuleId included, Span span) {
  if (!included) included = modules_.unknown();
  if (program_[included].incomplete) add_unknown_names();
  modules_.complete(included);
  std::vector<ModuleId> libraries = program_[included].includes;
  if (program_.in_library(program_[included].path)) libraries.push_back(included);
  for (const ModuleId library : libraries) {
    if (std::ranges::count(program_[module].includes, library) == 0)
      program_[module].includes.push_back(library);
  }
  if (!libraries.empty()) scope_.open(included);
  for (size_t i = 0; i < program_[included].members.size(); ++i) {
    Member member = program_[included].members[i];
    if (member.shadowed && member.space != Space::Constructor && member.space != Space::Label) continue;
    member.included = true;
    member.is_recursive = false;
    if (member.space >= Space::Module) member.origin = member.binding();
    member.span = span;
    const bool would_hide =
        member.presence == Member::Presence::Newer && scope_.find_established(member.space, {member.name});
    if (!would_hide) add(member);
  }
}

}  // namespace sublet
