#include "formats/sexp.h"

#include <algorithm>
#include <charconv>

#include "base/limits.h"

namespace sublet {
namespace {

constexpr std::string_view kSexpBlanks = " \t\r\n\f";

class SexpReader {
 public:
  SexpReader(std::string_view text, SourceId source, Diagnostics& diagnostics)
      : text_(text), source_(source), diagnostics_(diagnostics) {}

  std::optional<std::vector<Sexp>> read() {
    std::vector<Sexp> open(1);
    while (skip_blanks()) {
      const size_t begin = at_;
      if (text_[at_] == '(') {
        if (open.size() > Limits::kBuildFileNesting)
          return fail(Code::Limit, begin, "this is nested too deeply");
        open.push_back({.span = span(begin, ++at_)});
        continue;
      }
      Sexp value;
      if (text_[at_] == ')') {
        if (open.size() == 1) return fail(Code::Syntax, begin, "this `)` closes nothing");
        value = std::move(open.back());
        open.pop_back();
        value.span.end = static_cast<uint32_t>(++at_);
      } else {
        value.kind = text_[at_] == '"' ? Sexp::Kind::String : Sexp::Kind::Atom;
        if (value.kind == Sexp::Kind::Atom) {
          value.text = atom();
        } else if (!(starts_block() ? block(value.text) : quoted(value.text))) {
          return fail(Code::Syntax, begin, "this string is never closed");
        }
        value.span = span(begin, at_);
      }
      open.back().items.push_back(std::move(value));
    }
    if (open.size() > 1) return fail(Code::Syntax, open.back().span.begin, "this `(` is never closed");
    return std::move(open.front().items);
  }

 private:
  [[nodiscard]] Span span(size_t begin, size_t end) const {
    return {source_, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
  }
  std::nullopt_t fail(Code code, size_t at, std::string message) {
    report(diagnostics_, code, span(at, at + 1), std::move(message));
    return std::nullopt;
  }
  void move_to(size_t offset) { at_ = std::min(offset, text_.size()); }

  /// False at the end.
  bool skip_blanks() {
    for (;;) {
      move_to(text_.find_first_not_of(kSexpBlanks, at_));
      if (at_ == text_.size() || text_[at_] != ';') return at_ < text_.size();
      move_to(text_.find('\n', at_));
    }
  }

  std::string_view atom() {
    const size_t begin = at_;
    for (bool in_variable = false; at_ < text_.size(); ++at_) {
      const char c = text_[at_];
      if (c == '\n' || (!in_variable && std::string_view(" \t\r\f();\"").find(c) != std::string_view::npos))
        break;
      in_variable = in_variable ? c != '}' : text_.substr(at_).starts_with("%{");
    }
    return text_.substr(begin, at_ - begin);
  }

  [[nodiscard]] bool starts_block() const {
    return text_.substr(at_).starts_with("\"\\|") || text_.substr(at_).starts_with("\"\\>");
  }

  /// Lines that each start with `"\|` or `"\>`. Nothing that Sublet needs has an escape in one.
  bool block(std::string& out) {
    for (;;) {
      const size_t begin = at_ + (text_.substr(at_ + 3).starts_with(' ') ? 4 : 3);
      move_to(text_.find('\n', at_));
      out.append(text_.substr(begin, at_ - begin)).append("\n");
      const size_t end = at_;
      move_to(text_.find_first_not_of(" \t", at_ + 1));
      if (starts_block()) continue;
      at_ = end;
      return true;
    }
  }

  bool quoted(std::string& out) {
    for (++at_; at_ < text_.size();) {
      const char c = text_[at_++];
      if (c == '"') return true;
      if (c != '\\' || at_ == text_.size()) {
        out += c;
      } else {
        escape(out);
      }
    }
    return false;
  }

  void escape(std::string& out) {
    constexpr std::string_view kLetters = "nrbt";
    constexpr int kDecimal = 10;
    constexpr int kHexadecimal = 16;
    const char c = text_[at_];
    if (c == '\n' || text_.substr(at_).starts_with("\r\n"))
      return move_to(text_.find_first_not_of(" \t", text_.find('\n', at_) + 1));
    const std::string_view digits = text_.substr(at_, 3).substr(c == 'x' ? 1 : 0);
    uint8_t byte = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), byte,
                        c == 'x' ? kHexadecimal : kDecimal)
            .ec == std::errc()) {
      out += static_cast<char>(byte);
      return move_to(at_ + 3);
    }
    out += kLetters.find(c) != std::string_view::npos ? "\n\r\b\t"[kLetters.find(c)] : c;
    ++at_;
  }

  std::string_view text_;
  SourceId source_;
  Diagnostics& diagnostics_;
  size_t at_ = 0;
};

}  // namespace

std::string_view Sexp::head() const {
  return !items.empty() && items[0].kind == Kind::Atom ? std::string_view(items[0].text) : "";
}

std::span<const Sexp> Sexp::arguments() const { return std::span(items).subspan(items.empty() ? 0 : 1); }

const Sexp* Sexp::field(std::string_view name) const {
  const std::span<const Sexp> all = arguments();
  const auto found = std::ranges::find(all, name, &Sexp::head);
  return found == all.end() ? nullptr : &*found;
}

std::span<const Sexp> Sexp::values(std::string_view name) const {
  const Sexp* found = field(name);
  return found == nullptr ? std::span<const Sexp>() : found->arguments();
}

std::string_view Sexp::word(std::string_view name) const {
  const std::span<const Sexp> all = values(name);
  return all.empty() ? "" : std::string_view(all[0].text);
}

std::optional<std::vector<Sexp>> read_sexps(std::string_view text, SourceId source,
                                            Diagnostics& diagnostics) {
  return SexpReader(text, source, diagnostics).read();
}

}  // namespace sublet
