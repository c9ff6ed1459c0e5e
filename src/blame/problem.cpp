#include "blame/problem.h"

#include "blame/translation.h"

namespace sublet::blame {

using namespace core;

Problem::Problem(FileState& file, const Core& core, std::span<const Binding> bindings, bool is_recursive,
                 Terms::Rules rules, uint64_t budget)
    : program(file.program), core(core), terms(program.types, rules, budget) {
  translate(file, bindings, is_recursive, *this);
  terms.freeze();
}

const std::vector<Terms::Conflict>& Problem::solve(bool keeps_reasons) {
  terms.restart(keeps_reasons);
  for (uint32_t i = 0; i < equations.size(); ++i) {
    const Equation& own = equations[i];
    if (own.kind == Equation::Kind::Instantiate) {
      terms.instantiate(own.found, own.level, own.needed, i);
    } else if (own.kind == Equation::Kind::Restrict) {
      terms.restrict(own.found, own.level);
    } else if (!own.is_left_out) {
      terms.equate(own.found, own.needed, i);
    }
  }
  return terms.conflicts();
}

std::vector<NodeId> Problem::children(NodeId id) const {
  std::vector<NodeId> all;
  for (NodeId child{id.index + 1}; child < nodes[id].end; child = nodes[child].end) all.push_back(child);
  return all;
}

BinderId Problem::variable(NodeId id) const {
  const auto* form = as<expr::Variable>(id);
  return form != nullptr ? form->binder : BinderId{};
}

BinderId Problem::callee(NodeId id) const {
  return as<expr::Apply>(id) != nullptr ? variable({id.index + 1}) : BinderId{};
}

bool Problem::is_operation(NodeId id) const {
  const BinderId binder = callee(id);
  return binder && is_operator(program.name_of(binder)) &&
         !program.sources.text(nodes[{id.index + 1}].span).ends_with(')');
}

const Local* Problem::local(BinderId binder) const {
  const auto found = local_numbers.find(binder);
  return found == local_numbers.end() ? nullptr : &locals[found->second];
}

Site Problem::site_of(NodeId id) const {
  const Node& node = nodes[id];
  Site site{.role = Site::Role::Operand, .span = node.span, .context = node.parent ? nodes[node.parent].span : node.span};
  if (node.role == Role::Condition) site.role = Site::Role::Condition;
  if (node.role == Role::Branch) site.role = Site::Role::Branch;
  if (node.role == Role::LoneBranch) site.role = Site::Role::MissingElse;
  if (node.role == Role::Pattern) site.role = Site::Role::Pattern;
  if (const auto* call = as<expr::Apply>(node.parent)) {
    const Argument& argument = core[call->arguments][node.index];
    site.role = node.role == Role::Callee ? Site::Role::Callee : Site::Role::Argument;
    site.callee = core[call->callee].span;
    site.binder = callee(node.parent);
    site.index = node.role == Role::Callee ? 0 : argument.position;
    site.arrow = argument.arrow;
  }
  if (const auto* primitive = as<expr::Primitive>(node.parent)) {
    const NameId field = core[primitive->operands][node.index].field;
    site.construct = primitive->construct;
    site.name = field ? field : primitive->name;
    site.index = node.index;
  }
  return site;
}

}  // namespace sublet::blame
