#pragma once

#include "layout/module_file.h"
#include "project/cycles.h"
#include "project/exports.h"

namespace sublet {

/// The checking of one file of a project, and what is kept of it.
struct Job {
  const ModuleFile* file = nullptr;
  /// As the user has written it.
  std::string path;
  enum class State : uint8_t { Waiting, Running, Done } state = State::Waiting;
  /// Its report is asked for. Otherwise it only matters if it has errors.
  bool is_target = false;
  Job* waits_for = nullptr;
  std::vector<ModuleUse> uses;
  /// The texts that those are in.
  Sources sources;
  Report report;
  /// What it uses and cannot see, and what cannot be seen of it.
  std::vector<Gap> gaps;
  /// Null if the file cannot be read, or no other file can use it.
  std::shared_ptr<const Program> program;
  ModuleId module;
  std::vector<Exports> exports;
};

}  // namespace sublet
