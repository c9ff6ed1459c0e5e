#include "playground/requests.h"

#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "explain/drawing.h"
#include "sublet/document.h"
#include "sublet/render.h"

namespace sublet::playground {
namespace {

using Json = nlohmann::json;

SourceText source_in(const Json& request) { return {"playground.ml", request.at("text")}; }

TypeSystem system_in(const Json& name) {
  const std::optional<TypeSystem> system = system_named(name.get<std::string>());
  if (!system) throw std::invalid_argument("there is no such system");
  return *system;
}

Options options_in(const Json& request) { return {.open = request.at("open"), .jobs = 1}; }

std::string text_of(const Json& answer) {
  return answer.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_of(const Place& place) {
  return {{"line", place.line},
          {"column", place.column},
          {"end_line", place.end_line},
          {"end_column", place.end_column}};
}

/// The verdicts stay those of the principal types.
void make_plain(const Json& request, size_t column, std::vector<Value>& values) {
  Options options = options_in(request);
  options.system = values.front().comparison.value().judgements[column].system;
  options.view = View::Plain;
  std::map<std::string, std::string> types;
  for (Report report = infer({source_in(request)}, options); Value & value : report.files.front().values)
    types[value.name] = std::move(value.type);
  for (Value& value : values) {
    std::optional<std::string>& type = value.comparison.value().judgements[column].type;
    if (type && types.contains(value.name)) type = types[value.name];
  }
}

std::string compare_values(const Json& request) {
  Options options = options_in(request);
  options.all_warnings = true;
  for (const Json& name : request.at("columns")) options.also_compared.push_back(system_in(name));
  Report report = compare({source_in(request)}, options);
  std::vector<Value>& values = report.files.front().values;
  // The first column is that of `ml`.
  for (size_t i = 1; request.at("plain") && !values.empty() && i < options.also_compared.size() + 2; ++i)
    make_plain(request, i, values);
  return render_json(report.files);
}

std::string explain_place(const Json& request) {
  Options options = options_in(request);
  options.system = system_in(request.at("system"));
  Explanation explanation = explain_let(
      {source_in(request)}, {.line = request.at("line"), .column = request.at("column")}, options);
  explanation.report.files.clear();
  Json answer = Json::parse(render_json(explanation));
  for (size_t i = 0; i < explanation.stages.size(); ++i)
    answer["stages"][i]["dot"] = dot_of(explanation.stages[i]);
  return text_of(answer);
}

/// It lasts from one request to the next, so that only what has been edited is checked again.
Document& document_for(const Json& request) {
  static std::map<bool, Document> by_openness;
  const Options options = options_in(request);
  Document& document = by_openness.try_emplace(options.open, source_in(request), options).first->second;
  document.update(request.at("text"));
  return document;
}

Json describe(const Json& request) {
  const std::optional<Occurrence> found =
      document_for(request).find(request.at("line"), request.at("column"));
  if (!found || found->description.empty()) return nullptr;
  return {{"place", json_of(found->place)}, {"description", found->description}, {"plain", found->plain}};
}

Json complete(const Json& request) {
  const Completions found = document_for(request).complete(request.at("line"), request.at("column"));
  Json names = Json::array();
  for (const Completion& name : found.names) names.push_back({{"name", name.name}, {"type", name.type}});
  return {{"place", json_of(found.place)}, {"names", std::move(names)}};
}

std::string answer(std::string_view text) {
  try {
    const Json request = Json::parse(text);
    const std::string kind = request.at("kind");
    if (kind == "compare") return compare_values(request);
    if (kind == "explain") return explain_place(request);
    if (kind == "describe") return text_of(describe(request));
    if (kind == "complete") return text_of(complete(request));
    return text_of({{"failure", "fault"}, {"detail", "there is no request " + kind}});
  } catch (const std::bad_alloc&) {
    return R"({"failure": "memory"})";
  } catch (const std::exception& error) {
    return text_of({{"failure", "fault"}, {"detail", error.what()}});
  }
}

}  // namespace
}  // namespace sublet::playground

const char* sublet_answer(const char* request) {
  static std::string last;
  last = sublet::playground::answer(request);
  return last.c_str();
}
