#include "formats/meta.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {
namespace {

class MetaReader {
 public:
  explicit MetaReader(std::string_view text) : text_(text) {}

  void read(Meta& package, uint32_t depth) {
    for (std::string name = word(); !name.empty() && depth < Limits::kBuildFileNesting; name = word()) {
      if (name == "package") {
        Meta& inner = package.packages.emplace_back(Meta{string()});
        if (take("(")) read(inner, depth + 1);
        if (!take(")")) return;
        continue;
      }
      Meta::Definition definition{std::move(name)};
      if (take("(")) {
        do {
          definition.predicates.push_back(word());
        } while (take(","));
        take(")");
      }
      definition.adds = take("+=");
      if (!definition.adds && !take("=")) return;
      definition.value = string();
      package.definitions.push_back(std::move(definition));
    }
  }

 private:
  void drop(size_t count) { text_.remove_prefix(std::min(count, text_.size())); }
  bool take(std::string_view token) {
    for (drop(text_.find_first_not_of(" \t\r\n")); text_.starts_with('#');
         drop(text_.find_first_not_of(" \t\r\n")))
      drop(text_.find('\n'));
    if (!text_.starts_with(token)) return false;
    drop(token.size());
    return true;
  }
  std::string word() {
    take("");
    std::string taken(text_.substr(0, text_.find_first_of(" \t\r\n#()\",=+")));
    drop(taken.size());
    return taken;
  }
  std::string string() {
    std::string value;
    if (!take("\"")) return value;
    for (; !text_.empty() && text_[0] != '"'; drop(1)) {
      if (text_[0] == '\\' && text_.size() > 1) drop(1);
      value += text_[0];
    }
    drop(1);
    return value;
  }

  std::string_view text_;
};

bool predicate_holds(std::string_view predicate) {
  const bool is_negated = predicate.starts_with('-');
  predicate.remove_prefix(is_negated ? 1 : 0);
  return (predicate == "ppx_driver" || predicate == "mt" || predicate == "mt_posix") != is_negated;
}

}  // namespace

// Of the assignments that apply, the first with the most predicates counts.
std::string Meta::value(std::string_view variable) const {
  const Definition* best = nullptr;
  std::string additions;
  for (const Definition& definition : definitions) {
    if (definition.variable != variable || !std::ranges::all_of(definition.predicates, predicate_holds))
      continue;
    if (definition.adds) {
      additions += " " + definition.value;
    } else if (best == nullptr || definition.predicates.size() > best->predicates.size()) {
      best = &definition;
    }
  }
  return (best != nullptr ? best->value : "") + additions;
}

Meta read_meta(std::string_view text) {
  Meta root;
  MetaReader(text).read(root, 0);
  return root;
}

std::vector<std::string> split_at(std::string_view text, std::string_view separators) {
  std::vector<std::string> parts;
  for (size_t begin = text.find_first_not_of(separators); begin != std::string_view::npos;) {
    const size_t end = text.find_first_of(separators, begin);
    parts.emplace_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(separators, end);
  }
  return parts;
}

}  // namespace sublet
