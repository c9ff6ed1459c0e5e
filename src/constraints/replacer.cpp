#include "constraints/replacer.h"

namespace sublet {

TyconId Replacer::alias(TyconId abbreviation) {
  const TyconId other = substitution_.tycon(abbreviation);
  return other && types_.tycons[other].kind == TyconKind::Abbreviation ? other : TyconId{};
}

Ref Replacer::build(TyconId tycon, TyconId alias, std::span<const Ref> read, std::span<const Ref> written,
                    OriginId origin) {
  if (tycon == abstracted_.first) return {abstracted_.second.term, origin};
  const Ref type = builder_.instantiate_at(types_.generic(substitution_.tycon(tycon)), read, written, origin);
  const TyconId name = Replacer::alias(alias);
  return name ? solver_.named(type, name) : type;
}

}  // namespace sublet
