#include "base/id.h"
#include "embed/term_node.h"

namespace sublet::embed {

Terms::Terms() = default;
Terms::~Terms() = default;

Term Terms::add_term(Node node) {
  nodes_.push_back(std::move(node));
  return {this, size32(nodes_) - 1};
}

Pattern Terms::add_pattern(Node node) {
  node.is_pattern = true;
  return {this, add_term(std::move(node)).index};
}

Term Terms::variable(std::string name, Location at) {
  return add_term({Node::Kind::Name, at, {std::move(name)}});
}

Term Terms::literal(std::string type, Location at) {
  return add_term({Node::Kind::Literal, at, {std::move(type)}});
}

Term Terms::lambda(Pattern parameter, Term body, Location at) {
  return add_term({.kind = Node::Kind::Lambda, .at = at, .clauses = {{parameter, body}}});
}

Term Terms::apply(Term function, Term argument, Location at) {
  return add_term({.kind = Node::Kind::Apply, .at = at, .terms = {function, argument}});
}

Term Terms::let(Pattern pattern, Term value, Term body, Location at) {
  return add_term({.kind = Node::Kind::Let, .at = at, .terms = {body}, .clauses = {{pattern, value}}});
}

Term Terms::let_rec(std::vector<Clause> bindings, Term body, Location at) {
  return add_term({.kind = Node::Kind::LetRec, .at = at, .terms = {body}, .clauses = std::move(bindings)});
}

Term Terms::tuple(std::vector<Term> items, Location at) {
  return add_term({.kind = Node::Kind::Tuple, .at = at, .terms = std::move(items)});
}

Term Terms::record(const std::vector<std::pair<std::string, Term>>& fields, Location at) {
  Node node{Node::Kind::Record, at};
  for (const auto& [label, value] : fields) {
    node.names.push_back(label);
    node.terms.push_back(value);
  }
  return add_term(std::move(node));
}

Term Terms::select(Term record, std::string label, Location at) {
  return add_term({Node::Kind::Select, at, {std::move(label)}, {record}});
}

Term Terms::variant(std::string tag, std::optional<Term> payload, Location at) {
  Node node{Node::Kind::Variant, at, {std::move(tag)}};
  if (payload) node.terms.push_back(*payload);
  return add_term(std::move(node));
}

Term Terms::match(Term subject, std::vector<Clause> cases, Location at) {
  return add_term({.kind = Node::Kind::Match, .at = at, .terms = {subject}, .clauses = std::move(cases)});
}

Pattern Terms::any(Location at) { return add_pattern({Node::Kind::Any, at}); }

Pattern Terms::name(std::string name, Location at) {
  return add_pattern({Node::Kind::Name, at, {std::move(name)}});
}

Pattern Terms::literal_pattern(std::string type, Location at) {
  return add_pattern({Node::Kind::Literal, at, {std::move(type)}});
}

Pattern Terms::tuple_pattern(std::vector<Pattern> items, Location at) {
  return add_pattern({.kind = Node::Kind::Tuple, .at = at, .patterns = std::move(items)});
}

Pattern Terms::record_pattern(const std::vector<std::pair<std::string, Pattern>>& fields, Location at) {
  Node node{Node::Kind::Record, at};
  for (const auto& [label, part] : fields) {
    node.names.push_back(label);
    node.patterns.push_back(part);
  }
  return add_pattern(std::move(node));
}

Pattern Terms::variant_pattern(std::string tag, std::optional<Pattern> payload, Location at) {
  Node node{Node::Kind::Variant, at, {std::move(tag)}};
  if (payload) node.patterns.push_back(*payload);
  return add_pattern(std::move(node));
}

}  // namespace sublet::embed
