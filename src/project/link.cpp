#include "project/link.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "project/project.h"

namespace sublet {

void report_rivals(Diagnostics& diagnostics, Span place, std::string_view module, std::string_view first,
                   std::string_view second) {
  report(diagnostics, Code::Duplicate, place,
         fmt::format("the module {} is two files, {} and {}", backquoted(module), first, second))
      .hint("rename or remove one of them");
}

Link::Link(Project& project, Unit& unit, Job& job, const Link* original)
    : project_(project), unit_(unit), job_(job), original_(original), importer_(unit.program, unit.modules) {
  unit.compilation.file = job.file;
  if (project.options_.files != nullptr) provide_files();
  if (job.file->is_foreign) return;
  if (job.is_target) unit.warn(project.options_.all_warnings);
  Checker& checker = unit.checkers.front();
  checker.blamer.manner.doubts = unit.elaborator.asked.finds_cycles = checker.kind == TypeSystem::Sub;
}

void Link::provide_files() {
  setting_ = &project_.layout_.setting_of(*job_.file);
  unit_.compilation = {
      job_.file, setting_, !job_.is_target,
      [this] { return job_.file->preprocessing != ModuleFile::Preprocessing::None || !gaps().empty(); }};
  unit_.program.may_have_gaps = unit_.compilation.expects_extensions() || setting_->opens_unknown_modules;
  unit_.program.is_foreign = job_.file->is_foreign;
  unit_.modules.files = unit_.program.add_module(unit_.program.types.paths.add({}));
  unit_.modules.file_provider = this;
  unit_.modules.provide(unit_.modules.files, *this);
  for (size_t i = 0; i < unit_.checkers.size(); ++i) {
    Checker& checker = unit_.checkers[i];
    checker.imports.emplace(checker.file, importer_,
                            [&project = project_, i](const Program& program) -> const Exports& {
                              return project.owner_of(program).exports[i];
                            });
  }
}

// No module names itself, so in `list.ml` the name `List` is that of a library.
const ModuleFile* Link::find(std::string_view module) const {
  const bool is_own_name = module == job_.file->module && job_.file->form != ModuleFile::Form::Aliases;
  for (const Namespace* modules : setting_->namespaces) {
    const ModuleFile* file = modules->find(module);
    if (file != nullptr && !(is_own_name && (modules == job_.file->home || setting_->build_file.empty() ||
                                             file->module_identity() == job_.file->module_identity())))
      return file;
  }
  return nullptr;
}

void Link::add_member(ModuleId module, Space space, NameId name, Span use) {
  if (space != Space::Module) return;
  const std::string_view text = unit_.program.names[name];
  const ModuleFile* file = find(text);
  const auto missing = std::ranges::find(setting_->missing, text, &Setting::Missing::module);
  if (file == nullptr && missing == setting_->missing.end()) return;
  if (file == nullptr) meet(missing->gap, use);
  const ModuleId member = file != nullptr ? unit_.modules.refer_to(*file) : ModuleId{};
  unit_.program[module].add({.space = space, .name = name, .meaning = {member.index}, .is_alias = true});
}

ModuleId Link::load(const ModuleFile& file, Span use) {
  if (const auto known = loaded_.find(&file); known != loaded_.end()) return known->second;
  if (use) last_use_ = use;
  return loaded_[&file] = import(file, last_use_ ? last_use_ : unit_.start());
}

ModuleId Link::import(const ModuleFile& file, Span use) {
  if (original_ != nullptr && !original_->loaded_.contains(&file)) {
    has_failed_ = true;
    return {};
  }
  if (file.form == ModuleFile::Form::Unseen) {
    meet(file.gap, use);
    return {};
  }
  if (!file.rival.empty() && !file.is_foreign) {
    report_rivals(unit_.diagnostics, use, file.module, file.path, file.rival);
    has_failed_ = true;
    return {};
  }
  Span place = unit_.program.sources.actual(use);
  place.source = job_.sources.share(unit_.program.sources, place.source);
  job_.uses.push_back(
      {job_.file->module_identity(), file.module_identity(), file.module, &job_.sources, place});
  const Job* other = project_.need(job_, file);
  if (other == nullptr || !other->program) {
    for (size_t i = 0; other != nullptr && i < other->gaps.size(); ++i) meet(&other->gaps[i], use);
    has_failed_ = has_failed_ || other == nullptr || other->gaps.empty();
    return {};
  }
  if (!other->gaps.empty()) {
    first_uses_.emplace(other, use);
    unit_.program.may_have_gaps = true;
  }
  return importer_.from(*other->program).module(other->module);
}

bool Link::may_be_unseen(Span use) {
  for (const Setting::Missing& missing : setting_->missing) meet(missing.gap, use);
  return !setting_->missing.empty();
}

std::string Link::advise(std::string_view module, std::string spelling) {
  if (job_.file->is_foreign) return {};
  if (std::string advice = project_.layout_.advise(*job_.file, std::string(module)); !advice.empty())
    return advice;
  if (!spelling.empty()) return spelling;
  if (!setting_->build_file.empty())
    return fmt::format("if a library has it, add that to `(libraries …)` in {}", setting_->build_file);
  return fmt::format("a module can also be a file, {}, beside this one or in a folder that `-I` names",
                     backquoted(uncapitalised(std::string(module)) + ".ml"));
}

Path Link::path_of(const Program& other) {
  const ModuleFile& file = *project_.owner_of(other).file;
  const std::string qualifier = file.home != nullptr ? file.home->qualifier : "";
  const bool is_wrapper = qualifier == file.module + "." || qualifier.ends_with("." + file.module + ".");
  std::string name = file.module;
  if (find(name) != &file) name = is_wrapper ? qualifier.substr(0, qualifier.size() - 1) : qualifier + name;
  return {.name = unit_.program.names.intern(name),
          .is_wrapped = file.home != nullptr && file.home->is_wrapped && !is_wrapper};
}

std::vector<std::string_view> Link::names(ModuleId /*module*/, Space space) {
  std::vector<std::string_view> all;
  for (const Namespace* modules :
       space == Space::Module ? setting_->namespaces : std::vector<const Namespace*>()) {
    for (const auto& [name, file] : modules->modules) {
      if (name != job_.file->module && name.find("__") == std::string::npos) all.push_back(name);
    }
  }
  return all;
}

bool Link::spell(ModuleId /*module*/, Space space, Speller& speller) {
  if (space != Space::Module) return true;
  for (const Namespace* modules : setting_->namespaces)
    speller.consider(modules->dictionary, [&](std::string_view name) { return name != job_.file->module; });
  return true;
}

void Link::add_cycles(Report& report) {
  if (report_cycles(project_.uses(), report.files)) has_failed_ = true;
}

}  // namespace sublet
