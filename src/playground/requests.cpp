#include "playground/requests.h"

#include <nlohmann/json.hpp>

#include "sublet/document.h"
#include "sublet/render.h"

namespace sublet::playground {

std::string answer(std::string_view request) {
  const auto json = nlohmann::json::parse(request);
  Options options{.jobs = 1};
  options.also_compared = {TypeSystem::Rank2, TypeSystem::Helly};
  Input input{SourceText{"a.ml", json.at("text")}};
  if (json.contains("find")) return Document(*input.implementation, options).find(1, 1)->description;
  if (json.contains("line")) return render_json(explain_let(input, {}, options));
  return render_json(compare(input, options).files);
}

}  // namespace sublet::playground

const char* sublet_answer(const char* request) {
  static std::string last;
  last = sublet::playground::answer(request);
  return last.c_str();
}
