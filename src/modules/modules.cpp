#include "modules/modules.h"

#include "modules/instances.h"
#include "modules/packages.h"

namespace sublet {

Modules::Modules(Program& program)
    : program_(program),
      instances_(std::make_unique<Instances>(program, *this)),
      packages_(std::make_unique<Packages>(program, *this)) {}

Modules::~Modules() = default;

ModuleProvider* Modules::provider_of(ModuleId module) const {
  const auto found = providers_.find(module);
  return found == providers_.end() ? nullptr : found->second;
}

const Member* Modules::peek(ModuleId module, Space space, NameId name, Span use) {
  if (const Member* member = program_[module].find(space, name)) return member;
  ModuleProvider* provider = provider_of(module);
  if (provider == nullptr) return nullptr;
  provider->add_member(module, space, name, use);
  return program_[module].find(space, name);
}

const Member* Modules::find(ModuleId module, Space space, NameId name, Span use) {
  const Member* member = peek(module, space, name, use);
  if (space != Space::Module || member == nullptr || !member->meaning ||
      program_[member->meaning.as<ModuleId>()].file == nullptr)
    return member;
  const ModuleId followed = follow(member->meaning.as<ModuleId>(), use);
  std::vector<Member>& members = program_[module].members;
  Member& own = members[program_[module].find(space, name) - members.data()];
  own.meaning = {followed.index};
  return &own;
}

ModuleId Modules::refer_to(const ModuleFile& file) {
  ModuleId& reference = references_[&file];
  if (!reference) {
    reference = program_.add_module(program_.types.paths.add({}));
    program_[reference].file = &file;
  }
  return reference;
}

ModuleId Modules::follow(ModuleId module, Span use) {
  return module && program_[module].file != nullptr ? file_provider->load(*program_[module].file, use)
                                                    : module;
}

ModuleId Modules::unknown() {
  if (!unknown_) {
    unknown_ = program_.add_module(program_.types.paths.add({}));
    program_[unknown_].incomplete = true;
    program_[unknown_].includes.emplace_back();
  }
  return unknown_;
}

void Modules::complete(ModuleId module) {
  if (ModuleProvider* provider = provider_of(module)) provider->add_all_members(module);
}

std::vector<std::string_view> Modules::further_names(ModuleId module, Space space) const {
  ModuleProvider* provider = provider_of(module);
  return provider == nullptr ? std::vector<std::string_view>() : provider->names(module, space);
}

void Modules::spell(ModuleId module, Space space, Speller& speller) const {
  ModuleProvider* provider = provider_of(module);
  if (provider == nullptr) return speller.consider(program_.dictionary(module, space));
  if (provider->spell(module, space, speller)) return;
  for (const Member& member : program_[module].members) {
    if (member.space == space) speller.consider(program_.names[member.name]);
  }
  for (const std::string_view name : provider->names(module, space)) speller.consider(name);
}

const Modules::Omission* Modules::why_omitted(ModuleId module, NameId name) const {
  while (program_.derived_modules.contains(module))
    module.index = program_.derived_modules.at(module).original;
  for (PathId path = program_[module].path; program_.in_library(path);
       path = program_.types.paths[path].parent) {
    const auto file = omissions_.find(path);
    if (file == omissions_.end()) continue;
    for (const Omission& omission : file->second) {
      if (omission.name == program_.names[name]) return &omission;
    }
    break;
  }
  return nullptr;
}

}  // namespace sublet
