#include "lsp/forms.h"

#include "base/encoding.h"

namespace sublet::lsp {

Point point_from(const Json& position) {
  const auto count = [&](const char* name) {
    if (!position.at(name).is_number_unsigned())
      throw std::invalid_argument(std::string(name) + " must be a whole number, 0 or more");
    return static_cast<uint32_t>(std::min<uint64_t>(position.at(name).get<uint64_t>(), INT32_MAX));
  };
  return {count("line"), count("character")};
}

Json json_of(Point point) { return {{"line", point.line}, {"character", point.character}}; }

Request::Position Request::position_of(const Json& position) const {
  const Point point = point_from(position);
  return {point.line + 1, file.buffer.column_of(point)};
}

const Buffer& Request::buffer_of(const std::string& path) {
  if (path == file.path) return file.buffer;
  if (const auto known = buffers_.find(path); known != buffers_.end()) return known->second;
  if (const Workspace::Open* open = workspace.at_path(path)) return buffers_[path] = open->buffer;
  Diagnostics ignored;
  try {
    return buffers_[path] = Buffer(decode(workspace.read(path).bytes, {}, ignored));
  } catch (const Unreadable&) {
    return buffers_[path];
  }
}

Json Request::range(const Place& place) {
  const Buffer& buffer = buffer_of(place.path);
  return {{"start", json_of(buffer.point_of(place.line, place.column))},
          {"end", json_of(buffer.point_of(place.end_line, place.end_column))}};
}

Json Request::location(const Place& place) {
  return {{"uri", place.path == file.path ? file.uri : workspace.uri_of(place.path)},
          {"range", range(place)}};
}

Json Request::workspace_edit(std::span<const Edit> edits) {
  Json changes = Json::object();
  for (const Edit& edit : edits) {
    const Json where = location(edit.place);
    changes[where["uri"].get<std::string>()].push_back({{"range", where["range"]}, {"newText", edit.text}});
  }
  if (!client.versioned_edits) return {{"changes", std::move(changes)}};
  Json documents = Json::array();
  for (const auto& own : changes.items()) {
    const Workspace::Open* open = workspace.find(own.key());
    documents.push_back(
        {{"textDocument", {{"uri", own.key()}, {"version", open != nullptr ? Json(open->version) : Json()}}},
         {"edits", own.value()}});
  }
  return {{"documentChanges", std::move(documents)}};
}

}  // namespace sublet::lsp
