#include "blame/term_writer.h"

#include <algorithm>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet::blame {

TypeId TermWriter::write(TermId term, TermId other) {
  omits_agreement_ = false;
  for (uint32_t depth = Limits::kBlamedTypeDepth;; depth -= std::exchange(omits_agreement_, true) ? 1 : 0) {
    nodes_ = 0;
    const TypeId type = sketch(term, other, depth);
    if (nodes_ <= Limits::kBlamedTypeNodes || depth == 1) return type;
  }
}

TypeId TermWriter::sketch_row(TermId row, uint32_t depth) {
  const Term own = terms_[row];
  std::vector<TypeId> fields;
  for (uint32_t i = 0; i < std::min(own.parts.count, Limits::kSketchLabels); ++i) {
    const TermId field = terms_.part(row, i);
    const Type node{.kind = TypeKind::Field, .value = terms_[field].head};
    if (std::ranges::any_of(fields, [&](TypeId other) { return types_[other].value == node.value; }))
      continue;
    ++nodes_;
    fields.push_back(terms_[field].parts.count == 0
                         ? types_.add(node)
                         : types_.add(node, {sketch(terms_.part(field, 0), {}, depth / 2)}));
  }
  sort_fields(types_, program_.names, fields);
  const bool is_whole = own.is_fixed && own.parts.count == fields.size();
  return types_.add({.kind = row_kind(own.tycon()),
                     .row = is_whole                  ? Row::Exact
                            : own.tycon() == kVariant ? Row::AtLeast
                                                      : Row::Open},
                    fields);
}

TypeId TermWriter::sketch(TermId handle, TermId other, uint32_t depth) {
  ++nodes_;
  TermId id = terms_.find(handle);
  if (terms_[id].kind == Term::Kind::Variable)
    return types_.variable(variables_.try_emplace(id, size32(variables_)).first->second);
  if (other) other = terms_.find(other);
  const auto name_of = [&](TermId term) { return terms_[term].name ? terms_[term].name : term; };
  const bool has_parts = terms_[name_of(id)].parts.count > 0;
  if (terms_[id].kind == Term::Kind::Wild ||
      (has_parts && (depth == 0 || nodes_ > Limits::kBlamedTypeNodes)) ||
      (has_parts && omits_agreement_ && other && terms_.fits(id, other)))
    return types_.unknown();
  if (terms_[id].kind == Term::Kind::Apply && terms_[id].tycon() == kSlot)
    return sketch(terms_.part(id, 0), {}, depth - 1);
  id = name_of(id);
  const Term own = terms_[id];
  if (own.kind == Term::Kind::Row) return sketch_row(id, depth);
  const bool is_alike =
      other && terms_[name_of(other)].kind == Term::Kind::Apply && terms_[name_of(other)].head == own.head;
  std::vector<TypeId> parts;
  for (uint32_t i = 0; i < own.parts.count; ++i) {
    const bool is_result = i == 1 && types_.is_arrow(own.tycon()) && nodes_ <= Limits::kBlamedTypeNodes;
    parts.push_back(sketch(terms_.part(id, i), is_alike ? terms_.part(name_of(other), i) : TermId{},
                           is_result && depth > 1 ? depth : depth - 1));
  }
  return types_.apply(own.tycon(), parts);
}

}  // namespace sublet::blame
