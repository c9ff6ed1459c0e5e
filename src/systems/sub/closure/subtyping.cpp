#include "systems/sub/closure/subtyping.h"

#include <algorithm>

#include "base/limits.h"
#include "types/polymorphic.h"

namespace sublet {
namespace {

Slot slot(Label label, Ref type) { return {label, Term(type.term), type.origin, {}}; }

}  // namespace

Ref SubtypeSolver::apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) {
  // Each mention of a quantified type that may give state has an instance of its own, so it needs a node.
  if (arguments.empty() && (!is_polymorphic(Term::atom(tycon)) || closing_ || !may_give_state(types_, tycon)))
    return {Term::atom(tycon).bits(), origin};
  if (tycon == kChoice || tycon == kBoth) return connective(tycon, arguments, origin);
  const uint32_t first = size32(graph.slots);
  const std::vector<Variance>& parameters = types_[tycon].parameters;
  for (uint32_t i = 0; i < arguments.size(); ++i) {
    if (!parameters[i].contravariant()) graph.slots.push_back(slot(Label::parameter(i, false), arguments[i]));
    if (parameters[i].negative) graph.slots.push_back(slot(Label::parameter(i, true), arguments[i]));
  }
  return {graph.add_node(tycon, {}, false, first).bits(), origin};
}

void SubtypeSolver::set_written(Ref applied, uint32_t parameter, Ref written) {
  const Label label = Label::parameter(parameter, true);
  for (Slot& part : graph.head(Term(applied.term)).slots.of(graph.slots)) {
    if (part.label == label) part = slot(label, written);
  }
}

Ref SubtypeSolver::connective(TyconId tycon, std::span<const Ref> members, OriginId origin) {
  const uint32_t first = size32(graph.slots);
  for (uint32_t i = 0; i < members.size(); ++i)
    graph.slots.push_back(slot(Label::parameter(i, false), members[i]));
  return {graph.add_node(tycon, {}, false, first).bits(), origin};
}

Ref SubtypeSolver::make_row(TyconId tycon, bool open, std::span<const Labelled> items, bool present_only,
                            OriginId origin) {
  const uint32_t first = size32(graph.slots);
  for (const Labelled& item : items) {
    if (present_only && item.optional) continue;
    // Every bare tag has the same payload, so that it needs no case of its own.
    const Term payload = item.type ? Term(item.type.term) : Term::atom(kVariant);
    graph.slots.push_back({Label::named(item.label, !item.type), payload, item.type.origin, item.origin});
  }
  std::sort(graph.slots.begin() + first, graph.slots.end(),
            [](const Slot& a, const Slot& b) { return a.label < b.label; });
  return {graph.add_node(tycon, {}, open, first).bits(), origin};
}

// OCaml's rows hide a variable, and here it is one: `[< `A | `B > `A ]` lies between [ `A ] and [ `A | `B ].
Ref SubtypeSolver::row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) {
  const auto is_repeat = [](const Labelled& a, const Labelled& b) {
    return a.label == b.label && a.type && b.type;
  };
  if (tycon == kVariant && row == Row::AtMost &&
      std::ranges::adjacent_find(items, is_repeat) != items.end()) {
    std::vector<Labelled> merged;
    for (const Labelled& item : items) {
      if (merged.empty() || !is_repeat(merged.back(), item)) {
        merged.push_back(item);
        continue;
      }
      const Ref both = fresh();
      constrain(both, std::exchange(merged.back().type, both), {});
      constrain(both, item.type, {});
    }
    return SubtypeSolver::row(tycon, row, use, merged, origin);
  }
  const bool has_tags = tycon == kVariant;
  if (row == Row::Exact || use == RowUse::Bound || (has_tags && row == Row::Open)) {
    return make_row(tycon, has_tags && row == Row::Open, items, false, origin);
  }
  const size_t first_edge = graph.edges.size();
  const bool is_rigid = use == RowUse::Rigid && !scopes_.empty();
  const Term own =
      is_rigid ? Term::atom(types_.tycons.add({.kind = TyconKind::Rigid, .region = scopes_.back().region}))
               : graph.add_variable();
  const Term upper(make_row(tycon, row == Row::AtLeast, items, false, origin).term);
  is_rigid ? assume(own, upper) : graph.add_bound(own, Side::Upper, upper, origin);
  if (has_tags &&
      std::any_of(items.begin(), items.end(), [](const Labelled& item) { return !item.optional; })) {
    const Term lower(make_row(tycon, false, items, true, origin).term);
    is_rigid ? assume(lower, own) : graph.add_bound(own, Side::Lower, lower, origin);
  }
  for (size_t i = first_edge; log != nullptr && !closing_ && i < graph.edges.size(); ++i)
    log->push_back(graph.edges[i].inequality());
  return {own.bits(), origin};
}

Ref SubtypeSolver::named(Ref type, TyconId abbreviation) {
  if (Term(type.term).is_variable()) return type;
  Node node = graph.head(Term(type.term));
  if (node.tycon == kTop || node.tycon == kBottom) return type;
  node.alias = abbreviation;
  graph.nodes.push_back(node);
  return {Term::node(size32(graph.nodes) - 1).bits(), type.origin};
}

std::optional<FunctionParts> SubtypeSolver::as_function(Ref type) {
  const Term term(type.term);
  if (!term.is_node() || !types_.is_arrow(graph.nodes[term.index()].tycon)) return std::nullopt;
  const auto part = [&](uint32_t index) {
    const Slot& found = graph.slots[graph.nodes[term.index()].slots.first + index];
    return Ref{found.term.bits(), found.origin ? found.origin : type.origin};
  };
  return FunctionParts{part(0), part(1), graph.nodes[term.index()].tycon};
}

TyconId SubtypeSolver::as_constant(Ref type) {
  const Term term(type.term);
  return term.is_variable() || term.is_node() ? TyconId{} : graph.head(term).tycon;
}

/// The top of a type, for a message. What is left out, or is not one constructor, is Unknown.
TypeId SubtypeSolver::sketch(Term term, Polarity polarity, uint32_t depth) {
  for (uint32_t hops = 0; term.is_variable(); ++hops) {
    Term only;
    uint32_t heads = 0;
    for (const Side side : {Side::Lower, Side::Upper}) {
      if (heads > 0) break;
      const bool flipped = polarity == Polarity::Negative;
      const Side wanted = flipped == (side == Side::Lower) ? Side::Upper : Side::Lower;
      if (graph.bound_count(term, wanted) > Limits::kBoundsPeeked) return types_.unknown();
      graph.for_each_bound(term, wanted, [&](const Graph::Edge& edge) {
        if (edge.term.is_variable()) {
          if (heads == 0) only = edge.term;
        } else if (heads == 0 || graph.head(edge.term).tycon != graph.head(only).tycon) {
          only = edge.term;
          ++heads;
        }
      });
    }
    if (heads > 1 || only == Term() || hops > Limits::kBoundsPeeked) return types_.unknown();
    term = only;
  }
  const Node node = graph.head(term);
  if (node.alias && types_[node.alias].parameters.empty()) return types_.apply(node.alias);
  if (depth == 0 && node.slots.count > 0) return types_.unknown();
  const bool is_row = has_labels(node.tycon);
  std::vector<TypeId> parts;
  for (uint32_t i = 0; i < node.slots.count && (!is_row || i < Limits::kSketchLabels); ++i) {
    const Slot part = graph.slots[node.slots.first + i];
    if (!is_row && part.label.index() < parts.size()) continue;
    const Type field{.kind = TypeKind::Field, .value = part.label.index()};
    const TypeId type =
        part.label.bare() ? TypeId{} : sketch(part.term, part.label.polarity_within(polarity), depth - 1);
    parts.push_back(!is_row ? type : type ? types_.add(field, {type}) : types_.add(field));
  }
  if (node.tycon == kChoice || node.tycon == kBoth)
    return types_.add({.kind = node.tycon == kChoice ? TypeKind::Union : TypeKind::Intersection}, parts);
  if (!is_row) return types_.apply(node.tycon, parts);
  const bool has_more = node.open || node.slots.count > Limits::kSketchLabels;
  return types_.add({.kind = row_kind(node.tycon), .row = has_more ? Row::Open : Row::Exact}, parts);
}

}  // namespace sublet
