#include "cli/faults.h"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>

#include "base/descriptors.h"
#include "base/unicode.h"
#include "cli/command.h"
#include "cli/terminal.h"

namespace sublet::cli {
namespace {

constexpr std::string_view kApology = "  This is a fault in Sublet, and not in the input.\n";

void on_fault(int signal) {
  write_all(STDERR_FILENO, "sublet: internal error: ");
  write_all(STDERR_FILENO,
            signal == SIGSEGV || signal == SIGBUS ? "an invalid use of memory\n" : "an invalid operation\n");
  write_all(STDERR_FILENO, kApology);
  _exit(static_cast<int>(Status::Failure));
}

}  // namespace

void print_internal_error(const InternalError& error) {
  print_message(fmt::format("sublet: {}\n{}", printable(error.what()), kApology));
}

void report_faults_as_internal_errors() {
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) {
    struct sigaction action {};
    // A sanitizer has its own, which says more.
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = on_fault;
    action.sa_flags = SA_ONSTACK;
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace sublet::cli
