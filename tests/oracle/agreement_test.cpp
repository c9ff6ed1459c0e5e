// Random programs of plain OCaml get OCaml's verdict and signature in `ml`, and pass in `sub` and `rank2` if
// they do there. SUBLET_PROGRAMS asks for another number of programs, and SUBLET_SEED for others.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>

#include "../ocaml.h"
#include "../support.h"
#include "plain_programs.h"
#include "sublet/render.h"
#include "toplevel.h"

namespace sublet::test {
namespace {

struct Agreement {
  size_t programs = 0;
  size_t accepted = 0;
  size_t same_signature = 0;
  /// OCaml has let a match lack a tag because of a type that it had inferred, or has no name for a type of a
  /// functor's argument, or misses a method that it has added to a class itself: see docs/soundness.md.
  size_t excused = 0;
  std::vector<std::string> faults;
};

/// Each weak variable becomes an abstract type, numbered in order of appearance. None if a row is weak.
std::optional<std::string> without_weak(const std::string& signature) {
  if (std::regex_search(signature, std::regex(R"(_\[|as '_)"))) return std::nullopt;
  static const std::regex weak(R"('_\w+)");
  std::map<std::string, size_t> numbers;
  std::string text;
  auto rest = signature.begin();
  for (std::smatch found; std::regex_search(rest, signature.end(), found, weak); rest = found[0].second)
    text += fmt::format("{}weak{}", found.prefix().str(),
                        numbers.emplace(found.str(), numbers.size()).first->second);
  return text.append(rest, signature.end());
}

class Comparer {
 public:
  /// An error of `ml` whose message has `overlooked` in it does not count.
  Comparer(Agreement& agreement, std::string overlooked)
      : agreement_(agreement), overlooked_(std::move(overlooked)) {}

  void try_batch(Dice& dice) {
    constexpr size_t kBatch = 500;
    std::vector<std::string> programs;
    while (programs.size() < kBatch) programs.push_back(draw_plain_program(dice));
    const std::vector<OcamlVerdict> verdicts = ask_ocaml(prelude_, programs);
    for (size_t i = 0; i < kBatch; ++i) compare_verdicts(programs[i], verdicts[i]);
    agreement_.programs += kBatch;

    std::vector<std::string> questions;
    for (const Signatures& both : signatures_)
      questions.push_back(
          fmt::format("module type A = sig {} end module type B = sig {} end "
                      "module F (X : A) : B = X module G (X : B) : A = X",
                      both.ours, both.theirs));
    std::string weak_types;
    for (int number = 0; number < 80; ++number) weak_types += fmt::format(" type weak{}", number);
    const std::vector<OcamlVerdict> answers = ask_ocaml(prelude_ + weak_types, questions);
    for (size_t i = 0; i < answers.size(); ++i) {
      const Signatures& both = signatures_[i];
      if (answers[i].is_accepted) {
        ++agreement_.same_signature;
      } else {
        disagree(both.is_excused, fmt::format("another signature\n{}ours: {}OCaml's: {}", both.program,
                                              both.ours, both.theirs));
      }
    }
    signatures_.clear();
  }

 private:
  struct Signatures {
    std::string program;
    std::string ours;
    std::string theirs;
    bool is_excused;
  };

  void disagree(bool is_excused, std::string what) {
    if (is_excused) {
      ++agreement_.excused;
    } else {
      agreement_.faults.push_back(std::move(what));
    }
  }

  /// The first error, if there is one.
  [[nodiscard]] std::optional<std::string> error_in(const Report& report) const {
    for (const FileReport& file : report.files) {
      for (const Message& message : file.messages) {
        if (message.is_error && (overlooked_.empty() || message.text.find(overlooked_) == std::string::npos))
          return fmt::format("error[{}]: {}", message.code, message.text);
      }
    }
    return std::nullopt;
  }

  void compare_verdicts(const std::string& program, const OcamlVerdict& theirs) {
    Options options{.system = TypeSystem::Ml, .jobs = 1, .with = SourceText{"prelude.ml", prelude_}};
    const Report ours = infer(source(program), options);
    const std::optional<std::string> error = error_in(ours);
    if (theirs.text.find("Syntax error") != std::string::npos)
      return disagree(false, "the generator is wrong\n" + program + theirs.text);
    const bool has_nameless_type = !error && theirs.text.find("cannot be eliminated") != std::string::npos;
    const bool is_ocamls_fault = !error && theirs.text.find("*dummy method*") != std::string::npos;
    if (error.has_value() == theirs.is_accepted)
      return disagree(theirs.misses_a_tag || has_nameless_type || is_ocamls_fault,
                      fmt::format("another verdict\n{}ours: {}\nOCaml's: {}", program,
                                  error.value_or(ours.files[0].signature), theirs.text));
    if (error) return;
    ++agreement_.accepted;
    for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Rank2}) {
      options.system = system;
      if (const std::optional<std::string> other = error_in(check(source(program), options)))
        disagree(false, fmt::format("{} rejects it\n{}{}", system_name(system), program, *other));
    }
    const std::optional<std::string> own = without_weak(ours.files[0].signature);
    // It cannot read its own `[< m : t >] box`.
    static const std::regex argument(R"(\[([^`\[\]]*)\](?=\s+box))");
    const std::optional<std::string> other =
        without_weak(std::regex_replace(theirs.text, argument, "[ $1 ]"));
    // OCaml cannot compare two signatures that have an alias of their own module.
    static const std::regex spaces(R"(\s+)");
    if (own && other &&
        std::regex_replace(" " + *own, spaces, " ") == std::regex_replace(*other, spaces, " ")) {
      ++agreement_.same_signature;
    } else if (own && other) {
      // OCaml makes a type abstract if its constructor holds one that has no name.
      static const std::regex nameless(R"(type \w+ = \w+ of \w+/\d)");
      signatures_.push_back(
          {program, *own, *other, theirs.misses_a_tag || std::regex_search(*own, nameless)});
    }
    if (own.has_value() != other.has_value())
      disagree(theirs.misses_a_tag, fmt::format("a weak row in only one\n{}ours: {}OCaml's: {}", program,
                                                ours.files[0].signature, theirs.text));
  }

  Agreement& agreement_;
  std::string overlooked_;
  std::string prelude_ = plain_prelude();
  std::vector<Signatures> signatures_;
};

constexpr size_t kPlainPrograms = 6000;

class RandomOcaml : public WithOcaml {};

TEST_F(RandomOcaml, HasOcamlsVerdictsAndSignatures) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", kPlainPrograms);
  Agreement agreement;
  Comparer comparer(agreement, "");
  for (Dice dice(number_asked_for("SUBLET_SEED", 1));
       agreement.programs < programs && agreement.faults.size() < 40;)
    comparer.try_batch(dice);
  for (const std::string& fault : agreement.faults) ADD_FAILURE() << fault;
  fmt::print("{} programs, {} accepted by both, {} signatures the same, {} excused\n", agreement.programs,
             agreement.accepted, agreement.same_signature, agreement.excused);
  EXPECT_GT(agreement.same_signature * 4, agreement.programs);
  EXPECT_LT(agreement.accepted * 4, agreement.programs * 3);
  EXPECT_LT(agreement.excused * 100, agreement.programs);
}

/// The name of a rule, and some words of the error that enforces it.
class RandomOcamlSabotaged : public WithOcaml,
                             public testing::WithParamInterface<std::pair<std::string, std::string>> {};

TEST_P(RandomOcamlSabotaged, IsCaught) {
  Agreement agreement;
  Comparer comparer(agreement, GetParam().second);
  for (Dice dice(1); agreement.programs < kPlainPrograms && agreement.faults.empty();)
    comparer.try_batch(dice);
  EXPECT_THAT(agreement.faults, testing::Contains(testing::StartsWith("another verdict")));
}

INSTANTIATE_TEST_SUITE_P(
    , RandomOcamlSabotaged,
    testing::Values(std::pair("ModuleTypesMatchOneWay", "a module type must be the same in both"),
                    std::pair("RefutationsAreUnchecked", "no value can reach this case"),
                    std::pair("AnyModuleIsAnAlias", "it is not an alias of that module"),
                    std::pair("AbbreviationsHaveConstructors", "only one of them is a variant")),
    [](const auto& info) { return info.param.first; });

}  // namespace
}  // namespace sublet::test
