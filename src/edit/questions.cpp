// What a toplevel is asked about its phrases. They are checked again as one source.

#include <algorithm>

#include "base/stack.h"
#include "edit/toplevel.h"

namespace sublet {
namespace {

constexpr const char* kTypedPath = "<stdin>";

/// The phrases that are current, each where it was typed if that is still free.
class Transcript {
 public:
  explicit Transcript(std::span<Phrase> phrases) {
    for (std::span<Phrase> rest = phrases; !rest.empty(); rest = rest.subspan(first_group(rest).size())) {
      const std::span<Phrase> group = first_group(rest);
      if (std::ranges::any_of(group, &Phrase::is_superseded)) continue;
      if (group.size() == 1 && group[0].path == kTypedPath) {
        add(group[0].text, group[0].start);
      } else {
        std::string whole;
        const PhraseText places(group, whole);
        add(whole, {});
      }
    }
  }

  void add(const std::string& phrase, Position start) {
    if (start.line > line_) text_.append(start.line - line_, '\n');
    line_ = std::max(line_, start.line);
    last_line_ = line_;
    text_.append(start.column - 1, ' ').append(phrase).append(";;\n");
    line_ += 1 + static_cast<uint32_t>(std::ranges::count(phrase, '\n'));
  }

  [[nodiscard]] Input input(bool is_expression) const {
    return {SourceText{kTypedPath, text_}, std::nullopt, is_expression, true};
  }

  /// Leaves the messages about the last phrase, at the lines where that was read.
  void keep_last(std::vector<Message>& messages, Position start) const {
    std::erase_if(messages, [&](const Message& message) { return message.place.line < last_line_; });
    const auto move_back = [&](Place& place) {
      if (place.path != kTypedPath || place.line < last_line_) return;
      place.line -= last_line_ - start.line;
      place.end_line -= last_line_ - start.line;
    };
    for (Message& message : messages) {
      move_back(message.place);
      for (RelatedPlace& related : message.related) move_back(related.place);
      message.suspects.clear();
      message.fixes.clear();
    }
  }

 private:
  std::string text_;
  uint32_t line_ = 1;
  uint32_t last_line_ = 1;
};

}  // namespace

/// Whether it is like `f`, `M.f` or `f.g`, and a phrase has defined the first name.
bool Toplevel::defines(const std::string& path) {
  const auto is_in_path = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '\'' || c == '.';
  };
  const auto has = [&](const std::string& name) {
    const NameId own = session_->program().names.intern(name);
    return session_->module().find(Space::Value, own) != nullptr ||
           session_->module().find(Space::Module, own) != nullptr;
  };
  return has(path) || (std::ranges::all_of(path, is_in_path) && has(path.substr(0, path.find('.'))));
}

Explanation Toplevel::explain(const std::string& subject, Position start) {
  Transcript transcript(log_.all);
  const bool is_name = defines(subject);
  if (!is_name) transcript.add(subject, start);
  Explanation explanation = explain_let(transcript.input(!is_name), {is_name ? subject : "it"}, options_);
  explanation.report.files.resize(1);
  std::vector<Message>& messages = explanation.report.files[0].messages;
  if (!is_name) transcript.keep_last(messages, start);
  if (is_name && !explanation.stages.empty()) messages.clear();
  return explanation;
}

FileReport Toplevel::compare(const std::string& subject, Position start) {
  Options options = options_;
  options.also_compared.push_back(options.system);
  Transcript transcript(log_.all);
  if (subject.empty() || defines(subject)) {
    FileReport all = sublet::compare(transcript.input(false), options).files[0];
    all.messages.clear();
    std::erase_if(all.values, [&](const Value& value) {
      return !subject.empty() && value.name != subject && !value.name.starts_with(subject + ".");
    });
    if (subject.empty() || !all.values.empty()) return all;
  }
  transcript.add(subject, start);
  FileReport report = sublet::compare(transcript.input(true), options).files[0];
  transcript.keep_last(report.messages, start);
  std::erase_if(report.values, [](const Value& value) { return value.name != "it"; });
  return report;
}

Answer Toplevel::subsumes(std::string general, std::string specific) {
  Answer answer;
  run_on_large_stack([&] {
    answer = session_->subsumes(std::move(general), std::move(specific));
    answer.report.files = {{.messages = session_->take_messages()}};
    session_->undo();
  });
  return answer;
}

}  // namespace sublet
