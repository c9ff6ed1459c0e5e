#include "modules/type_cycles.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/graphs.h"
#include "base/limits.h"
#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool are_the_first_variables(const Types& types, std::span<const TypeId> list, size_t count) {
  uint32_t next = 0;
  return list.size() == count && std::ranges::all_of(list, [&](TypeId type) {
           return types[type].kind == TypeKind::Variable && types[type].value == next++;
         });
}

/// The tycons of one recursive group, and how their definitions mention each other.
class CycleBreaker {
 public:
  CycleBreaker(Program& program, std::span<const TyconId> group, Diagnostics& diagnostics)
      : program_(program), types_(program.types), group_(group), diagnostics_(diagnostics) {}

  void run() {
    search([&](TyconId tycon, std::vector<uint32_t>& out) { add_constraining(tycon, out); },
           [&](std::span<const uint32_t> cycle) {
             if (!keeps_parameters(cycle)) cut_constraints(cycle);
           });
    search([&](TyconId tycon, std::vector<uint32_t>& out) { add_unguarded(tycon, out); },
           [&](std::span<const uint32_t> cycle) {
             cut(cycle, "the abbreviation {} is defined by itself",
                 "a recursive type needs a constructor or a field in between, as in `type t = C of t list`");
           });
    search([&](TyconId tycon, std::vector<uint32_t>& out) { add_mentioned(tycon, out); },
           [&](std::span<const uint32_t> cycle) {
             if (!is_regular(cycle))
               cut(cycle, "the abbreviation {} is used with other arguments in its own definition", "");
           });
    search([&](TyconId tycon, std::vector<uint32_t>& out) { add_parents(tycon, out); },
           [&](std::span<const uint32_t> cycle) { cut(cycle, "{} is declared to be below itself", ""); });
  }

 private:
  /// Its place in the group, or the group's size.
  [[nodiscard]] uint32_t place(Type node) const {
    if (node.kind != TypeKind::Apply || !std::binary_search(group_.begin(), group_.end(), node.tycon()))
      return size32(group_);
    return static_cast<uint32_t>(std::lower_bound(group_.begin(), group_.end(), node.tycon()) -
                                 group_.begin());
  }

  void add(Type node, std::vector<uint32_t>& out) const {
    if (place(node) < group_.size()) out.push_back(place(node));
  }

  template <class Edges, class Found>
  void search(Edges edges, Found found) {
    ComponentFinder finder;
    finder.reset(size32(group_));
    std::vector<uint32_t> own;
    for (uint32_t root = 0; root < group_.size(); ++root) {
      finder.search(
          root, [&](uint32_t node, std::vector<uint32_t>& out) { edges(group_[node], out); },
          [&](std::span<const uint32_t> members) {
            own.clear();
            edges(group_[members[0]], own);
            if (members.size() > 1 || std::find(own.begin(), own.end(), members[0]) != own.end())
              found(members);
          });
    }
  }

  /// Whether it may expand to one of its arguments, as `type 'a id = 'a` does.
  [[nodiscard]] bool is_projection(TyconId tycon) const {
    const TypeId body = types_[tycon].kind == TyconKind::Abbreviation ? types_[tycon].body : TypeId{};
    return body && !types_[body].is_row() &&
           (types_[body].kind != TypeKind::Apply || is_projection(types_[body].tycon()));
  }

  /// Without `-rectypes`, only a variant, an object or a structural record may close a cycle of
  /// abbreviations.
  void add_unguarded(TyconId tycon, std::vector<uint32_t>& out) const {
    std::vector<TypeId> work;
    if (types_[tycon].is_private) work = types_[tycon].supertypes;
    if (types_[tycon].body) work = {types_[tycon].body};
    std::unordered_set<TypeId> seen;
    while (!work.empty()) {
      const TypeId id = work.back();
      work.pop_back();
      const Type node = types_[id];
      const bool is_guard =
          program_.has_recursive_types && node.kind == TypeKind::Apply && !types_[tycon].is_private &&
          (place(node) == group_.size() ? !is_projection(node.tycon()) : !types_[node.tycon()].body);
      if (node.is_row() || is_guard || !seen.insert(id).second) continue;
      add(node, out);
      append(work, types_.children(id));
    }
  }

  void add_mentioned(TyconId tycon, std::vector<uint32_t>& out) const {
    if (types_[tycon].body)
      for_each_node(types_, types_[tycon].body, [&](TypeId, Type node) { add(node, out); });
  }

  void add_parents(TyconId tycon, std::vector<uint32_t>& out) {
    for (const TypeId parent : std::vector(types_[tycon].supertypes))
      add(types_[expand(types_, parent)], out);
  }

  /// A bounded row may hold its own type at its real parameters.
  void add_constraining(TyconId tycon, std::vector<uint32_t>& out) const {
    const Tycon& own = types_[tycon];
    for (const TypeId written : own.written_parameters)
      for_each_node_under_quantifiers(types_, written, [&](TypeId, Type node) { add(node, out); });
    for (const TypeId row : own.bounded_rows) {
      for_each_node_under_quantifiers(types_, row, [&](TypeId id, Type node) {
        if (!types_.is(id, tycon) ||
            !are_the_first_variables(types_, types_.children(id), own.parameters.size()))
          add(node, out);
      });
    }
  }

  /// In a cycle of constraints, some type was applied before its real parameters were known. That is right
  /// only if they are the written ones.
  [[nodiscard]] bool keeps_parameters(std::span<const uint32_t> cycle) const {
    return std::ranges::all_of(
        cycle, [&](uint32_t member) { return takes_written_parameters(types_, group_[member]); });
  }

  void cut_constraints(std::span<const uint32_t> cycle) {
    cut(cycle, "a constraint on the parameters of {} leads back to that type",
        "it can do so inside an open row, with the same parameters: `constraint 'a = < m : 'a t; .. >`");
    for (const uint32_t member : cycle) forget_constraints(types_, group_[member]);
  }

  /// Expanding a cycle ends only if it passes on variables and makes no new arguments.
  [[nodiscard]] bool is_regular(std::span<const uint32_t> cycle) const {
    const std::unordered_set<uint32_t> members(cycle.begin(), cycle.end());
    bool regular = true;
    for (const uint32_t member : cycle) {
      for_each_node(types_, types_[group_[member]].body, [&](TypeId id, Type node) {
        if (!members.contains(place(node))) return;
        for (const TypeId argument : types_.children(id))
          regular = regular && types_[argument].kind == TypeKind::Variable;
      });
    }
    return regular;
  }

  void cut(std::span<const uint32_t> cycle, std::string_view message, std::string hint) {
    const Tycon& first = types_[group_[*std::min_element(cycle.begin(), cycle.end())]];
    report(diagnostics_, Code::Cyclic, first.span,
           fmt::format(fmt::runtime(message), backquoted(program_.names[first.name])))
        .hint(std::move(hint));
    for (const uint32_t member : cycle) {
      Tycon& tycon = types_.tycons[group_[member]];
      tycon.kind = TyconKind::Abbreviation;
      tycon.body = types_.unknown();
      tycon.supertypes.clear();
      tycon.private_row = {};
      tycon.renames = {};
    }
  }

  Program& program_;
  Types& types_;
  std::span<const TyconId> group_;
  Diagnostics& diagnostics_;
};

bool may_cycle(const Tycon& tycon) {
  return tycon.body || !tycon.supertypes.empty() || !tycon.written_parameters.empty();
}

}  // namespace

bool takes_written_parameters(const Types& types, TyconId tycon) {
  const Tycon& own = types[tycon];
  return own.written_parameters.empty() ||
         are_the_first_variables(types, own.written_parameters, own.parameters.size());
}

void forget_constraints(Types& types, TyconId tycon) {
  std::ranges::fill(types.tycons[tycon].written_parameters, types.unknown());
  types.tycons[tycon].bounded_rows.clear();
}

void break_cycles(Program& program, std::span<const TyconId> group, Diagnostics& diagnostics) {
  if (std::ranges::any_of(group, [&](TyconId tycon) { return may_cycle(program.types[tycon]); }))
    CycleBreaker(program, group, diagnostics).run();
}

bool refuse_cycles(Program& program, uint32_t first_tycon, Span place, Diagnostics& diagnostics) {
  const Types& types = program.types;
  std::vector<TyconId> group;
  for (TyconId tycon{first_tycon}; tycon.index < types.tycons.size(); ++tycon.index) {
    if (tycon.index - first_tycon > Limits::kTypeNodes) too_much_work();
    if (program.foreign_tycons.contains(tycon) || program.in_library(types.tycons[tycon].home)) continue;
    if (const Tycon& own = types[tycon]; own.home && may_cycle(own)) group.push_back(tycon);
  }
  const size_t errors = diagnostics.size();
  break_cycles(program, group, diagnostics);
  if (!place || diagnostics.size() == errors) return diagnostics.size() == errors;
  diagnostics.resize(errors + 1);
  diagnostics.back().relate(std::exchange(diagnostics.back().span, place), "it is declared here");
  return false;
}

}  // namespace sublet
