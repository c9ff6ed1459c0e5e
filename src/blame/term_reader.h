#pragma once

#include <map>
#include <unordered_map>

#include "blame/terms.h"
#include "core/core.h"

namespace sublet::blame {

/// Makes terms of written types. What ML has no type for is a Wild.
class TermReader {
 public:
  TermReader(Program& program, const core::Core& core, Terms& terms)
      : types_(program.types), core_(core), terms_(terms) {}

  /// Where the terms are made: inside so many `let`s, for this node, and where these equations hold.
  uint32_t level = 0;
  Maker origin;
  EquationId known;

  TermId fresh() { return terms_.add({.level = level}); }
  TermId apply(TyconId tycon, std::span<const TermId> parts) {
    return terms_.add({.kind = Term::Kind::Apply, .head = tycon.index, .origin = origin}, parts);
  }
  TermId apply(TyconId tycon, std::initializer_list<TermId> parts) {
    return apply(tycon, {parts.begin(), parts.size()});
  }
  /// A bare tag has no payload.
  TermId field(NameId label, TermId payload, bool is_needed);
  TermId open_row(TyconId tycon, std::span<const TermId> fields) {
    return terms_.add({.kind = Term::Kind::Row, .head = tycon.index, .level = level, .origin = origin},
                      fields);
  }
  TermId wild(bool is_stated) {
    has_met_top = has_met_top || is_stated;
    return terms_.add({.kind = Term::Kind::Wild, .is_fixed = is_stated});
  }

  /// One choice of a scheme's variables, by their numbers.
  using Variables = std::vector<TermId>;
  TermId read(TypeId type, Variables& variables);
  TermId read(TypeId type);
  /// The shape of a value. If the system has generalised what OCaml would not, each use has its own weak
  /// variables.
  TermId read_shape(TypeId shape, bool is_weak);
  void declare_flexible(core::Run<BinderId> binders);

  /// What each `t as 'a` of an annotation has asked, since this was last emptied.
  std::vector<std::pair<TermId, TermId>> aliases;
  bool has_met_unknown = false;
  bool has_met_top = false;

 private:
  TermId translate(TypeId type, Variables& variables);
  TermId application(TypeId type, Variables& variables);
  TermId abbreviation(TyconId tycon, Variables arguments);
  TermId weak_variable(TyconId tycon);
  TermId row(TypeId type, Variables& variables);
  TermId aliased(TypeId type, Variables& variables);

  Types& types_;
  const core::Core& core_;
  Terms& terms_;
  std::unordered_map<uint32_t, TermId> flexible_;
  std::unordered_map<TyconId, TermId> weak_;
  bool is_in_shape_ = false;
  bool generalises_weak_ = false;
  std::unordered_map<TyconId, TermId> own_weak_;
  /// By the equations, the tycon and the arguments.
  std::map<std::vector<uint32_t>, TermId> abbreviations_;
  /// By the variables that it is read with.
  std::map<std::pair<const Variables*, TypeId>, TermId> shared_;
  std::vector<TermId> pending_;
  uint32_t expanded_ = 0;
};

/// Whether a type says what only subtyping or a cycle can: it has `top`, `bot`, `|`, `&`, `when` or a
/// recursive `as`.
bool goes_beyond_ml(const Types& types, TypeId type);

}  // namespace sublet::blame
