#include "mistakes.h"

#include <fmt/format.h>

namespace sublet::test {
namespace {

enum class Sort { Int, Float, String, Bool, List, Pair, Function };

class Beginner {
 public:
  explicit Beginner(Dice& dice) : dice_(dice) {}

  std::string definition() {
    scope_ = {{"n", Sort::Int}, {"l", Sort::List}};
    return "let f n l = " + expression(any_sort(), 4);
  }

 private:
  Sort any_sort() { return static_cast<Sort>(dice_.below(7)); }

  /// Each `#` in the form is an expression of the next sort. `$` is a new name, which from `!` on is a
  /// variable of the sort `bound`.
  std::string fill(std::string_view form, std::vector<Sort> sorts, int depth,
                   std::optional<Sort> bound = {}) {
    std::string text = "(";
    const std::string name = "x" + std::to_string(scope_.size());
    const size_t outer = scope_.size();
    for (const char letter : form) {
      if (letter == '!') scope_.emplace_back(name, bound.value());
      text += letter == '#'   ? expression(sorts.front(), depth - 1)
              : letter == '$' ? name
              : letter == '!' ? ""
                              : std::string(1, letter);
      if (letter == '#') sorts.erase(sorts.begin());
    }
    scope_.resize(outer);
    return text + ")";
  }

  std::string leaf(Sort sort) {
    const auto& [name, own] = dice_.one_of(scope_);
    if (own == sort) return name;
    return std::vector<std::string>{
        "1", "1.5", "\"s\"", "true", "[2]", "(3, \"p\")", "succ"}[static_cast<size_t>(sort)];
  }

  std::string expression(Sort sort, int depth) {
    using enum Sort;
    if (dice_.one_in(16)) sort = any_sort();
    if (depth == 0 || dice_.one_in(5)) return leaf(sort);
    const Sort other = any_sort();
    switch (dice_.below(8)) {
      case 0: return fill("if # then # else #", {Bool, sort, sort}, depth);
      case 1: return fill("let $ = # in !#", {other, sort}, depth, other);
      case 2: return fill("match # with [] -> # | $ :: _ -> !#", {List, sort, sort}, depth, Int);
      default: break;
    }
    switch (sort) {
      case Int:
        return dice_.one_in(2) ? fill("# + #", {Int, Int}, depth) : fill("# #", {Function, Int}, depth);
      case Float: return fill("# *. #", {Float, Float}, depth);
      case String:
        return dice_.one_in(2) ? fill("# ^ #", {String, String}, depth) : fill("snd #", {Pair}, depth);
      case Bool: return fill("# = #", {other, other}, depth);
      case List:
        return dice_.one_in(2) ? fill("# :: #", {Int, List}, depth)
                               : fill("List.map # #", {Function, List}, depth);
      case Pair: return fill("#, #", {Int, String}, depth);
      default: return fill("fun $ -> !#", {Int}, depth, Int);
    }
  }

  Dice& dice_;
  std::vector<std::pair<std::string, Sort>> scope_;
};

size_t offset_of(const std::string& text, uint32_t line, uint32_t column) {
  size_t start = 0;
  while (--line > 0) start = text.find('\n', start) + 1;
  return start + column - 1;
}

}  // namespace

std::string draw_beginners_program(Dice& dice) { return Beginner(dice).definition(); }

std::string text_at(const std::string& text, const Place& place) {
  const size_t begin = offset_of(text, place.line, place.column);
  return text.substr(begin, offset_of(text, place.end_line, place.end_column) - begin);
}

std::string replaced(std::string text, const Place& place, const std::string& by) {
  const size_t size = text_at(text, place).size();
  return text.replace(offset_of(text, place.line, place.column), size, by);
}

std::string with_fix(std::string text, const Fix& fix) {
  for (auto edit = fix.edits.rbegin(); edit != fix.edits.rend(); ++edit)
    text = replaced(text, edit->place, edit->text);
  return text;
}

std::vector<Message> messages_of(const std::string& text, TypeSystem system) {
  return check(source(text), {.system = system, .jobs = 1, .all_warnings = true}).files[0].messages;
}

std::string marked(const std::string& text, TypeSystem system) {
  std::vector<std::string> all;
  for (const Message& message : messages_of(text, system))
    all.push_back(message.code + ": " + text_at(text, message.place));
  return fmt::format("{}", fmt::join(all, ", "));
}

}  // namespace sublet::test
