#include "lsp/server.h"

#include "base/stack.h"
#include "lsp/channel.h"
#include "lsp/features.h"

namespace sublet::lsp {
namespace {

enum class ErrorCode : int16_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
};

struct Refusal {
  ErrorCode code;
  std::string message;
};

// The protocol's numbers
constexpr int kIncrementalSync = 2;
constexpr int kFileChanged = 2;
constexpr int kErrorMessage = 1;

const std::string& uri_in(const Json& parameters) {
  return parameters.at("textDocument").at("uri").get_ref<const std::string&>();
}

class Server {
 public:
  Server(int input, int output, const Options& options) : channel_(input, output), workspace_(options) {}

  bool run() {
    while (is_running_) {
      // A file that uses the edited one waits until the typing pauses.
      if (!channel_.is_ready()) publish_stale();
      const std::optional<std::string> message = channel_.receive();
      if (!message) break;
      handle(*message);
    }
    return is_shut_down_;
  }

 private:
  void send(Json message) {
    message["jsonrpc"] = "2.0";
    if (!channel_.send(message.dump(-1, ' ', false, Json::error_handler_t::replace))) is_running_ = false;
  }

  void notify(std::string_view method, Json parameters) {
    send({{"method", method}, {"params", std::move(parameters)}});
  }

  void handle(const std::string& text) {
    Json id;
    bool is_notification = false;
    std::optional<Refusal> refusal;
    try {
      const Json message = Json::parse(text, nullptr, false);
      if (message.is_discarded())
        throw Refusal{ErrorCode::ParseError, "this is not a Content-Length header followed by JSON"};
      if (message.contains("id") && (message["id"].is_string() || message["id"].is_number()))
        id = message["id"];
      if (!message.contains("method") && (message.contains("result") || message.contains("error"))) return;
      if (!message.contains("method") || !message["method"].is_string() ||
          (message.contains("id") && id.is_null()))
        throw Refusal{
            ErrorCode::InvalidRequest,
            "a message is an object with a method, and a request has a number or a string as its id"};
      is_notification = id.is_null();
      static const Json none = Json::object();
      const Json& parameters = message.contains("params") ? message["params"] : none;
      if (is_notification) return take_note(message["method"], parameters);
      send({{"id", id}, {"result", answer(message["method"], parameters)}});
    } catch (Refusal& own) {
      refusal = std::move(own);
    } catch (const Json::exception& error) {
      refusal = {ErrorCode::InvalidParams, error.what()};
    } catch (const std::invalid_argument& error) {
      refusal = {ErrorCode::InvalidParams, error.what()};
    } catch (const std::exception& error) {
      refusal = {ErrorCode::InternalError, error.what()};
    }
    if (refusal && is_notification) {
      notify("window/logMessage", {{"type", kErrorMessage}, {"message", refusal->message}});
    } else if (refusal) {
      send({{"id", id}, {"error", {{"code", refusal->code}, {"message", refusal->message}}}});
    }
  }

  Json initialize(const Json& parameters) {
    if (std::exchange(is_initialized_, true))
      throw Refusal{ErrorCode::InvalidRequest, "the server is initialized already"};
    const Json::json_pointer watching("/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration");
    may_watch_ = parameters.contains(watching) && parameters[watching] == true;
    return {{"serverInfo", {{"name", "sublet"}, {"version", version()}}},
            {"capabilities",
             {{"positionEncoding", "utf-16"},
              {"textDocumentSync", {{"openClose", true}, {"change", kIncrementalSync}, {"save", true}}},
              {"hoverProvider", true},
              {"definitionProvider", true},
              {"documentSymbolProvider", true},
              {"inlayHintProvider", true}}}};
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (is_shut_down_) throw Refusal{ErrorCode::InvalidRequest, "the server is shut down"};
    if (method == "initialize") return initialize(parameters);
    if (!is_initialized_) throw Refusal{ErrorCode::ServerNotInitialized, "initialize comes first"};
    publish_stale();
    if (method == "shutdown") {
      is_shut_down_ = true;
      return nullptr;
    }
    static const std::map<std::string_view, Json (Features::*)(const Json&)> features = {
        {"textDocument/hover", &Features::hover},
        {"textDocument/definition", &Features::definition},
        {"textDocument/documentSymbol", &Features::symbols},
        {"textDocument/inlayHint", &Features::inlay_hints}};
    const auto feature = features.find(method);
    if (feature == features.end()) throw Refusal{ErrorCode::MethodNotFound, "there is no method " + method};
    return (Features(workspace_, open_file(parameters)).*feature->second)(parameters);
  }

  Workspace::Open& open_file(const Json& parameters) {
    Workspace::Open* file = workspace_.find(uri_in(parameters));
    if (file == nullptr) throw Refusal{ErrorCode::InvalidParams, uri_in(parameters) + " is not open"};
    return *file;
  }

  void take_note(const std::string& method, const Json& parameters) {
    if (method == "exit") is_running_ = false;
    if (!is_initialized_ || is_shut_down_) return;
    if (method == "initialized" && may_watch_) {
      const Json watchers = {
          {"watchers", Json::array({{{"globPattern", "**/*.{ml,mli,mll,mly}"}},
                                    {{"globPattern", "**/{dune,dune-project,dune-workspace,*.inc}"}}})}};
      const Json registration = {
          {"id", "sources"}, {"method", "workspace/didChangeWatchedFiles"}, {"registerOptions", watchers}};
      send({{"id", "watch"},
            {"method", "client/registerCapability"},
            {"params", {{"registrations", Json::array({registration})}}}});
    } else if (method == "textDocument/didOpen") {
      Workspace::Open& file = workspace_.open(uri_in(parameters), parameters.at("textDocument").at("text"));
      publish(file, parameters);
    } else if (method == "textDocument/didChange") {
      change(open_file(parameters), parameters);
    } else if (method == "textDocument/didSave") {
      // For an editor that watches no files, this is when those on the disk are read again.
      Workspace::Open& file = open_file(parameters);
      file.document->reload();
      file.is_stale = true;
    } else if (method == "textDocument/didClose") {
      workspace_.close(uri_in(parameters));
      notify("textDocument/publishDiagnostics",
             {{"uri", uri_in(parameters)}, {"diagnostics", Json::array()}});
    } else if (method == "workspace/didChangeWatchedFiles") {
      for (const Json& event : parameters.at("changes"))
        workspace_.note_change(path_of(event.at("uri")), event.at("type") != kFileChanged);
    }
  }

  void change(Workspace::Open& file, const Json& parameters) {
    struct Edit {
      std::optional<std::pair<Point, Point>> range;
      std::string text;
    };
    // All are read before any is made, so that a malformed message changes nothing.
    std::vector<Edit> edits;
    for (const Json& given : parameters.at("contentChanges").get_ref<const Json::array_t&>()) {
      Edit& edit = edits.emplace_back(Edit{std::nullopt, given.at("text")});
      if (given.contains("range") && !given["range"].is_null())
        edit.range = {point_from(given["range"].at("start")), point_from(given["range"].at("end"))};
    }
    for (Edit& edit : edits) {
      if (edit.range) {
        file.buffer.replace(edit.range->first, edit.range->second, edit.text);
      } else {
        file.buffer = Buffer(std::move(edit.text));
      }
      file.document->update(file.buffer.text());
    }
    workspace_.note_change(path_of(file.uri), false);
    publish(file, parameters);
  }

  void publish(Workspace::Open& file, const Json& parameters) {
    const Json& document = parameters.at("textDocument");
    if (document.contains("version") && document["version"].is_number_integer())
      file.version = document["version"];
    publish(file);
  }

  void publish(Workspace::Open& file) {
    file.is_stale = false;
    notify("textDocument/publishDiagnostics", Features(workspace_, file).diagnostics());
    file.files_used = file.document->files_used();
  }

  void publish_stale() {
    for (auto& [path, file] : workspace_.all()) {
      if (file.is_stale) publish(file);
    }
  }

  Channel channel_;
  Workspace workspace_;
  bool is_running_ = true;
  bool is_initialized_ = false;
  bool is_shut_down_ = false;
  bool may_watch_ = false;
};

}  // namespace

bool serve(int input, int output, const Options& options) {
  bool is_orderly = false;
  run_on_large_stack([&] { is_orderly = Server(input, output, options).run(); });
  return is_orderly;
}

}  // namespace sublet::lsp
