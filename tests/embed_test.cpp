#include "sublet/embed.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <regex>

#include "embedded_terms.h"
#include "support.h"

namespace sublet::test {
namespace {

constexpr std::array kEmbeddedSystems = {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                         TypeSystem::Helly};

std::vector<std::string> codes_of(const embed::Outcome& outcome) {
  std::vector<std::string> all;
  all.reserve(outcome.errors.size());
  for (const embed::Error& error : outcome.errors) all.push_back(error.code);
  return all;
}

/// An engine numbers its weak variables as it first shows them.
std::string with_own_weak_numbers(std::string type) {
  const std::regex weak(R"('_weak\d+\b)");
  int number = 0;
  for (std::smatch found; std::regex_search(type, found, weak);)
    type = std::regex_replace(type, std::regex(found.str() + "\\b"), "'_w" + std::to_string(++number));
  return type;
}

/// Whether the two agree on every definition, up to the first that is ill-typed. Gives how many hold.
size_t compare_with_text(const EmbeddedProgram& program, TypeSystem system) {
  embed::Engine engine({.system = system});
  embed::Environment environment = declare_prelude(engine);
  std::string text;
  size_t accepted = 0;
  for (const EmbeddedProgram::Definition& definition : program.definitions) {
    text += definition.text + "\n";
    SCOPED_TRACE(text);
    const Report report =
        infer(source(text), {.system = system, .with = SourceText{"prelude.mli", kEmbeddedPrelude}});
    const embed::Outcome outcome =
        definition.is_recursive ? engine.define_recursive(program.terms, definition.bindings, environment)
                                : engine.define(program.terms, definition.bindings[0], environment);
    EXPECT_EQ(!outcome, report.has_errors()) << (outcome ? "" : outcome.errors[0].message);
    if (!outcome || report.has_errors()) break;
    ++accepted;
    EXPECT_EQ(outcome.subterms.size(), definition.terms);
    for (const Value& value : report.files[0].values)
      EXPECT_EQ(with_own_weak_numbers(engine.type_of(environment.at(value.name)).type.text),
                with_own_weak_numbers(value.type));
  }
  return accepted;
}

TEST(Embedding, RandomTermsHaveTheTypesOfTheirText) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", 400);
  for (const TypeSystem system : kEmbeddedSystems) {
    SCOPED_TRACE(static_cast<int>(system));
    size_t accepted = 0;
    for (size_t seed = 0; seed < programs && !HasFailure(); ++seed)
      accepted += compare_with_text(EmbeddedProgram(seed), system);
    EXPECT_GT(accepted, programs / 3);
  }
}

class Embedded : public testing::Test {
 protected:
  embed::Term call(const std::string& name, embed::Term argument, embed::Location at = {}) {
    return terms.apply(terms.variable(name), argument, at);
  }
  embed::Outcome inferred(embed::Term term) { return engine.infer(terms, term, environment); }
  std::vector<std::string> subterm_types(embed::Term term) {
    std::vector<std::string> all;
    for (const embed::TypedTerm& part : inferred(term).subterms) all.push_back(part.type.text);
    return all;
  }

  embed::Engine engine;
  embed::Environment environment = declare_prelude(engine);
  embed::Terms terms;
};

TEST_F(Embedded, TheOrderHoldsOfLiteralsAndThroughVariance) {
  EXPECT_EQ(inferred(call("root", terms.literal("whole"))).type.text, "real");
  EXPECT_THAT(codes_of(inferred(call("succ", terms.literal("real")))), testing::ElementsAre("mismatch"));
  for (const std::string tycon : {"seq", "box", "sink"}) {
    const auto fits = [&](const char* given, const char* taken) {
      const auto of = [&](const char* base) { return embed::Type::named(tycon, {embed::Type::named(base)}); };
      environment["given"] = engine.primitive(of(given)).scheme;
      environment["take"] = engine.primitive(embed::Type::function(of(taken), embed::Type::top())).scheme;
      return static_cast<bool>(inferred(call("take", terms.variable("given"))));
    };
    EXPECT_EQ(fits("whole", "real"), tycon == "seq");
    EXPECT_EQ(fits("real", "whole"), tycon == "sink");
  }
}

TEST_F(Embedded, ThereIsNoLibrary) {
  const embed::Outcome outcome =
      inferred(terms.tuple({terms.variable("fst", {1, 2, 3}), terms.variable("+")}));
  ASSERT_THAT(codes_of(outcome), testing::ElementsAre("unbound", "unbound"));
  EXPECT_EQ(outcome.errors[0].location, (embed::Location{1, 2, 3}));
  EXPECT_THAT(outcome.errors[1].names, testing::ElementsAre("+"));
  EXPECT_THAT(codes_of(inferred(terms.literal("int"))), testing::ElementsAre("unbound"));
}

TEST_F(Embedded, EachSubtermHasAType) {
  EXPECT_THAT(subterm_types(terms.lambda(terms.name("x"), call("succ", terms.variable("x")))),
              testing::ElementsAre("whole -> whole", "whole", "whole -> whole", "whole"));
  const embed::Term identity = terms.lambda(terms.name("y"), terms.variable("y"));
  EXPECT_THAT(subterm_types(terms.let(terms.name("id"), identity, call("id", terms.literal("real")))),
              testing::ElementsAre("real", "'a -> 'a", "'a", "real", "real -> real", "real"));
  const embed::Term branches = terms.match(
      terms.variant("A", {}),
      {{terms.variant_pattern("A", {}), terms.literal("whole")}, {terms.any(), terms.literal("real")}});
  EXPECT_THAT(subterm_types(branches), testing::ElementsAre("real", "[ `A ]", "whole", "real"));
}

TEST_F(Embedded, ARecursiveTypeIsACycleAndCanBeDeclaredAgain) {
  const embed::Type type =
      inferred(terms.let_rec({{terms.name("f"), terms.lambda(terms.any(), terms.variable("f"))}},
                             terms.variable("f")))
          .type;
  ASSERT_EQ(type.nodes.size(), 2U);
  EXPECT_EQ(type.nodes[0].kind, embed::Type::Kind::Function);
  EXPECT_THAT(type.nodes[0].parts, testing::ElementsAre(1, 0));
  EXPECT_EQ(type.nodes[1].kind, embed::Type::Kind::Top);
  EXPECT_EQ(engine.primitive(type).type.text, type.text);
}

TEST_F(Embedded, AnErrorIsData) {
  const embed::Term record = terms.record({{"w", terms.literal("real")}}, {7, 10, 20});
  const embed::Term height = terms.lambda(terms.name("r"), terms.select(terms.variable("r"), "h", {7, 3, 6}));
  const embed::Outcome outcome = inferred(terms.apply(height, record));
  ASSERT_THAT(codes_of(outcome), testing::ElementsAre("missing-field"));
  const embed::Error& error = outcome.errors[0];
  EXPECT_EQ(error.term, record);
  EXPECT_THAT(error.names, testing::ElementsAre("h"));
  const embed::Error::Side found = error.found.value_or(embed::Error::Side{});
  EXPECT_EQ(found.type.text, "{ w : real }");
  EXPECT_EQ(found.origin, (embed::Location{7, 10, 20}));
  EXPECT_EQ(error.needed.value_or(embed::Error::Side{}).origin, (embed::Location{7, 3, 6}));
}

TEST_F(Embedded, StateIsNotGeneralisedAndAFailureLeavesNoTrace) {
  ASSERT_TRUE(engine.define(terms, {terms.name("b"), call("box", terms.variable("nil"))}, environment));
  const auto store = [&](const char* base) {
    const embed::Term items = terms.apply(call("cons", terms.literal(base)), terms.variable("nil"));
    return terms.apply(call("set", terms.variable("b")), items);
  };
  const std::string before = engine.type_of(environment["b"]).type.text;
  EXPECT_THAT(before, testing::HasSubstr("'_weak"));
  EXPECT_FALSE(engine.define(terms, {terms.name("c"), call("succ", store("real"))}, environment));
  EXPECT_FALSE(environment.contains("c"));
  EXPECT_EQ(engine.type_of(environment["b"]).type.text, before);
  EXPECT_TRUE(inferred(store("real")));
  EXPECT_EQ(engine.type_of(environment["b"]).type.text, "real seq box");
}

TEST_F(Embedded, MisusedTermsAreErrors) {
  embed::Terms others;
  embed::Engine other;
  environment["foreign"] = declare_prelude(other)["nil"];
  environment["empty"] = {};
  const embed::Term once = terms.literal("real");
  for (const embed::Term term :
       {embed::Term{}, embed::Term{&terms, 1U << 30U}, others.literal("real"),
        embed::Term{&terms, terms.any().index}, terms.tuple({once, once}), terms.tuple({}),
        terms.match(once, {}), terms.let_rec({}, once),
        terms.let_rec({{terms.any(), terms.literal("real")}}, once), terms.lambda({}, once),
        terms.variable(""), terms.variable("foreign"), terms.variable("empty")})
    EXPECT_THAT(codes_of(inferred(term)), testing::ElementsAre("misuse")) << term.index;
  EXPECT_THAT(codes_of(engine.type_of(environment["foreign"])), testing::ElementsAre("misuse"));
  EXPECT_THAT(codes_of(embed::Engine({.system = TypeSystem{9}}).declare_type("t")),
              testing::ElementsAre("misuse"));
  EXPECT_EQ(inferred(terms.record({})).type.text, "{}");
  EXPECT_EQ(inferred(terms.lambda(terms.record_pattern({}), once)).type.text, "{} -> real");
}

TEST_F(Embedded, FaultsOfAProgramHaveTheirCodes) {
  const auto real = [&] { return terms.literal("real"); };
  embed::Term deep = real();
  for (int i = 0; i < 200'000; ++i) deep = terms.variant("A", deep);
  const std::vector<std::pair<embed::Outcome, std::string>> outcomes = {
      {inferred(deep), "limit"},
      {inferred(terms.record({{"a", real()}, {"a", real()}})), "duplicate"},
      {inferred(terms.lambda(terms.tuple_pattern({terms.name("x"), terms.name("x")}), real())), "duplicate"},
      {inferred(terms.let_rec({{terms.name("x"), call("succ", terms.variable("x"))}}, real())), "recursion"},
      {inferred(terms.literal("seq")), "arity"},
      {inferred(terms.match(real(), {{terms.literal_pattern("whole"), real()}})), "mismatch"},
      {engine.declare_type("real"), "duplicate"},
      {engine.declare_subtype("loop", {"loop"}), "unbound"},
      {engine.declare_subtype("short", {"seq"}), "arity"},
      {engine.primitive(embed::Type::constrained(
           embed::Type::top(), {{embed::Type::named("real"), embed::Type::named("whole")}})),
       "annotation"}};
  for (const auto& [outcome, code] : outcomes) EXPECT_THAT(codes_of(outcome), testing::ElementsAre(code));
}

TEST(Embedding, HellyRefusesAnOrderThatItCannotSolve) {
  embed::Engine engine({.system = TypeSystem::Helly});
  engine.declare_type("a");
  engine.declare_type("b");
  EXPECT_TRUE(engine.declare_subtype("c", {"a", "b"}));
  EXPECT_THAT(codes_of(engine.declare_subtype("d", {"a", "b"})), testing::ElementsAre("order"));
  EXPECT_TRUE(engine.declare_subtype("d", {"c"}));
}

TEST(Embedding, AnyGraphIsATypeOrAnError) {
  std::mt19937 random(1);  // NOLINT(cert-msc51-cpp): the cases are to be the same each time
  const auto below = [&](size_t count) { return static_cast<uint32_t>(random() % count); };
  for (const TypeSystem system : kEmbeddedSystems) {
    embed::Engine engine({.system = system, .recursive_types = below(2) == 0});
    embed::Environment environment = declare_prelude(engine);
    size_t compound = 0;
    for (size_t round = number_asked_for("SUBLET_PROGRAMS", 400) * 25; round > 0; --round) {
      embed::Type type{std::vector<embed::Type::Node>(below(5))};
      for (embed::Type::Node& node : type.nodes) {
        node = {static_cast<embed::Type::Kind>(below(16)),
                std::array{"real", "seq", "box", ""}[below(4)],
                {},
                static_cast<embed::Type::Row>(below(5)),
                below(8) == 0};
        for (uint32_t parts = below(2) * below(4); parts > 0; --parts)
          node.parts.push_back(below(type.nodes.size() + 1));
      }
      const embed::Outcome outcome = engine.primitive(type);
      ASSERT_EQ(outcome.type.nodes.empty(), !outcome);
      if (!outcome || type.nodes[0].parts.empty()) continue;
      ++compound;
      embed::Terms terms;
      environment["p"] = outcome.scheme;
      const embed::Outcome used =
          engine.infer(terms, terms.apply(terms.variable("p"), terms.variable("p")), environment);
      ASSERT_EQ(used.type.nodes.empty(), !used);
    }
    EXPECT_GT(compound, 0U);
  }
}

TEST(Embedding, TheExampleChecksItsLanguage) {
  const Outcome outcome =
      shell(project_root() / "examples/embed-language", program_folder() + "/embed-language < shapes.pebble");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.output, read_text(project_root() / "examples/embed-language/expected.txt"));
}

}  // namespace
}  // namespace sublet::test
