#include "syntax/tree_builder.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet::syntax {
namespace {

bool continues_block(Kind kind) { return kind == Kind::LetIn || kind == Kind::Sequence || kind == Kind::If; }

/// The levels of nesting between a node and its child: none along a chain, and none for a mere part.
uint32_t levels(const Node& parent, const Node& child, uint32_t index) {
  const uint32_t count = parent.children.count;
  switch (parent.kind) {
    case Kind::Infix: return continues_block(child.kind) || child.kind == Kind::Assign ? 1 : 0;
    case Kind::If: return index == 2 ? 0 : 1;
    case Kind::LetIn: return index == 1 ? 0 : 1;
    case Kind::Fun:
    case Kind::LetWith:
    case Kind::Functor:
    case Kind::ClassExpression:
    case Kind::ClassType:
    case Kind::Method:
    case Kind::Arrow: return count - 1;
    case Kind::Binding: return count - 2;
    case Kind::Sequence:
    case Kind::Let:
    case Kind::Arm:
    case Kind::Labelled:
    case Kind::Field:
    case Kind::FieldType:
    case Kind::Result:
    case Kind::Module:
    case Kind::ExpressionItem: return 0;
    default: return 1;
  }
}

}  // namespace

uint32_t deepest_nesting() {
  constexpr uint32_t kItemLevels = 4;
  return Limits::kNesting + kItemLevels;
}

void nested_too_deeply(Span span) {
  throw SyntaxError{{Code::Limit,
                     span,
                     "this is nested more deeply than the limit of 10,000 levels",
                     {},
                     {"name the inner parts, each in a definition of its own"}}};
}

void TreeBuilder::reset(Tree& tree, SourceId source) {
  constexpr size_t kUsualNodes = 32;
  tree.nodes.reserve(kUsualNodes);
  tree.children.reserve(kUsualNodes);
  tree_ = &tree;
  tree.source = source;
  discard_since({});
}

bool TreeBuilder::finish() {
  if (finished_.empty()) return false;
  tree_->root = finished_.back();
  return true;
}

TreeBuilder::Checkpoint TreeBuilder::checkpoint() const {
  return {size32(finished_), size32(started_),     size32(operators_),
          size32(phrases_),  size32(tree_->nodes), size32(tree_->children)};
}

void TreeBuilder::restore(Checkpoint checkpoint) {
  finished_.resize(checkpoint.finished);
  started_.resize(checkpoint.started);
  operators_.resize(checkpoint.operators);
  phrases_.resize(checkpoint.phrases);
}

void TreeBuilder::discard_since(Checkpoint checkpoint) {
  restore(checkpoint);
  tree_->nodes.resize(checkpoint.nodes);
  tree_->children.resize(checkpoint.children);
  depths_.resize(checkpoint.nodes);
}

void TreeBuilder::leaf(Kind kind, NameId name, uint32_t begin, uint32_t end) {
  finished_.push_back(NodeId{size32(tree_->nodes)});
  tree_->nodes.push_back({kind, 0, 0, name, begin, end, {}});
  depths_.push_back(0);
}

uint32_t TreeBuilder::nesting(const Node& node) const {
  uint32_t depth = 0;
  for (uint32_t i = 0; i < node.children.count; ++i) {
    const uint32_t child = tree_->children[node.children.first + i].index;
    depth = std::max(depth, depths_[child] + levels(node, tree_->nodes[child], i));
  }
  return depth;
}

void TreeBuilder::build(const Started& started, uint32_t end) {
  Node node = started.node;
  node.end = end;
  node.children = append(tree_->children, slice_from(finished_, started.base).of(finished_));
  const uint32_t depth = nesting(node);
  if (depth > deepest_nesting()) nested_too_deeply({tree_->source, node.begin, node.end});
  finished_.resize(started.base);
  finished_.push_back(NodeId{size32(tree_->nodes)});
  tree_->nodes.push_back(node);
  depths_.push_back(depth);
}

void TreeBuilder::break_extended(Checkpoint checkpoint) {
  for (Node& node : std::span(tree_->nodes).subspan(checkpoint.nodes)) {
    const Node& marked =
        node.kind == Kind::LetIn ? tree_->nodes[tree_->children[node.children.first].index] : node;
    if (!marked.has(Flag::Extended) || node.kind == Kind::Let) continue;
    node.kind = Kind::Broken;
    node.children = {};
  }
}

void TreeBuilder::close(Kind kind, uint32_t end) {
  current().kind = kind;
  build(started_.back(), end);
  started_.pop_back();
}

void TreeBuilder::close_group(uint32_t end) {
  if (finished_.size() != started_.back().base + 1) return close(Kind::Broken, end);
  Node& inner = last();
  inner.flags |= static_cast<uint32_t>(Flag::Parenthesized);
  // A literal's text is read from its span.
  if (inner.children.count > 0 || inner.kind == Kind::New || inner.kind == Kind::Object ||
      inner.kind == Kind::Copy) {
    inner.begin = current().begin;
    inner.end = end;
  }
  started_.pop_back();
}

void TreeBuilder::annotate(uint32_t end) {
  started_.push_back(started_.back());
  close(Kind::Annotated, end);
}

}  // namespace sublet::syntax
