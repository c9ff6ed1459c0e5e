#include "support.h"

#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace sublet::test {

namespace fs = std::filesystem;

Input source(std::string text) { return {SourceText{"test.ml", std::move(text)}, std::nullopt}; }

Input source(std::string implementation, std::string interface) {
  return {SourceText{"test.ml", std::move(implementation)}, SourceText{"test.mli", std::move(interface)}};
}

std::vector<std::string> codes(const Report& report) {
  std::vector<std::string> found;
  for (const FileReport& file : report.files) {
    for (const Message& message : file.messages)
      found.push_back(message.code + ":" + std::to_string(message.place.line));
  }
  return found;
}

std::vector<std::string> codes(const std::string& text, const Options& options) {
  return codes(check(source(text), options));
}

std::string last_type(const std::string& text, const Options& options) {
  const Report report = infer(source(text), options);
  const FileReport& file = report.files.front();
  if (report.has_errors()) return file.messages.front().code + ": " + file.messages.front().text;
  return file.values.empty() ? "" : file.values.back().type;
}

std::vector<Files::Entry> MemoryFiles::list(const std::string& /*folder*/) const {
  std::vector<Entry> entries;
  for (const auto& [path, text] : texts) entries.push_back({path});
  return entries;
}

std::string repeated(const std::string& piece, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += piece;
  return text;
}

std::string read_text(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

void write_text(const fs::path& path, const std::string& text) {
  fs::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << text;
}

std::vector<std::string> project_files(const std::string& folder, const std::string& extension) {
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(project_root() / folder)) {
    if (entry.path().extension() == extension)
      files.push_back(entry.path().lexically_relative(project_root()).string());
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::string test_name(std::string path) {
  std::replace_if(
      path.begin(), path.end(), [](char c) { return std::isalnum(c) == 0; }, '_');
  return path;
}

size_t number_asked_for(const char* variable, size_t usual) {
  const char* asked = std::getenv(variable);
  return asked == nullptr ? usual : std::stoul(asked);
}

bool is_updating() { return std::getenv("SUBLET_UPDATE") != nullptr; }

Outcome shell(const fs::path& folder, const std::string& command) {
  const std::string line = "cd '" + folder.string() + "' && PATH='" + program_folder() + "':$PATH && { " +
                           command + "\n} 2>&1 </dev/null";
  FILE* pipe = popen(line.c_str(), "r");
  if (pipe == nullptr) return {-1, "cannot start a shell"};
  std::string output;
  std::array<char, BUFSIZ> buffer{};
  while (const size_t count = fread(buffer.data(), 1, buffer.size(), pipe))
    output.append(buffer.data(), count);
  const int status = pclose(pipe);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, output};
}

Scratch::Scratch() {
  std::string name = (fs::temp_directory_path() / "sublet-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace sublet::test
