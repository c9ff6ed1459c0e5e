#include <gtest/gtest.h>

#include <map>
#include <regex>
#include <set>
#include <sstream>

#include "support.h"

namespace sublet::test {
namespace {

/// For each folder of src/, the folders that src/CMakeLists.txt lets it use, directly or not.
std::map<std::string, std::set<std::string>> declared_layers() {
  std::map<std::string, std::set<std::string>> layers;
  std::istringstream lists(read_text(project_root() / "src/CMakeLists.txt") +
                           "sublet_folder(cli lsp)\nsublet_folder(sublet)");
  for (std::string line; std::getline(lists, line);) {
    if (!line.starts_with("sublet_folder(")) continue;
    std::istringstream words(line.substr(line.find('(') + 1, line.find(')') - line.find('(') - 1));
    std::string name;
    words >> name;
    layers[name] = {name, "sublet"};
    for (std::string used; words >> used;)
      layers[name].insert(layers.at(used).begin(), layers.at(used).end());
  }
  return layers;
}

template <class Visit>
void for_each_include(Visit visit) {
  for (const char* extension : {".h", ".cpp"}) {
    for (const std::string& file : project_files("src", extension)) {
      std::istringstream text(read_text(project_root() / file));
      for (std::string line; std::getline(text, line);) {
        if (line.starts_with("#include \""))
          visit(file, std::filesystem::path(file.substr(4)).parent_path().string(),
                line.substr(10, line.size() - 11));
      }
    }
  }
}

TEST(Layers, EachFolderIncludesOnlyWhatItLinksTo) {
  const auto layers = declared_layers();
  for_each_include([&](const std::string& file, const std::string& folder, const std::string& header) {
    const size_t slash = header.rfind('/');
    EXPECT_TRUE(slash == std::string::npos || layers.at(folder).contains(header.substr(0, slash)))
        << file << " includes " << header;
  });
}

TEST(Layers, TheGeneratorKnowsNoSystemAndNoSyntax) {
  const std::set<std::string> used = declared_layers().at("generate");
  EXPECT_TRUE(used.contains("schemes"));
  for (const std::string& folder : used)
    EXPECT_FALSE(folder.starts_with("systems") || folder == "syntax") << folder;
}

// The linker would take the inline members of one for those of the other, and say nothing.
TEST(Layers, NoTwoHeadersDefineOneClass) {
  const std::regex definition(R"(^namespace ([\w:]+) \{|^(?:class|struct) (\w+)(?: final)?(?: : .*)? \{)");
  std::map<std::string, std::string> homes;
  for (const std::string& file : project_files("src", ".h")) {
    std::istringstream text(read_text(project_root() / file));
    std::string scope;
    for (std::string line; std::getline(text, line);) {
      std::smatch match;
      if (!std::regex_search(line, match, definition, std::regex_constants::match_continuous)) continue;
      if (match[1].matched) {
        scope += match.str(1) + "::";
      } else {
        EXPECT_EQ(homes.emplace(scope + match.str(2), file).first->second, file) << match.str(2);
      }
    }
  }
  EXPECT_TRUE(homes.contains("sublet::Shapes"));
}

TEST(Layers, OnlySyntaxSeesAntlr) {
  for_each_include([&](const std::string& file, const std::string& folder, const std::string& header) {
    const std::set<std::string> public_headers = {"syntax/ast.h", "syntax/item_stream.h", "syntax/parser.h"};
    const bool is_public = public_headers.contains(header);
    const bool sees_antlr =
        header.find('/') == std::string::npos || (header.starts_with("syntax/") && !is_public);
    const bool may = folder == "syntax" && !public_headers.contains(file.substr(4));
    EXPECT_TRUE(!sees_antlr || may) << file << " includes " << header;
  });
}

}  // namespace
}  // namespace sublet::test
