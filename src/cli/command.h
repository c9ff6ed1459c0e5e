#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "sublet/render.h"
#include "sublet/sublet.h"

namespace sublet::cli {

enum class Status : uint8_t { Success = 0, ErrorsInInput = 1, Failure = 2 };

struct Command {
  enum class Verb : uint8_t {
    Check,
    Infer,
    Compare,
    Explain,
    Repl,
    Lsp,
    Simplify,
    Subsumes,
    Solve,
    Promote,
    Demote
  };
  enum class Format : uint8_t { Text, Json, Dot };
  enum class Color : uint8_t { Auto, Always, Never };

  Verb verb = Verb::Check;
  std::vector<std::string> paths;
  std::optional<std::string> expression;
  /// The operands of a `type` command, and the variables of `--vars` without their quotes.
  std::vector<std::string> types;
  std::vector<std::string> variables;
  std::optional<std::string> with;
  Options options;
  /// The editor that `lsp` serves, or 0.
  int client_process = 0;
  /// What `explain` is asked about.
  LetChoice let;
  bool is_feta = false;
  Listed listed = Listed::All;
  Format format = Format::Text;
  Color color = Color::Auto;
};

/// The answer to `--help`, `--version` or wrong usage.
struct Reply {
  std::string text;
  Status status;
};

std::variant<Command, Reply> parse_arguments(int argc, const char* const* argv);

}  // namespace sublet::cli
