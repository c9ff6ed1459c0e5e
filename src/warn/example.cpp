#include "warn/example.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/overloaded.h"
#include "base/stack.h"

namespace sublet {

using namespace core;

ConstructorId Example::constructor_of(const ValueStart& start) const {
  const auto* form = start.is_other ? nullptr : core_[start.like].as<pattern::Constructed>();
  return form != nullptr ? form->constructor : start.constructor;
}

PatternId Example::pattern() {
  next_ = 0;
  return build();
}

PatternId Example::build() {
  check_stack();
  const ValueStart start = take();
  const auto add = [&](const Pattern::Form& form) { return core_.patterns.add({{}, {}, form}); };
  if (!start.like || (start.is_other && !start.constructor)) return add(pattern::Any{});
  std::vector<PatternId> parts(start.is_other ? program_.constructors[start.constructor].arguments.size()
                                              : start.parts);
  for (PatternId& part : parts) part = start.is_other ? add(pattern::Any{}) : build();
  const Run<PatternId> run = core_.add<PatternId>(parts);
  if (const ConstructorId constructor = constructor_of(start))
    return add(pattern::Constructed{constructor, run});
  std::vector<Label> labels;
  for (const NameId label : start.labels) labels.push_back({label});
  return add(std::visit(
      Overloaded{
          [&](const pattern::Tuple& form) -> Pattern::Form {
            return pattern::Tuple{form.type, run};
          },
          [&](const pattern::Lazy&) -> Pattern::Form { return pattern::Lazy{parts[0]}; },
          [&](const pattern::Tag& form) -> Pattern::Form {
            return pattern::Tag{form.label, parts.empty() ? std::nullopt : std::optional(parts[0])};
          },
          [&](const pattern::DeclaredRecord& form) -> Pattern::Form {
            return pattern::DeclaredRecord{form.type, core_.add<Label>(labels), run};
          },
          [](const auto&) -> Pattern::Form { return pattern::Any{}; },
      },
      core_[start.like].form));
}

std::string Example::text(bool with_samples) {
  next_ = 0;
  with_samples_ = with_samples;
  return write(Looseness::Tuple);
}

std::string Example::write(Looseness allowed) {
  check_stack();
  const auto [text, looseness] = write_start(take());
  return looseness > allowed ? fmt::format("({})", text) : text;
}

std::vector<std::string> Example::write_parts(const ValueStart& start, size_t count, Looseness allowed) {
  std::vector<std::string> parts(count, "_");
  for (size_t i = 0; i < count && !start.is_other; ++i) parts[i] = write(allowed);
  return parts;
}

std::pair<std::string, Example::Looseness> Example::write_constructed(const ValueStart& start,
                                                                      const Constructor& constructor) {
  const std::string_view name = program_.names[constructor.name];
  const size_t count = constructor.arguments.size();
  if (count == 0) return {std::string(name), Looseness::Atom};
  if (name == "::" && count == 2) {
    const std::string head = write_parts(start, 1, Looseness::Application)[0];
    const std::string tail = write_parts(start, 1, Looseness::List)[0];
    if (tail == "[]") return {fmt::format("[{}]", head), Looseness::Atom};
    if (tail.starts_with('[') && tail.ends_with(']') && tail.find(" :: ") == std::string::npos)
      return {fmt::format("[{}; {}", head, tail.substr(1)), Looseness::Atom};
    return {fmt::format("{} :: {}", head, tail), Looseness::List};
  }
  const std::vector<std::string> parts =
      write_parts(start, count, count == 1 ? Looseness::Atom : Looseness::List);
  if (count == 1 || std::ranges::count(parts, "_") == std::ssize(parts))
    return {fmt::format("{} {}", name, parts[0]), Looseness::Application};
  return {fmt::format("{} ({})", name, fmt::join(parts, ", ")), Looseness::Application};
}

std::pair<std::string, Example::Looseness> Example::write_start(const ValueStart& start) {
  if (!start.like) return {"_", Looseness::Atom};
  if (!start.sample.empty()) return {with_samples_ ? start.sample : "_", Looseness::Atom};
  if (const ConstructorId constructor = constructor_of(start))
    return write_constructed(start, program_.constructors[constructor]);
  const Pattern like = core_[start.like];
  if (const auto* tag = like.as<pattern::Tag>()) {
    const std::string name =
        fmt::format("`{}", program_.names[start.is_other ? start.tag.name : tag->label.name]);
    if (start.is_other ? start.tag.bare : !tag->payload) return {name, Looseness::Atom};
    return {name + " " + write_parts(start, 1, Looseness::Atom)[0], Looseness::Application};
  }
  if (like.is<pattern::Lazy>()) return {"lazy " + write(Looseness::Atom), Looseness::Application};
  if (like.is<pattern::Literal>()) {
    const std::string_view text = program_.sources.text(like.span);
    return {std::string(text), text.starts_with('-') ? Looseness::Application : Looseness::Atom};
  }
  const std::vector<std::string> parts = write_parts(start, start.parts, Looseness::List);
  if (like.is<pattern::Tuple>()) return {fmt::format("{}", fmt::join(parts, ", ")), Looseness::Tuple};
  if (like.is<pattern::Array>())
    return {parts.empty() ? "[||]" : fmt::format("[| {} |]", fmt::join(parts, "; ")), Looseness::Atom};
  std::vector<std::string> fields;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i] != "_") fields.push_back(fmt::format("{} = {}", program_.names[start.labels[i]], parts[i]));
  }
  std::ranges::sort(fields);
  return {fields.empty() ? "_" : fmt::format("{{ {}; _ }}", fmt::join(fields, "; ")), Looseness::Atom};
}

}  // namespace sublet
