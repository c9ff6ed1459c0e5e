#include "cli/history.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>

#include "base/limits.h"
#include "cli/terminal.h"

namespace sublet::cli {
namespace {

namespace fs = std::filesystem;

/// If it is a link, what that leads to.
fs::path history_file() {
  const std::string_view state = environment("XDG_STATE_HOME");
  if (state.empty() && environment("HOME").empty()) return {};
  const fs::path folder = state.empty() ? fs::path(environment("HOME")) / ".local/state" : fs::path(state);
  std::error_code ignored;
  return fs::weakly_canonical(folder / "sublet/history", ignored);
}

/// Keeps other toplevels from the file. It is the folder that is locked, since the file may be replaced.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& file)
      : folder_(open(file.parent_path().c_str(), O_RDONLY | O_CLOEXEC)) {
    if (folder_ >= 0) flock(folder_, LOCK_EX);
  }
  ~FolderLock() {
    if (folder_ >= 0) close(folder_);
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int folder_;
};

}  // namespace

LineHistory::LineHistory() : file_(history_file()) {
  history(lines_, &event_, H_SETSIZE, Limits::kHistoryLines);
  history(lines_, &event_, H_SETUNIQUE, 1);
  std::error_code ignored;
  if (!fs::is_regular_file(file_, ignored) || access(file_.c_str(), R_OK | W_OK) != 0) {
    history(lines_, &event_, H_LOAD, file_.c_str());
    return;
  }
  const FolderLock lock(file_);
  const int count = history(lines_, &event_, H_LOAD, file_.c_str());
  // Lines that are added to a file of another format could never be read.
  if (count < 0 || count > 2 * Limits::kHistoryLines) rewrite_file();
}

void LineHistory::rewrite_file() {
  const fs::path fresh = fs::path(file_).concat(".new");
  std::error_code ignored;
  if (history(lines_, &event_, H_SAVE, fresh.c_str()) >= 0 && fs::file_size(fresh, ignored) > 0)
    fs::rename(fresh, file_, ignored);
  fs::remove(fresh, ignored);
}

void LineHistory::add(const std::string& line) {
  const bool is_repeated = history(lines_, &event_, H_ENTER, line.c_str()) == 0;
  if (is_repeated || file_.empty()) return;
  std::error_code ignored;
  fs::create_directories(file_.parent_path(), ignored);
  const FolderLock lock(file_);
  const int descriptor = open(file_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (descriptor < 0) return;
  std::FILE* file = fdopen(descriptor, "a");
  if (file == nullptr) {
    close(descriptor);
    return;
  }
  // libedit writes the file's first line too, if this is its start.
  std::fseek(file, 0, SEEK_END);
  History* one = history_init();
  history(one, &event_, H_SETSIZE, 1);
  history(one, &event_, H_ENTER, line.c_str());
  history(one, &event_, H_SAVE_FP, file);
  history_end(one);
  std::fclose(file);
}

}  // namespace sublet::cli
