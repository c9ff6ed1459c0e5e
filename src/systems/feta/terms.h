#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/diagnostic.h"
#include "syntax/ast.h"

namespace sublet::feta {

/// An index into `Variables`. Each λ binds one of its own.
using Variable = uint32_t;

/// `x M1 … Mn` in distinct operator form: no variable that is applied occurs twice.
struct Dof {
  Variable head = 0;
  std::vector<Dof> arguments;
};

/// `λx1 … xn. M`, with M in distinct operator form (definition 5.3.9).
struct Adof {
  std::vector<Variable> parameters;
  Dof body;
};

/// Gives names that differ from all that it has given or been told of.
class Namer {
 public:
  void reserve(std::string name) { taken_.insert(std::move(name)); }
  /// `stem` itself, or with a number.
  std::string fresh(const std::string& stem, bool is_numbered = false);

 private:
  std::set<std::string> taken_;
  std::unordered_map<std::string, uint32_t> numbers_;
};

/// ‖M‖ (definition 5.4.5): a closed function, then the free variables, then closed arguments.
struct Transformed {
  std::vector<Adof> parts;
  /// By Variable. They are distinct.
  std::vector<std::string> names;
};

/// None, with a report, if the term is not pure. Throws `LimitExceeded`.
std::optional<Transformed> transform(const Names& names, syntax::Ast term, Diagnostics& diagnostics);

}  // namespace sublet::feta
