#pragma once

#include <nlohmann/json.hpp>
#include <set>

namespace sublet::lsp {

using Json = nlohmann::json;

/// What a client has said that it understands.
struct Abilities {
  Abilities() = default;
  /// From the parameters of `initialize`. What is malformed counts as left out.
  explicit Abilities(const Json& parameters);

  // One that says nothing at all of diagnostics gets these two fields, which it is free to ignore.
  bool related_information = true;
  bool diagnostic_versions = true;
  bool unnecessary_tag = false;
  bool markdown_hovers = false;
  bool nested_symbols = false;
  /// Beyond those of the protocol's first version.
  std::set<int> symbol_kinds;
  std::set<int> completion_kinds;
  bool parameter_offsets = false;
  /// It takes code actions only as commands, which it lets the server carry out.
  bool needs_commands = false;
  bool versioned_edits = false;
  bool refreshes_hints = false;
  bool watches_files = false;
};

}  // namespace sublet::lsp
