#pragma once

// The marks in stdlib/, such as `(* since 5.1 *)`. docs/architecture.md describes them.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "modules/modules.h"
#include "sublet/sublet.h"

namespace sublet {

/// By the values of `Ocaml`.
constexpr std::array<std::string_view, 7> kOcamlVersions = {"", "4.13", "4.14", "5.0", "5.1", "5.2", "5.3"};

struct VersionMark {
  /// The first version that has the line, and the first that lacks it again.
  Ocaml since = Ocaml::Any;
  Ocaml until = Ocaml::Any;
  /// Unless a version is chosen, another line stands in its place.
  bool is_only = false;

  [[nodiscard]] bool holds_in(Ocaml version) const;
  [[nodiscard]] Member::Presence presence_in(Ocaml version) const;
  /// For a version that lacks it.
  [[nodiscard]] std::string reason(Ocaml version) const;
};

/// That of the line which holds this offset.
VersionMark mark_at(std::string_view text, size_t offset);

/// An interface without what this version lacks. `lacking` gets the names of that, which point into `text`.
std::string view_of(std::string_view text, Ocaml version, std::vector<Modules::Omission>& lacking);

/// Takes the first word off a text.
std::string_view take_word(std::string_view& text);
/// The same for the start of an item, up to the name that it declares. Empty if it is no item.
std::string_view take_declared_name(std::string_view& text);

}  // namespace sublet
