#include "lsp/abilities.h"

#include <algorithm>

namespace sublet::lsp {

Abilities::Abilities(const Json& parameters) {
  const auto at = [&](const std::string& path) {
    const Json::json_pointer pointer("/capabilities/" + path);
    return parameters.contains(pointer) ? parameters[pointer] : Json();
  };
  const auto numbers = [&](const std::string& path) {
    std::set<int> all;
    for (const Json& item : at(path)) {
      if (item.is_number_integer()) all.insert(item.get<int>());
    }
    return all;
  };
  if (!at("textDocument/publishDiagnostics").is_null()) {
    related_information = at("textDocument/publishDiagnostics/relatedInformation") == true;
    diagnostic_versions = at("textDocument/publishDiagnostics/versionSupport") != false;
  }
  unnecessary_tag = numbers("textDocument/publishDiagnostics/tagSupport/valueSet").contains(1);
  markdown_hovers = at("textDocument/hover/contentFormat/0") == "markdown";
  nested_symbols = at("textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true;
  symbol_kinds = numbers("textDocument/documentSymbol/symbolKind/valueSet");
  completion_kinds = numbers("textDocument/completion/completionItemKind/valueSet");
  parameter_offsets =
      at("textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport") == true;
  needs_commands =
      at("textDocument/codeAction/codeActionLiteralSupport").is_null() && at("workspace/applyEdit") == true;
  versioned_edits = at("workspace/workspaceEdit/documentChanges") == true;
  refreshes_hints = at("workspace/inlayHint/refreshSupport") == true;
  watches_files = at("workspace/didChangeWatchedFiles/dynamicRegistration") == true;
}

}  // namespace sublet::lsp
