// What is asked while one types: completion and signature help.

#include <fmt/format.h>

#include <array>

#include "lsp/features.h"

namespace sublet::lsp {
namespace {

int kind_of(Completion::Kind kind, const Abilities& client) {
  // By `Completion::Kind`: Variable, Function, Constructor, Field, Method, Property, EnumMember, Struct,
  // Module and Interface. Every client knows the second number.
  constexpr std::array<std::pair<int, int>, 10> kKinds = {
      {{6, 6}, {3, 3}, {4, 4}, {5, 5}, {2, 2}, {10, 10}, {20, 4}, {22, 7}, {9, 9}, {8, 8}}};
  const auto [best, otherwise] = kKinds.at(static_cast<size_t>(kind));
  return client.completion_kinds.contains(best) ? best : otherwise;
}

uint32_t units_in(std::string text) { return Buffer(std::move(text)).point_of(1, UINT32_MAX).character; }

}  // namespace

Json completion(Request& request) {
  const auto [line, column] = request.position();
  const Completions found = request.document.complete(line, column);
  const Json range = found.names.empty() ? Json() : request.range(found.place);
  // Where nothing has been typed, the edit would only make a long list longer.
  const bool replaces = found.place.column < found.place.end_column;
  Json items = Json::array();
  for (const Completion& name : found.names) {
    Json& item = items.emplace_back(Json::object());
    item["label"] = name.name;
    item["kind"] = kind_of(name.kind, request.client);
    item["sortText"] = fmt::format("{:04}", items.size());
    if (!name.type.empty()) item["detail"] = name.type;
    if (replaces) item["textEdit"] = {{"range", range}, {"newText", name.name}};
  }
  return {{"isIncomplete", found.is_partial}, {"items", std::move(items)}};
}

Json signature_help(Request& request) {
  const auto [line, column] = request.position();
  const std::optional<Callee> callee = request.document.callee(line, column);
  if (!callee) return nullptr;
  const std::string& text = callee->description;
  Json parameters = Json::array();
  for (const auto& [begin, end] : callee->parameters) {
    parameters.push_back(
        {{"label", request.client.parameter_offsets
                       ? Json::array({units_in(text.substr(0, begin)), units_in(text.substr(0, end))})
                       : Json(text.substr(begin, end - begin))}});
  }
  Json help = {{"signatures", Json::array({{{"label", text}, {"parameters", std::move(parameters)}}})},
               {"activeSignature", 0}};
  if (callee->active) help["activeParameter"] = *callee->active;
  return help;
}

}  // namespace sublet::lsp
