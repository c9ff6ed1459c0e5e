#pragma once

#include <nlohmann/json.hpp>

#include "lsp/workspace.h"

namespace sublet::lsp {

using Json = nlohmann::json;

/// Throws if it is not one.
Point point_from(const Json& position);

/// What the editor is told about one open file, in the protocol's forms.
class Features {
 public:
  Features(Workspace& workspace, Workspace::Open& file) : workspace_(workspace), file_(file) {}

  Json diagnostics();
  // Each takes the parameters of its request.
  Json hover(const Json& parameters);
  Json definition(const Json& parameters);
  Json symbols(const Json& parameters);
  Json inlay_hints(const Json& parameters);

 private:
  const Buffer& buffer_of(const std::string& path);
  Json range(const Place& place);
  Json location(const Place& place);
  std::optional<Occurrence> occurrence(const Json& parameters);
  Json symbol(const Symbol& symbol);
  void add_hints(const std::vector<Symbol>& symbols, Point begin, Point end, Json& hints);

  Workspace& workspace_;
  Workspace::Open& file_;
  std::map<std::string, Buffer> closed_;
};

}  // namespace sublet::lsp
