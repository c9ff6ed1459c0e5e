#include "layout/module_file.h"

#include <algorithm>
#include <cctype>

namespace sublet {

void Namespace::add(const std::string& name, const ModuleFile* file) {
  if (modules.emplace(name, file).second && name.find("__") == std::string::npos) dictionary.add(name);
}

const ModuleFile* Namespace::find(std::string_view name) const {
  const auto found = modules.find(name);
  return found == modules.end() ? nullptr : found->second;
}

std::string module_of(std::string_view file_name) {
  const std::string_view stem = file_name.substr(0, file_name.rfind('.'));
  const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '\''; };
  const bool is_name = !stem.empty() && std::isalpha(static_cast<unsigned char>(stem[0])) != 0 &&
                       std::ranges::all_of(stem, is_in_name);
  return is_name ? capitalised(std::string(stem)) : "";
}

std::string capitalised(std::string name) {
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

std::string uncapitalised(std::string name) {
  if (!name.empty()) name[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(name[0])));
  return name;
}

}  // namespace sublet
