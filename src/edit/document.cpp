#include "sublet/document.h"

#include "base/stack.h"
#include "edit/annotation.h"
#include "edit/callees.h"
#include "edit/completion.h"
#include "edit/declarations.h"
#include "edit/occurrences.h"
#include "edit/renaming.h"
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

  /// What is asked while one types needs only the items before its place.
  enum class Needs : uint8_t { All, EarlierItems };

  template <class Ask>
  auto ask(Ask question, Needs needs = Needs::All) {
    decltype(question(*current)) answer;
    work_on_current([&] {
      if (!current) {
        current = std::make_unique<Incremental>(source.path, options);
        current->replace_text(source.bytes);
      }
      if (needs == Needs::All) current->check();
      answer = question(*current);
    });
    return answer;
  }

  /// For a question that resolves an item again, and so leaves waste.
  template <class Ask>
  auto inquire(Ask question, Needs needs = Needs::All) {
    if (current && current->is_wasteful()) drop();
    auto answer = ask(question, needs);
    if (current->is_spoiled()) drop();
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
  const std::optional<Described> found = state_->inquire([&](Incremental& source) {
    return describe_name(source, {line, column});
  });
  return found ? std::optional(found->occurrence) : std::nullopt;
}

std::optional<Place> Document::declaration(uint32_t line, uint32_t column) {
  return state_->inquire([&](Incremental& source) {
    return find_declaration(source, state_->options.files, {line, column}, Wanted::Declaration);
  });
}

std::optional<Place> Document::implementation(uint32_t line, uint32_t column) {
  return state_->inquire([&](Incremental& source) {
    return find_declaration(source, state_->options.files, {line, column}, Wanted::Implementation);
  });
}

Completions Document::complete(uint32_t line, uint32_t column) {
  return state_->inquire(
      [&](Incremental& source) {
        return complete_name(source, {line, column});
      },
      State::Needs::EarlierItems);
}

std::optional<Callee> Document::callee(uint32_t line, uint32_t column) {
  return state_->inquire(
      [&](Incremental& source) {
        return find_callee(source, {line, column});
      },
      State::Needs::EarlierItems);
}

std::vector<NameUse> Document::references(uint32_t line, uint32_t column, const std::string& folder) {
  return state_->inquire([&](Incremental& source) {
    return find_references({source, state_->options, {line, column}, folder});
  });
}

Renaming Document::rename(uint32_t line, uint32_t column, const std::string& name,
                          const std::string& folder) {
  return state_->inquire([&](Incremental& source) {
    return rename_everywhere({source, state_->options, {line, column}, folder}, name);
  });
}

std::vector<Message> Document::fixes(uint32_t first_line, uint32_t last_line) {
  return state_->ask([&](Incremental& source) {
    const auto is_asked = [&](const Message& message) {
      return message.place.line <= last_line && message.place.end_line >= first_line;
    };
    if (std::ranges::none_of(source.report().files.front().messages, is_asked)) return std::vector<Message>();
    std::vector<Message> messages =
        source.check_again(std::string(source.written().text()), {{first_line, last_line}})
            .files.front()
            .messages;
    std::erase_if(messages, [](const Message& message) { return message.fixes.empty(); });
    return messages;
  });
}

std::optional<Fix> Document::annotation(uint32_t line, uint32_t column) {
  return state_->inquire([&](Incremental& source) { return write_out_type(source, {line, column}); });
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
