#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>

namespace sublet::test {

/// A shell command on a pseudo-terminal, with `sublet` on the PATH and `folder` as its home.
class Terminal {
 public:
  Terminal(const std::filesystem::path& folder, const std::string& command);
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  void type(std::string_view keys) const;
  void send_signal(int number) const;
  /// Reads up to the next `text`. False if the output ends, or stops for long, before it.
  bool shows(std::string_view text);
  /// Reads the rest, and gives the exit status.
  int status();

  std::string screen;

 private:
  bool read_more();

  int master_ = -1;
  pid_t child_ = 0;
  size_t seen_ = 0;
};

}  // namespace sublet::test
