#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>

#include "layout/project_layout.h"
#include "project/link.h"

namespace sublet {

/// Checks files that use each other. A file is checked when it is first named, so nothing is read that is not
/// needed, and no pass has to guess which capitalised names are files.
class Project {
 public:
  /// The options must outlive it.
  Project(const Options& options, std::vector<TypeSystem> systems);

  /// One input, which `work` reads and reports on. Call this, `check` or `adopt`, once.
  Report run(const std::string& path, const std::function<Report(Unit&)>& work);
  /// Gives the values of a unit that has been read.
  using Describe = std::function<std::vector<Value>(Unit&)>;
  Report check(const std::vector<std::string>& paths, Describe describe = {});
  /// Like `check`, but only for the inputs that are wanted, and the caller has each unit read its own.
  struct Survey {
    /// If it is not set, all are.
    std::function<bool(const Input&)> wants;
    std::function<void(Unit&, Input)> read;
  };
  Report survey(const std::vector<std::string>& paths, Survey survey);
  /// For a caller who has a unit read this file, which may not exist, through a `Link`.
  Job& adopt(const std::string& path);
  /// With the flags that the build gives that file.
  [[nodiscard]] const Options& options_for(const Job& job);
  struct Lines {
    uint32_t first;
    uint32_t last;
  };
  /// Checks another text for a file that is adopted, with the modules that `link` has read. Fixes are tried
  /// for the messages on these lines.
  Report check_again(const Job& job, const Link& link, Input input, std::optional<Lines> to_fix);
  ProjectLayout& layout() { return layout_; }

  /// The files that have been read for their modules.
  [[nodiscard]] std::vector<std::string> files_used() const;
  /// The build files that have been read.
  [[nodiscard]] std::vector<std::string> build_files() { return layout_.files_read(); }
  /// The reports of those that have errors.
  [[nodiscard]] std::vector<FileReport> faulty_build_files() { return layout_.faults(); }
  /// Whether a module has errors, or is part of a cycle.
  [[nodiscard]] bool has_faulty_modules() const { return has_errors_ || has_cycle_; }
  /// Adds the reports of the modules that have errors.
  void add_faulty_modules(Report& report) const;

 private:
  friend class Link;

  Job& job_for(const ModuleFile& file);
  const Job& owner_of(const Program& program);
  [[nodiscard]] Input read(const Job& job) const;
  [[nodiscard]] bool is_wanted(const ProjectLayout::Target& target) const;
  void add_targets(const std::vector<std::string>& paths);
  void run_targets(uint32_t threads);
  void work();
  void execute(Job& job);
  void finish(Job& job);
  /// In fixes.cpp
  void try_fixes(const Job& job, Unit& unit, const Link& link, std::optional<Lines> only = {});
  /// Null if it waits for `user` itself.
  const Job* need(Job& user, const ModuleFile& file);
  void take_turn(std::unique_lock<std::mutex>& lock);
  /// The jobs that are no targets, in an order that does not depend on timing.
  [[nodiscard]] std::vector<const Job*> others() const;
  [[nodiscard]] std::vector<ModuleUse> uses() const;
  Report collect();
  void free_programs();

  const Options& options_;
  std::vector<TypeSystem> systems_;
  Files disk_;
  const Files& files_;
  ProjectLayout layout_;
  /// What a source is if there are no files.
  ModuleFile lone_file_;
  Options with_recursive_types_;
  Describe describe_;
  Survey survey_;
  uint32_t threads_;
  std::vector<std::string> unreadable_;
  std::vector<Job*> targets_;

  std::mutex mutex_;
  std::condition_variable job_done_;
  std::condition_variable turn_free_;
  std::unordered_map<const ModuleFile*, Job> jobs_;
  std::unordered_map<const Program*, const Job*> owners_;
  size_t next_target_ = 0;
  size_t taken_from_end_ = 0;
  size_t finished_targets_ = 0;
  /// How many threads wait for a file that another is checking.
  uint32_t waiting_ = 0;
  /// How many more threads may work. One that waits for a file lets another start on the next.
  uint32_t free_turns_ = 0;
  bool has_cycle_ = false;
  bool has_errors_ = false;
  /// Whether some finished job has gaps.
  std::atomic<bool> has_gaps_ = false;
  std::exception_ptr failure_;
};

}  // namespace sublet
