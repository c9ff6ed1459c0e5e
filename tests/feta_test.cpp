// The transformation of Jim's section 5.4, read back from its printed form.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "dice.h"
#include "support.h"

namespace sublet::test {
namespace {

/// A variable has no parts, a λ has one, and an application two.
struct Lambda {
  std::string name;
  std::vector<Lambda> parts;
};

Lambda read_term(std::istream& words) {
  std::optional<Lambda> term;
  for (std::string word; words >> word && word != ")";) {
    std::vector<std::string> parameters;
    for (std::string name; word == "fun" && words >> name && name != "->";) parameters.push_back(name);
    Lambda next = word == "(" || word == "fun" ? read_term(words) : Lambda{word};
    for (; !parameters.empty(); parameters.pop_back()) next = {parameters.back(), {next}};
    term = term ? Lambda{"", {*term, next}} : next;
    if (word == "fun") break;
  }
  return term.value();
}

Lambda parse(const std::string& text) {
  std::string spaced;
  for (const char c : text) spaced += c == '(' || c == ')' ? std::string{' ', c, ' '} : std::string(1, c);
  std::istringstream words(spaced);
  return read_term(words);
}

/// The free occurrences of each variable, and those among them that are applied.
struct Uses {
  std::multiset<std::string> all;
  std::multiset<std::string> operators;
};

Uses uses_of(const Lambda& term) {
  if (term.parts.empty()) return {{term.name}, {}};
  Uses uses = uses_of(term.parts[0]);
  if (term.parts.size() == 1) {
    uses.all.erase(term.name);
    uses.operators.erase(term.name);
    return uses;
  }
  if (term.parts[0].parts.empty()) uses.operators.insert(term.parts[0].name);
  Uses more = uses_of(term.parts[1]);
  uses.all.merge(more.all);
  uses.operators.merge(more.operators);
  return uses;
}

bool has_lambda(const Lambda& term) {
  return term.parts.size() == 1 || std::ranges::any_of(term.parts, has_lambda);
}

bool is_adof(const Lambda& term) {
  if (term.parts.size() == 1) return is_adof(term.parts[0]);
  const Uses uses = uses_of(term);
  return !has_lambda(term) && std::ranges::all_of(uses.operators, [&](const std::string& name) {
    return uses.all.count(name) == 1;
  });
}

/// Each λ on the way gets a new name, so nothing is captured.
Lambda substituted(const Lambda& term, std::map<std::string, Lambda> meanings, int& names) {
  if (term.parts.empty()) return meanings.contains(term.name) ? meanings.at(term.name) : term;
  Lambda copy{term.parts.size() == 1 ? fmt::format("n{}", ++names) : ""};
  if (term.parts.size() == 1) meanings[term.name] = {copy.name};
  for (const Lambda& part : term.parts) copy.parts.push_back(substituted(part, meanings, names));
  return copy;
}

/// Under the rules that keep typings: a redex whose argument is a variable, or whose parameter occurs once.
Lambda normalised(Lambda term, int& names) {
  for (Lambda& part : term.parts) part = normalised(part, names);
  if (term.parts.size() != 2 || term.parts[0].parts.size() != 1) return term;
  const Lambda& function = term.parts[0];
  if (!term.parts[1].parts.empty() && uses_of(function.parts[0]).all.count(function.name) != 1) return term;
  return normalised(substituted(function.parts[0], {{function.name, term.parts[1]}}, names), names);
}

std::string nameless(const Lambda& term, std::map<std::string, size_t> depths = {}, size_t depth = 0) {
  if (term.parts.empty()) return depths.contains(term.name) ? std::to_string(depths[term.name]) : term.name;
  if (term.parts.size() == 2)
    return "(" + nameless(term.parts[0], depths, depth) + " " + nameless(term.parts[1], depths, depth) + ")";
  depths[term.name] = depth;
  return "\\" + nameless(term.parts[0], depths, depth + 1);
}

/// With no redex, so that it is the normal form of all that is equivalent to it.
std::string random_term(Dice& dice, int depth) {
  const std::string name = dice.one_of({"x", "y", "z", "w1"});
  if (depth > 0 && dice.one_in(3)) return "(fun " + name + " -> " + random_term(dice, depth - 1) + ")";
  std::string call = name;
  for (size_t count = depth > 0 ? dice.below(3) : 0; count > 0; --count)
    call += " " + random_term(dice, depth - 1);
  return "(" + call + ")";
}

Reduction reduce(const std::string& term) { return reduce_feta({"term", term}); }

TEST(Feta, TransformsTheExamplesOfTheThesis) {
  // It closes and lifts the whole abstraction too, so the thesis's informal results are its second part.
  const Reduction self = reduce("fun x -> x x");
  EXPECT_EQ(self.term, "(fun w1 w2 -> w1 w2) (fun w2 x -> w2 x x) (fun z -> z)");
  EXPECT_EQ(self.parts[1].typing, "'x 'w2. ('x -> 'x -> 'w2) -> 'x -> 'w2");
  EXPECT_EQ(reduce("fun x -> x (x x)").parts[1].term, "fun w2 w3 x -> w2 x (w3 x x)");
  EXPECT_EQ(reduce("fun y -> x").term, "(fun x w1 -> w1 x) x (fun x y -> x)");
  EXPECT_EQ(reduce("x").problem, "('x. 'x -> 'x) <: 'x -> 't");
  EXPECT_EQ(reduce("x").typing, "x : 'x |- 't");
}

TEST(Feta, KeepsLemma544) {
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    std::string text = random_term(dice, 3);
    if (dice.one_in(3)) text = fmt::format("(fun q -> q q {}) (fun r -> r r)", text);
    const Reduction reduction = reduce(text);
    SCOPED_TRACE(text + "\n" + reduction.term);
    const Uses given = uses_of(parse(text));
    std::multiset<std::string> passed;
    for (const Reduction::Part& part : reduction.parts) {
      const Lambda term = parse(part.term);
      ASSERT_TRUE(is_adof(term));
      if (term.parts.empty()) passed.insert(term.name);
      ASSERT_TRUE(term.parts.empty() || uses_of(term).all.empty());
    }
    ASSERT_THAT(passed, testing::ElementsAreArray(std::set(given.all.begin(), given.all.end())));
    // One parameter for each argument. Those after the free variables occur once, and only they are applied.
    Lambda body = parse(reduction.parts[0].term);
    for (size_t i = 1; i < reduction.parts.size(); ++i) {
      ASSERT_EQ(body.parts.size(), 1);
      const Uses uses = uses_of(body.parts[0]);
      ASSERT_TRUE(i <= passed.size() ? uses.operators.count(body.name) == 0 : uses.all.count(body.name) == 1);
      body = Lambda(body.parts[0]);
    }
    int names = 0;
    ASSERT_EQ(nameless(normalised(parse(reduction.term), names)), nameless(normalised(parse(text), names)));
  }
}

TEST(Feta, TakesOnlyPureTerms) {
  for (const char* text :
       {"fun x -> 1", "let x = y in x", "fun (x : int) -> x", "List.map", "x + y", "let f x = x", "x;; y"})
    EXPECT_THAT(codes(reduce(text).report), testing::ElementsAre("unsupported:1")) << text;
}

}  // namespace
}  // namespace sublet::test
