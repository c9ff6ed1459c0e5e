#include "project/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <thread>

#include "base/limits.h"
#include "base/stack.h"
#include "base/wording.h"
#include "diagnose/messages.h"
#include "modules/abbreviation_summary.h"

namespace sublet {
namespace {

std::string module_identity(const ModuleFile& file) { return file.folder + "/" + file.module; }

void report_rivals(Diagnostics& diagnostics, Span place, std::string_view module, std::string_view first,
                   std::string_view second) {
  report(diagnostics, Code::Duplicate, place,
         fmt::format("the module {} is two files, {} and {}", backquoted(module), first, second))
      .hint("rename or remove one of them");
}

}  // namespace

Project::Project(const Options& options, std::vector<TypeSystem> systems)
    : options_(options),
      systems_(std::move(systems)),
      files_(options.files != nullptr ? *options.files : disk_),
      index_(files_, options.include_folders),
      threads_(options.jobs > 0 ? options.jobs : std::max(1U, std::thread::hardware_concurrency())) {
  for (const std::string& folder : options.include_folders) {
    if (!files_.is_folder(folder))
      unreadable_.push_back(fmt::format("cannot read {}: it is not a folder", folder));
  }
}

Project::Link::Link(Project& project, Unit& unit, Job& job)
    : project_(project), unit_(unit), job_(job), importer_(unit.program, unit.modules) {
  if (project.options_.files == nullptr) return;
  unit.program.module_name = job.file.module;
  unit.modules.files = unit.program.add_module(unit.program.types.paths.add({}));
  unit.modules.provide(unit.modules.files, *this);
  for (size_t i = 0; i < unit.checkers.size(); ++i) {
    Checker& checker = unit.checkers[i];
    checker.imports.emplace(checker.file, importer_, [&project, i](const Program& program) -> const Exports& {
      const std::lock_guard lock(project.mutex_);
      return project.owners_.at(&program)->exports[i];
    });
  }
}

ModuleId Project::Link::import(std::span<const ModuleFile> files, std::string_view name, Span use) {
  if (files.size() > 1) {
    report_rivals(unit_.diagnostics, use, name, files[0].path, files[1].path);
    return {};
  }
  job_.uses.push_back({module_identity(job_.file), module_identity(files[0]), std::string(name),
                       place_of(unit_.program.sources, use)});
  const Job* other = project_.need(job_, files[0]);
  return other != nullptr && other->program ? importer_.from(*other->program).module(other->module)
                                            : ModuleId{};
}

void Project::Link::add_member(ModuleId module, Space space, NameId name, Span use) {
  const std::string_view text = unit_.program.names[name];
  if (space != Space::Module || text == job_.file.module) return;
  const std::vector<ModuleFile> files = project_.index_.find(job_.file.path, text);
  if (files.empty()) return;
  const ModuleId file = import(files, text, use ? use : unit_.start());
  has_failed_ = has_failed_ || !file;
  unit_.program[module].add({.space = space, .name = name, .meaning = {file.index}, .is_alias = true});
}

std::vector<std::string_view> Project::Link::names(ModuleId /*module*/, Space space) {
  if (space != Space::Module) return {};
  std::vector<std::string_view> all = project_.index_.names(job_.file.path);
  std::erase(all, job_.file.module);
  return all;
}

bool Project::Link::spell(ModuleId /*module*/, Space space, Speller& speller) {
  if (space != Space::Module) return true;
  for (const Dictionary* modules : project_.index_.dictionaries(job_.file.path))
    speller.consider(*modules, [&](std::string_view name) { return name != job_.file.module; });
  return true;
}

void Project::Link::add_cycles(Report& report) {
  if (report_cycles(project_.uses(), report.files)) has_failed_ = true;
}

Project::Job& Project::job_for(ModuleFile file) {
  const auto [entry, is_new] = jobs_.try_emplace(file.identity());
  if (is_new) entry->second.file = std::move(file);
  return entry->second;
}

Project::Job& Project::adopt(const std::string& path) {
  Job& job = job_for(options_.files != nullptr ? index_.describe(path) : ModuleFile{path});
  job.state = Job::State::Running;
  job.is_target = true;
  return *targets_.emplace_back(&job);
}

Report Project::run(const std::string& path, const std::function<Report(Unit&)>& work) {
  run_on_large_stack([&] {
    Unit unit(options_, systems_, threads_ > 1);
    Link link(*this, unit, path);
    targets_.front()->report = work(unit);
  });
  return collect();
}

void Project::execute(Job& job) {
  Input input;
  try {
    input = read_input(job.file.path, files_);
  } catch (const Unreadable& error) {
    job.report.unreadable.emplace_back(error.what());
    return;
  }
  const bool is_alone = job.is_target && targets_.size() == 1;
  const bool may_be_used =
      !is_alone && !job.file.module.empty() && !(input.implementation && input.interface);
  Unit unit(options_, systems_, is_alone && threads_ > 1);
  Link link(*this, unit, job);
  unit.read(std::move(input));
  if (const std::string rival = job.is_target && !is_alone ? index_.rival_of(job.file) : "";
      !rival.empty() && rival < job.file.path)
    report_rivals(unit.diagnostics, unit.start(), job.file.module, rival, job.file.path);
  if (may_be_used) {
    for (Checker& checker : unit.checkers) finish_instances(checker.file);
    for (Checker& checker : unit.checkers) {
      if (checker.imports) checker.imports->update();
      job.exports.push_back(take_exports(checker.file));
    }
    summarise_abbreviations(unit.program);
    job.program = unit.shared_program;
    job.module = unit.module;
  }
  job.report = unit.report();
}

/// Runs a job that this thread has claimed.
void Project::finish(Job& job) {
  std::exception_ptr failure;
  try {
    run_on_large_stack([&] { execute(job); });
  } catch (...) {
    failure = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  if (failure) failure_ = failure;
  has_errors_ = has_errors_ || job.report.has_errors();
  job.state = Job::State::Done;
  if (job.program) owners_[job.program.get()] = &job;
  job_done_.notify_all();
  if (job.is_target && options_.progress) options_.progress(++finished_targets_, targets_.size());
}

void Project::take_turn(std::unique_lock<std::mutex>& lock) {
  turn_free_.wait(lock, [&] { return free_turns_ > 0; });
  --free_turns_;
}

const Project::Job* Project::need(Job& user, ModuleFile file) {
  std::unique_lock lock(mutex_);
  Job& job = job_for(std::move(file));
  for (const Job* next = &job; next != nullptr; next = next->waits_for) {
    if (next != &user) continue;
    has_cycle_ = true;
    return nullptr;
  }
  user.waits_for = &job;
  if (job.state == Job::State::Waiting) {
    job.state = Job::State::Running;
    lock.unlock();
    finish(job);
    lock.lock();
  } else if (job.state == Job::State::Running) {
    ++free_turns_;
    turn_free_.notify_one();
    job_done_.wait(lock, [&] { return job.state == Job::State::Done; });
    take_turn(lock);
  }
  user.waits_for = nullptr;
  return &job;
}

void Project::work() {
  std::unique_lock lock(mutex_);
  take_turn(lock);
  while (next_target_ < targets_.size() && !failure_) {
    Job& job = *targets_[next_target_++];
    if (job.state != Job::State::Waiting) continue;
    job.state = Job::State::Running;
    lock.unlock();
    finish(job);
    lock.lock();
  }
  ++free_turns_;
  turn_free_.notify_one();
}

void Project::run_targets(uint32_t threads) {
  free_turns_ = threads;
  const auto work_on_large_stack = [this] {
    try {
      run_on_large_stack([this] { work(); });
    } catch (...) {
      const std::lock_guard lock(mutex_);
      failure_ = std::current_exception();
    }
  };
  std::vector<std::jthread> helpers;
  while (threads > 1 && helpers.size() + 1 < std::min(targets_.size(), threads * Limits::kThreadsForEachJob))
    helpers.emplace_back(work_on_large_stack);
  work_on_large_stack();
}

void Project::add_targets(const std::vector<std::string>& paths) {
  std::vector<ModuleFile> files;
  for (const std::string& path : paths) {
    for (const std::string& source :
         files_.is_folder(path) ? sources_under(files_, path, unreadable_) : std::vector{path})
      files.push_back(index_.describe(source));
  }
  // An interface is checked once, with its implementation if that is given too.
  std::set<std::string> taken;
  for (const ModuleFile& file : files) {
    if (file.path.ends_with(".ml")) taken.insert(file.identity() + "i");
  }
  for (ModuleFile& file : files) {
    if (taken.insert(file.identity()).second)
      targets_.emplace_back(&job_for(std::move(file)))->is_target = true;
  }
}

Report Project::check(const std::vector<std::string>& paths) {
  add_targets(paths);
  run_targets(threads_);
  // Where a cycle is cut depends on which file was begun first, and that must not depend on timing.
  if (has_cycle_ && threads_ > 1 && targets_.size() > 1) {
    std::erase_if(jobs_, [](const auto& entry) { return !entry.second.is_target; });
    for (Job* job : targets_) *job = {.file = job->file, .is_target = true};
    owners_.clear();
    next_target_ = finished_targets_ = 0;
    run_targets(1);
  }
  return collect();
}

std::vector<ModuleUse> Project::uses() const {
  std::vector<ModuleUse> all;
  for (const Job* job : targets_) append(all, job->uses);
  for (const auto& [identity, job] : jobs_) {
    if (!job.is_target) append(all, job.uses);
  }
  return all;
}

std::vector<std::string> Project::files_used() const {
  std::vector<std::string> paths;
  for (const auto& [identity, job] : jobs_) {
    if (!job.is_target) paths.push_back(job.file.path);
  }
  return paths;
}

void Project::add_faulty_modules(Report& report) const {
  for (const auto& [identity, job] : jobs_) {
    if (!job.is_target && job.report.has_errors()) report.files.push_back(job.report.files.front());
  }
}

Report Project::collect() {
  if (failure_) std::rethrow_exception(failure_);
  Report all{.unreadable = unreadable_};
  std::optional<FileReport> prelude;
  std::set<std::string> interfaces;
  const auto add = [&](Job& job) {
    Report& own = job.report;
    all.statistics += own.statistics;
    if (options_.with && !own.files.empty()) {
      if (!prelude) prelude = std::move(own.files.back());
      own.files.pop_back();
    }
    if (job.is_target && own.files.size() > 1) interfaces.insert(job.file.identity() + "i");
    for (std::string& fault : own.unreadable) {
      if (std::ranges::count(all.unreadable, fault) == 0) all.unreadable.push_back(std::move(fault));
    }
    if (!interfaces.contains(job.file.identity()))
      std::ranges::move(own.files, std::back_inserter(all.files));
  };
  for (Job* job : targets_) add(*job);
  if (prelude) all.files.push_back(*prelude);
  const auto asked = static_cast<ptrdiff_t>(all.files.size());
  for (auto& [identity, job] : jobs_) {
    if (!job.is_target) add(job);
  }
  report_cycles(uses(), all.files);
  const auto is_sound = [](const FileReport& file) {
    return std::ranges::none_of(file.messages, &Message::is_error);
  };
  all.files.erase(std::remove_if(all.files.begin() + asked, all.files.end(), is_sound), all.files.end());
  return all;
}

}  // namespace sublet
