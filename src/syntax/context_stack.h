#pragma once

#include <cstddef>
#include <deque>
#include <new>

#include "antlr4-runtime.h"

namespace sublet::syntax {

/// Holds the contexts of the rules that are running. ANTLR's own tracker keeps one on the heap for every rule
/// that has run, which is most of the time and memory of parsing.
class ContextStack {
 public:
  template <class Context>
  // NOLINTNEXTLINE(readability-identifier-naming): the generated parser calls it
  Context* createInstance(antlr4::ParserRuleContext* parent, size_t state) {
    static_assert(sizeof(Context) == sizeof(Slot), "a rule with labels or arguments needs larger slots");
    if (depth_ == slots_.size()) slots_.emplace_back();
    return new (&slots_[depth_++]) Context(parent, state);
  }

  /// `context` must be the innermost.
  void release(antlr4::ParserRuleContext* context) {
    context->~ParserRuleContext();
    --depth_;
  }

 private:
  struct alignas(antlr4::ParserRuleContext) Slot {
    std::byte bytes[sizeof(antlr4::ParserRuleContext)];
  };
  std::deque<Slot> slots_;
  size_t depth_ = 0;
};

}  // namespace sublet::syntax
