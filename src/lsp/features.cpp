#include "lsp/features.h"

#include <array>

#include "base/encoding.h"
#include "base/limits.h"

namespace sublet::lsp {
namespace {

// The protocol's numbers
constexpr int kError = 1;
constexpr int kWarning = 2;
constexpr int kTypeHint = 1;
constexpr int kFunctionSymbol = 12;
/// By `Symbol::Kind`: Variable, EnumMember, Field, Struct, Module and Interface.
constexpr std::array kSymbolKinds = {13, 22, 8, 23, 2, 11};

Json to_json(Point point) { return {{"line", point.line}, {"character", point.character}}; }

void cut_below(std::vector<Symbol>& symbols, uint32_t depth) {
  for (Symbol& symbol : symbols) {
    if (depth == 0) symbol.members.clear();
    cut_below(symbol.members, depth - 1);
  }
}

}  // namespace

Point point_from(const Json& position) {
  const auto count = [&](const char* name) {
    if (!position.at(name).is_number_unsigned())
      throw std::invalid_argument(std::string(name) + " must be a whole number, 0 or more");
    return static_cast<uint32_t>(std::min<uint64_t>(position.at(name).get<uint64_t>(), INT32_MAX));
  };
  return {count("line"), count("character")};
}

const Buffer& Features::buffer_of(const std::string& path) {
  if (const auto open = workspace_.all().find(path); open != workspace_.all().end())
    return open->second.buffer;
  if (const auto known = closed_.find(path); known != closed_.end()) return known->second;
  Diagnostics ignored;
  try {
    return closed_[path] = Buffer(decode(workspace_.read(path).bytes, {}, ignored));
  } catch (const Unreadable&) {
    return closed_[path];
  }
}

Json Features::range(const Place& place) {
  const Buffer& buffer = buffer_of(place.path);
  return {{"start", to_json(buffer.point_of(place.line, place.column))},
          {"end", to_json(buffer.point_of(place.end_line, place.end_column))}};
}

Json Features::location(const Place& place) {
  return {{"uri", workspace_.uri_of(place.path)}, {"range", range(place)}};
}

Json Features::diagnostics() {
  const Report report = file_.document->check();
  const FileReport& own = report.files.front();
  Json all = Json::array();
  for (const std::string& fault : report.unreadable)
    all.push_back(
        {{"range", range({own.path})}, {"severity", kError}, {"source", "sublet"}, {"message", fault}});
  for (const Message& message : own.messages) {
    if (all.size() == Limits::kEditorDiagnostics) break;
    std::string text = message.text;
    for (const std::string& note : message.notes) text += "\nnote: " + note;
    for (const std::string& hint : message.hints) text += "\nhint: " + hint;
    Json related = Json::array();
    const bool is_here = message.place.path == own.path;
    if (!is_here) related.push_back({{"location", location(message.place)}, {"message", "it is here"}});
    for (const RelatedPlace& other : message.related)
      related.push_back({{"location", location(other.place)}, {"message", other.message}});
    all.push_back({{"range", range(is_here ? message.place : Place{own.path})},
                   {"severity", message.is_error ? kError : kWarning},
                   {"code", message.code},
                   {"source", "sublet"},
                   {"message", std::move(text)},
                   {"relatedInformation", std::move(related)}});
  }
  return {{"uri", file_.uri}, {"version", file_.version}, {"diagnostics", std::move(all)}};
}

std::optional<Occurrence> Features::occurrence(const Json& parameters) {
  const Point point = point_from(parameters.at("position"));
  return file_.document->find(point.line + 1, file_.buffer.column_of(point));
}

// As plain text, since a tag's backquote would be markup.
Json Features::hover(const Json& parameters) {
  const std::optional<Occurrence> found = occurrence(parameters);
  if (!found || found->description.empty()) return nullptr;
  return {{"contents", {{"kind", "plaintext"}, {"value", found->description}}},
          {"range", range(found->place)}};
}

Json Features::definition(const Json& parameters) {
  const std::optional<Occurrence> found = occurrence(parameters);
  return found && found->definition ? location(*found->definition) : nullptr;
}

Json Features::symbol(const Symbol& symbol) {
  const bool is_function = symbol.type.find("->") != std::string::npos;
  Json own = {{"name", symbol.name},
              {"kind", is_function ? kFunctionSymbol : kSymbolKinds.at(static_cast<size_t>(symbol.kind))},
              {"range", range(symbol.whole)},
              {"selectionRange", range(symbol.place)}};
  if (!symbol.type.empty()) own["detail"] = symbol.type;
  for (const Symbol& member : symbol.members) own["children"].push_back(this->symbol(member));
  return own;
}

Json Features::symbols(const Json& /*parameters*/) {
  std::vector<Symbol> all = file_.document->symbols();
  cut_below(all, Limits::kSymbolDepth);
  Json result = Json::array();
  for (const Symbol& top : all) result.push_back(symbol(top));
  return result;
}

void Features::add_hints(const std::vector<Symbol>& symbols, Point begin, Point end, Json& hints) {
  for (const Symbol& symbol : symbols) {
    const Point after = file_.buffer.point_of(symbol.place.end_line, symbol.place.end_column);
    if (!symbol.type.empty() && begin.line <= after.line && after.line <= end.line)
      hints.push_back({{"position", to_json(after)},
                       {"label", ": " + symbol.type},
                       {"kind", kTypeHint},
                       {"paddingLeft", true}});
    add_hints(symbol.members, begin, end, hints);
  }
}

Json Features::inlay_hints(const Json& parameters) {
  const Point begin = point_from(parameters.at("range").at("start"));
  const Point end = point_from(parameters.at("range").at("end"));
  Json hints = Json::array();
  add_hints(file_.document->symbols(begin.line + 1, end.line + 1), begin, end, hints);
  return hints;
}

}  // namespace sublet::lsp
