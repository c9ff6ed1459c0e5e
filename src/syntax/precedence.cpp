// Gives a flat list of operands and operators its shape, with a stack of the operators that still wait for
// their last operand.

#include "syntax/tree_builder.h"

namespace sublet::syntax {
namespace {

Precedence precedence_of(Kind kind) {
  switch (kind) {
    case Kind::Sequence: return Precedence::Sequence;
    case Kind::If: return Precedence::If;
    case Kind::Arrow: return Precedence::Assign;
    case Kind::Labelled: return Precedence::Label;
    case Kind::Or:
    case Kind::Union: return Precedence::Alternative;
    case Kind::Tuple:
    case Kind::Intersection: return Precedence::Tuple;
    case Kind::Product: return Precedence::Multiply;
    case Kind::Sign: return Precedence::Sign;
    default: return Precedence::Block;
  }
}

bool associates_left(Precedence precedence) {
  return precedence == Precedence::Compare || precedence == Precedence::Add ||
         precedence == Precedence::Multiply;
}

}  // namespace

void TreeBuilder::begin_phrase(bool ends_at_semicolon) {
  phrases_.push_back({size32(operators_), 0, ends_at_semicolon});
}

void TreeBuilder::end_phrase() {
  while (has_operator()) reduce();
  phrases_.pop_back();
}

void TreeBuilder::reduce() {
  if (operators_.back().precedence == Precedence::Block) --phrases_.back().blocks;
  build(operators_.back(), last().end);
  operators_.pop_back();
}

void TreeBuilder::reduce_tighter_than(Precedence precedence) {
  while (has_operator() && operators_.back().precedence > precedence) reduce();
}

bool TreeBuilder::is_in_unguarded_arm() const {
  if (!has_operator()) return false;
  const Started& top = operators_.back();
  return top.node.kind == Kind::Arm && !top.node.has(Flag::Guarded);
}

void TreeBuilder::end_block(bool arm_follows) {
  reduce_tighter_than(Precedence::Block);
  const bool is_arm = operators_.back().node.kind == Kind::Arm;
  reduce();
  if (is_arm && !arm_follows) reduce();
}

void TreeBuilder::prefix(Kind kind) {
  Started& started = operators_.emplace_back(started_.back());
  started_.pop_back();
  started.node.kind = kind;
  started.precedence = precedence_of(kind);
  if (started.precedence == Precedence::Block) ++phrases_.back().blocks;
}

void TreeBuilder::push_infix(Kind kind, NameId name, Precedence precedence) {
  operators_.push_back(
      {{.kind = kind, .name = name, .begin = last().begin}, size32(finished_) - 1, precedence});
}

void TreeBuilder::infix(NameId name, Precedence precedence, uint32_t name_begin) {
  reduce_tighter_than(precedence);
  if (associates_left(precedence) && has_operator() && operators_.back().precedence == precedence) reduce();
  push_infix(Kind::Infix, name, precedence);
  operators_.back().node.name_begin = name_begin;
}

void TreeBuilder::separate(Kind kind) {
  reduce_tighter_than(precedence_of(kind));
  if (!has_operator() || operators_.back().node.kind != kind) push_infix(kind, {}, precedence_of(kind));
}

// Its left side is the nearest operand, whatever waits: `a, r.x <- 1` assigns to `r.x`.
void TreeBuilder::assignment() { push_infix(Kind::Assign, {}, Precedence::Assign); }

void TreeBuilder::extend_phrase() {
  reduce_tighter_than(Precedence::Block);
  extend();
}

bool TreeBuilder::otherwise() {
  for (; has_operator(); reduce()) {
    const Started& top = operators_.back();
    if (top.node.kind == Kind::If && finished_.size() == top.base + 2) return true;
  }
  return false;
}

bool TreeBuilder::next_arm() {
  for (; has_operator(); reduce()) {
    const Kind kind = operators_.back().node.kind;
    if (kind == Kind::Match || kind == Kind::Try || kind == Kind::Function) return true;
  }
  return false;
}

}  // namespace sublet::syntax
