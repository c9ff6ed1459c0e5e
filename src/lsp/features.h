#pragma once

#include "lsp/forms.h"

// Each gives the result of a request.
namespace sublet::lsp {

// In mistakes.cpp
/// The parameters of `publishDiagnostics`.
Json diagnostics(Request& request);
Json code_actions(Request& request);
/// The command of a code action, for a client that takes no other form. Its one argument is the edit.
constexpr std::string_view kApplyCommand = "sublet.applyEdit";

// In outline.cpp
Json document_symbols(Request& request);
Json inlay_hints(Request& request);

// In navigation.cpp
Json hover(Request& request);
Json definition(Request& request);
Json implementation(Request& request);
Json references(Request& request);
Json rename_symbol(Request& request);

// In typing.cpp
Json completion(Request& request);
Json signature_help(Request& request);

}  // namespace sublet::lsp
