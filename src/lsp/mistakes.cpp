// Diagnostics, and the code actions that mend them.

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "layout/catalog.h"
#include "lsp/features.h"

namespace sublet::lsp {
namespace {

// The protocol's numbers
constexpr int kError = 1;
constexpr int kWarning = 2;
constexpr int kUnnecessary = 1;

Json diagnostic(Request& request, const Message& message) {
  std::string text = message.text;
  std::vector<RelatedPlace> places = message.related;
  const bool is_here = message.place.path == request.file.path;
  if (!is_here) places.insert(places.begin(), {message.place, "it is here"});
  Json related = Json::array();
  for (const RelatedPlace& other : places) {
    related.push_back({{"location", request.location(other.place)}, {"message", other.message}});
    if (!request.client.related_information)
      text += fmt::format("\n{}:{}:{}: {}", name_of_file(other.place.path), other.place.line,
                          other.place.column, other.message);
  }
  for (const std::string& note : message.notes) text += "\nnote: " + note;
  for (const std::string& hint : message.hints) text += "\nhint: " + hint;
  Json own = {{"range", request.range(is_here ? message.place : Place{request.file.path})},
              {"severity", message.is_error ? kError : kWarning},
              {"code", message.code},
              {"source", "sublet"},
              {"message", std::move(text)}};
  if (request.client.related_information) own["relatedInformation"] = std::move(related);
  if (request.client.unnecessary_tag &&
      (message.code == "unused-variable" || message.code == "unreachable-case"))
    own["tags"] = {kUnnecessary};
  return own;
}

/// The client may ask only for some kinds, or for those that start with some words.
bool is_asked_for(const Request& request, const std::string& kind) {
  const Json::json_pointer only("/context/only");
  if (!request.parameters.contains(only) || !request.parameters[only].is_array()) return true;
  return std::ranges::any_of(request.parameters[only], [&](const Json& wanted) {
    return wanted.get<std::string>().empty() || (kind + ".").starts_with(wanted.get<std::string>() + ".");
  });
}

Json action(Request& request, const Fix& fix, const std::string& kind, const Message* mended) {
  const std::string title = capitalised(fix.message);
  Json edit = request.workspace_edit(fix.edits);
  if (request.client.needs_commands)
    return {{"title", title}, {"command", kApplyCommand}, {"arguments", Json::array({std::move(edit)})}};
  Json own = {{"title", title}, {"kind", kind}, {"edit", std::move(edit)}};
  if (mended != nullptr) own["diagnostics"] = Json::array({diagnostic(request, *mended)});
  return own;
}

}  // namespace

Json diagnostics(Request& request) {
  const Report report = request.document.check();
  Json all = Json::array();
  for (const std::string& fault : report.unreadable) {
    all.push_back({{"range", request.range({request.file.path})},
                   {"severity", kError},
                   {"source", "sublet"},
                   {"message", fault}});
  }
  // The last file is that of `--with`, whose errors leave names unknown here.
  const auto errors_of_prelude =
      request.workspace.options().with ? report.files.back().messages : std::vector<Message>();
  const auto first = std::ranges::find_if(errors_of_prelude, &Message::is_error);
  if (first != errors_of_prelude.end() && first->place.path != request.file.path)
    all.push_back(diagnostic(request, *first));
  for (const Message& message : report.files.front().messages) {
    if (all.size() < Limits::kEditorDiagnostics) all.push_back(diagnostic(request, message));
  }
  Json result = {{"uri", request.file.uri}, {"diagnostics", std::move(all)}};
  if (request.client.diagnostic_versions) result["version"] = request.file.version;
  return result;
}

Json code_actions(Request& request) {
  const Request::Position begin = request.position_of(request.parameters.at("range").at("start"));
  const Request::Position end = request.position_of(request.parameters.at("range").at("end"));
  Json all = Json::array();
  for (const Message& message : is_asked_for(request, "quickfix")
                                    ? request.document.fixes(begin.line, end.line)
                                    : std::vector<Message>()) {
    for (const Fix& fix : message.fixes) all.push_back(action(request, fix, "quickfix", &message));
  }
  const std::optional<Fix> annotation = is_asked_for(request, "refactor.rewrite")
                                            ? request.document.annotation(begin.line, begin.column)
                                            : std::nullopt;
  if (annotation) all.push_back(action(request, *annotation, "refactor.rewrite", nullptr));
  return all;
}

}  // namespace sublet::lsp
