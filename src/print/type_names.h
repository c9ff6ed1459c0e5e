#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "program/program.h"

namespace sublet {

/// How tycons are named at one place in a signature, and how the file's weak variables are numbered.
class TypeNames {
 public:
  explicit TypeNames(const Program& program) : program_(program) {}

  /// The printer tells it of each module that it enters and each type or module that it passes.
  void enter(PathId path);
  void leave();
  void declare(Space space, NameId name, uint32_t meaning);

  void append_name(std::string& out, TyconId tycon);
  /// `M.N.name`, without the modules that the printer is inside.
  void append_path(std::string& out, PathId home, Space space, NameId name) const;
  /// Whether its name means it here.
  [[nodiscard]] bool is_visible(TyconId tycon) const;

 private:
  struct Level {
    PathId path;
    std::vector<uint64_t> declared;
  };
  [[nodiscard]] const uint32_t* innermost(Space space, NameId name) const;
  [[nodiscard]] bool is_entered(PathId path) const;

  const Program& program_;
  std::vector<Level> levels_;
  std::unordered_map<uint64_t, std::vector<uint32_t>> meanings_;
  std::unordered_set<TyconId> passed_;
  std::unordered_map<TyconId, uint32_t> weak_;
};

}  // namespace sublet
