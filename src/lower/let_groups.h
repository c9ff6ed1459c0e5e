#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "core/expr.h"

namespace sublet {

/// Learns which bindings of a `let … and …` need which, so that each strongly connected component can be
/// generalised before the next uses it.
class LetGroups {
 public:
  /// Groups nest. A top-level expression counts as a group of one binding.
  void open(uint32_t bindings);
  /// Numbers the components of the bindings.
  void close(std::span<core::Binding> bindings);
  [[nodiscard]] size_t depth() const { return open_.size(); }

  /// What is lowered from now on belongs to this binding of the innermost group.
  void enter_binding(uint32_t index) { open_.back().current = index; }
  /// The current binding defines it, and the others may use it.
  void define(BinderId binder);
  void mention(BinderId binder);
  /// The bindings that share an annotation variable must be solved together. It belongs to the group that has
  /// `depth` others around it.
  void share(BinderId variable, size_t depth);

 private:
  struct Group {
    uint32_t current = 0;
    /// For each binding, those that it needs. Empty if there is only one.
    std::vector<std::vector<uint32_t>> needs;
    std::vector<BinderId> members;
  };
  struct Owner {
    uint32_t group;
    uint32_t binding;
  };

  std::vector<Group> open_;
  std::unordered_map<BinderId, Owner> owners_;
};

}  // namespace sublet
