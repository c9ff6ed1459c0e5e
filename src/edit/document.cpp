#include "sublet/document.h"

#include "base/stack.h"
#include "edit/occurrences.h"
#include "edit/symbols.h"

namespace sublet {

struct Document::State {
  State(SourceText source, Options options) : source(std::move(source)), options(std::move(options)) {}

  void drop() {
    if (current) earlier = {earlier.parsed + current->parsed, earlier.inferred + current->inferred};
    current = nullptr;
  }

  /// An exception may leave the results half made, so the next call starts afresh.
  void work_on_current(const std::function<void()>& work) {
    try {
      run_on_large_stack(work);
    } catch (...) {
      drop();
      throw;
    }
  }

  template <class Ask>
  auto ask(Ask question) {
    decltype(question(*current)) answer;
    work_on_current([&] {
      if (!current) {
        current = std::make_unique<Incremental>(source.path, options);
        current->replace_text(source.bytes);
      }
      current->check();
      answer = question(*current);
    });
    return answer;
  }

  SourceText source;
  Options options;
  std::unique_ptr<Incremental> current;
  Work earlier;
};

Document::Document(SourceText source, Options options)
    : state_(std::make_unique<State>(std::move(source), std::move(options))) {}

Document::~Document() = default;

void Document::update(std::string bytes) {
  state_->source.bytes = std::move(bytes);
  if (state_->current && state_->current->needs_rebuilding()) state_->drop();
  if (state_->current) state_->work_on_current([&] { state_->current->replace_text(state_->source.bytes); });
}

void Document::reload() { state_->drop(); }

Report Document::check() {
  return state_->ask([](Incremental& source) { return source.report(); });
}

Report Document::infer() {
  return state_->ask([](Incremental& source) {
    Unit::Written written = source.write_signature();
    Report report = source.report();
    source.unit().add_signature(std::move(written), report);
    return report;
  });
}

std::optional<Occurrence> Document::find(uint32_t line, uint32_t column) {
  if (state_->current && state_->current->needs_rebuilding()) state_->drop();
  return state_->ask([&](Incremental& source) { return find_occurrence(source, {line, column}); });
}

std::vector<Symbol> Document::symbols(uint32_t first_line, uint32_t last_line) {
  return state_->ask([&](Incremental& source) { return list_symbols(source, first_line, last_line); });
}

std::vector<std::string> Document::files_used() {
  return state_->ask([](Incremental& source) { return source.files_used(); });
}

Document::Work Document::work() const {
  const Incremental* current = state_->current.get();
  return current == nullptr
             ? state_->earlier
             : Work{state_->earlier.parsed + current->parsed, state_->earlier.inferred + current->inferred};
}

}  // namespace sublet
