#include "embed/slack.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "base/limits.h"
#include "base/stack.h"
#include "systems/sub/readable/order.h"
#include "types/equality.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet::embed {
namespace {

std::optional<uint32_t> variable_in(const Types& types, TypeId type) {
  const sublet::Type node = types[unshared_type(types, type)];
  return node.kind == TypeKind::Variable ? std::optional(node.value) : std::nullopt;
}

/// Visits each occurrence of a variable, with its position and the `|` or `&` that it is a member of, if any.
template <class Visit>
class Occurrences {
 public:
  Occurrences(const Types& types, Visit visit) : types_(types), visit_(std::move(visit)) {}

  void walk(TypeId type, sublet::Variance position = kCovariant, TypeId connective = {}) {
    check_stack();
    if (const std::optional<uint32_t> variable = variable_in(types_, type))
      return visit_(*variable, position, connective);
    const sublet::Type node = types_[type];
    if (node.kind == TypeKind::Shared && !seen_.emplace(type, position.positive, position.negative).second)
      return;
    const bool connects = node.kind == TypeKind::Union || node.kind == TypeKind::Intersection;
    for (uint32_t i = 0; i < node.children.count; ++i)
      walk(types_.child(type, i), position.then(variance_of_child(types_, type, i)),
           connects ? type : TypeId{});
  }

 private:
  const Types& types_;
  Visit visit_;
  std::set<std::tuple<TypeId, bool, bool>> seen_;
};

std::vector<TypeId> rewrite_all(Types& types, const std::vector<TypeId>& items, const Rewrite& replace) {
  return types.children(rewrite(types, types.apply(types.tuple(size32(items)), items), replace));
}

TypeId connect_members(Types& types, TypeKind kind, const std::vector<TypeId>& members) {
  return members.size() == 1 ? members[0] : types.add({.kind = kind}, members);
}

/// A variable that is no real input becomes what stands beside it in each of its outputs.
std::vector<TypeId> fill_inputs(Types& types, std::vector<TypeId> items, const std::vector<bool>& is_scheme) {
  std::set<uint32_t> real;
  Occurrences inputs(types, [&](uint32_t variable, sublet::Variance position, TypeId) {
    if (position.negative) real.insert(variable);
  });
  for (size_t i = 0; i < items.size(); ++i) {
    if (is_scheme[i]) inputs.walk(items[i]);
  }

  std::map<TypeId, std::vector<TypeId>> firm_members;
  std::map<uint32_t, std::vector<TypeId>> beside;
  Budget budget;
  Occurrences outputs(types, [&](uint32_t variable, sublet::Variance position, TypeId join) {
    if (!position.positive || real.contains(variable)) return;
    const auto [firm, is_new] = firm_members.try_emplace(join);
    if (is_new && join) {
      std::ranges::copy_if(types.view_children(join), std::back_inserter(firm->second), [&](TypeId member) {
        const std::optional<uint32_t> other = variable_in(types, member);
        return !other || real.contains(*other);
      });
    }
    const std::vector<TypeId>& here = firm->second;
    std::vector<TypeId>& common = beside.try_emplace(variable, here).first->second;
    budget.spend(common.size() * here.size());
    std::erase_if(common, [&](TypeId member) {
      return std::ranges::none_of(
          here, [&](TypeId other) { return member == other || same_type(types, member, other); });
    });
  });
  for (const TypeId item : items) outputs.walk(item);

  // What a variable becomes may have such variables in it, so it is rewritten with the rest.
  const size_t count = items.size();
  std::map<uint32_t, TypeId> solutions;
  std::set<TypeId> solved;
  for (const auto& [variable, common] : beside) {
    if (common.empty()) continue;
    solved.insert(solutions[variable] = types.add_shared());
    items.push_back(connect_members(types, TypeKind::Union, common));
  }
  items = rewrite_all(types, items, [&](sublet::Type node, std::span<const TypeId> parts) {
    if (node.kind == TypeKind::Variable)
      return solutions.contains(node.value) ? solutions[node.value] : TypeId{};
    if (node.kind != TypeKind::Union) return TypeId{};
    std::vector<TypeId> members(parts.begin(), parts.end());
    std::erase_if(members, [&](TypeId member) { return solved.contains(member); });
    return connect_members(types, node.kind, members);
  });
  size_t next = count;
  for (const auto& [variable, shared] : solutions) types.set_shared(shared, items[next++]);
  items.resize(count);
  return items;
}

/// An item that is only a variable gets the whole `'a & int` that the variable is an input in. Then the `'a`
/// goes, unless it is an output elsewhere.
std::vector<TypeId> bound_outputs(Types& types, std::vector<TypeId> items,
                                  const std::vector<bool>& is_scheme) {
  struct Uses {
    TypeId input;
    bool has_other_input = false;
    bool is_output = false;
  };
  std::map<uint32_t, Uses> variables;
  Occurrences all(types, [&](uint32_t variable, sublet::Variance position, TypeId meet) {
    Uses& uses = variables[variable];
    uses.is_output = uses.is_output || position.positive;
    if (!position.negative || uses.has_other_input) return;
    const bool has_bound = meet && types[meet].kind == TypeKind::Intersection &&
                           std::ranges::any_of(types.view_children(meet),
                                               [&](TypeId member) { return !variable_in(types, member); });
    uses.has_other_input =
        !has_bound || (uses.input && uses.input != meet && !same_type(types, uses.input, meet));
    uses.input = uses.has_other_input ? TypeId{} : meet;
  });
  for (size_t i = 0; i < items.size(); ++i) {
    if (is_scheme[i] || !variable_in(types, items[i])) all.walk(items[i]);
  }
  for (TypeId& item : items) {
    if (const std::optional<uint32_t> variable = variable_in(types, item);
        variable && variables[*variable].input)
      item = variables[*variable].input;
  }
  return rewrite_all(types, items, [&](sublet::Type node, std::span<const TypeId> parts) {
    if (node.kind != TypeKind::Intersection) return TypeId{};
    std::vector<TypeId> members(parts.begin(), parts.end());
    std::erase_if(members, [&](TypeId member) {
      const std::optional<uint32_t> variable = variable_in(types, member);
      return variable && variables[*variable].input && !variables[*variable].is_output;
    });
    return connect_members(types, node.kind, members);
  });
}

/// Of two base types in an `&`, one may now be above the other.
std::vector<TypeId> meet_base_types(Types& types, const std::vector<TypeId>& items) {
  const auto is_below = [&](TypeId lower, TypeId upper) {
    const sublet::Type a = types[unshared_type(types, lower)];
    const sublet::Type b = types[unshared_type(types, upper)];
    return a.kind == TypeKind::Apply && b.kind == TypeKind::Apply && a.children.count == 0 &&
           (a.tycon() == b.tycon() || is_declared_below(types, a.tycon(), b.tycon()));
  };
  return rewrite_all(types, items, [&](sublet::Type node, std::span<const TypeId> parts) {
    if (node.kind != TypeKind::Intersection) return TypeId{};
    std::vector<TypeId> members;
    for (const TypeId member : std::vector(parts.begin(), parts.end())) {
      if (std::ranges::any_of(members, [&](TypeId other) { return is_below(other, member); })) continue;
      std::erase_if(members, [&](TypeId other) { return is_below(member, other); });
      members.push_back(member);
    }
    return connect_members(types, node.kind, members);
  });
}

}  // namespace

TypeId unshared_type(const Types& types, TypeId type) {
  while (types[type].kind == TypeKind::Shared) type = types.child(type, 0);
  return type;
}

std::vector<TypeId> without_slack(Types& types, std::vector<TypeId> items,
                                  const std::vector<bool>& is_scheme) {
  return meet_base_types(types,
                         bound_outputs(types, fill_inputs(types, std::move(items), is_scheme), is_scheme));
}

}  // namespace sublet::embed
