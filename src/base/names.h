#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "base/flat_map.h"
#include "base/id.h"

namespace sublet {

using NameId = Id<struct NameTag>;

/// Interned identifiers. Ids are dense, so a table by name is an array.
class Names {
 public:
  NameId intern(std::string_view text);
  /// None if it was never interned.
  [[nodiscard]] NameId find(std::string_view text) const;
  [[nodiscard]] std::string_view operator[](NameId name) const {
    require(static_cast<bool>(name), "what is printed by name has one");
    return texts_[name.index];
  }
  [[nodiscard]] uint32_t size() const { return size32(texts_); }

 private:
  std::deque<std::string> texts_;
  TextMap<NameId> ids_;
};

/// Whether a value of this name is written in parentheses: `( + )`, `( mod )`.
bool is_operator(std::string_view name);

/// The name as it stands after `val`.
std::string written_name(std::string_view name);

}  // namespace sublet
