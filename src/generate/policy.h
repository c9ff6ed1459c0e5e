#pragma once

#include <memory>
#include <span>

#include "generate/failure.h"
#include "schemes/scheme.h"

namespace sublet {

struct Inference;

/// How a system binds parameters and passes arguments. By default a parameter has one type for all its uses,
/// and an argument is put below that, as in Pottier's rules and in ML's.
class Policy {
 public:
  Policy() = default;
  Policy(const Policy&) = delete;
  Policy& operator=(const Policy&) = delete;
  virtual ~Policy() = default;

  // Binding

  /// The type of a function that is not passed on (see `Expectation`). None leaves it to the usual rule.
  virtual std::optional<Ref> infer_function(const core::Expr& /*function*/) { return std::nullopt; }
  /// Infers and binds one component of a `let rec`. False leaves it to the usual rule.
  virtual bool infer_group(std::span<const core::Binding> /*bindings*/) { return false; }
  /// Whether a `let rec` name with a rigid annotation has that very type, and not a variable above it.
  [[nodiscard]] virtual bool binds_annotations_whole() const { return false; }
  [[nodiscard]] virtual bool separates_uses_of_open_values() const { return false; }
  /// Whether a `let` with this context counts as allocating, whatever it does itself.
  [[nodiscard]] virtual bool allocates_through(std::span<const Scheme::Entry> /*context*/) const {
    return false;
  }

  // Passing

  /// The type that a value has once it is passed on.
  virtual Ref as_passed(Ref type, Span /*span*/) { return type; }
  /// Whether a call may take the parameters of this declared function one by one, as they are written.
  [[nodiscard]] virtual bool has_plain_parameters(TypeId /*declared*/) const { return true; }
  /// The one type that an argument is put below. None if it takes more than that; then `pass_argument` is
  /// next.
  virtual std::optional<Ref> plain_parameter(Ref parameter) { return parameter; }
  /// False if the argument does not fit.
  virtual bool pass_argument(core::ExprId /*argument*/, Ref /*parameter*/, Site /*site*/) {
    broken_invariant("a policy passes the arguments whose parameters it has refused");
  }

  /// At the end of a top-level definition, whose failures start at `first`.
  virtual void group_failures(std::vector<Failure>& /*failures*/, size_t /*first*/) {}
};

/// A policy lasts as long as the `Inference` that it is made for.
using MakePolicy = std::unique_ptr<Policy> (*)(Inference&);

inline std::unique_ptr<Policy> make_usual_policy(Inference& /*inference*/) {
  return std::make_unique<Policy>();
}

}  // namespace sublet
