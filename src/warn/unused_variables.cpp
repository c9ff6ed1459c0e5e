#include "warn/unused_variables.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "base/wording.h"

namespace sublet {

using namespace core;

/// Afterwards `is_used_` also has the members that a used one mentions.
void UnusedVariables::note_uses_of_group(const Core& core, std::span<const Binding> group) {
  std::unordered_map<BinderId, size_t> members;
  std::vector<ExprId> work;
  for (size_t i = 0; i < group.size(); ++i) {
    for (const BinderId binder : core[group[i].binders]) members[binder] = i;
    if (is_used_[i]) work.push_back(group[i].expr);
  }
  while (!work.empty()) {
    const Expr& node = core[work.back()];
    work.pop_back();
    add_parts(core, node, work);
    const auto* variable = node.as<expr::Variable>();
    const auto member = variable != nullptr ? members.find(variable->binder) : members.end();
    if (member == members.end() || is_used_[member->second]) continue;
    is_used_[member->second] = true;
    work.push_back(group[member->second].expr);
  }
}

void UnusedVariables::find(const Program& program, const Core& core, Diagnostics& warnings) {
  const auto& steps = std::get<std::vector<Step>>(core.arrays);
  if (steps.size() == core.definitions.count) return;
  uses_.clear();
  for (ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
    // What is not seen may use any name.
    if (core[id].is<expr::Error>()) return;
    const auto* variable = core[id].as<expr::Variable>();
    const uint32_t place = core[id].span.begin;
    if (variable == nullptr || uses_.insert(variable->binder.index, place)) continue;
    uses_[variable->binder.index] = std::max(uses_[variable->binder.index], place);
  }
  for (const Step& step : steps) {
    const auto* let = std::get_if<step::Let>(&step);
    if (let == nullptr || let->is_item) continue;
    const std::span<const Binding> group = core[let->bindings];
    uint32_t end = 0;
    for (const Binding& binding : let->is_recursive ? group : group.first(0))
      end = std::max(end, binding.span.end);
    is_used_.clear();
    for (const Binding& binding : group) {
      is_used_.push_back(std::ranges::any_of(core[binding.binders], [&](BinderId binder) {
        const uint32_t* last_use = uses_.find(binder.index);
        return (last_use != nullptr && *last_use >= end) || program.binders[binder].is_defined ||
               core.unpackings.contains(binder);
      }));
    }
    if (let->is_recursive && std::ranges::count(is_used_, false) > 0) note_uses_of_group(core, group);
    for (size_t i = 0; i < group.size(); ++i) {
      for (const BinderId binder : is_used_[i] ? std::span<const BinderId>() : core[group[i].binders]) {
        const std::string_view name = program.name_of(binder);
        const Span span = program.binders[binder].span;
        if (name.empty() || name.starts_with('_') ||
            program.sources.text(span).find(name) == std::string_view::npos)
          continue;
        report(warnings, Code::UnusedVariable, span, fmt::format("{} is never used", backquoted(name)))
            .hint(is_operator(name)
                      ? ""
                      : fmt::format("if that is meant, call it {}", backquoted(fmt::format("_{}", name))));
      }
    }
  }
}

}  // namespace sublet
