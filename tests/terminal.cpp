#include "terminal.h"

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <utility>

#include "base/descriptors.h"
#include "support.h"

namespace sublet::test {
namespace {

/// Only a test that fails waits this long.
constexpr int kPatienceInMilliseconds = 60'000;

}  // namespace

Terminal::Terminal(const std::filesystem::path& folder, const std::string& command) {
  const std::string line = "cd '" + folder.string() + "' && export PATH='" + program_folder() +
                           "':\"$PATH\" HOME=\"$PWD\" XDG_STATE_HOME= TERM=vt100 && " + command;
  const winsize size{24, 200};
  child_ = forkpty(&master_, nullptr, nullptr, &size);
  if (child_ < 0) throw std::runtime_error("cannot open a pseudo-terminal");
  if (child_ > 0) return;
  execl("/bin/sh", "sh", "-c", line.c_str(), nullptr);
  _exit(1);
}

Terminal::~Terminal() {
  if (child_ > 0 && kill(child_, SIGKILL) == 0) waitpid(child_, nullptr, 0);
  close(master_);
}

void Terminal::type(std::string_view keys) const { write_all(master_, keys); }

void Terminal::send_signal(int number) const { kill(child_, number); }

bool Terminal::read_more() {
  pollfd ready{master_, POLLIN, 0};
  return poll(&ready, 1, kPatienceInMilliseconds) > 0 && read_some(master_, screen) > 0;
}

bool Terminal::shows(std::string_view text) {
  while (screen.find(text, seen_) == std::string::npos) {
    if (!read_more()) return false;
  }
  seen_ = screen.find(text, seen_) + text.size();
  return true;
}

int Terminal::status() {
  while (read_more()) {
  }
  int status = 0;
  // One that has stopped talking and does not end would hold up the tests.
  for (int tries = 0; waitpid(child_, &status, WNOHANG) == 0; ++tries) {
    if (tries == kPatienceInMilliseconds) return -1;
    poll(nullptr, 0, 1);
  }
  child_ = 0;
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

}  // namespace sublet::test
