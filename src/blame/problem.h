#pragma once

#include <unordered_map>

#include "blame/terms.h"
#include "generate/file_state.h"

namespace sublet::blame {

/// What an expression is to the one around it.
enum class Role : uint8_t {
  Bound,
  Callee,
  Argument,
  /// Of a primitive.
  Operand,
  Component,
  Branch,
  /// Of a function with one case, or of a `let … in`.
  Body,
  Subject,
  Condition,
  Statement,
  /// The `then` of an `if` without `else`.
  LoneBranch,
  Annotated,
  Selected,
  /// Of a tag, or of a field of a structural record.
  Payload,
  Pattern,
};

/// An expression or a pattern. One equation, its *tie*, joins its own type to the one that the rest of the
/// definition needs there. To leave that out is to put a hole in its place.
struct Node {
  /// It has one of the two.
  core::ExprId expr;
  core::PatternId pattern;
  Span span;
  NodeId parent;
  Role role = Role::Bound;
  /// Among the arguments, operands, components or branches of its parent.
  uint32_t index = 0;
  /// Its parts are the nodes after it, up to this one.
  NodeId end;
  TermId own;
  TermId needed;
  uint32_t tie = 0;
  /// The innermost `let` binding that it is in.
  uint32_t binding = 0;
};

/// A variable that the definition binds.
struct Local {
  enum class Kind : uint8_t { Parameter, Matched, Let, Recursive };
  BinderId binder;
  Kind kind = Kind::Parameter;
  TermId type;
  /// If it has a scheme, the variables above this level are its own.
  std::optional<uint32_t> level;
  /// The nodes of its definition, if it has one.
  NodeId defined_from;
  NodeId defined_until;
  /// The nodes that can name it.
  NodeId from;
  NodeId until;
  std::vector<NodeId> uses;
};

/// One top-level definition as ML's equations, in the order in which OCaml meets them. It errs on the side of
/// accepting: what it does not model fits anywhere.
class Problem {
 public:
  /// Throws `LimitExceeded` if the budget is spent, as `solve` does.
  Problem(FileState& file, const core::Core& core, std::span<const core::Binding> bindings, bool is_recursive,
          Terms::Rules rules, uint64_t budget);

  struct Equation {
    enum class Kind : uint8_t { Equate, Instantiate, Restrict };
    Kind kind = Kind::Equate;
    bool is_left_out = false;
    TermId found;
    TermId needed;
    uint32_t level = 0;
    /// The node that it is the tie of, if any.
    NodeId node;
    /// Of an Instantiate: the number of its variable.
    uint32_t local = 0;
  };

  /// Solves all that is not left out, until some way after the first conflict. Afterwards the terms have
  /// their solutions.
  std::vector<Terms::Conflict> find_conflicts();
  /// Solves as far as that has, from the first equation that has changed since.
  std::vector<Terms::Conflict> solve();
  /// The problem has just been solved with a hole at this node. If its two types fit, that is because a `let`
  /// around it is generalised, so this solves again without that.
  void find_need(NodeId id);
  void cut(NodeId id, bool is_cut);
  [[nodiscard]] bool is_cut(NodeId id) const { return equations[nodes[id].tie].is_left_out; }

  [[nodiscard]] std::vector<NodeId> children(NodeId id) const;
  [[nodiscard]] bool contains(NodeId outer, NodeId inner) const {
    return outer <= inner && inner < nodes[outer].end;
  }
  [[nodiscard]] uint32_t size_of(NodeId id) const { return nodes[id].end.index - id.index; }
  /// Null if it has another form, is a pattern, or is none.
  template <class Form>
  [[nodiscard]] const Form* as(NodeId id) const {
    return id && nodes[id].expr ? core[nodes[id].expr].as<Form>() : nullptr;
  }
  /// The variable that it is, and the one that it calls. Each may be none.
  [[nodiscard]] BinderId variable(NodeId id) const;
  [[nodiscard]] BinderId callee(NodeId id) const;
  /// Whether it is `a + b` or `!a`.
  [[nodiscard]] bool is_operation(NodeId id) const;
  /// Whether it is a Function that starts with its keyword, and whether it is what is left of one after its
  /// first parameter.
  [[nodiscard]] bool is_written_function(NodeId id) const;
  [[nodiscard]] bool is_later_parameter(NodeId id) const;
  [[nodiscard]] const Local* local(BinderId binder) const;
  /// The construct that the generator would name for its tie.
  [[nodiscard]] Site site_of(NodeId id) const;

  Program& program;
  const core::Core& core;
  Terms terms;
  Store<NodeId, Node> nodes;
  std::vector<Equation> equations;
  /// By `Node::binding`. One with a pattern has none.
  std::vector<BinderId> binding_names;
  /// The values that it uses and takes for anything, since ML rejects their definitions.
  std::vector<BinderId> doubted;
  /// It has a construct whose rule is stricter than its equations.
  bool is_partial = false;
  /// Something that it uses has an error, or cannot be seen.
  bool has_unknown_part = false;
  std::vector<Local> locals;
  std::unordered_map<BinderId, uint32_t> local_numbers;
  /// It has a `top` or a union.
  bool excuses = false;

 private:
  void forget_from(uint32_t equation);
  void resume();
  void solve_next(NodeId inner);

  /// The state before each equation. Only the first `valid_` equations are solved as they now stand.
  std::vector<Terms::Mark> marks_;
  uint32_t valid_ = 0;
  uint32_t horizon_ = 0;
};

}  // namespace sublet::blame
