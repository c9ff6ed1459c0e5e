// A checker for Pebble, a small language with records, variants and `int <: real`. docs/embedding.md walks
// through it.
//
//   line  = name ":" term
//   term  = "\" name+ "=>" term | "let" name ":" term "in" term | call ("*" call)*
//   call  = Tag atom | atom+
//   atom  = (number | name | "(" term ")" | "{" fields "}" | "case" "{" cases "}") ("." name | "?")*

#include <sublet/embed.h>

#include <algorithm>
#include <iostream>
#include <regex>
#include <stdexcept>

namespace {

using namespace sublet::embed;

/// Builds the terms of one line. A location is its number and two offsets in it.
class Parser {
 public:
  Parser(const std::string& text, uint32_t line) {
    static const std::regex token(R"(#.*|\d+\.\d+|\w+|=>|\S)");
    for (std::sregex_iterator at(text.begin(), text.end(), token), end; at != end && at->str()[0] != '#';
         ++at) {
      const auto begin = static_cast<uint32_t>(at->position());
      tokens_.push_back({at->str(), {line, begin, begin + static_cast<uint32_t>(at->length())}});
    }
    tokens_.push_back({"", {line, static_cast<uint32_t>(text.size()), 0}});
  }

  [[nodiscard]] const std::string& peek() const { return tokens_[next_].first; }
  [[nodiscard]] Location here() const { return tokens_[next_].second; }

  Clause definition() {
    const Pattern name = binder();
    expect(":");
    const Clause whole{name, term()};
    if (!peek().empty()) throw std::runtime_error("the line should end here");
    return whole;
  }

  Terms terms;
  /// Those with a `?`.
  std::vector<Term> asked;

 private:
  bool accept(const std::string& text) { return peek() == text && ++next_ > 0; }
  void expect(const std::string& text) {
    if (!accept(text)) throw std::runtime_error(text + " is missing");
  }
  [[nodiscard]] bool is(const char* pattern) const { return std::regex_match(peek(), std::regex(pattern)); }
  std::string take(const char* pattern) {
    if (!is(pattern)) throw std::runtime_error("this cannot stand here");
    return tokens_[next_++].first;
  }
  [[nodiscard]] Location from(Location start) const {
    return {start.file, start.begin, tokens_[next_ - 1].second.end};
  }

  Pattern binder() {
    const Location at = here();
    return terms.name(take(kName), at);
  }

  Term function(Location start) {
    const Pattern parameter = binder();
    const Term body = accept("=>") ? term() : function(start);
    return terms.lambda(parameter, body, from(start));
  }

  Term term() {
    const Location start = here();
    if (accept("\\")) return function(start);
    if (accept("let")) {
      const Pattern name = binder();
      expect(":");
      const Term value = term();
      expect("in");
      const Term body = term();
      return terms.let(name, value, body, from(start));
    }
    Term product = call();
    for (Location sign = here(); accept("*"); sign = here()) {
      const Term left = terms.apply(terms.variable("*", sign), product, from(start));
      const Term right = call();
      product = terms.apply(left, right, from(start));
    }
    return product;
  }

  Term call() {
    const Location start = here();
    const std::string tag = is(kTag) ? take(kTag) : "";
    Term whole = atom();
    if (!tag.empty()) return terms.variant(tag, whole, from(start));
    while (is(R"((?!in$)[a-z\d({].*)")) {
      const Term argument = atom();
      whole = terms.apply(whole, argument, from(start));
    }
    return whole;
  }

  Term atom() {
    const Location start = here();
    Term whole = accept("{") ? record(start) : accept("case") ? cases(start) : simple(start);
    for (;;) {
      if (accept("?")) asked.push_back(whole);
      if (!accept(".")) return whole;
      const std::string label = take(kName);
      whole = terms.select(whole, label, from(start));
    }
  }

  Term simple(Location at) {
    if (is(R"(\d.*)"))
      return terms.literal(take(R"([\d.]+)").find('.') == std::string::npos ? "int" : "real", at);
    if (!accept("(")) return terms.variable(take(kName), at);
    const Term inner = term();
    expect(")");
    return inner;
  }

  Term record(Location start) {
    std::vector<std::pair<std::string, Term>> fields;
    while (!accept("}")) {
      if (!fields.empty()) expect(",");
      const std::string label = take(kName);
      expect(":");
      fields.emplace_back(label, term());
    }
    return terms.record(fields, from(start));
  }

  /// A function of one argument, whose name no program can write.
  Term cases(Location start) {
    std::vector<Clause> all;
    for (expect("{"); all.empty() || accept("|");) {
      const Location at = here();
      const std::string tag = take(kTag);
      const Pattern pattern = terms.variant_pattern(tag, binder(), at);
      expect("=>");
      all.push_back({pattern, term()});
    }
    expect("}");
    return terms.lambda(terms.name("case"), terms.match(terms.variable("case", start), all, from(start)),
                        from(start));
  }

  static constexpr const char* kName = R"((?!case$)[a-z]\w*)";
  static constexpr const char* kTag = R"([A-Z]\w*)";
  std::vector<std::pair<std::string, Location>> tokens_;
  size_t next_ = 0;
};

/// Walks a type: the parameters of a function, up to where it returns to itself.
size_t arity(const Type& type) {
  std::vector<uint32_t> spine;
  for (uint32_t node = 0;
       type.nodes[node].kind == Type::Kind::Function && std::ranges::count(spine, node) == 0;
       node = type.nodes[node].parts[1])
    spine.push_back(node);
  return spine.size();
}

std::ostream& operator<<(std::ostream& out, Location at) { return out << at.file << ':' << at.begin + 1; }

void report(const Error& error) {
  std::cout << error.location << ": " << error.code;
  for (const std::string& name : error.names) std::cout << ' ' << name;
  if (error.found && error.found->origin)
    std::cout << "; " << error.found->type.text << " is made at " << *error.found->origin;
  if (error.needed && error.needed->origin)
    std::cout << "; " << error.needed->type.text << " is needed at " << *error.needed->origin;
  std::cout << '\n';
}

Environment prelude(Engine& engine) {
  engine.declare_type("real");
  engine.declare_subtype("int", {"real"});
  engine.declare_type("cell", {Variance::Invariant});
  const Type a = Type::variable("a");
  const Type integer = Type::named("int");
  const Type times = Type::constrained(Type::function(a, Type::function(a, a)), {{a, Type::named("real")}});
  return {{"succ", engine.primitive(Type::function(integer, integer), Effects::Pure).scheme},
          {"*", engine.primitive(times, Effects::Pure).scheme},
          {"cell", engine.primitive(Type::function(a, Type::named("cell", {a}))).scheme}};
}

bool check(Engine& engine, Environment& environment, Parser& parser) {
  const std::string name = parser.peek();
  const Outcome outcome = engine.define_recursive(parser.terms, {parser.definition()}, environment);
  for (const Error& error : outcome.errors) report(error);
  if (!outcome) return false;
  const Type type = engine.type_of(environment.at(name)).type;
  std::cout << name << '/' << arity(type) << " : " << type.text << '\n';
  for (const TypedTerm& part : outcome.subterms) {
    if (std::ranges::count(parser.asked, part.term) > 0)
      std::cout << "  at " << part.location << " : " << part.type.text << '\n';
  }
  return true;
}

}  // namespace

int main() try {
  Engine engine({.system = sublet::TypeSystem::Sub});
  Environment environment = prelude(engine);
  bool holds = true;
  uint32_t line = 0;
  for (std::string text; std::getline(std::cin, text);) {
    Parser parser(text, ++line);
    try {
      if (!parser.peek().empty() && !check(engine, environment, parser)) holds = false;
    } catch (const std::runtime_error& error) {
      std::cout << parser.here() << ": syntax: " << error.what() << '\n';
      holds = false;
    }
  }
  return holds ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
