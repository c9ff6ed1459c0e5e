#include "edit/callees.h"

#include <algorithm>

#include "base/limits.h"
#include "edit/describer.h"
#include "edit/drafts.h"
#include "edit/places.h"
#include "edit/shape_notes.h"

namespace sublet {
namespace {

using syntax::Ast;
using syntax::Kind;

/// The innermost that has the place among its arguments. In the body of a `fun`, one outside is of no
/// interest.
std::optional<Ast> call_around(const ItemDraft& draft) {
  const std::vector<Ast> nodes = nodes_around(draft.tree, draft.place);
  for (auto node = nodes.rbegin(); node != nodes.rend() && !node->is(Kind::Arm); ++node) {
    if (node->is(Kind::Fun) && node->last().span().contains(draft.place)) break;
    if (node->is(Kind::Apply) && draft.place.begin > (*node)[0].span().end) return *node;
  }
  return std::nullopt;
}

/// An argument without a label is for the next parameter without one, and failing that for one that is
/// needed.
std::optional<size_t> active_parameter(const Types& types, std::span<const TyconId> arrows, Ast call,
                                       Span place) {
  uint32_t own = 1;
  while (own + 1 < call.size() && call[own].span().end < place.begin) ++own;
  std::vector<bool> is_taken(arrows.size());
  const auto take = [&](const auto& fits) -> std::optional<size_t> {
    for (size_t i = 0; i < arrows.size(); ++i) {
      if (!is_taken[i] && fits(arrows[i])) return is_taken[i] = true, i;
    }
    return std::nullopt;
  };
  std::optional<size_t> active;
  for (const bool labelled : {true, false}) {
    for (uint32_t i = 1; i < call.size(); ++i) {
      if (call[i].is(Kind::Labelled) != labelled) continue;
      std::optional<size_t> taken = take(
          [&](TyconId arrow) { return labelled ? types[arrow].name == call[i].name() : arrow == kArrow; });
      if (!taken && !labelled) taken = take([&](TyconId arrow) { return !types.is_optional(arrow); });
      if (i == own) active = taken;
    }
  }
  return active;
}

Callee describe_callee(Program& program, Describer& describer, std::string name, TypeId type, Ast call,
                       Span place) {
  Types& types = program.types;
  if (!types.is_function(type)) type = head_of(types, type);
  Callee callee{name.append(" : ")};
  size_t from = name.size();
  callee.description += describer.text(type);
  std::vector<TyconId> arrows;
  for (TypeId rest = type; types.is_function(rest) && arrows.size() < Limits::kNesting;) {
    const std::string parameter = written_label(types, program.names, types[rest].tycon()) +
                                  describer.text_of_parameter(types.child(rest, 0));
    const size_t begin = callee.description.find(parameter + " ->", from);
    if (begin == std::string::npos) break;
    callee.parameters.push_back({begin, from = begin + parameter.size()});
    arrows.push_back(types[rest].tycon());
    rest = types.child(rest, 1);
    if (types[rest].kind == TypeKind::Shared) rest = types.child(rest, 0);
  }
  callee.active = active_parameter(types, arrows, call, place);
  return callee;
}

}  // namespace

std::optional<Callee> find_callee(Incremental& source, Position position) {
  Program& program = source.unit().program;
  const std::optional<uint32_t> offset = source.offset_at(position);
  if (!offset || *offset == 0) return std::nullopt;
  const char before = program.sources[source.items().source()].text()[*offset - 1];
  std::optional<ItemDraft> draft;
  if (std::string_view(" \t\n(:~?.,").find(before) != std::string_view::npos)
    draft = draft_with_marker(source, *offset);
  if (!draft) draft = draft_at(source, position);
  const std::optional<Ast> call = draft ? call_around(*draft) : std::nullopt;
  if (!call) return std::nullopt;

  const Span head = (*call)[0].span();
  Incremental::Listeners listeners;
  const auto named = [&] {
    const auto found =
        std::ranges::find(listeners.mentions.rbegin(), listeners.mentions.rend(), head, &Mention::span);
    return found != listeners.mentions.rend() ? *found : Mention{};
  };
  TypeId shape;
  bool is_local = false;
  ShapeNotes notes(draft->place, [&](ShapeNotes& shapes) {
    const Mention mention = named();
    shape = mention.meaning && mention.space == Space::Value ? shapes.of(mention.meaning.as<BinderId>())
                                                             : TypeId{};
    is_local = static_cast<bool>(shape);
    if (!shape) shape = shapes.of(head);
  });
  listeners.shapes = &notes;
  source.check_before(draft->index);
  Describer describer(source.unit(), &source.scope());
  source.resolve_again(draft->index, draft->tree, listeners);

  std::optional<Callee> callee;
  const auto describe = [&](TypeId type) {
    const std::string_view text = program.sources.text(head);
    const bool is_short = text.size() <= Limits::kQuoteLength && text.find('\n') == std::string_view::npos;
    callee =
        describe_callee(program, describer, std::string(is_short ? text : "_"), type, *call, draft->place);
  };
  const Mention mention = named();
  if (mention.meaning && mention.space == Space::Constructor)
    describe(describer.type_of(mention.meaning.as<ConstructorId>()));
  if (mention.meaning && mention.space == Space::Value && !is_local)
    describer.with_type_of(mention.meaning.as<BinderId>(), Describer::View::Plain, describe);
  // An instance may have more parameters, as that of `printf` has.
  if ((!callee || !callee->active) && shape) {
    const std::optional<Callee> general = callee;
    describe(shape);
    if (general && !callee->active) callee = general;
  }
  return callee && !callee->parameters.empty() ? callee : std::nullopt;
}

}  // namespace sublet
