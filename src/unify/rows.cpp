// Unification of records and polymorphic variants. A field of a record is a tag that is present.

#include <algorithm>

#include "unify/unifier.h"

namespace sublet {

using Field = Equations::Field;

bool Unifier::merge_fields(uint32_t index, Field& into, const Field& other, bool other_is_found) {
  const TyconId tycon = store.cells[find(work_[index].found)].tycon;
  const bool must_agree = !into.optional || !other.optional || matching_;
  into.optional = into.optional && other.optional;
  into.bare = into.bare || other.bare;
  const size_t own = into.payloads.size();
  for (const uint32_t payload : other.payloads) {
    const auto is_same = [&](uint32_t known) {
      const Equations::Cell& a = store.cells[store.resolve(known)];
      const Equations::Cell& b = store.cells[store.resolve(payload)];
      return &a == &b || (a.kind == Equations::Kind::Apply && a.parts.count == 0 && a.tycon == b.tycon);
    };
    if (std::none_of(into.payloads.begin(), into.payloads.end(), is_same)) into.payloads.push_back(payload);
  }
  if (!must_agree) {
    // As OCaml lists them: those of the type that was there first come first.
    const auto added = into.payloads.begin() + static_cast<ptrdiff_t>(own);
    if (added != into.payloads.end() && *added < into.payloads[0])
      std::rotate(into.payloads.begin(), added, into.payloads.end());
    return true;
  }
  if (into.bare && !into.payloads.empty()) return fail(index, Clash::Kind::TagArity, &other, other_is_found);
  for (size_t i = 1; i < into.payloads.size(); ++i) {
    Pending part{into.payloads[0], into.payloads[i], index, {tycon, into.label, 0}};
    if (other_is_found && i >= own) std::swap(part.found, part.needed);
    work_.push_back(part);
  }
  into.payloads.resize(std::min<size_t>(into.payloads.size(), 1));
  return true;
}

/// A rigid row gets no further payload, so each of `other`'s must be one that it has.
bool Unifier::match_rigid_field(uint32_t index, const Field& rigid, const Field& other, bool other_is_found) {
  if ((other.bare && !rigid.bare) || (rigid.payloads.empty() && !other.payloads.empty()))
    return fail(index, Clash::Kind::TagArity, &other, other_is_found);
  const bool is_pairwise = other.payloads.size() == rigid.payloads.size();
  for (size_t i = 0; i < other.payloads.size(); ++i) {
    Pending part{rigid.payloads[is_pairwise ? i : 0], other.payloads[i], index, {kVariant, rigid.label, 0}};
    if (other_is_found) std::swap(part.found, part.needed);
    work_.push_back(part);
  }
  return true;
}

/// One row has `field`, and the other is closed without it.
bool Unifier::lacks_label(uint32_t index, const Field& field, bool field_is_found) {
  const Equations::Cell& owner = store.cells[find(field_is_found ? work_[index].found : work_[index].needed)];
  const bool is_record = has_fields(owner.tycon);
  // A record with a field too many lacks nothing, and a variant with a tag too few has none that is
  // unexpected.
  if (field_is_found == is_record && store.rows[owner.parts.first].closed)
    return fail(index, Clash::Kind::Mismatch);
  return fail(index, is_record ? Clash::Kind::MissingField : Clash::Kind::UnexpectedTag, &field,
              field_is_found);
}

/// Merges the fields of row `small` into row `large`, in place.
bool Unifier::absorb(uint32_t index, uint32_t large, uint32_t small, bool small_is_found) {
  Equations::RowData& row = store.rows[large];
  for (const Field& field : store.rows[small].fields) {
    if (Field* known = row.find(field.label)) {
      if (row.rigid && known->optional && field.optional) {
        if (!match_rigid_field(index, *known, field, small_is_found)) return false;
        continue;
      }
      row_changes_.push_back(
          {large, row.optionals, static_cast<uint32_t>(known - row.fields.data()), *known});
      if (known->optional && !field.optional) --row.optionals;
      if (!merge_fields(index, *known, field, small_is_found)) return false;
    } else if (!row.closed) {
      row_changes_.push_back({large, row.optionals, TypeId::kNone, {}});
      row.add(field);
    } else if (!field.optional) {
      return lacks_label(index, field, small_is_found);
    }
  }
  return true;
}

bool Unifier::unify_rows(uint32_t index, uint32_t found, uint32_t needed) {
  const uint32_t left = store.cells[found].parts.first;
  const uint32_t right = store.cells[needed].parts.first;
  // A closed row says which labels stay, so it takes in the other; of two open ones the larger does.
  const auto rank = [&](uint32_t row) {
    const Equations::RowData& data = store.rows[row];
    return std::tuple(data.rigid, data.closed,
                      data.closed ? UINT32_MAX - data.fields.size() : data.fields.size());
  };
  const bool into_needed = rank(right) >= rank(left);
  uint32_t large = into_needed ? right : left;
  const uint32_t small = into_needed ? left : right;

  const Equations::RowData before{store.rows[large].closed, store.rows[large].rigid,
                                  store.rows[large].optionals};
  const size_t size_before = store.rows[large].fields.size();

  if (store.rows[small].closed) {
    Equations::RowData common{.closed = true, .rigid = before.rigid};
    for (const Field& field : store.rows[large].fields) {
      if (store.rows[small].find(field.label) != nullptr) {
        common.add(field);
      } else if (!field.optional) {
        return lacks_label(index, field, !into_needed);
      }
    }
    if (common.fields.size() < size_before || !before.closed) {
      large = size32(store.rows);
      store.rows.push_back(std::move(common));
    }
  }
  if (!absorb(index, large, small, into_needed)) return false;

  const Equations::RowData& after = store.rows[large];
  const bool is_changed = after.closed != before.closed || after.optionals != before.optionals ||
                          after.fields.size() != size_before;
  const bool two_variables = store.rows[small].rigid && store.rows[small].has_variable();
  if ((before.rigid && (is_changed || two_variables)) ||
      (after.closed && after.fields.empty() && size_before > 0)) {
    return fail(index, Clash::Kind::Mismatch);
  }
  merge(found, needed, {Equations::Kind::Row, store.cells[found].tycon, {}, {}, {large, 0}});
  return true;
}

}  // namespace sublet
