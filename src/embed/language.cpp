#include "embed/language.h"

#include <fmt/format.h>

#include "base/wording.h"

namespace sublet::embed {

void refuse(std::string_view code, std::string message, Location at, std::vector<std::string> names) {
  throw Refusal{
      {.code = std::string(code), .message = std::move(message), .location = at, .names = std::move(names)}};
}

Language::Language() {
  Types& types = program.types;
  program.root = types.paths.add({});
  for (const auto& [tycon, name] : {std::pair{kTop, "top"}, {kBottom, "bot"}}) {
    types.tycons[tycon].name = program.names.intern(name);
    types.tycons[tycon].home = program.root;
  }
  // Types are compared with those of OCaml's own constructs, of which no term here has any.
  const TypeId none = types.generic(types.tycons.add({.home = program.root}));
  program.predefined = {none, none, none, none, none, none, none, none,
                        none, none, none, none, none, none, none, none};
}

TyconId Language::declare(const std::string& name, std::vector<sublet::Variance> parameters, Location at) {
  if (tycons_.contains(name) || name == "top" || name == "bot")
    refuse("duplicate", fmt::format("the type {} is declared already", backquoted(name)), at, {name});
  const NameId own = intern(name, at);
  return tycons_[name] = program.types.tycons.add(
             {.name = own, .home = program.root, .span = lone_span(at), .parameters = std::move(parameters)});
}

TyconId Language::find(const std::string& name, size_t arity, Location at) const {
  const auto found = tycons_.find(name);
  if (found == tycons_.end())
    refuse("unbound", fmt::format("the type {} is not declared", backquoted(name)), at, {name});
  if (const size_t takes = program.types[found->second].parameters.size(); takes != arity) {
    refuse("arity",
           fmt::format("the type {} takes {}, but is given {}", backquoted(name), counted(takes, "argument"),
                       arity),
           at, {name});
  }
  return found->second;
}

NameId Language::intern(const std::string& name, Location at) {
  if (name.empty()) misuse("a name cannot be empty", at);
  return program.names.intern(name);
}

void Language::start_source() {
  program.sources.add("", "");
  marks_.emplace_back();
}

Span Language::open(Mark mark) {
  const uint32_t offset = size32(marks_.back());
  marks_.back().push_back(mark);
  return {SourceId{size32(marks_) - 1}, offset, offset + 1};
}

void Language::close(Span& span) {
  marks_.back().push_back(marks_.back()[span.begin]);
  span.end = size32(marks_.back());
}

// A message quotes no text that has several lines.
void Language::finish_source() {
  program.sources.replace(SourceId{size32(marks_) - 1}, std::string(marks_.back().size(), '\n'));
}

Span Language::lone_span(Location at) {
  start_source();
  const Span span = open({at});
  finish_source();
  return span;
}

std::optional<Mark> Language::mark_at(Span span) const {
  if (!span || span.begin >= marks_[span.source.index].size()) return std::nullopt;
  return marks_[span.source.index][span.begin];
}

}  // namespace sublet::embed
