#pragma once

#include "types/substitution.h"
#include "types/types.h"

namespace sublet {

/// Why a constructor is in the constraint graph.
class Origin {
 public:
  enum class Kind : uint8_t {
    Value,      // an expression makes it
    Mention,    // it is in the type of the declared value `binder`
    Parameter,  // the declared function `binder` takes it; the span is the argument
    Result,     // the declared function `binder` returns it; the span is the call
    Operand,    // a constructor, a field or a construct takes it; `name` says which
    Pattern,
    Call,       // the span is applied to an argument
    Partial,    // the span is a call that omits a parameter; `name` is a label of it that fits none
    Selection,  // `name` is read from the span
    Message,    // the span calls the method `name`
    Condition,
    MissingElse,
    Annotation,
    Format,
    Use,  // of the parameter `binder`, which asks for one conjunct
  };

  Origin() = default;
  Origin(Kind kind, Span span, NameId name = {}) : kind(kind), span(span), about_(name.index) {}
  Origin(Kind kind, Span span, BinderId binder) : kind(kind), span(span), about_(binder.index) {}

  [[nodiscard]] bool has_binder() const {
    return kind == Kind::Mention || kind == Kind::Parameter || kind == Kind::Result || kind == Kind::Use;
  }
  // Each is none if the kind has none.
  [[nodiscard]] BinderId binder() const { return has_binder() ? BinderId{about_} : BinderId{}; }
  [[nodiscard]] NameId name() const { return has_binder() ? NameId{} : NameId{about_}; }

  [[nodiscard]] Origin under(Substitution& substitution) const {
    Origin copy = has_binder() ? Origin(kind, span, substitution.binder(binder()))
                               : Origin(kind, span, substitution.name(name()));
    copy.span = substitution.span(span);
    return copy;
  }

  Kind kind = Kind::Value;
  Span span;

 private:
  /// A file keeps an origin for nearly every node, so the binder and the name share their room.
  uint32_t about_ = NameId::kNone;
};

using Origins = Store<OriginId, Origin>;

/// One with no place, if there is none.
inline Origin origin_or_none(const Origins& origins, OriginId id) {
  return origins.holds(id) ? origins[id] : Origin{};
}

}  // namespace sublet
