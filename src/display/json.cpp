#include "display/json.h"

#include <nlohmann/json.hpp>

#include "base/unicode.h"
#include "display/comparison.h"

namespace sublet {
namespace {

using Json = nlohmann::ordered_json;

Json text(std::string_view bytes) { return to_valid_utf8(bytes); }
Json text_or_null(const std::optional<std::string>& bytes) { return bytes ? text(*bytes) : Json(nullptr); }

Json texts(const std::vector<std::string>& items) {
  Json array = Json::array();
  for (const std::string& item : items) array.push_back(text(item));
  return array;
}

void add_place(Json& object, const Place& place) {
  object["line"] = place.line;
  object["column"] = place.column;
  object["end_line"] = place.end_line;
  object["end_column"] = place.end_column;
}

Json to_object(const Message& message) {
  Json object = {{"severity", message.is_error ? "error" : "warning"},
                 {"code", message.code},
                 {"message", text(message.text)}};
  add_place(object, message.place);
  object["related"] = Json::array();
  for (const RelatedPlace& related : message.related) {
    Json entry = {{"message", text(related.message)}, {"path", text(related.place.path)}};
    add_place(entry, related.place);
    object["related"].push_back(std::move(entry));
  }
  object["notes"] = texts(message.notes);
  object["hints"] = texts(message.hints);
  return object;
}

Json to_object(const Value& value) {
  Json object = {{"name", text(value.name)}, {"line", value.line}};
  if (!value.comparison) {
    object["type"] = text(value.type);
    return object;
  }
  const Comparison& comparison = *value.comparison;
  object["types"] = {{"ml", text_or_null(comparison.ml)}, {"sub", text_or_null(comparison.sub)}};
  object["verdict"] = verdict_name(comparison.verdict);
  if (!comparison.ml) object["ml_error"] = text(comparison.ml_error);
  return object;
}

/// An item at a time, so that a large report is never held twice.
template <class Items, class Write>
void append_array(std::string& out, const Items& items, Write write) {
  out += '[';
  for (const auto& item : items) {
    if (out.back() != '[') out += ',';
    write(item);
  }
  out += ']';
}

/// In ASCII, so that no character of the user's acts on a terminal.
std::string dump(const Json& json) { return json.dump(-1, ' ', true); }

}  // namespace

std::string render_json(std::span<const FileReport> files) {
  std::string out = R"({"files":)";
  const auto write_object = [&](const auto& item) { out += dump(to_object(item)); };
  append_array(out, files, [&](const FileReport& file) {
    out += R"({"path":)" + dump(text(file.path)) + R"(,"values":)";
    append_array(out, file.values, write_object);
    out += R"(,"diagnostics":)";
    append_array(out, file.messages, write_object);
    out += '}';
  });
  return out + "}\n";
}

}  // namespace sublet
