#include "project/project.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <thread>

#include "base/limits.h"
#include "base/stack.h"
#include "formats/yacc.h"
#include "modules/abbreviation_summary.h"

namespace sublet {
namespace {

/// Each gap is reported once: where a file meets it itself, if one does.
void drop_repeated_gaps(std::span<FileReport> files) {
  std::map<std::string, const Message*> chosen;
  const auto is_gap = [](const Message& message) { return message.code == code_name(Code::Unchecked); };
  for (const FileReport& file : files) {
    for (const Message& message : file.messages) {
      if (!is_gap(message)) continue;
      const Message*& best = chosen[message.text];
      if (best == nullptr || (message.notes.empty() && !best->notes.empty())) best = &message;
    }
  }
  for (FileReport& file : files) {
    std::vector<Message> kept;
    for (Message& message : file.messages) {
      if (!is_gap(message) || chosen[message.text] == &message) kept.push_back(std::move(message));
    }
    file.messages = std::move(kept);
  }
}

/// A file that is compiled twice, as a copy is, has one report.
void merge_into(FileReport& known, FileReport other) {
  for (Message& message : other.messages) {
    const auto is_same = [&](const Message& own) {
      return own.text == message.text && own.place.line == message.place.line &&
             own.place.column == message.place.column;
    };
    if (std::ranges::none_of(known.messages, is_same)) known.messages.push_back(std::move(message));
  }
}

}  // namespace

Project::Project(const Options& options, std::vector<TypeSystem> systems)
    : options_(options),
      systems_(std::move(systems)),
      files_(options.files != nullptr ? *options.files : disk_),
      layout_(files_, options),
      with_recursive_types_(options),
      threads_(options.jobs > 0 ? options.jobs : std::max(1U, std::thread::hardware_concurrency())) {
  with_recursive_types_.recursive_types = true;
  for (const std::string& folder : options.include_folders) {
    if (!files_.is_folder(folder))
      unreadable_.push_back(fmt::format("cannot read {}: it is not a folder", folder));
  }
}

Job& Project::job_for(const ModuleFile& file) {
  return jobs_.try_emplace(&file, Job{&file, file.path}).first->second;
}

const Job& Project::owner_of(const Program& program) {
  const std::lock_guard lock(mutex_);
  return *owners_.at(&program);
}

Job& Project::adopt(const std::string& path) {
  if (options_.files == nullptr) lone_file_ = source_file(folder_of(path), "", name_of_file(path));
  Job& job = job_for(options_.files != nullptr ? layout_.describe(path) : lone_file_);
  job.path = path;
  job.state = Job::State::Running;
  job.is_target = true;
  return *targets_.emplace_back(&job);
}

const Options& Project::options_for(const Job& job) {
  return job.file->setting != nullptr && layout_.setting_of(*job.file).has_recursive_types
             ? with_recursive_types_
             : options_;
}

Report Project::run(const std::string& path, const std::function<Report(Unit&)>& work) {
  run_on_large_stack([&] {
    Job& job = adopt(path);
    Unit unit(options_for(job), systems_, threads_ > 1);
    Link link(*this, unit, job);
    unit.try_fixes = [&] { try_fixes(job, unit, link); };
    job.report = work(unit);
    link.add_gaps(job.report);
  });
  return collect();
}

Input Project::read(const Job& job) const {
  const ModuleFile& file = *job.file;
  SourceText text =
      file.form == ModuleFile::Form::Aliases ? SourceText{file.path, file.text} : files_.read(job.path);
  for (const std::string& grammar : file.merged)
    text.bytes = std::string(declarations_of_parser(text.bytes)) + "\n" + files_.read(grammar).bytes;
  if (file.is_interface()) return {std::nullopt, std::move(text)};
  Input input{std::move(text), std::nullopt};
  if (const ModuleFile* interface = file.interface) {
    const std::string beside = job.path.substr(0, job.path.rfind('/') + 1) + name_of_file(interface->path);
    input.interface =
        files_.read(folder_of(interface->path) == folder_of(file.path) ? beside : interface->path);
  }
  return input;
}

void Project::execute(Job& job) {
  Input input;
  try {
    input = read(job);
  } catch (const Unreadable& error) {
    if (job.file->is_foreign) job.gaps = {{error.what(), "make it readable"}};
    if (!job.file->is_foreign) job.report.unreadable.emplace_back(error.what());
    return;
  }
  const ModuleFile& file = *job.file;
  const bool is_alone = job.is_target && targets_.size() == 1;
  const bool may_be_used = !is_alone && !file.module.empty() && !(input.implementation && input.interface);
  Unit unit(options_for(job), systems_, is_alone && threads_ > 1);
  Link link(*this, unit, job);
  if (job.is_target && survey_.read) {
    survey_.read(unit, std::move(input));
  } else {
    if (job.is_target) unit.try_fixes = [&] { try_fixes(job, unit, link); };
    unit.read(std::move(input));
  }
  if (job.is_target && !is_alone && !file.rival.empty() && file.rival < file.path)
    report_rivals(unit.diagnostics, unit.start(), file.module, file.rival, job.path);
  std::vector<Value> values = job.is_target && describe_ ? describe_(unit) : std::vector<Value>();
  if (may_be_used) {
    for (Checker& checker : unit.checkers) finish_instances(checker.file);
    for (Checker& checker : unit.checkers) {
      if (checker.imports) checker.imports->update();
      job.exports.push_back(take_exports(checker.file));
    }
    summarise_abbreviations(unit.program);
  }
  job.report = unit.report();
  job.report.files.front().values = std::move(values);
  if (link.add_gaps(job.report) && may_be_used) {
    job.program = unit.shared_program;
    job.module = unit.module;
  }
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
  if (!job.gaps.empty()) has_gaps_ = true;
  job.state = Job::State::Done;
  if (job.program) owners_[job.program.get()] = &job;
  job_done_.notify_all();
  if (job.is_target && options_.progress) options_.progress(++finished_targets_, targets_.size());
}

void Project::take_turn(std::unique_lock<std::mutex>& lock) {
  turn_free_.wait(lock, [&] { return free_turns_ > 0; });
  --free_turns_;
}

const Job* Project::need(Job& user, const ModuleFile& file) {
  std::unique_lock lock(mutex_);
  Job& job = job_for(file);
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
    ++waiting_;
    job_done_.wait(lock, [&] { return job.state == Job::State::Done; });
    --waiting_;
    take_turn(lock);
  }
  user.waits_for = nullptr;
  return &job;
}

void Project::work() {
  std::unique_lock lock(mutex_);
  take_turn(lock);
  while (next_target_ + taken_from_end_ < targets_.size() && !failure_) {
    // Neighbours tend to wait for the same files.
    Job& job = *targets_[waiting_ > 1 ? targets_.size() - ++taken_from_end_ : next_target_++];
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

bool Project::is_wanted(const ProjectLayout::Target& target) const {
  try {
    return !survey_.wants || survey_.wants(read({target.file, target.path}));
  } catch (const Unreadable&) {
    // So that it is reported.
    return true;
  }
}

void Project::add_targets(const std::vector<std::string>& paths) {
  std::vector<ProjectLayout::Target> targets = layout_.targets(paths, unreadable_);
  // An interface is checked once, with its implementation if that is given too.
  std::set<const ModuleFile*> taken;
  for (const ProjectLayout::Target& target : targets) taken.insert(target.file->interface);
  for (ProjectLayout::Target& target : targets) {
    if (!taken.insert(target.file).second || !is_wanted(target)) continue;
    Job& job = *targets_.emplace_back(&job_for(*target.file));
    job.path = std::move(target.path);
    job.is_target = true;
  }
}

Report Project::check(const std::vector<std::string>& paths, Describe describe) {
  describe_ = std::move(describe);
  add_targets(paths);
  run_targets(threads_);
  // Where a cycle is cut depends on which file was begun first, and that must not depend on timing.
  if (has_cycle_ && threads_ > 1 && targets_.size() > 1) {
    std::erase_if(jobs_, [](const auto& entry) { return !entry.second.is_target; });
    for (Job* job : targets_) *job = {.file = job->file, .path = job->path, .is_target = true};
    owners_.clear();
    next_target_ = taken_from_end_ = finished_targets_ = 0;
    run_targets(1);
  }
  Report report = collect();
  free_programs();
  return report;
}

Report Project::survey(const std::vector<std::string>& paths, Survey survey) {
  survey_ = std::move(survey);
  return check(paths);
}

// It takes a twentieth of the time that checking them has.
void Project::free_programs() {
  std::vector<Job*> all;
  for (auto& [file, job] : jobs_) all.push_back(&job);
  std::atomic<size_t> next = 0;
  const auto free_some = [&] {
    for (size_t i = next++; i < all.size(); i = next++) {
      all[i]->exports.clear();
      all[i]->program = nullptr;
    }
  };
  std::vector<std::jthread> helpers;
  while (helpers.size() + 1 < std::min<size_t>(threads_, targets_.size())) helpers.emplace_back(free_some);
  free_some();
}

std::vector<const Job*> Project::others() const {
  std::vector<const Job*> all;
  for (const auto& [file, job] : jobs_) {
    if (!job.is_target) all.push_back(&job);
  }
  std::ranges::sort(all, {}, [](const Job* job) { return std::tie(job->file->folder, job->file->name); });
  return all;
}

std::vector<ModuleUse> Project::uses() const {
  std::vector<ModuleUse> all;
  for (const Job* job : targets_) append(all, job->uses);
  for (const Job* job : others()) append(all, job->uses);
  return all;
}

std::vector<std::string> Project::files_used() const {
  std::vector<std::string> paths;
  for (const Job* job : others()) {
    if (job->file->form != ModuleFile::Form::Aliases) paths.push_back(job->path);
  }
  return paths;
}

void Project::add_faulty_modules(Report& report) const {
  for (const Job* job : others()) {
    if (job->report.has_errors()) report.files.push_back(job->report.files.front());
  }
}

Report Project::collect() {
  if (failure_) std::rethrow_exception(failure_);
  Report all{.unreadable = unreadable_};
  std::optional<FileReport> prelude;
  std::map<std::string, size_t> by_path;
  std::set<const ModuleFile*> interfaces;
  const auto add = [&](Job& job) {
    Report& own = job.report;
    all.statistics += own.statistics;
    if (options_.with && !own.files.empty()) {
      if (!prelude) prelude = std::move(own.files.back());
      own.files.pop_back();
    }
    if (job.is_target && own.files.size() > 1) interfaces.insert(job.file->interface);
    for (std::string& fault : own.unreadable) {
      if (std::ranges::count(all.unreadable, fault) == 0) all.unreadable.push_back(std::move(fault));
    }
    if (interfaces.contains(job.file)) return;
    for (FileReport& file : own.files) {
      const auto [known, is_new] = by_path.try_emplace(file.path, all.files.size());
      // The two halves of an input may have one name.
      const bool is_own = known->second + own.files.size() > all.files.size() && &file != own.files.data();
      is_new || is_own ? all.files.push_back(std::move(file))
                       : merge_into(all.files[known->second], std::move(file));
    }
  };
  for (Job* job : targets_) add(*job);
  if (prelude) all.files.push_back(*prelude);
  const auto asked = static_cast<ptrdiff_t>(all.files.size());
  for (const Job* job : others()) add(jobs_.at(job->file));
  report_cycles(uses(), all.files);
  const auto is_sound = [](const FileReport& file) {
    return std::ranges::none_of(file.messages, &Message::is_error);
  };
  all.files.erase(std::remove_if(all.files.begin() + asked, all.files.end(), is_sound), all.files.end());
  append(all.files, layout_.faults());
  drop_repeated_gaps(all.files);
  return all;
}

}  // namespace sublet
