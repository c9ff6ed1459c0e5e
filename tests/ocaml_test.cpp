// Agreement with the installed OCaml, on its own library and on the project's files.

#include <gmock/gmock.h>

#include <regex>
#include <sstream>

#include "support.h"

namespace sublet::test {
namespace {

using testing::IsEmpty;

std::filesystem::path ocaml_library() {
  const std::string where = shell(".", "ocamlc -where").output;
  return where.substr(0, where.find('\n'));
}

Outcome ocaml_signature(const std::string& text) {
  const Scratch folder;
  folder.write("subject.ml", text);
  return folder.run("ocamlc -w -a -i subject.ml");
}

void expect_same_as_ocaml(const std::string& text) {
  const Outcome theirs = ocaml_signature(text);
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  const Report ours = infer(source(text), ml_options);
  ASSERT_THAT(codes(ours), IsEmpty());
  const Outcome both =
      ocaml_signature("module type A = sig\n" + ours.files[0].signature + "end module type B = sig\n" +
                      theirs.output + "end module F (X : A) : B = X module G (X : B) : A = X");
  EXPECT_EQ(both.status, 0) << both.output;
  // `sub` can hide behind OCaml's signature, and behind its own.
  EXPECT_THAT(codes(check(source(text, theirs.output))), IsEmpty());
  EXPECT_THAT(codes(check(source(text, infer(source(text)).files[0].signature))), IsEmpty());
}

class OcamlLibrary : public testing::TestWithParam<std::string> {};

TEST_P(OcamlLibrary, HasOcamlsSignature) {
  expect_same_as_ocaml(read_text(ocaml_library() / (GetParam() + ".ml")));
}

INSTANTIATE_TEST_SUITE_P(, OcamlLibrary,
                         testing::Values("array", "char", "complex", "digest", "genlex", "int32", "int64",
                                         "lazy", "list", "marshal", "obj", "parsing", "queue", "random",
                                         "seq", "stack", "uchar"),
                         [](const auto& info) { return info.param; });

TEST(OcamlAgreement, OnTheProjectsOwnFiles) {
  const std::vector<std::string> files = project_files("tests/files/ocaml", ".ml");
  ASSERT_THAT(files, testing::Not(IsEmpty()));
  for (const std::string& file : files) {
    SCOPED_TRACE(file);
    expect_same_as_ocaml(read_text(project_root() / file));
  }
}

TEST(OcamlAgreement, OnWhatIsRejected) {
  std::istringstream programs(read_text(project_root() / "tests/files/ocaml/rejected.txt"));
  size_t count = 0;
  for (std::string program; std::getline(programs, program); ++count) {
    EXPECT_NE(ocaml_signature(program).status, 0) << program;
    EXPECT_TRUE(check(source(program), ml_options).has_errors()) << program;
  }
  EXPECT_GT(count, 20U);
}

/// Constructors and variables as written.
size_t size_of(const std::string& type) {
  static const std::regex token(R"(->|\*|'?[A-Za-z_][\w.]*)");
  return static_cast<size_t>(
      std::distance(std::sregex_iterator(type.begin(), type.end(), token), std::sregex_iterator()));
}

TEST(OcamlAgreement, ListsTypesAreAsGeneralAndNoLarger) {
  const std::vector<Value> values = compare(source(read_text(ocaml_library() / "list.ml"))).files[0].values;
  ASSERT_GT(values.size(), 60U);
  size_t in_ml = 0;
  size_t in_sub = 0;
  for (const Value& value : values) {
    EXPECT_THAT(value.comparison->verdict, testing::AnyOf(Verdict::Same, Verdict::MoreGeneral)) << value.name;
    in_ml += size_of(value.comparison->judgements[0].type.value_or(""));
    in_sub += size_of(value.comparison->judgements[1].type.value_or(""));
    EXPECT_TRUE(value.name != "length" || value.comparison->judgements[1].type == "top list -> int");
  }
  EXPECT_LE(in_sub * 4, in_ml * 5);
}

std::vector<std::string> library_modules() {
  std::vector<std::string> stems;
  for (const std::string& file : project_files("stdlib", ".mli"))
    stems.push_back(std::filesystem::path(file).stem().string());
  std::erase(stems, "predefined");
  return stems;
}

class Interfaces : public testing::TestWithParam<std::string> {
 protected:
  static std::string module() {
    return static_cast<char>(std::toupper(GetParam()[0])) + GetParam().substr(1);
  }
};

// OCaml accepts each value at the type that we give it, and we accept it at the type that OCaml gives it.
TEST_P(Interfaces, GiveEachValueOcamlsType) {
  const Report ours = infer(source("module M = struct include " + module() + " end"), ml_options);
  ASSERT_THAT(codes(ours), IsEmpty());
  std::string uses;
  for (const Value& value : ours.files[0].values) {
    std::smatch parts;
    std::regex_match(value.name, parts, std::regex(R"(M\.((?:[A-Z]\w*\.)*)(.*))"));
    uses += "let v" + std::to_string(uses.size()) + " () = " + module() + "." + parts.str(1) + "( " +
            parts.str(2) + " )\n";
  }
  const Outcome theirs = ocaml_signature(uses);
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  // We leave out optional parameters, and have `format6` as a predefined type.
  std::string expected = std::regex_replace(
      theirs.output, std::regex(R"(\?\w+:(\([^()]*\)|[\w.' \n]+?)\s+->|CamlinternalFormatBasics\.)"), "");
  expected = std::regex_replace(expected, std::regex(R"(CamlinternalLazy\.t)"), "lazy_t");
  const std::string signature = infer(source(uses), ml_options).files[0].signature;
  const Outcome both = ocaml_signature("module type A = sig\n" + signature + "end module type B = sig\n" +
                                       expected + "end module F (X : A) : B = X module G (X : B) : A = X");
  EXPECT_EQ(both.status, 0) << both.output;
}

TEST_P(Interfaces, HaveOcamlsDeclarations) {
  std::string declarations;
  std::istringstream lines(infer(source("include " + module()), ml_options).files[0].signature);
  bool keeps = false;
  for (std::string line; std::getline(lines, line);) {
    if (line[0] != ' ')
      keeps = line.starts_with("type ") || line.starts_with("and ") || line.starts_with("exception ");
    if (keeps) declarations += line + "\n";
  }
  // Each is printed as a re-export, which OCaml holds against the original.
  const Outcome outcome = ocaml_signature("module M : sig\n" + declarations + "end = " + module());
  EXPECT_EQ(outcome.status, 0) << outcome.output;
}

TEST_P(Interfaces, LeaveNoValueUnbound) {
  const Scratch folder;
  const Outcome theirs = folder.run("cp '" + (ocaml_library() / (GetParam() + ".mli")).string() +
                                    "' subject.mli && ocamlc -w -a -no-alias-deps -i subject.mli");
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  std::istringstream lines(theirs.output);
  std::string uses;
  for (std::string line; std::getline(lines, line);) {
    std::smatch parts;
    if (std::regex_search(line, parts, std::regex(R"(^(?:val|external) (\( \S+ \)|\S+))")))
      uses += "let _ = " + module() + "." + parts.str(1) + "\n";
  }
  const Report report = check(source(uses));
  for (const Message& message : report.files[0].messages)
    EXPECT_THAT(message.text, testing::ContainsRegex("labelled argument|GADTs"));
}

INSTANTIATE_TEST_SUITE_P(, Interfaces, testing::ValuesIn(library_modules()),
                         [](const auto& info) { return info.param; });

}  // namespace
}  // namespace sublet::test
