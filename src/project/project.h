#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>

#include "project/cycles.h"
#include "project/module_index.h"
#include "project/unit.h"

namespace sublet {

/// Checks files that use each other. A file is checked when it is first named, so nothing is read that is not
/// needed, and no pass has to guess which capitalised names are files.
class Project {
  struct Job;

 public:
  /// The options must outlive it.
  Project(const Options& options, std::vector<TypeSystem> systems);

  /// Gives a unit the modules that are other files, as the members of `Modules::files`. The unit can be read
  /// for as long as this lives.
  class Link final : public ModuleProvider {
   public:
    /// The unit is to read the file at `path`, which may not exist.
    Link(Project& project, Unit& unit, const std::string& path) : Link(project, unit, project.adopt(path)) {}

    void add_member(ModuleId module, Space space, NameId name, Span use) override;
    /// No text can name the module of all files, so nothing needs it whole.
    void add_all_members(ModuleId /*module*/) override {}
    [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;
    bool spell(ModuleId module, Space space, Speller& speller) override;
    /// Whether a module could not be had.
    [[nodiscard]] bool has_failed() const { return has_failed_; }
    /// Adds the cycles that the unit's file is part of.
    void add_cycles(Report& report);

   private:
    friend class Project;
    Link(Project& project, Unit& unit, Job& job);
    /// None if it cannot be had. That is reported, here or with the file itself.
    ModuleId import(std::span<const ModuleFile> files, std::string_view name, Span use);

    Project& project_;
    Unit& unit_;
    Job& job_;
    Importer importer_;
    bool has_failed_ = false;
  };

  /// One input, which `work` reads and reports on. Call this or `check`, once.
  Report run(const std::string& path, const std::function<Report(Unit&)>& work);
  Report check(const std::vector<std::string>& paths);
  /// The files that have been read for their modules.
  [[nodiscard]] std::vector<std::string> files_used() const;
  /// Whether one of them has errors, or is part of a cycle.
  [[nodiscard]] bool has_faulty_modules() const { return has_errors_ || has_cycle_; }
  /// Adds the reports of those of them that have errors.
  void add_faulty_modules(Report& report) const;

 private:
  struct Job {
    ModuleFile file;
    enum class State : uint8_t { Waiting, Running, Done } state = State::Waiting;
    /// Its report is asked for. Otherwise it only matters if it has errors.
    bool is_target = false;
    Job* waits_for = nullptr;
    std::vector<ModuleUse> uses;
    Report report;
    /// Null if the file cannot be read, or no other file can use it.
    std::shared_ptr<const Program> program;
    ModuleId module;
    std::vector<Exports> exports;
  };

  Job& job_for(ModuleFile file);
  Job& adopt(const std::string& path);
  void add_targets(const std::vector<std::string>& paths);
  void run_targets(uint32_t threads);
  void work();
  void execute(Job& job);
  void finish(Job& job);
  /// Null if it waits for `user` itself.
  const Job* need(Job& user, ModuleFile file);
  void take_turn(std::unique_lock<std::mutex>& lock);
  [[nodiscard]] std::vector<ModuleUse> uses() const;
  Report collect();

  const Options& options_;
  std::vector<TypeSystem> systems_;
  Files disk_;
  const Files& files_;
  ModuleIndex index_;
  uint32_t threads_;
  std::vector<std::string> unreadable_;
  std::vector<Job*> targets_;

  std::mutex mutex_;
  std::condition_variable job_done_;
  std::condition_variable turn_free_;
  /// By the identity of the file.
  std::map<std::string, Job> jobs_;
  std::unordered_map<const Program*, const Job*> owners_;
  size_t next_target_ = 0;
  size_t finished_targets_ = 0;
  /// How many more threads may work. One that waits for a file lets another start on the next.
  uint32_t free_turns_ = 0;
  bool has_cycle_ = false;
  bool has_errors_ = false;
  std::exception_ptr failure_;
};

}  // namespace sublet
