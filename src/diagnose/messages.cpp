#include "diagnose/messages.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "sublet/render.h"

namespace sublet {
namespace {

constexpr uint32_t kTabStop = 8;

/// Moves back to the start of the character that `at` is in.
size_t boundary(std::string_view line, size_t at) {
  for (int steps = 0;
       steps < 3 && at > 0 && at < line.size() && (static_cast<unsigned char>(line[at]) & 0xC0U) == 0x80;
       ++steps)
    --at;
  return at;
}

std::string for_terminal(std::string_view text, uint32_t& column) {
  std::string shown;
  while (!text.empty()) {
    const Character character = first_character(text);
    const std::string piece =
        character.code == '\t' ? std::string(kTabStop - column % kTabStop, ' ') : printable(character.code);
    column += display_width(piece);
    shown += piece;
    text.remove_prefix(character.bytes);
  }
  return shown;
}

Excerpt excerpt_of(std::string_view line, size_t begin, size_t end) {
  begin = std::min(begin, line.size());
  end = std::clamp(end, begin, line.size());
  size_t from = 0;
  size_t to = line.size();
  if (line.size() > Limits::kExcerptBytes) {
    from = boundary(line, begin - std::min(begin, Limits::kExcerptContextBytes));
    const bool is_cut = end - begin > Limits::kExcerptMarkedBytes;
    if (is_cut) end = boundary(line, begin + Limits::kExcerptMarkedBytes);
    to = is_cut ? end : boundary(line, std::min(line.size(), end + Limits::kExcerptContextBytes));
  }
  Excerpt excerpt{from > 0 ? "..." : "", {}, {}};
  uint32_t column = size32(excerpt.before);
  excerpt.before += for_terminal(line.substr(from, begin - from), column);
  excerpt.marked = for_terminal(line.substr(begin, end - begin), column);
  excerpt.after = for_terminal(line.substr(end, to - end), column) + (to < line.size() ? "..." : "");
  return excerpt;
}

class Renderer {
 public:
  explicit Renderer(bool color) : color_(color) {}

  void add(const Message& message) {
    const std::string_view style = message.is_error ? kRed : kYellow;
    gutter_ = std::to_string(message.place.line).size();
    for (const RelatedPlace& related : message.related)
      gutter_ = std::max(gutter_, std::to_string(related.place.line).size());
    add_place(message.place, fmt::format("{}[{}]", message.is_error ? "error" : "warning", message.code),
              paint(kBold, printable(message.text)), style, '^');
    for (const RelatedPlace& related : message.related)
      add_place(related.place, "note", printable(related.message), kCyan, '-');
    for (const std::string& note : message.notes) add_remark("note", note);
    for (const std::string& hint : message.hints) add_remark("hint", hint);
    for (const Fix& fix : message.fixes) {
      const Place& place = fix.edits.front().place;
      const bool is_here = place.line >= message.place.line && place.line <= message.place.end_line;
      add_remark("fix", is_here ? fix.message : fmt::format("on line {}, {}", place.line, fix.message));
    }
  }

  std::string text;

 private:
  static constexpr std::string_view kBold = "1";
  static constexpr std::string_view kRed = "1;31";
  static constexpr std::string_view kYellow = "1;33";
  static constexpr std::string_view kCyan = "1;36";

  [[nodiscard]] std::string paint(std::string_view style, std::string_view piece) const {
    return color_ ? fmt::format("\x1B[{}m{}\x1B[0m", style, piece) : std::string(piece);
  }

  void add_place(const Place& place, std::string_view label, std::string_view message, std::string_view style,
                 char mark) {
    text += fmt::format("{}:{}:{}: {}: {}\n", printable(place.path), place.line, place.column,
                        paint(style, label), message);
    const Excerpt& excerpt = place.excerpt;
    if (excerpt.before.empty() && excerpt.marked.empty() && excerpt.after.empty()) return;
    text +=
        fmt::format(" {:>{}} | {}{}{}\n", place.line, gutter_, excerpt.before, excerpt.marked, excerpt.after);
    text += fmt::format(" {:{}} | {:{}}{}\n", "", gutter_, "", display_width(excerpt.before),
                        paint(style, std::string(std::max(1U, display_width(excerpt.marked)), mark)));
  }

  void add_remark(std::string_view label, std::string_view remark) {
    text += fmt::format(" {:{}} = {}: {}\n", "", gutter_, paint(kCyan, label), printable(remark));
  }

  bool color_;
  size_t gutter_ = 1;
};

}  // namespace

Place place_of(const Sources& sources, Span span) {
  span = sources.as_written(span);
  const Source& source = sources[span.source].original();
  const Position begin = source.position(span.begin);
  const Position end = source.position(span.end);
  const uint32_t start = source.line_start(begin.line);
  return {source.path(), begin.line,
          begin.column,  end.line,
          end.column,    excerpt_of(source.line_text(begin.line), span.begin - start, span.end - start)};
}

Message locate(const Sources& sources, const Diagnostic& diagnostic) {
  Message message{!is_warning(diagnostic.code),
                  std::string(code_name(diagnostic.code)),
                  diagnostic.message,
                  place_of(sources, diagnostic.span),
                  {},
                  diagnostic.notes,
                  diagnostic.hints};
  for (const Related& related : diagnostic.related)
    message.related.push_back({place_of(sources, related.span), related.message});
  for (const Span suspect : diagnostic.suspects) message.suspects.push_back(place_of(sources, suspect));
  for (const Proposal& proposal : diagnostic.proposals) {
    if (!proposal.has_worked) continue;
    Fix& fix = message.fixes.emplace_back(Fix{proposal.message});
    for (const Proposal::Change& change : proposal.changes)
      fix.edits.push_back({place_of(sources, change.span), change.text});
  }
  return message;
}

std::string render_messages(std::span<const FileReport> files, bool color) {
  Renderer renderer(color);
  size_t errors = 0;
  size_t warnings = 0;
  for (const FileReport& file : files) {
    for (const Message& message : file.messages) {
      if (++(message.is_error ? errors : warnings) > Limits::kErrorsShown) continue;
      if (!renderer.text.empty()) renderer.text += '\n';
      renderer.add(message);
    }
  }
  for (const auto& [count, noun] : {std::pair(errors, "more error"), {warnings, "more warning"}}) {
    if (count <= Limits::kErrorsShown) continue;
    renderer.text += fmt::format("\n{} not shown; `--format json` lists all\n",
                                 counted(count - Limits::kErrorsShown, noun));
  }
  return renderer.text;
}

std::string render_totals(std::span<const FileReport> files) {
  size_t errors = 0;
  size_t all = 0;
  size_t faulty_files = 0;
  for (const FileReport& file : files) {
    errors += std::ranges::count_if(file.messages, &Message::is_error);
    all += file.messages.size();
    faulty_files += file.messages.empty() ? 0 : 1;
  }
  if (all == 0) return {};
  std::vector<std::string> parts;
  if (errors > 0) parts.push_back(counted(errors, "error"));
  if (all > errors) parts.push_back(counted(all - errors, "warning"));
  return listed(parts) +
         (files.size() > 1 ? fmt::format(" in {} of {} files\n", faulty_files, files.size()) : "\n");
}

}  // namespace sublet
