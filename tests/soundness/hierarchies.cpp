#include "hierarchies.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

namespace sublet::test {
namespace {

/// A member has one of the two indices for its type. A method may take that instead of giving it.
struct Part {
  bool is_first = false;
  bool is_virtual = false;
  /// Private, or mutable.
  bool is_marked = false;
};

using Parts = std::map<char, Part>;

bool is_variable(char name) { return name >= 'x'; }
bool takes(char name) { return name == 'p' || name == 'q'; }
std::string slip(std::string_view first, std::string_view second, bool is_first) {
  return fmt::format("<<{} // {}>>", is_first ? first : second, is_first ? second : first);
}
std::string constant(bool is_first) { return slip("$V", "$v", is_first); }
std::string user(bool is_first) { return slip("$U", "$u", is_first); }

std::string heading(char name, Part part) {
  const std::string_view mark = !part.is_marked ? "" : is_variable(name) ? " mutable" : " private";
  return fmt::format("{}{}{} {}", is_variable(name) ? "val" : "method", mark,
                     part.is_virtual ? " virtual" : "", name);
}

std::string specification(char name, Part part) {
  return fmt::format("{} : {}{} ", heading(name, part), slip("$T", "$t", part.is_first),
                     takes(name) ? " -> unit" : "");
}

class HierarchyWriter {
 public:
  explicit HierarchyWriter(Dice& dice) : dice_(dice) {}

  std::string all() {
    std::string text;
    const size_t classes = dice_.below(4);
    for (size_t i = 0; i < classes; ++i) text += definition(i);
    text += fmt::format("let o = {}\n", classes > 0 && !has_virtual() && dice_.one_in(2)
                                            ? fmt::format("new c#_{} {}", classes - 1, constant(true))
                                            : fmt::format("let a = $V in {}", structure(classes, true)));
    for (const auto& [name, part] : parts_) {
      if (is_variable(name) || part.is_marked) continue;
      text += takes(name) ? fmt::format("let () = o@{} {}\n", name, constant(part.is_first))
                          : fmt::format("let () = {} o@{}\n", user(part.is_first), name);
    }
    return text;
  }

 private:
  [[nodiscard]] bool has_virtual() const {
    return std::ranges::any_of(parts_, [](const auto& entry) { return entry.second.is_virtual; });
  }

  /// A method only calls those before it in the alphabet, so that most calls end.
  std::string value(bool is_first, char inside) {
    std::vector<std::string> choices = {constant(is_first)};
    if (is_first) choices.emplace_back("a");
    for (const auto& [name, part] : parts_) {
      if (part.is_first != is_first || takes(name) || (!is_variable(name) && name >= inside)) continue;
      choices.push_back(is_variable(name) ? std::string(1, name) : fmt::format("self@{}", name));
      if (!is_variable(name) && !part.is_marked) choices.push_back(fmt::format("{}@{}", copy(), name));
    }
    for (const auto& [name, part] : inherited_) {
      if (part.is_first == is_first && name < 'p' && name <= inside && !part.is_virtual)
        choices.push_back(fmt::format("super@{}", name));
    }
    return dice_.one_of(choices);
  }

  std::string copy() {
    const auto variable = parts_.find(dice_.one_of({'x', 'y'}));
    if (variable == parts_.end()) return dice_.one_of({"{< >}", "(let s = self in s)"});
    return fmt::format("{{< {} = {} >}}", variable->first, constant(variable->second.is_first));
  }

  std::string statement(char inside) {
    const auto& [name, part] = *std::next(parts_.begin(), static_cast<ptrdiff_t>(dice_.below(parts_.size())));
    const std::string given = value(part.is_first, inside);
    if (is_variable(name) && part.is_marked) return fmt::format("{} <- {}", name, given);
    if (takes(name) && name < inside) return fmt::format("self@{} {}", name, given);
    return fmt::format("{} {}", user(part.is_first), given);
  }

  std::string field(char name) {
    const Part part = parts_.at(name);
    if (part.is_virtual) return specification(name, part);
    if (is_variable(name)) return fmt::format("{} = {} ", heading(name, part), constant(part.is_first));
    const std::string first = statement(name);
    const std::string type = slip("$T", "$t", part.is_first);
    if (takes(name))
      return fmt::format("{} (z : {}) = {}; {} z ", heading(name, part), type, first, user(part.is_first));
    const std::string result = value(part.is_first, name);
    return fmt::format("{}{} = {}; {} ", heading(name, part), dice_.one_in(2) ? " : " + type : "", first,
                       result);
  }

  /// It inherits from the class before `number`.
  std::string structure(size_t number, bool is_concrete) {
    inherited_ = parts_;
    std::string own;
    for (const char name : std::string_view("xymnpq")) {
      const bool is_new = !parts_.contains(name);
      if (!(is_concrete && !is_new && parts_[name].is_virtual) && !parts_.empty() && dice_.one_in(2))
        continue;
      own += name;
      if (is_new)
        parts_[name] = {dice_.one_in(2), !is_concrete && dice_.one_in(4),
                        dice_.one_in(is_variable(name) ? 2 : 3)};
      if (!is_new) parts_[name].is_virtual = false;
    }
    std::string text = "object (self) ";
    if (number > 0) text += fmt::format("inherit c#_{} a as super ", number - 1);
    for (const char name : own) {
      const bool may_stay_virtual = is_concrete && inherited_.contains(name) && inherited_[name].is_virtual;
      if (!may_stay_virtual || !dice_.one_in(8)) text += field(name);
    }
    if (dice_.one_in(3)) text += fmt::format("initializer {} ", statement('r'));
    return text + "end";
  }

  /// A class type may leave out variables and private methods. An heir can then have others of their names.
  std::string definition(size_t number) {
    const std::string body = structure(number, false);
    std::string type;
    if (dice_.one_in(3)) {
      std::erase_if(parts_, [&](const auto& entry) {
        const bool may_hide =
            (is_variable(entry.first) || entry.second.is_marked) && !entry.second.is_virtual;
        return dice_.one_in(may_hide ? 2 : 30);
      });
      for (const auto& [name, part] : parts_) type += specification(name, part);
      type = fmt::format(": object {}end ", type);
    }
    return fmt::format("class {}c#_{} (a : $T) {}= {}\n", has_virtual() ? "virtual " : "", number, type,
                       body);
  }

  Dice& dice_;
  Parts parts_;
  Parts inherited_;
};

}  // namespace

std::string draw_hierarchy(Dice& dice) { return HierarchyWriter(dice).all(); }

}  // namespace sublet::test
