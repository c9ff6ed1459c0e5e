// Each property counts the cases that tell something, and fails if there are too few.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>

#include "random_programs.h"
#include "support.h"

namespace sublet::test {
namespace {

// Shares of all cases.
constexpr double kMany = 1.0 / 5;
constexpr double kSome = 1.0 / 15;

template <class Property>
double telling_share(Property property) {
  int cases = 0;
  int telling = 0;
  EXPECT_TRUE(rc::check([&] {
    ++cases;
    telling += property() ? 1 : 0;
  }));
  return cases == 0 ? 0 : static_cast<double>(telling) / cases;
}

/// The signature has exactly the definitions that are accepted.
std::string signature(const std::string& text, const Options& options = {}) {
  return infer(source(text), options).files[0].signature;
}

bool is_accepted(const std::string& text, const Options& options = {}) {
  return !check(source(text), options).has_errors();
}

TEST(Properties, SimplificationAndNamesChangeNoVerdictAndNoType) {
  EXPECT_GT(telling_share([] {
              const RandomProgram program = RandomProgram::draw();
              const std::string text = program.text();
              RC_LOG() << text;
              const std::string expected = signature(text);
              RC_ASSERT(signature(text, {.simplify = false}) == expected);
              RC_ASSERT(signature(program.text([](int binder, int) {
                          return "y" + std::to_string(1000 - binder);
                        })) == expected);
              RC_ASSERT(is_accepted(text, {.simplify = false}) == is_accepted(text));
              return is_accepted(text);
            }),
            kMany);
}

TEST(Properties, ContractionChangesNoVerdictAndNoInstance) {
  EXPECT_GT(telling_share([] {
              const std::string text = RandomProgram::draw().text();
              const Options options{.system = TypeSystem::Helly,
                                    .recursive_types = *rc::gen::arbitrary<bool>()};
              Options whole = options;
              whole.simplify = false;
              RC_LOG() << text;
              const Report contracted = infer(source(text), options);
              const Report plain = infer(source(text), whole);
              RC_ASSERT(contracted.has_errors() == plain.has_errors());
              const std::string& printed = contracted.files[0].signature;
              if (contracted.has_errors() || printed.find("'_weak") != std::string::npos) return false;
              RC_LOG() << printed << plain.files[0].signature;
              RC_ASSERT_FALSE(check(source(text, printed), whole).has_errors());
              RC_ASSERT_FALSE(check(source(text, plain.files[0].signature), options).has_errors());
              return true;
            }),
            2 * kSome);
}

TEST(Properties, ContractionAllowsSubtypesThatAreDeclaredLater) {
  EXPECT_GT(telling_share([] {
              using Form = std::pair<std::string, std::string>;
              const auto [use, parent] =
                  *rc::gen::element(Form{"fst q", "int * int"}, Form{"List.hd q", "int list"},
                                    Form{"q 0", "int -> int"}, Form{"q.a", "{ a : int }"});
              const std::string text = "let keep q = ignore (" + use + "); q\n" +
                                       RandomProgram::draw().text() +
                                       "let kept q = keep (t0 q)\ntype later <: " + parent +
                                       "\nval p : later\nlet back () : later = " +
                                       *rc::gen::element<std::string>("keep p", "kept p", "t0 (keep p)");
              RC_LOG() << text;
              const bool holds = is_accepted(text, {.system = TypeSystem::Helly});
              RC_ASSERT(holds == is_accepted(text, {.system = TypeSystem::Helly, .simplify = false}));
              return holds;
            }),
            kSome / 2);
}

TEST(Properties, SubAcceptsWhatMlDoesAtLeastAsGenerally) {
  EXPECT_GT(telling_share([] {
              const std::string text = RandomProgram::draw().text();
              RC_LOG() << text;
              if (!is_accepted(text, ml_options)) return false;
              const Report report = compare(source(text));
              RC_ASSERT_FALSE(report.has_errors());
              // The two systems settle weak variables by different rules, so such types are not compared.
              if (text.find("ref") != std::string::npos) return false;
              for (const Value& value : report.files[0].values)
                RC_ASSERT(value.comparison->verdict != Verdict::Different);
              return !report.files[0].values.empty();
            }),
            kSome);
}

TEST(Properties, Rank2AcceptsWhatMlDoes) {
  EXPECT_GT(telling_share([] {
              const std::string text = RandomProgram::draw().text();
              RC_LOG() << text;
              if (!is_accepted(text, ml_options)) return false;
              RC_ASSERT(is_accepted(text, {.system = TypeSystem::Rank2}));
              return true;
            }),
            kSome);
}

TEST(Properties, APrintedSignatureIsAcceptedForItsProgram) {
  EXPECT_GT(
      telling_share([] {
        const std::string text = RandomProgram::draw().text();
        bool tells = false;
        for (const Options& options : {Options{}, ml_options, Options{.system = TypeSystem::Rank2},
                                       Options{.system = TypeSystem::Helly}}) {
          const Report report = infer(source(text), options);
          const std::string& printed = report.files[0].signature;
          if (report.has_errors() || printed.find("'_weak") != std::string::npos) continue;
          RC_LOG() << text << printed;
          const Report against = check(source(text, printed), options);
          RC_ASSERT_FALSE(against.has_errors());
          RC_ASSERT_FALSE(options.system == TypeSystem::Ml && check(source(text, printed)).has_errors());
          tells = true;
        }
        return tells;
      }),
      kMany);
}

TEST(Properties, AnAnnotationNeverMakesARejectedProgramPass) {
  EXPECT_GT(telling_share([] {
              const RandomProgram program = RandomProgram::draw();
              if (is_accepted(program.text())) return false;
              const std::string annotated = program.text([]() -> std::string {
                if (*rc::gen::arbitrary<bool>()) return "";
                if (*rc::gen::arbitrary<bool>()) return " : 'a 'b. " + random_type({});
                return " : " + *rc::gen::element<std::string>("_", "'a", "top", "'a -> 'b", "_ -> top",
                                                              "'a. 'a -> 'a", "'a list ref",
                                                              random_type({"ab", false}));
              });
              RC_LOG() << annotated;
              RC_ASSERT_FALSE(is_accepted(annotated));
              return true;
            }),
            kSome);
}

bool holds(const std::string& general, const std::string& specific, const Options& options = {}) {
  const Answer answer = subsumes(general, specific, options);
  RC_ASSERT_FALSE(answer.report.has_errors());
  return answer.holds;
}

TEST(Properties, SubsumptionIsReflexiveAndTransitive) {
  EXPECT_GT(telling_share([] {
              const std::vector<std::string> types = random_relatives({{}, {}, {}});
              RC_LOG() << types[0] << "\n" << types[1] << "\n" << types[2];
              RC_ASSERT(holds(types[0], types[0]));
              if (!holds(types[0], types[1]) || !holds(types[1], types[2])) return false;
              RC_ASSERT(holds(types[0], types[2]));
              return types[0] != types[1] && types[1] != types[2];
            }),
            kSome / 4);
}

/// Subtyping with 'x and 'y fixed: they become abstract types.
bool is_subtype(const std::string& lower, const std::string& upper) {
  const auto fixed = [](std::string type) {
    for (const char* variable : {"'x", "'y"}) {
      for (size_t at = type.find(variable); at != std::string::npos; at = type.find(variable))
        type.erase(at, 1);
    }
    return type;
  };
  return holds(fixed(lower), fixed(upper), {.with = SourceText{"fixed.ml", "type x type y"}});
}

void check_elimination(bool upwards) {
  EXPECT_GT(telling_share([&] {
              const std::vector<std::string> types = random_relatives({{"xy"}, {"x"}});
              const auto is_bound = [&](const std::string& bound, const std::string& type) {
                return upwards ? is_subtype(type, bound) : is_subtype(bound, type);
              };
              const std::string best = (upwards ? promote : demote)(types[0], {"y"}, {}).text;
              RC_LOG() << types[0] << "\n" << best << "\n" << types[1];
              RC_ASSERT(best.find("'y") == std::string::npos);
              RC_ASSERT(is_bound(best, types[0]));
              if (!is_bound(types[1], types[0])) return false;
              RC_ASSERT(is_bound(types[1], best));
              return types[0].find("'y") != std::string::npos;
            }),
            kSome / 4);
}

TEST(Properties, PromotionIsTheLeastSupertypeWithoutTheVariables) { check_elimination(true); }

TEST(Properties, DemotionIsTheGreatestSubtypeWithoutTheVariables) { check_elimination(false); }

}  // namespace
}  // namespace sublet::test
