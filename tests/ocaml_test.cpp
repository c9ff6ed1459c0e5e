// Agreement with the installed OCaml, on its own library and on the project's files.

#include <gmock/gmock.h>

#include <regex>
#include <sstream>

#include "ocaml.h"
#include "support.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

using testing::IsEmpty;

void expect_same_as_ocaml(const std::string& text) {
  const Outcome theirs = ocaml_signature(text);
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  const Report ours = infer(source(text), {.system = TypeSystem::Ml, .ocaml = Ocaml::V413});
  ASSERT_THAT(codes(ours), IsEmpty());
  ASSERT_THAT(ours.files[0].signature, testing::Not(IsEmpty()));
  expect_equivalent_signatures(ours.files[0].signature, theirs.output);
  // `sub` can hide behind OCaml's signature, and behind its own.
  EXPECT_THAT(codes(check(source(text, theirs.output))), IsEmpty());
  EXPECT_THAT(codes(check(source(text, infer(source(text)).files[0].signature))), IsEmpty());
}

class OcamlLibrary : public WithOcaml, public testing::WithParamInterface<std::string> {};

TEST_P(OcamlLibrary, HasOcamlsSignature) {
  expect_same_as_ocaml(read_text(ocaml_library() / (GetParam() + ".ml")));
}

INSTANTIATE_TEST_SUITE_P(, OcamlLibrary,
                         testing::Values("array", "char", "complex", "digest", "genlex", "int32", "int64",
                                         "lazy", "list", "marshal", "obj", "parsing", "queue", "random",
                                         "seq", "stack", "uchar"),
                         [](const auto& info) { return info.param; });

class OcamlAgreement : public WithOcaml {};

TEST_F(OcamlAgreement, OnTheProjectsOwnFiles) {
  const std::vector<std::string> files = project_files("tests/files/ocaml", ".ml");
  ASSERT_THAT(files, testing::Not(IsEmpty()));
  for (const std::string& file : files) {
    SCOPED_TRACE(file);
    expect_same_as_ocaml(read_text(project_root() / file));
  }
}

TEST_F(OcamlAgreement, OnWhatIsAccepted) {
  std::istringstream programs(read_text(project_root() / "tests/files/ocaml/accepted.txt"));
  size_t count = 0;
  for (std::string program; std::getline(programs, program); ++count) {
    SCOPED_TRACE(program);
    expect_same_as_ocaml(program);
    EXPECT_THAT(codes(program, {.system = TypeSystem::Rank2}), IsEmpty());
  }
  EXPECT_GT(count, 20U);
}

bool parses(const std::string& text) {
  Names names;
  Diagnostics diagnostics;
  syntax::Parser parser(names);
  parser.open(text, {SourceId{0}, 0, size32(text)}, syntax::Grammar::Implementation);
  for (syntax::Tree tree; parser.next(tree, diagnostics);) {
  }
  return diagnostics.empty();
}

TEST_F(OcamlAgreement, OnWhatIsRejected) {
  std::istringstream programs(read_text(project_root() / "tests/files/ocaml/rejected.txt"));
  size_t count = 0;
  for (std::string program; std::getline(programs, program); ++count) {
    SCOPED_TRACE(program);
    const Outcome theirs = ocaml_signature(program);
    EXPECT_NE(theirs.status, 0);
    EXPECT_THAT(theirs.output, testing::HasSubstr("Error"));
    const Report ours = check(source(program), ml_options);
    EXPECT_TRUE(ours.has_errors());
    // To give up on a program is not to find its fault, and neither is to misread it.
    EXPECT_EQ(parses(program), theirs.output.find("Syntax error") == std::string::npos);
    for (const Message& message : ours.files[0].messages)
      EXPECT_THAT(message.code, testing::Not(testing::AnyOf("unsupported", "limit"))) << message.text;
  }
  EXPECT_GT(count, 20U);
}

/// Constructors and variables as written.
size_t size_of(const std::string& type) {
  static const std::regex token(R"(->|\*|'?[A-Za-z_][\w.]*)");
  return static_cast<size_t>(
      std::distance(std::sregex_iterator(type.begin(), type.end(), token), std::sregex_iterator()));
}

TEST_F(OcamlAgreement, ListsTypesAreAsGeneralAndNoLarger) {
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

}  // namespace
}  // namespace sublet::test
