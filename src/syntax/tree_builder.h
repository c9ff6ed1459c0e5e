#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/diagnostic.h"
#include "syntax/ast.h"

namespace sublet::syntax {

/// Abandons the item that is being parsed.
struct SyntaxError {
  Diagnostic diagnostic;
};

[[noreturn]] void nested_too_deeply(Span span);

/// From loosest to tightest.
enum class Precedence : uint8_t {
  Block,  // `let`, `fun`, `match` and quantifiers reach as far as they can
  Sequence,
  If,
  Assign,
  Label,
  Alternative,
  Tuple,
  Or,
  And,
  Compare,
  Append,
  Cons,
  Add,
  Multiply,
  Power,
  Sign,
};

/// Builds a tree in post-order. Finished nodes wait on a stack until a parent takes them.
class TreeBuilder {
 public:
  /// A node that is started. Its children are the stack from `base` on.
  struct Started {
    Node node;
    uint32_t base = 0;
    Precedence precedence = Precedence::Block;
  };
  struct Checkpoint {
    uint32_t finished;
    uint32_t started;
    uint32_t operators;
    uint32_t phrases;
    uint32_t nodes;
    uint32_t children;
  };

  void reset(Tree& tree, SourceId source);
  /// Makes the last node the root. False if there is none.
  [[nodiscard]] bool finish();
  [[nodiscard]] Tree& tree() const { return *tree_; }
  [[nodiscard]] bool has_finished_node() const { return !finished_.empty(); }
  [[nodiscard]] Checkpoint checkpoint() const;
  void restore(Checkpoint checkpoint);
  [[nodiscard]] std::span<const Node> nodes_since(Checkpoint checkpoint) const {
    return std::span(tree_->nodes).subspan(checkpoint.nodes);
  }
  /// Also takes the nodes since then out of the tree.
  void discard_since(Checkpoint checkpoint);
  /// Makes each expression since then that has `Flag::Extended` a Broken leaf.
  void break_extended(Checkpoint checkpoint);

  void leaf(Kind kind, NameId name, uint32_t begin, uint32_t end);
  void open(uint32_t begin) { started_.push_back({{.begin = begin}, size32(finished_)}); }
  /// Starts a node whose first child is the last finished one.
  void extend() { started_.push_back({{.begin = last().begin}, size32(finished_) - 1}); }
  void close(Kind kind, uint32_t end);
  /// Closes parentheses, which leave no node.
  void close_group(uint32_t end);
  Node& current() { return started_.back().node; }
  /// The node that was started before `current`.
  Node& enclosing() { return started_[started_.size() - 2].node; }
  [[nodiscard]] bool is_first_child() const {
    return started_.back().base == started_[started_.size() - 2].base;
  }
  [[nodiscard]] uint32_t child_count() const { return size32(finished_) - started_.back().base; }
  /// Gives up `current`, and leaves its children to the enclosing node.
  void dissolve() { started_.pop_back(); }
  [[nodiscard]] Ast last_tree() const { return {*tree_, finished_.back()}; }
  Node& last() { return tree_->nodes[finished_.back().index]; }
  void swap_last_two() { std::swap(finished_.back(), finished_[finished_.size() - 2]); }
  /// Makes the last `count` finished nodes the children of `current`.
  void regroup(uint32_t count) {
    started_.back().base = size32(finished_) - count;
    current().begin = last().begin;
  }
  /// Joins the two children of `current` into an Annotated.
  void annotate(uint32_t end);

  // A phrase is a flat list of operands and operators. These are in precedence.cpp.
  void begin_phrase(bool ends_at_semicolon);
  void end_phrase();
  /// Whether a `;` here ends the phrase: in `[a; b]` it does, in `[fun x -> a; b]` it does not.
  [[nodiscard]] bool ends_at_semicolon() const {
    return phrases_.back().ends_at_semicolon && phrases_.back().blocks == 0;
  }
  [[nodiscard]] bool is_in_block() const { return phrases_.back().blocks > 0; }
  /// Whether the next operand is the first of an arm that has no `when`.
  [[nodiscard]] bool is_in_unguarded_arm() const;
  /// Ends the innermost `let`, `fun` or arm, and with an arm its `match` unless `arm_follows`.
  void end_block(bool arm_follows);
  void reduce_tighter_than(Precedence precedence);
  /// In a type, the end of the last label that no `->` has followed yet, or 0.
  uint32_t& pending_label() { return phrases_.back().pending_label; }
  /// Turns `current` into an operator that waits for its last operand.
  void prefix(Kind kind);
  void infix(NameId name, Precedence precedence, uint32_t name_begin);
  /// An operator that makes one node of all its operands, such as `,`.
  void separate(Kind kind);
  void assignment();
  /// Like `extend`, around all of the phrase so far.
  void extend_phrase();
  /// These two fail if no `if`, or no `match`, is open.
  [[nodiscard]] bool otherwise();
  [[nodiscard]] bool next_arm();

 private:
  struct Phrase {
    uint32_t first_operator;
    uint32_t blocks;
    bool ends_at_semicolon;
    uint32_t pending_label = 0;
  };

  void build(const Started& started, uint32_t end);
  [[nodiscard]] uint32_t nesting(const Node& node) const;
  [[nodiscard]] bool has_operator() const { return operators_.size() > phrases_.back().first_operator; }
  void reduce();
  void push_infix(Kind kind, NameId name, Precedence precedence);

  Tree* tree_ = nullptr;
  std::vector<uint32_t> depths_;
  std::vector<NodeId> finished_;
  std::vector<Started> started_;
  std::vector<Started> operators_;
  std::vector<Phrase> phrases_;
};

/// The limit on nesting, and the few levels of an item that users would not count.
uint32_t deepest_nesting();

}  // namespace sublet::syntax
