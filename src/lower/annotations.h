#pragma once

#include <unordered_map>
#include <utility>

#include "declare/type_reader.h"
#include "lower/let_groups.h"

namespace sublet {

/// Reads the annotations of one top-level definition. An `'a` is the same type throughout it, and is a hidden
/// binder of the binding that it first occurs in.
class Annotations {
 public:
  Annotations(Program& program, Scope& scope, Diagnostics& diagnostics, LetGroups& groups)
      : program_(program), scope_(scope), diagnostics_(diagnostics), groups_(groups) {}

  TypeReader reader();
  TypeId read(syntax::Ast type) { return reader().plain(type); }

  TypeId flexible(NameId name) {
    return program_.types.add({.kind = TypeKind::Flexible, .value = variable(name).index});
  }

  /// Whether the innermost `let` is an item of a module, and so has the variables that first occur in it.
  [[nodiscard]] bool is_in_item() const { return groups_.depth() == extent_.groups + 1; }

  /// How many variables no binding has claimed yet.
  [[nodiscard]] uint32_t unclaimed() const { return size32(extent_.unclaimed); }
  /// Takes those after the first `kept`.
  std::vector<BinderId> claim(uint32_t kept = 0);
  /// Takes those that have no name: the `_` and the rows of a quantified type. They belong to its `let`.
  std::vector<BinderId> claim_anonymous() { return std::exchange(anonymous_, {}); }
  /// Their names stand for new variables from now on.
  void end_scope(std::span<const BinderId> variables);
  void end_definition();

  /// The items of a local module have variables of their own. Those of the definition around it wait in this.
  struct Extent {
    std::unordered_map<NameId, BinderId> variables;
    std::vector<BinderId> unclaimed;
    /// How many `let`s are around the module.
    size_t groups = 0;
  };
  Extent enter_module() { return std::exchange(extent_, {.groups = groups_.depth()}); }
  void leave_module(Extent outer) { extent_ = std::move(outer); }

 private:
  BinderId variable(NameId name);

  Program& program_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  LetGroups& groups_;
  Extent extent_;
  std::vector<BinderId> anonymous_;
};

}  // namespace sublet
