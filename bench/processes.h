#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace sublet::bench {

using Command = std::vector<std::string>;

constexpr int kRounds = 5;

Command with(Command command, const Command& more);
/// With these as its standard input and output. What it writes elsewhere, or to a negative one, is dropped.
pid_t start(Command command, int input = -1, int output = -1);
/// Gives its wait status.
int run(Command command);
/// The best total over the files, one process each.
double seconds(const Command& command, const Command& files, int rounds = kRounds);
/// The median over pairs of neighbouring runs, which a machine's changing speed moves least. Each command
/// ends with its file.
double time_ratio(const Command& first, const Command& second, int rounds = 3 * kRounds);
double peak_memory(const Command& command, const std::string& file);
/// Gives the name.
std::string write(const std::string& name, const std::string& text);

}  // namespace sublet::bench
