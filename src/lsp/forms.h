#pragma once

#include <span>

#include "lsp/abilities.h"
#include "lsp/workspace.h"

namespace sublet::lsp {

enum class ErrorCode : int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

/// Thrown to answer a request with an error.
struct Refusal {
  ErrorCode code;
  std::string message;
};

/// Throws if it is not one.
Point point_from(const Json& position);
Json json_of(Point point);

/// One request about an open file. It turns Sublet's places into the protocol's forms.
class Request {
 public:
  Request(Workspace& workspace, Workspace::Open& file, const Abilities& client, const Json& parameters)
      : workspace(workspace),
        file(file),
        document(workspace.document_of(file)),
        client(client),
        parameters(parameters) {}

  struct Position {
    uint32_t line;
    uint32_t column;
  };
  [[nodiscard]] Position position_of(const Json& position) const;
  [[nodiscard]] Position position() const { return position_of(parameters.at("position")); }

  Json range(const Place& place);
  Json location(const Place& place);
  Json workspace_edit(std::span<const Edit> edits);

  Workspace& workspace;
  Workspace::Open& file;
  Document& document;
  const Abilities& client;
  const Json& parameters;
  /// To be shown to the user beside the answer.
  std::string warning;

 private:
  const Buffer& buffer_of(const std::string& path);

  /// By path.
  std::map<std::string, Buffer> buffers_;
};

}  // namespace sublet::lsp
