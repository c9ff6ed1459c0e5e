#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>

#include "../dice.h"
#include "evaluator.h"

namespace sublet::test {

/// What the probes of one run of a program share.
struct Probing {
  Program& program;
  Evaluator& evaluator;
  Dice& dice;
  /// Until this is set, values are only looked at.
  bool may_call = false;
  size_t calls = 0;
  /// The objects that have been given to the program as each weak variable.
  std::map<uint64_t, std::set<const Object*>> weak;
};

/// Holds a value against one instance of its type, by doing to it what the type allows: it calls functions
/// with arguments that it makes, and writes to references.
///
/// The instance of a variable is the set of the objects that have gone in as that variable, with its lower
/// bounds. Only those may come out. So a reference that is wrongly polymorphic fails the second probe, with
/// what the first has left in it. The functions that a probe makes refer to it, so it must last as long as
/// the run.
class Probe {
 public:
  Probe(Probing& shared, TypeId type) : shared_(shared), types_(shared.program.types), type_(type) {}
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;

  /// Throws `Stuck` if a call does.
  bool holds(Object* value);

 private:
  // In membership.cpp
  bool belongs(Object* value, TypeId type, int depth);
  bool is_in_any(Object* value, std::span<const TypeId> parts, bool is_guess, int depth);
  bool is_in_variable(Object* value, TypeId variable, int depth);
  bool is_in_row(Object* value, TypeId row, bool is_weak, int depth);
  bool is_in_object(Object* value, TypeId row, int depth);
  bool is_in_function(Object* value, TypeId arrow, int depth);
  /// A call that does not return has any type.
  bool gives(const std::function<Object*()>& call, TypeId result, int depth);
  bool is_in_declared(Object* value, TypeId applied, int depth);
  bool holds_content(Object*& content, TypeId type, bool is_mutable, int depth);

  /// Whether to call functions and write to references.
  [[nodiscard]] bool may_touch() const { return shared_.may_call && !is_guessing_; }

  // In samples.cpp. Each gives null if it knows no value of the type.
  Object* sample(TypeId type, int depth);
  Object* sample_row(TypeId row, bool is_weak, int depth);
  Object* sample_object(TypeId row, int depth);
  Object* sample_applied(TypeId applied, int depth);
  Object* sample_declared(TypeId applied, int depth);
  /// Gives `value` a constructor that surely has the type, and the types of its arguments.
  std::optional<std::vector<TypeId>> choose_constructor(Object& value, TypeId applied, int depth);
  bool gather_upper_bounds(TypeId type, std::vector<TypeId>& variables, std::vector<TypeId>& heads);

  // In constructor_fit.cpp
  /// Whether a constructor can make a value of a type.
  enum class Fit : uint8_t { Never, Perhaps, Surely };
  struct Arguments {
    Fit fit = Fit::Surely;
    /// What the type does not settle is Unknown in them: that has every value, and no sample.
    std::vector<TypeId> types;
  };
  /// `existential` stands for each variable that the constructor's result lacks.
  Arguments arguments_of(const Constructor& constructor, TypeId applied, TypeId existential);
  /// `declared` is a part of a constructor's result, and `variables` gets what its variables stand for.
  Fit fit(TypeId declared, TypeId given, std::vector<TypeId>& variables);
  Fit fit_parts(TypeId declared, TypeId given, std::vector<TypeId>& variables);
  Fit compare(TypeId one, TypeId other);
  /// Whether its head is surely not another one in disguise, nor related to one by subtyping.
  [[nodiscard]] bool is_plain(TypeId type) const;

  // In probe.cpp
  [[nodiscard]] bool is_variable(TypeId type) const;
  /// Of a variable or a row.
  std::set<const Object*>& members(TypeId type);
  [[nodiscard]] std::vector<TypeId> bounds_of(TypeId variable, Polarity side) const;
  /// Whether it is a part of the upper bound of a variable that has a lower one. `helly` does not list what
  /// follows from those two.
  [[nodiscard]] bool has_implied_bounds(TypeId variable) const;
  /// Without what is only notation. `is_weak` says whether it is a row whose variable is.
  TypeId bare(TypeId type, bool* is_weak = nullptr);
  /// The type of a part of a declared type, or of a polymorphic type's body.
  TypeId with_arguments(TypeId part, TypeId applied);
  [[nodiscard]] TypeId side(TypeId argument, Polarity polarity) const;

  Probing& shared_;
  Types& types_;
  TypeId type_;
  /// Pairs of a lower and an upper type.
  std::vector<TypeId> bounds_;
  std::map<uint64_t, std::set<const Object*>> members_;
  std::set<std::pair<const Object*, const void*>> asked_;
  /// The mutable state that has been given to the program: what it held, and what may be written to it.
  struct Lent {
    Object** content;
    const Object* first;
    TypeId written;
  };
  std::vector<Lent> lent_;
  /// The value may belong to another part of a union, or another of a variable's lower bounds, than the one
  /// that is being tried.
  bool is_guessing_ = false;
  uint32_t next_variable_ = 1U << 20U;
};

}  // namespace sublet::test
