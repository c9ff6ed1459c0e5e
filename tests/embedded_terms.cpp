#include "embedded_terms.h"

#include <fmt/format.h>

#include <random>

namespace sublet::test {
namespace {

class EmbeddedDraw {
 public:
  EmbeddedDraw(embed::Terms& terms, uint64_t seed) : terms_(terms), random_(seed) {}

  EmbeddedProgram::Definition definition() {
    const size_t before = count_;
    EmbeddedProgram::Definition whole = below(4) == 0 ? group(3) : single(4, false);
    whole.terms = count_ - before;
    return whole;
  }

 private:
  template <class Handle>
  struct Written {
    Handle handle;
    std::string text;
  };
  using Term = Written<embed::Term>;
  using Pattern = Written<embed::Pattern>;

  size_t below(size_t count) { return random_() % count; }
  std::string tag() { return std::array{"A", "B", "C"}[below(3)]; }

  /// Names are used again, so that some shadow others.
  Pattern name(size_t first) {
    std::string text = fmt::format("x{}", below(8));
    while (std::count(scope_.begin() + static_cast<ptrdiff_t>(first), scope_.end(), text) > 0) text += "'";
    scope_.push_back(text);
    return {terms_.name(text), text};
  }

  Pattern pattern(size_t first, int depth) {
    const size_t form = depth == 0 ? 0 : below(7);
    if (form < 3) return name(first);
    if (form == 3) return {terms_.any(), "_"};
    const Pattern a = pattern(first, depth - 1);
    if (form == 4) return {terms_.record_pattern({{"a", a.handle}}), fmt::format("{{ a = {}; _ }}", a.text)};
    if (form == 5) return tagged(a);
    const Pattern b = pattern(first, depth - 1);
    return {terms_.tuple_pattern({a.handle, b.handle}), fmt::format("({}, {})", a.text, b.text)};
  }

  Pattern tagged(const Pattern& payload) {
    const std::string label = tag();
    return {terms_.variant_pattern(label, payload.handle), fmt::format("(`{} {})", label, payload.text)};
  }

  EmbeddedProgram::Definition single(int depth, bool is_local) {
    const Term value = term(depth);
    const size_t first = scope_.size();
    const Pattern left = pattern(first, is_local ? 1 : 0);
    return {
        {left.text}, {{left.handle, value.handle}}, false, fmt::format("let {} = {}", left.text, value.text)};
  }

  EmbeddedProgram::Definition group(int depth) {
    const size_t first = scope_.size();
    std::vector<Pattern> names = {name(first)};
    if (below(2) == 0) names.push_back(name(first));
    EmbeddedProgram::Definition whole{.is_recursive = true};
    for (const Pattern& own : names) {
      ++count_;
      const Term value = below(8) == 0 ? any_form(depth) : lambda(depth);
      whole.text += fmt::format("{} {} = {}", whole.names.empty() ? "let rec" : " and", own.text, value.text);
      whole.names.push_back(own.text);
      whole.bindings.push_back({own.handle, value.handle});
    }
    return whole;
  }

  Term lambda(int depth) {
    const size_t first = scope_.size();
    const Pattern parameter = pattern(first, below(3) == 0 ? 2 : 0);
    const Term body = term(depth - 1);
    scope_.resize(first);
    return {terms_.lambda(parameter.handle, body.handle),
            fmt::format("(fun {} -> {})", parameter.text, body.text)};
  }

  Term let(int depth) {
    const size_t first = scope_.size();
    const EmbeddedProgram::Definition local = below(3) == 0 ? group(depth - 1) : single(depth - 1, true);
    const Term body = term(depth - 1);
    scope_.resize(first);
    return {local.is_recursive ? terms_.let_rec(local.bindings, body.handle)
                               : terms_.let(local.bindings[0].pattern, local.bindings[0].term, body.handle),
            fmt::format("({} in {})", local.text, body.text)};
  }

  Term match(int depth) {
    const Term subject = term(below(2) == 0 ? 0 : depth - 1);
    std::vector<embed::Clause> cases;
    std::string text;
    for (size_t left = 1 + below(3); left > 0; --left) {
      const size_t first = scope_.size();
      const Pattern test = below(3) == 0   ? pattern(first, 1)
                           : below(4) == 0 ? Pattern{terms_.variant_pattern("N", {}), "`N"}
                                           : tagged(pattern(first, 1));
      const Term body = term(depth - 1);
      scope_.resize(first);
      cases.push_back({test.handle, body.handle});
      text += fmt::format(" | {} -> {}", test.text, body.text);
    }
    return {terms_.match(subject.handle, cases), fmt::format("(match {} with{})", subject.text, text)};
  }

  Term leaf() {
    constexpr std::array kPrimitives = {"succ", "root", "nil", "cons", "pick", "drain", "box", "get", "set"};
    const size_t form = below(10);
    if (form == 0) return {terms_.literal("whole"), "one"};
    if (form == 1)
      return below(2) == 0 ? Term{terms_.literal("real"), "half"} : Term{terms_.variant("N", {}), "`N"};
    const std::string text = form < 5 || scope_.empty()
                                 ? kPrimitives[below(kPrimitives.size())]
                                 : scope_[scope_.size() - 1 - below(std::min<size_t>(scope_.size(), 4))];
    return {terms_.variable(text), text};
  }

  Term any_form(int depth) {
    const size_t form = depth <= 0 ? 0 : below(15);
    if (form < 2) return leaf();
    if (form < 5) return lambda(depth);
    if (form < 7) return let(depth);
    if (form == 7) return match(depth);
    const Term a = term(form < 12 ? static_cast<int>(below(2)) : depth - 1);
    if (form == 8) return {terms_.select(a.handle, "a"), fmt::format("({}).a", a.text)};
    if (form == 12) {
      const std::string label = tag();
      return {terms_.variant(label, a.handle), fmt::format("(`{} {})", label, a.text)};
    }
    const Term b = term(depth - 1);
    if (form == 13) return {terms_.tuple({a.handle, b.handle}), fmt::format("({}, {})", a.text, b.text)};
    if (form == 14)
      return {terms_.record({{"b", a.handle}, {"a", b.handle}}),
              fmt::format("{{ b = {}; a = {} }}", a.text, b.text)};
    return {terms_.apply(a.handle, b.handle), fmt::format("(({}) {})", a.text, b.text)};
  }

  Term term(int depth) {
    ++count_;
    return any_form(depth);
  }

  embed::Terms& terms_;
  std::mt19937_64 random_;
  std::vector<std::string> scope_;
  size_t count_ = 0;
};

}  // namespace

embed::Environment declare_prelude(embed::Engine& engine) {
  using embed::Type;
  engine.declare_type("real");
  engine.declare_subtype("whole", {"real"});
  engine.declare_type("seq", {embed::Variance::Covariant});
  engine.declare_type("box", {embed::Variance::Invariant});
  engine.declare_type("sink", {embed::Variance::Contravariant});
  const Type a = Type::variable("a");
  const Type real = Type::named("real");
  const Type whole = Type::named("whole");
  const Type seq = Type::named("seq", {a});
  const Type box = Type::named("box", {a});
  const auto pure = [&](const Type& type) { return engine.primitive(type, embed::Effects::Pure).scheme; };
  return {{"succ", pure(Type::function(whole, whole))},
          {"root", pure(Type::function(real, real))},
          {"nil", pure(seq)},
          {"cons", pure(Type::function(a, Type::function(seq, seq)))},
          {"pick", pure(Type::function(a, Type::function(a, a)))},
          {"drain", pure(Type::function(Type::named("sink", {a}), Type::function(a, real)))},
          {"box", engine.primitive(Type::function(a, box)).scheme},
          {"get", pure(Type::function(box, a))},
          {"set", pure(Type::function(box, Type::function(a, a)))}};
}

EmbeddedProgram::EmbeddedProgram(uint64_t seed) {
  EmbeddedDraw draw(terms, seed);
  for (int i = 0; i < 3; ++i) definitions.push_back(draw.definition());
}

}  // namespace sublet::test
