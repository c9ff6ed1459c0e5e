#pragma once

// These draw from RapidCheck's current property, so a failing case shrinks.

#include <functional>
#include <string>
#include <vector>

namespace sublet::test {

/// A program whose binders are not named yet.
class RandomProgram {
 public:
  /// A few top-level definitions with lets, records, variants, references and recursion.
  static RandomProgram draw();

  /// `name(binder, depth)` names a binder. Those in one scope differ in both numbers.
  /// `annotation()` is put between the name and the `=` of each `let` that is not recursive.
  [[nodiscard]] std::string text(const std::function<std::string(int, int)>& name,
                                 const std::function<std::string()>& annotation = {}) const;
  /// With names that siblings share.
  [[nodiscard]] std::string text(const std::function<std::string()>& annotation = {}) const;

 private:
  std::string pattern_;
};

struct TypeShape {
  /// The letters of the variables that it may use.
  std::string variables = "ab";
  bool connectives = true;
  bool invariants = true;
};

/// A type in the notation.
std::string random_type(const TypeShape& shape);

/// One type for each of `shapes`, alike but for some leaves, so that one often subsumes another.
std::vector<std::string> random_relatives(const std::vector<TypeShape>& shapes);

}  // namespace sublet::test
