#pragma once

#include <cstdint>
#include <variant>

#include "base/id.h"
#include "types/local_equations.h"

namespace sublet::core {

using ExprId = Id<struct ExprTag>;
using PatternId = Id<struct PatternTag>;

/// Some neighbours in a `Core`'s array of T. `core[run]` gives them.
template <class T>
struct Run {
  uint32_t first = 0;
  uint32_t count = 0;
};

/// A node whose payload is one of several forms.
template <class Node>
struct WithForms {
  template <class Form>
  [[nodiscard]] bool is() const {
    return as<Form>() != nullptr;
  }
  /// Null if it has another form.
  template <class Form>
  [[nodiscard]] const Form* as() const {
    return std::get_if<Form>(&static_cast<const Node&>(*this).form);
  }
  /// For a form that the node is known to have.
  template <class Form>
  [[nodiscard]] const Form& get() const {
    require(is<Form>(), "a node of the core has the form that its parent needs");
    return *as<Form>();
  }
};

}  // namespace sublet::core
