#include "builtins.h"

#include <stdexcept>

namespace sublet::test {
namespace {

using Kind = Object::Kind;
using Arguments = std::vector<Object*>;

Object* curried(Heap& heap, size_t arity, const std::function<Object*(const Arguments&)>& body,
                const Arguments& given = {}) {
  if (given.size() == arity) return body(given);
  return heap.native([&heap, arity, body, given](Object* argument) {
    Arguments more = given;
    more.push_back(argument);
    return curried(heap, arity, body, more);
  });
}

/// Runs a format as `Printf` does, one argument at a time.
struct Printer {
  Heap* heap;
  const Apply* apply;
  Object* channel;
  /// The type of what a printer returns, and of the result.
  std::string_view printed;

  /// `text` starts after a `%(` or a `%{`. Gives what follows its end.
  static std::string after_nested(const std::string& text) {
    size_t at = 0;
    for (int depth = 1; depth > 0; at += 2) {
      at = text.find('%', at);
      depth += text[at + 1] == '(' || text[at + 1] == '{'   ? 1
               : text[at + 1] == ')' || text[at + 1] == '}' ? -1
                                                            : 0;
    }
    return text.substr(at);
  }

  [[nodiscard]] Object* run(const std::string& text) const {
    const size_t at = text.find('%');
    if (at == std::string::npos) return heap->data(printed, printed == "()" ? printed : "");
    const char letter = text[at + 1];
    return curried(*heap, letter == 'a' ? 2 : 1,
                   [*this, letter, rest = text.substr(at + 2)](const Arguments& arguments) {
                     if (letter == 't' || letter == 'a') {
                       Object* result = (*apply)(arguments[0], channel);
                       expect(letter == 'a' ? (*apply)(result, arguments[1]) : result, Kind::Data, printed);
                       return run(rest);
                     }
                     const Object& value = expect(arguments[0], Kind::Data,
                                                  letter == 'd'   ? "int"
                                                  : letter == 's' ? "string"
                                                                  : "format6");
                     if (letter == '(') return run(std::string(value.name) + after_nested(rest));
                     return run(letter == '{' ? after_nested(rest) : rest);
                   });
  }
};

}  // namespace

Object* builtin(std::string_view name, Heap& heap, const Apply& apply) {
  const auto function = [&](size_t arity, const std::function<Object*(const Arguments&)>& body) {
    return curried(heap, arity, body);
  };
  const auto content = [name](Object* holder) -> Object*& {
    const bool is_array = name == "get" || name == "set";
    return (is_array ? expect(holder, Kind::Data, "array") : expect(holder, Kind::Record, "contents"))
        .parts[0];
  };
  if (name == "ref")
    return function(1, [&heap](const Arguments& all) {
      return heap.make({Kind::Record, "contents", {}, all, {"contents"}});
    });
  if (name == "raise")
    return function(
        1, [](const Arguments& all) -> Object* { throw Raised{&expect(all[0], Kind::Data, "exn")}; });
  if (name == "|>") return function(2, [&apply](const Arguments& all) { return apply(all[1], all[0]); });
  if (name == "ignore") return function(1, [&heap](const Arguments&) { return heap.unit(); });
  if (name == "!" || name == "get")
    return function(name == "!" ? 1 : 2, [content](const Arguments& all) { return content(all[0]); });
  if (name == ":=" || name == "set") {
    return function(name == "set" ? 3 : 2, [&heap, content](const Arguments& all) {
      content(all[0]) = all.back();
      return heap.unit();
    });
  }
  if (name == "+" || name == "^") {
    return function(2, [&heap, type = name == "+" ? "int" : "string"](const Arguments& all) {
      for (Object* operand : all) expect(operand, Kind::Data, type);
      return heap.data(type);
    });
  }
  if (name == "create") return function(1, [&heap](const Arguments&) { return heap.data("buffer"); });
  if (name == "add_string") {
    return function(2, [&heap](const Arguments& all) {
      expect(all[0], Kind::Data, "buffer");
      return heap.unit();
    });
  }
  if (name == "sprintf" || name == "bprintf") {
    return function(name == "sprintf" ? 1 : 2, [&heap, &apply](const Arguments& all) {
      const Printer printer{&heap, &apply, all.size() == 1 ? heap.unit() : all[0],
                            all.size() == 1 ? "string" : "()"};
      return printer.run(std::string(expect(all.back(), Kind::Data, "format6").name));
    });
  }
  throw std::logic_error("the evaluator lacks the function " + std::string(name));
}

}  // namespace sublet::test
