#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "sublet/sublet.h"

namespace sublet::test {

inline const Options ml_options{.system = TypeSystem::Ml};

Input source(std::string text);
Input source(std::string implementation, std::string interface);

/// "code:line" for each message, in order.
std::vector<std::string> codes(const Report& report);
std::vector<std::string> codes(const std::string& text, const Options& options = {});
/// The type of the last value, or the first message.
std::string last_type(const std::string& text, const Options& options = {});

/// Files by their paths, which are all in one folder.
class MemoryFiles final : public Files {
 public:
  [[nodiscard]] SourceText read(const std::string& path) const override { return {path, texts.at(path)}; }
  [[nodiscard]] std::vector<Entry> list(const std::string& folder) const override;
  [[nodiscard]] bool is_folder(const std::string& path) const override { return path == "."; }
  [[nodiscard]] bool exists(const std::string& path) const override { return texts.contains(path); }

  std::map<std::string, std::string> texts;
};

std::string repeated(const std::string& piece, size_t count);
std::string read_text(const std::filesystem::path& path);
void write_text(const std::filesystem::path& path, const std::string& text);
/// Sorted, and relative to the project's root.
std::vector<std::string> project_files(const std::string& folder, const std::string& extension);
std::filesystem::path project_root();
/// The folder that has the program `sublet`.
std::string program_folder();
/// A file's path as the name of a test.
std::string test_name(std::string path);
/// Whether expected output is to be rewritten: `scripts/test --update`.
bool is_updating();
/// What an environment variable says, or else `usual`.
size_t number_asked_for(const char* variable, size_t usual);

struct Outcome {
  int status;
  /// Standard output and standard error.
  std::string output;
};
/// Runs a shell command with `sublet` on the PATH.
Outcome shell(const std::filesystem::path& folder, const std::string& command);

/// A folder that lasts as long as this does.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  void write(const std::string& name, const std::string& text) const { write_text(path_ / name, text); }
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] Outcome run(const std::string& command) const { return shell(path_, command); }

 private:
  std::filesystem::path path_;
};

}  // namespace sublet::test
