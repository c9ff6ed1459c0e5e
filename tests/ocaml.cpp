#include "ocaml.h"

namespace sublet::test {

void WithOcaml::SetUp() {
  static const Outcome version = shell(".", "ocamlc -version");
  ASSERT_TRUE(version.status == 0 && version.output.starts_with("4.13."))
      << "this test needs OCaml 4.13 first on the PATH (see docs/installing.md), but `ocamlc -version` says "
      << version.output;
}

std::filesystem::path ocaml_library() {
  const std::string where = shell(".", "ocamlc -where").output;
  return where.substr(0, where.find('\n'));
}

Outcome ocaml_signature(const std::string& text) {
  const Scratch folder;
  folder.write("subject.ml", text);
  return folder.run("ocamlc -w -a -i subject.ml");
}

void expect_equivalent_signatures(const std::string& first, const std::string& second) {
  const Outcome both = ocaml_signature("module type A = sig\n" + first + "end module type B = sig\n" +
                                       second + "end module F (X : A) : B = X module G (X : B) : A = X");
  EXPECT_EQ(both.status, 0) << both.output;
}

}  // namespace sublet::test
