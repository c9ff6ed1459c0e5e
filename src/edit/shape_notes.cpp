#include "edit/shape_notes.h"

#include <algorithm>

#include "elaborate/elaboration.h"

namespace sublet {

void ShapeNotes::finish(Elaboration& elaboration, const core::step::Let& let) {
  elaboration_ = &elaboration;
  const core::Core& core = *elaboration.core;
  for (const core::Binding& binding : core[let.bindings]) {
    if (!binding.span.contains(place_)) continue;
    const LocalShape* own =
        binding.binders.count > 0 ? elaboration.locals.find(core[binding.binders][0].index) : nullptr;
    definition_ = own != nullptr ? own->shape : kUnknown;
    ask_(*this);
    break;
  }
  met_.clear();
}

TypeId ShapeNotes::of(Span span) {
  const auto last =
      std::find_if(met_.rbegin(), met_.rend(), [&](const auto& own) { return own.first == span; });
  return last != met_.rend() ? elaboration_->writer.peek(last->second) : TypeId{};
}

TypeId ShapeNotes::of(BinderId local) {
  const LocalShape* own = elaboration_->locals.find(local.index);
  return own != nullptr ? elaboration_->writer.peek(own->shape) : TypeId{};
}

TypeId ShapeNotes::beside_definition(BinderId local) {
  const LocalShape* own = elaboration_->locals.find(local.index);
  if (own == nullptr) return {};
  const TyconId pair = elaboration_->program.types.tuple(2);
  return elaboration_->writer.peek(elaboration_->shapes.apply(pair, {definition_, own->shape}));
}

}  // namespace sublet
