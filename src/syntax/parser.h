#pragma once

#include <memory>
#include <string_view>

#include "base/diagnostic.h"
#include "syntax/ast.h"

namespace sublet::syntax {

enum class Grammar : uint8_t { Implementation, Interface, Type };

/// Reads a source one top-level item at a time. An item with an error comes back as `Kind::Broken`.
class Parser {
 public:
  explicit Parser(Names& names);
  ~Parser();
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  /// `text` is the source of `range`, and must outlive the reading.
  void open(std::string_view text, Span range, Grammar grammar);
  /// Replaces `tree` by the next item. False at the end.
  bool next(Tree& tree, Diagnostics& diagnostics);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sublet::syntax
