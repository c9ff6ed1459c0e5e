// What a name is, where it comes from, and where it is used.

#include <fmt/format.h>

#include "base/wording.h"
#include "layout/catalog.h"
#include "lsp/features.h"

namespace sublet::lsp {
namespace {

/// The fence is longer than any run of backquotes in the code, such as a comment may have.
std::string code_block(const std::string& code) {
  std::string fence = "```";
  while (code.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}ocaml\n{1}\n{0}", fence, code);
}

}  // namespace

Json hover(Request& request) {
  const auto [line, column] = request.position();
  const std::optional<Occurrence> found = request.document.find(line, column);
  if (!found || found->description.empty()) return nullptr;
  const std::string text = found->plain.empty()
                               ? found->description
                               : found->plain + "\n(* principal type *)\n" + found->description;
  const bool is_marked_up = request.client.markdown_hovers;
  return {{"contents",
           {{"kind", is_marked_up ? "markdown" : "plaintext"},
            {"value", is_marked_up ? code_block(text) : text}}},
          {"range", request.range(found->place)}};
}

Json definition(Request& request) {
  const auto [line, column] = request.position();
  const std::optional<Place> place = request.document.declaration(line, column);
  return place ? request.location(*place) : nullptr;
}

Json implementation(Request& request) {
  const auto [line, column] = request.position();
  const std::optional<Place> place = request.document.implementation(line, column);
  return place ? request.location(*place) : nullptr;
}

Json references(Request& request) {
  const auto [line, column] = request.position();
  const Json::json_pointer flag("/context/includeDeclaration");
  const bool wants_definitions = !request.parameters.contains(flag) || request.parameters[flag] != false;
  Json all = Json::array();
  for (const NameUse& use :
       request.document.references(line, column, request.workspace.folder_of(request.file))) {
    if (wants_definitions || !use.is_definition) all.push_back(request.location(use.place));
  }
  return all;
}

Json rename_symbol(Request& request) {
  const auto [line, column] = request.position();
  const Renaming renaming =
      request.document.rename(line, column, request.parameters.at("newName").get<std::string>(),
                              request.workspace.folder_of(request.file));
  if (!renaming.refusal.empty()) throw Refusal{ErrorCode::RequestFailed, renaming.refusal};
  std::vector<std::string> places;
  places.reserve(renaming.unread.size());
  for (const Place& place : renaming.unread)
    places.push_back(fmt::format("{}:{}", name_of_file(place.path), place.line));
  if (!places.empty())
    request.warning =
        fmt::format("The old name is left at {}, in text that Sublet cannot read.", listed(places));
  return request.workspace_edit(renaming.edits);
}

}  // namespace sublet::lsp
