#pragma once

#include <histedit.h>

#include <filesystem>
#include <string>

namespace sublet::cli {

/// The lines that have been typed into toplevels. Each is added to the end of the file at once, so none is
/// lost when the program is killed, or when several run at a time. If the file cannot be used, they are only
/// in memory.
class LineHistory {
 public:
  LineHistory();
  ~LineHistory() { history_end(lines_); }
  LineHistory(const LineHistory&) = delete;
  LineHistory& operator=(const LineHistory&) = delete;

  void add(const std::string& line);
  [[nodiscard]] History* lines() const { return lines_; }

 private:
  void rewrite_file();

  /// Empty if there is no home.
  std::filesystem::path file_;
  History* lines_ = history_init();
  HistEvent event_{};
};

}  // namespace sublet::cli
