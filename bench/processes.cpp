#include "processes.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <stdexcept>

namespace sublet::bench {

pid_t start(Command command, int input, int output) {
  std::vector<char*> arguments;
  for (std::string& argument : command) arguments.push_back(argument.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_WRONLY, 0);
  if (input >= 0) posix_spawn_file_actions_adddup2(&streams, input, STDIN_FILENO);
  if (output >= 0) posix_spawn_file_actions_adddup2(&streams, output, STDOUT_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], &streams, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  if (error != 0) throw std::runtime_error("cannot run " + command[0]);
  return child;
}

int run(Command command) {
  int status = -1;
  waitpid(start(std::move(command)), &status, 0);
  return status;
}

Command with(Command command, const Command& more) {
  command.insert(command.end(), more.begin(), more.end());
  return command;
}

double seconds(const Command& command, const Command& files, int rounds) {
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string& file : files) {
      if (run(with(command, {file})) != 0) throw std::runtime_error(command[0] + " fails on " + file);
    }
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

double time_ratio(const Command& first, const Command& second, int rounds) {
  const auto once = [](const Command& command) {
    return seconds({command.begin(), command.end() - 1}, {command.back()}, 1);
  };
  std::vector<double> ratios;
  for (int round = 0; round < rounds; ++round) ratios.push_back(once(first) / once(second));
  std::ranges::sort(ratios);
  return ratios[ratios.size() / 2];
}

// Through GNU time: a child of this process would be charged for this one's memory too.
double peak_memory(const Command& command, const std::string& file) {
  seconds(with({"/usr/bin/time", "--format=%M", "--output=memory.txt"}, command), {file}, 1);
  double kibibytes = 0;
  std::ifstream("memory.txt") >> kibibytes;
  return kibibytes;
}

std::string write(const std::string& name, const std::string& text) {
  std::ofstream(name) << text;
  return name;
}

}  // namespace sublet::bench
