#include "blame/problem.h"

#include "base/limits.h"
#include "blame/translation.h"
#include "syntax/parser.h"

namespace sublet::blame {

using namespace core;

Problem::Problem(FileState& file, const Core& core, std::span<const Binding> bindings, bool is_recursive,
                 Terms::Rules rules, uint64_t budget)
    : program(file.program), core(core), terms(program.types, rules, budget) {
  translate(file, bindings, is_recursive, *this);
  marks_ = {terms.mark()};
}

void Problem::forget_from(uint32_t equation) { valid_ = std::min(valid_, equation); }

void Problem::cut(NodeId id, bool is_cut) {
  equations[nodes[id].tie].is_left_out = is_cut;
  forget_from(nodes[id].tie);
}

void Problem::solve_next(NodeId inner) {
  const Equation& own = equations[valid_];
  if (own.kind == Equation::Kind::Instantiate) {
    const bool is_around =
        inner && locals[own.local].defined_from <= inner && inner < locals[own.local].defined_until;
    terms.instantiate(own.found, is_around ? UINT32_MAX : own.level, own.needed, valid_);
  } else if (own.kind == Equation::Kind::Restrict) {
    terms.restrict(own.found, own.level);
  } else if (!own.is_left_out) {
    terms.equate(own.found, own.needed, valid_);
  }
  marks_.push_back(terms.mark());
  ++valid_;
}

void Problem::resume() {
  terms.rollback(marks_[valid_]);
  shorten(marks_, valid_ + 1);
}

std::vector<Terms::Conflict> Problem::find_conflicts() {
  for (resume(); valid_ < equations.size() && !terms.has_conflict();) solve_next({});
  // A conflict may be excused at any distance.
  const size_t end = excuses ? equations.size() : size_t{valid_} + Limits::kEquationsAfterAConflict;
  horizon_ = static_cast<uint32_t>(std::min(equations.size(), end));
  return solve();
}

std::vector<Terms::Conflict> Problem::solve() {
  for (resume(); valid_ < horizon_;) solve_next({});
  return terms.conflicts();
}

void Problem::find_need(NodeId id) {
  if (!terms.fits(nodes[id].own, nodes[id].needed)) return;
  const uint32_t start = nodes[id].tie;
  forget_from(start);
  for (resume(); valid_ < horizon_;) solve_next(id);
  forget_from(start);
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

bool Problem::is_written_function(NodeId id) const {
  const auto* function = as<expr::Function>(id);
  if (function == nullptr) return false;
  const Span span = nodes[id].span;
  const uint32_t end = std::max(span.begin, core[core[function->cases][0].pattern].span.begin);
  const std::string_view start = program.sources.text({span.source, span.begin, end});
  return syntax::find_name(start, "fun") || syntax::find_name(start, "function");
}

bool Problem::is_later_parameter(NodeId id) const {
  return as<expr::Function>(id) != nullptr && nodes[id].role == Role::Body &&
         as<expr::Function>(nodes[id].parent) != nullptr && !is_written_function(id);
}

const Local* Problem::local(BinderId binder) const {
  const auto found = local_numbers.find(binder);
  return found == local_numbers.end() ? nullptr : &locals[found->second];
}

Site Problem::site_of(NodeId id) const {
  const Node& node = nodes[id];
  Site site{.role = Site::Role::Operand,
            .span = node.span,
            .context = node.parent ? nodes[node.parent].span : node.span};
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
  if (const auto* record = as<expr::Record>(node.parent)) {
    site.construct = Construct::Record;
    site.name = core[record->fields][node.index].label;
  }
  if (const auto* primitive = as<expr::Primitive>(node.parent)) {
    const NameId field = core[primitive->operands][node.index].field;
    site.construct = primitive->construct;
    site.name = field ? field : primitive->name;
    site.index = node.index;
    site.is_last = node.index + 1 == primitive->operands.count;
  }
  return site;
}

}  // namespace sublet::blame
