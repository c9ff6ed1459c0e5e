#include <nlohmann/json.hpp>

#include "base/unicode.h"
#include "render/verdicts.h"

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
  for (const Place& suspect : message.suspects) add_place(object["suspects"].emplace_back(), suspect);
  for (const Fix& fix : message.fixes) {
    Json edits = Json::array();
    for (const Edit& edit : fix.edits) {
      add_place(edits.emplace_back(), edit.place);
      edits.back()["text"] = text(edit.text);
    }
    object["fixes"].push_back({{"message", text(fix.message)}, {"edits", std::move(edits)}});
  }
  return object;
}

Json to_object(const Value& value) {
  Json object = {{"name", text(value.name)}, {"line", value.line}};
  if (value.is_unchecked) object["unchecked"] = true;
  if (!value.comparison) {
    object["type"] = text(value.type);
    return object;
  }
  const Comparison& comparison = *value.comparison;
  for (const Judgement& judgement : comparison.judgements)
    object["types"][std::string(system_name(judgement.system))] = text_or_null(judgement.type);
  object["verdict"] = verdict_name(comparison.verdict);
  if (comparison.judgements.size() > 2) object["accepted_by"] = accepting_systems(comparison);
  for (const Judgement& judgement : comparison.judgements) {
    if (!judgement.error.empty())
      object[std::string(system_name(judgement.system)) + "_error"] = text(judgement.error);
  }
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

/// `others` are the members before "files".
std::string with_files(const Json& others, std::span<const FileReport> files, Listed listed = Listed::All) {
  std::string out = dump(others);
  out.pop_back();
  out += others.empty() ? R"("files":)" : R"(,"files":)";
  const auto write_object = [&](const auto& item) { out += dump(to_object(item)); };
  append_array(out, files, [&](const FileReport& file) {
    out += R"({"path":)" + dump(text(file.path)) + R"(,"values":)";
    std::vector<const Value*> values;
    for (const Value& value : file.values) {
      if (is_listed(value, listed)) values.push_back(&value);
    }
    append_array(out, values, [&](const Value* value) { write_object(*value); });
    if (!file.values.empty() && file.values[0].comparison) {
      Json totals;
      for (const Verdict verdict : kVerdicts)
        totals[std::string(verdict_name(verdict))] = count_of(file.values, verdict);
      out += R"(,"totals":)" + dump(totals);
    }
    out += R"(,"diagnostics":)";
    append_array(out, file.messages, write_object);
    if (!file.dump.empty()) out += R"(,"dump":)" + dump(text(file.dump));
    out += '}';
  });
  return out + "}\n";
}

}  // namespace

std::string render_json(std::span<const FileReport> files) { return with_files(Json::object(), files); }

std::string render_json(std::span<const FileReport> files, Listed listed) {
  return with_files(Json::object(), files, listed);
}

std::string render_json(const Explanation& explanation) {
  Json stages = Json::array();
  for (const Stage& stage : explanation.stages) {
    Json names = Json::array();
    for (const TypedName& own : stage.names) {
      names.push_back({{"variable", own.variable}, {"name", text(own.name)}});
      if (!own.place.path.empty()) add_place(names.back(), own.place);
    }
    stages.push_back({{"name", stage.name},
                      {"variables", stage.variables},
                      {"constraints", stage.constraints},
                      {"typing", text(stage.typing)},
                      {"names", std::move(names)},
                      {"added", texts(stage.added)},
                      {"merged", texts(stage.merged)},
                      {"split", texts(stage.split)},
                      {"removed", texts(stage.removed)}});
    if (!stage.distances.empty()) stages.back()["distances"] = texts(stage.distances);
    if (!stage.clashes.empty()) stages.back()["clashes"] = texts(stage.clashes);
  }
  Json others = {{"stages", std::move(stages)}};
  if (!explanation.subject.empty()) {
    others["subject"] = {{"name", text(explanation.subject)}};
    add_place(others["subject"], explanation.place);
  }
  return with_files(others, explanation.report.files);
}

std::string render_json(const Reduction& reduction) {
  Json parts = Json::array();
  for (const Reduction::Part& part : reduction.parts)
    parts.push_back({{"term", text(part.term)}, {"typing", text(part.typing)}});
  return with_files({{"term", text(reduction.term)},
                     {"parts", std::move(parts)},
                     {"problem", text(reduction.problem)},
                     {"typing", text(reduction.typing)}},
                    reduction.report.files);
}

}  // namespace sublet
