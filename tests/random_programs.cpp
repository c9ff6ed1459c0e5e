#include "random_programs.h"

#include <fmt/format.h>
#include <rapidcheck.h>

namespace sublet::test {
namespace {

int below(int bound) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, bound)); }

template <class Item>
Item one_of(std::initializer_list<Item> items) {
  return items.begin()[below(static_cast<int>(items.size()))];
}

/// In a form, `E` is an expression, `V` a small one, `B` a new binder that is in scope from the next `!` to
/// the end of the form, and `A` the place of an annotation.
class LambdaWriter {
 public:
  std::string definitions() {
    std::string text;
    for (int count = 1 + below(3); count > 0; --count) {
      const std::string name = "t" + std::to_string(scope_.size());
      text += "let " + name + "? = " + (below(3) > 0 ? expand("(fun B !-> E)", 4) : term(3)) + "\n";
      scope_.push_back(name);
    }
    return text;
  }

 private:
  std::string term(int depth) {
    if (depth <= 0 || below(6) == 0) {
      if (!scope_.empty() && below(5) > 0)
        return scope_[scope_.size() - 1 - static_cast<size_t>(below(static_cast<int>(scope_.size())))];
      return one_of({"0", "true", "[]", "None", "succ", "`C", "()", "(fun z -> z)"});
    }
    return expand(one_of({"(fun B !-> E)",
                          "(fun B !-> E)",
                          "(E E)",
                          "(V E)",
                          "(V E)",
                          "(let BA = E !in E)",
                          "(let BA = (fun z -> V z) !in E)",
                          "(let BA = E !in (E, E))",
                          "(let rec B B != E in E0)",
                          "(if true then E else E)",
                          "(if true then E else E)",
                          "(E, E)",
                          "{ a = E; b = E }",
                          "{ a = E }",
                          "(V).a",
                          "(V).b",
                          "(E :: V)",
                          "[E; E]",
                          "(Some E)",
                          "(`X E)",
                          "(`Y E)",
                          "(match V with `X B !-> E | `C -> 0)",
                          "(match V with `Y B !-> E | _ -> [])",
                          "(match V with (B, B) !-> E)",
                          "(match V with [] -> E | B :: B !-> E)",
                          "(let (B, B) = E !in E)",
                          "(ref E)",
                          "(ref E)",
                          "(Stdlib.( ~! ) V)",
                          "(V := E)",
                          "(E; E)",
                          "(V + 1)"}),
                  depth);
  }

  std::string expand(std::string_view form, int depth) {
    const size_t outer = scope_.size();
    std::vector<std::string> waiting;
    std::string text;
    for (size_t i = 0; i < form.size(); ++i) {
      if (form.substr(i).starts_with("E0")) {
        scope_.pop_back();  // the parameter of the `let rec`
        text += term(depth - 1);
        ++i;
      } else if (form.substr(i).starts_with("~!")) {
        text += form[++i];
      } else if (form[i] == 'E' || form[i] == 'V') {
        text += term(form[i] == 'E' ? depth - 1 : below(2));
      } else if (form[i] == 'B') {
        text += waiting.emplace_back(fmt::format("@{},{}@", binders_++, scope_.size() + waiting.size()));
      } else if (form[i] == '!') {
        scope_.insert(scope_.end(), waiting.begin(), waiting.end());
      } else {
        text += form[i] == 'A' ? '?' : form[i];
      }
    }
    scope_.resize(outer);
    return text;
  }

  std::vector<std::string> scope_;
  int binders_ = 0;
};

/// Writes several types in step.
class TypeWriter {
 public:
  explicit TypeWriter(const std::vector<TypeShape>& shapes) : shapes_(shapes), texts_(shapes.size()) {}

  enum class Position : uint8_t { Output, Input, Both };

  std::vector<std::string> whole() {
    type(3, Position::Output);
    return texts_;
  }

 private:
  void type(int depth, Position position) {
    if (depth == 0 || below(4) == 0) return leaf(position);
    const bool is_recursive = below(12) == 0 && !recursive_ && position != Position::Both;
    if (is_recursive) {
      recursive_ = true;
      return expand("({ next : 'r; v : + } as 'r)", depth, position);
    }
    std::string_view form = one_of({"(- -> +)", "(- -> +)", "(+ * +)", "+ list", "{ a : +; b : + }",
                                    "[ `A of + | `B ]", "[ `A of + | .. ]", "= ref"});
    if (form == "= ref" && !shapes_[0].invariants) form = "+ option";
    expand(form, depth, position);
  }

  void expand(std::string_view form, int depth, Position position) {
    const Position flipped = position == Position::Both    ? position
                             : position == Position::Input ? Position::Output
                                                           : Position::Input;
    for (size_t i = 0; i < form.size(); ++i) {
      if (form[i] == '+' || form[i] == '=' || (form[i] == '-' && form[i + 1] != '>')) {
        type(depth - 1, form[i] == '+' ? position : form[i] == '-' ? flipped : Position::Both);
      } else {
        for (std::string& text : texts_) text += form[i];
      }
    }
  }

  static std::string atom(const TypeShape& shape) {
    if (below(2) == 0)
      return std::string("'") +
             shape.variables[static_cast<size_t>(below(static_cast<int>(shape.variables.size())))];
    return one_of({"int", "bool", "top", "bot"});
  }

  void leaf(Position position) {
    std::string last;
    for (size_t i = 0; i < texts_.size(); ++i) {
      const TypeShape& shape = shapes_[i];
      const bool may_repeat =
          i > 0 && (last.find('\'') == std::string::npos || shape.variables == shapes_[i - 1].variables);
      if (!may_repeat || below(4) == 0) {
        last = atom(shape);
        if (shape.connectives && position != Position::Both && below(4) == 0)
          last = fmt::format("({} {} {})", last, position == Position::Output ? '|' : '&', atom(shape));
      }
      texts_[i] += last;
    }
  }

  const std::vector<TypeShape>& shapes_;
  std::vector<std::string> texts_;
  bool recursive_ = false;
};

}  // namespace

RandomProgram RandomProgram::draw() {
  RandomProgram program;
  program.pattern_ = LambdaWriter().definitions();
  return program;
}

std::string RandomProgram::text(const std::function<std::string(int, int)>& name,
                                const std::function<std::string()>& annotation) const {
  std::string text;
  for (size_t at = 0; at < pattern_.size(); ++at) {
    if (pattern_[at] == '@') {
      text += name(std::stoi(pattern_.substr(at + 1, 8)),
                   std::stoi(pattern_.substr(pattern_.find(',', at) + 1, 8)));
      at = pattern_.find('@', at + 1);
    } else if (pattern_[at] != '?') {
      text += pattern_[at];
    } else if (annotation) {
      text += annotation();
    }
  }
  return text;
}

std::string RandomProgram::text(const std::function<std::string()>& annotation) const {
  return text([](int, int depth) { return "x" + std::to_string(depth); }, annotation);
}

std::string random_type(const TypeShape& shape) { return random_relatives({shape})[0]; }

std::vector<std::string> random_relatives(const std::vector<TypeShape>& shapes) {
  return TypeWriter(shapes).whole();
}

}  // namespace sublet::test
