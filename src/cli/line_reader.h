#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace sublet::cli {

/// Lines of standard input. On a terminal it prompts, and libedit gives editing, history and completion.
class LineReader {
 public:
  /// Gives the names that start with `prefix`, sorted. `before` is the line up to there.
  using Completer = std::function<std::vector<std::string>(std::string_view before, std::string_view prefix)>;
  explicit LineReader(Completer completer);
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  enum class Outcome : uint8_t { Line, Interrupted, End };
  /// One line from a terminal, and otherwise all that have arrived. Each ends in a newline.
  Outcome read(std::string prompt, std::string& lines);
  [[nodiscard]] bool is_interactive() const { return editor_ != nullptr; }

 private:
  class Editor;
  std::unique_ptr<Editor> editor_;
  /// Without an editor: what has been read past the last line.
  std::string pending_;
};

}  // namespace sublet::cli
