#include "lsp/server.h"

#include "base/stack.h"
#include "lsp/features.h"
#include "lsp/inbox.h"
#include "lsp/uris.h"

namespace sublet::lsp {
namespace {

// The protocol's numbers
constexpr int kIncrementalSync = 2;
constexpr int kFileChanged = 2;
constexpr int kErrorMessage = 1;
constexpr int kWarningMessage = 2;

const std::string& uri_in(const Json& parameters) {
  return parameters.at("textDocument").at("uri").get_ref<const std::string&>();
}

Json capabilities(const Abilities& client) {
  Json all = {{"positionEncoding", "utf-16"},
              {"textDocumentSync", {{"openClose", true}, {"change", kIncrementalSync}, {"save", true}}},
              {"completionProvider", {{"triggerCharacters", {".", "#", "~", "?", "`"}}}},
              {"signatureHelpProvider", {{"triggerCharacters", {" ", "~", "?"}}}},
              {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
  for (const char* feature : {"hover", "definition", "declaration", "implementation", "references", "rename",
                              "documentSymbol", "inlayHint", "codeAction"})
    all[std::string(feature) + "Provider"] = true;
  if (client.needs_commands) all["executeCommandProvider"] = {{"commands", Json::array({kApplyCommand})}};
  return all;
}

class Server {
 public:
  Server(int input, int output, const Options& options, int client_process)
      : channel_(input, output), inbox_(channel_), workspace_(options) {
    inbox_.watch_process(client_process);
  }

  bool run() {
    while (is_running_) {
      // So edits that wait are checked as one, and a file that uses the edited one waits until the typing
      // pauses.
      while (!inbox_.has_more() && guarded({}, [&] { return publish_next(); })) {
      }
      const std::optional<Json> message = inbox_.next();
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

  /// No answer is waited for.
  void ask(std::string_view method, Json parameters = {}) {
    Json request = {{"id", "sublet-" + std::to_string(++requests_sent_)}, {"method", method}};
    if (!parameters.is_null()) request["params"] = std::move(parameters);
    send(std::move(request));
  }

  /// Gives what `work` does. What it throws is the answer to the request `id`, or without one goes to the
  /// log.
  template <class Work>
  bool guarded(const std::optional<Json>& id, Work work) {
    Refusal refusal{};
    try {
      return work();
    } catch (Refusal& own) {
      refusal = std::move(own);
    } catch (const Json::exception& error) {
      // Without the library's own name for it, which is in brackets.
      const std::string text = error.what();
      refusal = {ErrorCode::InvalidParams, "malformed parameters:" + text.substr(text.find(']') + 1)};
    } catch (const std::invalid_argument& error) {
      refusal = {ErrorCode::InvalidParams, error.what()};
    } catch (const std::exception& error) {
      refusal = {ErrorCode::InternalError, error.what()};
    }
    id ? send({{"id", *id}, {"error", {{"code", refusal.code}, {"message", refusal.message}}}})
       : notify("window/logMessage", {{"type", kErrorMessage}, {"message", refusal.message}});
    return true;
  }

  void handle(const Json& message) {
    if (!message.contains("method") && (message.contains("result") || message.contains("error"))) return;
    const bool has_id = message.contains("id") && (message["id"].is_string() || message["id"].is_number());
    const bool is_valid =
        message.contains("method") && message["method"].is_string() && has_id == message.contains("id");
    const Json id = has_id ? message["id"] : Json();
    guarded(is_valid && !has_id ? std::nullopt : std::make_optional<Json>(id), [&] {
      if (message.is_discarded())
        throw Refusal{ErrorCode::ParseError, "this is not a Content-Length header followed by JSON"};
      if (!is_valid)
        throw Refusal{
            ErrorCode::InvalidRequest,
            "a message is an object with a method, and a request has a number or a string as its id"};
      static const Json none = Json::object();
      const Json& parameters = message.contains("params") ? message["params"] : none;
      has_id ? send({{"id", id}, {"result", answer(id, message["method"], parameters)}})
             : take_note(message["method"], parameters);
      return true;
    });
  }

  Json initialize(const Json& parameters) {
    if (std::exchange(is_initialized_, true))
      throw Refusal{ErrorCode::InvalidRequest, "the server is initialized already"};
    client_ = Abilities(parameters);
    const auto given = [&](const char* name) {
      return parameters.contains(name) ? parameters[name] : Json();
    };
    if (given("processId").is_number_integer()) inbox_.watch_process(given("processId"));
    for (const Json& folder : given("workspaceFolders")) {
      if (folder.contains("uri") && folder["uri"].is_string())
        workspace_.folders.insert(path_of(folder["uri"]));
    }
    if (workspace_.folders.empty() && given("rootUri").is_string())
      workspace_.folders = {path_of(given("rootUri"))};
    return {{"serverInfo", {{"name", "sublet"}, {"version", version()}}},
            {"capabilities", capabilities(client_)}};
  }

  Json answer(const Json& id, const std::string& method, const Json& parameters) {
    if (is_shut_down_) throw Refusal{ErrorCode::InvalidRequest, "the server is shut down"};
    if (method == "initialize") return initialize(parameters);
    if (!is_initialized_) throw Refusal{ErrorCode::ServerNotInitialized, "initialize comes first"};
    if (method != "shutdown" && inbox_.is_cancelled(id))
      throw Refusal{ErrorCode::RequestCancelled, "it is cancelled"};
    // Whoever is typing waits for no diagnostics.
    const bool is_urgent = method == "textDocument/completion" || method == "textDocument/signatureHelp";
    while (!is_urgent && guarded({}, [&] { return publish_next(); })) {
    }
    if (method == "shutdown") {
      is_shut_down_ = true;
      return nullptr;
    }
    if (method == "workspace/executeCommand" && parameters.at("command") == kApplyCommand) {
      ask("workspace/applyEdit", {{"edit", parameters.at("arguments").at(0)}});
      return nullptr;
    }
    return answer_about_file(method, parameters);
  }

  Json answer_about_file(const std::string& method, const Json& parameters) {
    static const std::map<std::string_view, Json (*)(Request&)> features = {
        {"textDocument/hover", hover},
        {"textDocument/definition", definition},
        {"textDocument/declaration", definition},
        {"textDocument/implementation", implementation},
        {"textDocument/references", references},
        {"textDocument/rename", rename_symbol},
        {"textDocument/completion", completion},
        {"textDocument/signatureHelp", signature_help},
        {"textDocument/codeAction", code_actions},
        {"textDocument/documentSymbol", document_symbols},
        {"textDocument/inlayHint", inlay_hints}};
    const auto feature = features.find(method);
    if (feature == features.end()) throw Refusal{ErrorCode::MethodNotFound, "there is no method " + method};
    Workspace::Open& file = open_file(parameters);
    if (!file.document) return nullptr;
    Request request(workspace_, file, client_, parameters);
    Json result = feature->second(request);
    if (!request.warning.empty())
      notify("window/showMessage", {{"type", kWarningMessage}, {"message", request.warning}});
    return result;
  }

  Workspace::Open& open_file(const Json& parameters) {
    Workspace::Open* file = workspace_.find(uri_in(parameters));
    if (file == nullptr) throw Refusal{ErrorCode::InvalidParams, uri_in(parameters) + " is not open"};
    return *file;
  }

  void watch_files() {
    Json watchers = Json::array({{{"globPattern", "**/*.{ml,mli,mll,mly}"}},
                                 {{"globPattern", "**/{dune,dune-project,dune-workspace,*.inc}"}}});
    if (const std::optional<SourceText>& prelude = workspace_.options().with)
      watchers.push_back({{"globPattern", prelude->path}});
    const Json registration = {{"id", "sources"},
                               {"method", "workspace/didChangeWatchedFiles"},
                               {"registerOptions", {{"watchers", watchers}}}};
    ask("client/registerCapability", {{"registrations", Json::array({registration})}});
  }

  void take_note(const std::string& method, const Json& parameters) {
    if (method == "exit") is_running_ = false;
    if (!is_initialized_ || is_shut_down_) return;
    if (method == "initialized" && client_.watches_files) {
      watch_files();
    } else if (method == "textDocument/didOpen") {
      const Json& given = parameters.at("textDocument");
      const bool has_language = given.contains("languageId") && given["languageId"].is_string();
      Workspace::Open& file = workspace_.open(
          uri_in(parameters), has_language ? given["languageId"].get<std::string>() : "", given.at("text"));
      take_version(file, parameters);
      publish(file);
    } else if (method == "textDocument/didChange") {
      change(open_file(parameters), parameters);
    } else if (method == "textDocument/didSave") {
      workspace_.note_save(open_file(parameters));
    } else if (method == "textDocument/didClose") {
      workspace_.close(uri_in(parameters));
      notify("textDocument/publishDiagnostics",
             {{"uri", uri_in(parameters)}, {"diagnostics", Json::array()}});
    } else if (method == "workspace/didChangeWatchedFiles") {
      for (const Json& event : parameters.at("changes"))
        workspace_.note_change(path_of(event.at("uri")), event.at("type") != kFileChanged);
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      for (const Json& folder : parameters.at("event").at("removed"))
        workspace_.folders.erase(path_of(folder.at("uri")));
      for (const Json& folder : parameters.at("event").at("added"))
        workspace_.folders.insert(path_of(folder.at("uri")));
    }
  }

  void change(Workspace::Open& file, const Json& parameters) {
    struct Change {
      std::optional<std::pair<Point, Point>> range;
      std::string text;
    };
    // All are read before any is made, so that a malformed message changes nothing.
    std::vector<Change> changes;
    for (const Json& given : parameters.at("contentChanges").get_ref<const Json::array_t&>()) {
      Change& own = changes.emplace_back(Change{std::nullopt, given.at("text")});
      if (given.contains("range") && !given["range"].is_null())
        own.range = {point_from(given["range"].at("start")), point_from(given["range"].at("end"))};
    }
    for (Change& own : changes) {
      if (own.range) {
        file.buffer.replace(own.range->first, own.range->second, own.text);
      } else {
        file.buffer = Buffer(std::move(own.text));
      }
    }
    take_version(file, parameters);
    workspace_.note_edit(file);
  }

  static void take_version(Workspace::Open& file, const Json& parameters) {
    const Json& document = parameters.at("textDocument");
    if (document.contains("version") && document["version"].is_number_integer())
      file.version = document["version"];
  }

  void publish(Workspace::Open& file) {
    file.is_stale = false;
    if (!file.document) return;
    const Json none;
    Request request(workspace_, file, client_, none);
    // Reading a changed prelude has made every file stale.
    file.is_stale = false;
    notify("textDocument/publishDiagnostics", diagnostics(request));
    Workspace::note_files_used(file);
  }

  /// One file whose messages are out of date, an edited one first. False if there is none.
  bool publish_next() {
    Workspace::Open* next = nullptr;
    for (auto& [key, file] : workspace_.all()) {
      if (file.is_stale && (next == nullptr || file.is_edited)) next = &file;
    }
    if (next != nullptr && !is_shut_down_) {
      publish(*next);
      return true;
    }
    if (workspace_.take_news() && client_.refreshes_hints && !is_shut_down_)
      ask("workspace/inlayHint/refresh");
    return false;
  }

  Channel channel_;
  Inbox inbox_;
  Workspace workspace_;
  Abilities client_;
  uint64_t requests_sent_ = 0;
  bool is_running_ = true;
  bool is_initialized_ = false;
  bool is_shut_down_ = false;
};

}  // namespace

bool serve(int input, int output, const Options& options, int client_process) {
  bool is_orderly = false;
  run_on_large_stack([&] { is_orderly = Server(input, output, options, client_process).run(); });
  return is_orderly;
}

}  // namespace sublet::lsp
