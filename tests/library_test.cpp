// Each module of stdlib/ against the installed OCaml's. What there is to compare is read from the text of the
// interfaces, so a test cannot pass because Sublet has produced nothing.

#include <gmock/gmock.h>

#include <algorithm>
#include <regex>
#include <sstream>

#include "ocaml.h"

namespace sublet::test {
namespace {

/// What an interface says of one of its modules.
struct Listed {
  /// Such as `Random.State`.
  std::string path;
  /// An operator is in parentheses.
  std::vector<std::string> values;
  /// Its lines that start with `type` or `exception`.
  size_t declarations = 0;
};

/// The module `name` and those inside it, from an interface that is indented by its nesting.
std::vector<Listed> modules_in(const std::string& name, const std::string& interface) {
  static const std::regex item(R"(^( *)(val|external|type|exception|module type|module) +(\( \S+ \)|\S+))");
  std::vector<Listed> modules = {{name}};
  struct Open {
    ptrdiff_t indentation;
    /// None for a module type.
    std::optional<size_t> module;
  };
  std::vector<Open> open = {{-1, 0}};
  std::istringstream lines(interface);
  for (std::string line; std::getline(lines, line);) {
    std::smatch parts;
    if (!std::regex_search(line, parts, item)) continue;
    while (open.back().indentation >= parts.length(1)) open.pop_back();
    const std::optional<size_t> owner = open.back().module;
    if (!owner || parts[2] == "module type") {
      open.push_back({parts.length(1), std::nullopt});
    } else if (parts[2] == "module") {
      open.push_back({parts.length(1), modules.size()});
      modules.push_back({modules[*owner].path + "." + parts.str(3)});
    } else if (parts[2] == "val" || parts[2] == "external") {
      modules[*owner].values.push_back(parts[3]);
    } else {
      ++modules[*owner].declarations;
    }
  }
  return modules;
}

std::vector<std::string> library_stems() {
  std::vector<std::string> stems;
  for (const std::string& file : project_files("stdlib", ".mli"))
    stems.push_back(std::filesystem::path(file).stem().string());
  std::erase(stems, "predefined");
  // It has nothing but aliases.
  std::erase(stems, "stdLabels");
  return stems;
}

std::string capitalised(std::string stem) {
  stem[0] = static_cast<char>(std::toupper(stem[0]));
  return stem;
}

class Interfaces : public WithOcaml, public testing::WithParamInterface<std::string> {
 protected:
  static std::vector<Listed> our_modules() {
    return modules_in(capitalised(GetParam()), read_text(project_root() / "stdlib" / (GetParam() + ".mli")));
  }

  /// A function for each value, which returns it.
  static std::vector<std::string> uses_of_values(const std::vector<Listed>& modules) {
    std::vector<std::string> uses;
    for (const Listed& module : modules) {
      for (const std::string& value : module.values)
        uses.push_back("let v" + std::to_string(uses.size()) + " () = " + module.path + "." + value + "\n");
    }
    return uses;
  }

  static std::string joined(const std::vector<std::string>& lines) {
    std::string text;
    for (const std::string& line : lines) text += line;
    return text;
  }

  /// OCaml accepts each at the type that we give it, and we accept it at the type that OCaml gives it.
  static void expect_ocamls_types(const std::vector<std::string>& uses) {
    const Report ours = infer(source(joined(uses)), ml_options);
    ASSERT_THAT(codes(ours), testing::IsEmpty());
    ASSERT_EQ(ours.files[0].values.size(), uses.size());
    const Outcome theirs = ocaml_signature(joined(uses));
    ASSERT_EQ(theirs.status, 0) << theirs.output;
    // We have `format6` as a predefined type.
    std::string expected = std::regex_replace(theirs.output, std::regex(R"(CamlinternalFormatBasics\.)"), "");
    expected = std::regex_replace(expected, std::regex(R"(CamlinternalLazy\.t)"), "lazy_t");
    expect_equivalent_signatures(ours.files[0].signature, expected);
  }

  /// Each is printed as a re-export, which OCaml holds against the original.
  static void expect_ocamls_declarations(const Listed& module) {
    const Report ours = infer(source("include " + module.path), ml_options);
    ASSERT_THAT(codes(ours), testing::IsEmpty());
    std::string declarations;
    std::istringstream lines(ours.files[0].signature);
    bool keeps = false;
    for (std::string line; std::getline(lines, line);) {
      if (line[0] != ' ')
        keeps = line.starts_with("type ") || line.starts_with("and ") || line.starts_with("exception ");
      if (keeps) declarations += line + "\n";
    }
    ASSERT_EQ(modules_in(module.path, declarations)[0].declarations, module.declarations) << declarations;
    const Outcome outcome = ocaml_signature("module M : sig\n" + declarations + "end = " + module.path);
    EXPECT_EQ(outcome.status, 0) << outcome.output;
  }
};

TEST_P(Interfaces, HaveOcamlsTypesAndDeclarations) {
  const std::vector<Listed> modules = our_modules();
  const std::vector<std::string> uses = uses_of_values(modules);
  // docs/language.md lists this difference.
  const std::string_view has_private_type = "Gc.Memprof";
  ASSERT_TRUE(!uses.empty() || modules[0].declarations > 0) << "there is nothing to compare";
  if (!uses.empty()) expect_ocamls_types(uses);
  for (const Listed& module : modules) {
    SCOPED_TRACE(module.path);
    if (module.declarations > 0 && module.path != has_private_type) expect_ocamls_declarations(module);
  }
}

class StdLabels : public WithOcaml {};

TEST_F(StdLabels, HasOcamlsAliases) {
  const std::string text = "open StdLabels let all () = (Array.map, Bytes.map, List.map, String.map)";
  expect_equivalent_signatures(infer(source(text), ml_options).files[0].signature,
                               ocaml_signature(text).output);
}

// Each of OCaml's values is one of ours, or is left out with a reason.
TEST_P(Interfaces, LeaveNoValueUnbound) {
  const Scratch folder;
  const Outcome theirs = folder.run("cp '" + (ocaml_library() / (GetParam() + ".mli")).string() +
                                    "' subject.mli && ocamlc -w -a -no-alias-deps -i subject.mli");
  ASSERT_EQ(theirs.status, 0) << theirs.output;
  // OCaml writes a short signature on one line. Its values belong deeper than whatever holds them.
  const std::string by_line = std::regex_replace(theirs.output, std::regex(R"((\S) (val|external) )"),
                                                 "$1\n" + std::string(40, ' ') + "$2 ");
  const std::vector<std::string> uses = uses_of_values(modules_in(capitalised(GetParam()), by_line));
  ASSERT_THAT(uses, testing::Not(testing::IsEmpty()));
  const Report report = check(source(joined(uses)));
  for (const Message& message : report.files[0].messages) {
    EXPECT_EQ(message.code, "unsupported") << message.text;
    EXPECT_THAT(message.text, testing::ContainsRegex("left out of .*(GADTs|functor)"));
  }
  EXPECT_EQ(uses.size() - report.files[0].messages.size(), uses_of_values(our_modules()).size());
}

INSTANTIATE_TEST_SUITE_P(, Interfaces, testing::ValuesIn(library_stems()),
                         [](const auto& info) { return info.param; });

}  // namespace
}  // namespace sublet::test
