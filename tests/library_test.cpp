// Each module of stdlib/ against the installed OCaml's, which may be of any version that `--ocaml` knows.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <regex>
#include <set>

#include "library/versions.h"
#include "ocaml.h"

namespace sublet::test {
namespace {

Ocaml installed_version() {
  static const std::string installed = shell(".", "ocamlc -version").output;
  for (size_t index = 1; index < kOcamlVersions.size(); ++index) {
    if (installed.starts_with(std::string(kOcamlVersions[index]) + ".")) return static_cast<Ocaml>(index);
  }
  return Ocaml::Any;
}

std::vector<std::string> library_stems() {
  std::vector<std::string> stems;
  for (const std::string& file : project_files("stdlib", ".mli"))
    stems.push_back(std::filesystem::path(file).stem().string());
  std::erase(stems, "predefined");
  return stems;
}

std::multiset<std::string> names_of_values(const std::string& interface) {
  static const std::regex value(R"(\b(?:val|external)\s+(\( \S+ \)|[\w']+)\s+:)");
  std::multiset<std::string> names;
  for (std::sregex_iterator found(interface.begin(), interface.end(), value), end; found != end; ++found)
    names.insert(found->str(1));
  return names;
}

class Interfaces : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    ASSERT_NE(version_, Ocaml::Any) << "this test needs one of OCaml 4.13 to 5.3 on the PATH";
  }

  static std::string module_name() {
    std::string name = GetParam();
    name[0] = static_cast<char>(std::toupper(name[0]));
    return name;
  }

  static std::optional<std::string> installed_interface() {
    for (const char* folder : {".", "threads", "unix", "str", "dynlink"}) {
      const std::filesystem::path path = ocaml_library() / folder / (GetParam() + ".mli");
      if (std::filesystem::exists(path)) return read_text(path);
    }
    return std::nullopt;
  }

  /// What `ocamlc -i` says of a file with this text.
  static Outcome compile(const std::string& text) {
    const Scratch folder;
    folder.write("subject.ml", text);
    return folder.run("ocamlc -w -a -no-alias-deps -I +threads -I +unix -I +str -I +dynlink -i subject.ml");
  }

  static void expect_included(const std::string& given, const std::string& needed) {
    const Outcome outcome = compile("module F (X : sig\n" + given + "\nend) : sig\n" + needed + "\nend = X");
    EXPECT_EQ(outcome.status, 0) << outcome.output;
  }

  Ocaml version_ = installed_version();
};

TEST_P(Interfaces, AreOcamlsInBothDirections) {
  const std::string text = read_text(project_root() / "stdlib" / (GetParam() + ".mli"));
  const std::optional<std::string> theirs = installed_interface();
  ASSERT_EQ(mark_at(text, 0).holds_in(version_), theirs.has_value()) << "only one of the two has this module";
  if (!theirs) return;
  std::vector<Modules::Omission> lacking;
  std::string ours = view_of(text, version_, lacking);
  // `format6` is predefined here, so Stdlib's is the original and this module's the abbreviation.
  static const std::regex original(R"(= \([^()]*\) Stdlib\.format6 =)");
  ours = std::regex_replace(ours, original, "=");
  expect_included(*theirs, ours);
  // Before 5.0, the installed text only includes Stdlib's module, whose types it keeps.
  if (GetParam() == "bigarray" && version_ < Ocaml::V50)
    return expect_included(ours, "include module type of Stdlib__Bigarray");
  if (ours.find("[@@@omitted") == std::string::npos) return expect_included(ours, *theirs);
  // Stdlib's modules are files here, so only the names of its values are compared. OCaml prints both, to be
  // rid of the comments.
  const auto values = [](const std::string& interface) {
    return names_of_values(compile("module type S = sig\n" + interface + "\nend").output);
  };
  EXPECT_THAT(values(ours), testing::AllOf(testing::Not(testing::IsEmpty()), values(*theirs)));
}

// What Sublet has made of the text, it prints, and OCaml holds its own module against that.
TEST_P(Interfaces, AreReadAsOcamlReadsThem) {
  const Report ours =
      infer(source("include " + module_name()), {.system = TypeSystem::Ml, .ocaml = version_});
  if (!installed_interface()) {
    EXPECT_THAT(codes(ours), testing::ElementsAre("unbound:1"));
    return;
  }
  ASSERT_THAT(codes(ours), testing::IsEmpty());
  ASSERT_THAT(ours.files[0].signature, testing::Not(testing::IsEmpty()));
  const Outcome outcome = compile("module M : sig\n" + ours.files[0].signature + "end = " + module_name());
  EXPECT_EQ(outcome.status, 0) << outcome.output;
}

INSTANTIATE_TEST_SUITE_P(, Interfaces, testing::ValuesIn(library_stems()),
                         [](const auto& info) { return info.param; });

}  // namespace
}  // namespace sublet::test
