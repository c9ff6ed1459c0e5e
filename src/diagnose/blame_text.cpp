#include "diagnose/blame_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "base/wording.h"
#include "diagnose/failure_text.h"

namespace sublet {
namespace {

using Role = Site::Role;

void replace_start(std::string& text, std::string_view start, std::string_view by) {
  if (text.starts_with(start)) text.replace(0, start.size(), by);
}

/// The message and the hints for the blamed expression.
Diagnostic word(Program& program, const Origins& origins, const Failure& failure, const Diagnostic& original) {
  const Blame& blame = *failure.blame;
  if (blame.is_remote) {
    const std::string name = blame.definition ? backquoted(program.name_of(blame.definition)) : "this definition";
    return {.message = fmt::format("because of this, {} does not fit a later use: {}", name,
                                   explain_conflict(program, {.found = failure.clash.found, .needed = failure.clash.needed})),
            .hints = original.hints};
  }
  Diagnostic own = explain_failure(program, origins, {blame.clash, blame.site, failure.weak});
  const std::string_view name = blame.variable ? program.name_of(blame.variable) : "";
  if (blame.site.role == Role::Callee && blame.takes > 0 && blame.given > blame.takes) {
    own.message = fmt::format("{} takes {}, but it is given {}", name.empty() ? "this function" : backquoted(name),
                              counted(blame.takes, "argument"), blame.given);
    own.hints = {"is a `;` missing, or parentheses around an argument that is a call?"};
  } else if (blame.site.role == Role::Callee && blame.takes > 0) {
    own.hints.clear();
  }
  if (!name.empty()) replace_start(own.message, "this has ", fmt::format("{} has ", backquoted(name)));
  if (blame.place != blame.site.span) {
    replace_start(own.message, "this item", "an item of this list");
    replace_start(own.message, "this argument of", "an argument of");
    replace_start(own.message, "this has", "a part of this has");
  }
  if (failure.clash.kind == Clash::Kind::Cyclic && blame.site.role != Role::Pattern)
    own.message += ", so a type would contain itself";
  if (own.hints.empty() && failure.clash.kind == Clash::Kind::Cyclic) own.hints = original.hints;
  return own;
}

/// Whether the system's own words say what is wrong at the blamed place.
bool says_it_all(const Failure& failure) {
  const Clash& clash = failure.clash;
  if (failure.blame->place != failure.site.span || failure.doubt || failure.blame->site.span != failure.site.span) return false;
  return clash.kind == Clash::Kind::MissingField || failure.blame->is_remote ||
         (clash.kind != Clash::Kind::Cyclic && clash.path.empty() && failure.site.role != Role::Use &&
          failure.site.role != Role::Parameter && failure.site.role != Role::Recursion && failure.site.role != Role::Signature);
}

}  // namespace

Diagnostic explain_mistake(Program& program, const Origins& origins, const Failure& failure) {
  Diagnostic diagnostic = explain_failure(program, origins, failure);
  if (!failure.blame) {
    for (const OriginId side : {failure.clash.found_at, failure.clash.needed_at}) {
      if (const Span span = origin_or_none(origins, side).span) diagnostic.origins.push_back(span);
    }
    return diagnostic;
  }
  const Blame& blame = *failure.blame;
  diagnostic.suspects = blame.suspects;
  if (!blame.proposals.empty()) diagnostic.proposals = blame.proposals;
  if (says_it_all(failure)) return diagnostic;
  Diagnostic own = word(program, origins, failure, diagnostic);
  // An origin at the site is a place of its own now.
  Failure elsewhere{failure.clash, failure.site, failure.weak};
  elsewhere.site.span = blame.place;
  diagnostic.related = explain_failure(program, origins, elsewhere).related;
  const auto is_shown = [&](Span span) {
    return blame.place.contains(span) ||
           std::ranges::any_of(diagnostic.related, [&](const Related& other) { return span.contains(other.span); });
  };
  if (blame.place != blame.site.span && blame.site.role != Role::Callee && !blame.is_remote) {
    std::erase_if(diagnostic.related, [&](const Related& other) { return other.span == blame.site.span; });
    diagnostic.related.insert(diagnostic.related.begin(), {blame.site.span, "it is this one"});
  }
  if (failure.site.span && !is_shown(failure.site.span) && failure.site.role != Role::Parameter)
    diagnostic.relate(failure.site.span, "the two types meet here");
  diagnostic.span = blame.place;
  diagnostic.message = std::move(own.message);
  diagnostic.notes = blame.site.role == Role::Callee && blame.given <= blame.takes ? std::vector<std::string>() : std::move(own.notes);
  diagnostic.hints = std::move(own.hints);
  if (!failure.doubt) return diagnostic;
  const bool is_cycle = failure.clash.kind == Clash::Kind::Cyclic;
  diagnostic.code = is_cycle ? Code::CyclicType : Code::MixedTypes;
  diagnostic.doubt = failure.doubt;
  std::erase_if(diagnostic.hints, [](const std::string& hint) { return hint.find("--system") != std::string::npos; });
  return diagnostic.hint(is_cycle ? "if the recursive type is meant, write it with `as` in an annotation, or add "
                                    "`[@sublet.warning \"-cyclic-type\"]`"
                                  : "if the types are meant to differ, annotate with `top` or a union, or add "
                                    "`[@sublet.warning \"-mixed-types\"]`");
}

void join_causes(const Sources& sources, Diagnostics& diagnostics, const std::function<bool(const Diagnostic&)>& counts) {
  std::map<std::pair<SourceId, uint64_t>, Diagnostic*> causes;
  const auto key = [&](Span span) {
    span = sources.actual(span);
    return std::pair(span.source, pair_key(span.begin, span.end));
  };
  for (Diagnostic& doubt : diagnostics) {
    if (!doubt.doubt || !counts(doubt)) continue;
    for (const Span span : doubt.doubt->behind) causes.try_emplace(key(span), &doubt);
  }
  if (causes.empty()) return;
  for (Diagnostic& error : diagnostics) {
    if (is_warning(error.code)) continue;
    const auto origin = std::ranges::find_if(error.origins, [&](Span span) { return causes.contains(key(span)); });
    if (origin == error.origins.end()) continue;
    Diagnostic& cause = *causes[key(*origin)];
    if (is_warning(cause.code)) {
      cause.code = error.code;
      cause.hints.pop_back();
    }
    if (cause.related.size() < Limits::kListItemsShown) cause.relate(error.span, "so " + error.message);
    error.span = {};
  }
  std::erase_if(diagnostics, [](const Diagnostic& own) { return !own.span && !own.origins.empty(); });
}

}  // namespace sublet
