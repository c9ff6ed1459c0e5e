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

/// Empty unless it is a variable.
std::string name_of(const Program& program, const Blame& blame) {
  const std::string_view text = program.sources.text(blame.site.span);
  return blame.variable && text.size() <= Limits::kCalleeBytes ? backquoted(text) : "";
}

void name_subject(const Program& program, const Blame& blame, std::string& message) {
  std::string name = name_of(program, blame);
  if (name.empty() && blame.definition)
    name = "the value of " + backquoted(program.name_of(blame.definition));
  replace_start(message, "this has ", fmt::format("{} has ", name.empty() ? blame.noun : name));
}

/// The message, the notes and the hints for a blamed expression.
Diagnostic word(Program& program, const Origins& origins, const std::shared_ptr<const Blame>& shared) {
  const Blame& blame = *shared;
  if (blame.is_remote) {
    return {.message = fmt::format(
                "because of this, {} does not fit its uses",
                blame.definition ? backquoted(program.name_of(blame.definition)) : "the definition")};
  }
  Diagnostic own =
      explain_failure(program, origins, {.clash = blame.clash, .site = blame.site, .blame = shared});
  const std::string name = name_of(program, blame);
  if (blame.site.role == Role::Callee && blame.takes > 0 && blame.given > blame.takes) {
    own.message = fmt::format("{} takes {}, but it is given {}", name.empty() ? "this function" : name,
                              counted(blame.takes, "argument"), blame.given);
    own.hints = {blame.takes_tuple
                     ? "it takes them as one tuple: `f (a, b)`"
                     : "is an operator or a `;` missing, or parentheses around an argument that is a call?"};
  } else if (blame.site.role == Role::Callee && blame.takes > 0) {
    own.hints.clear();
    own.notes.clear();
  }
  name_subject(program, blame, own.message);
  if (blame.is_later_parameter) own.hints = {"does the function have too many parameters?"};
  if (blame.site.binder && is_operator(program.name_of(blame.site.binder))) own.notes.clear();
  if (blame.place != blame.site.span) {
    replace_start(own.message, "this item", "an item of this list");
    replace_start(own.message, "this argument of", "an argument of");
    replace_start(own.message, fmt::format("{} has", blame.noun),
                  blame.site.role == Role::Callee ? "the start of this call has" : "a part of this has");
  }
  if (const size_t at = own.message.rfind(", but ");
      blame.is_against_branch && own.message.ends_with(" is needed")) {
    own.message.resize(own.message.rfind(" is needed"));
    own.message.insert(at + std::string_view(", but ").size(), "another has type ");
  }
  if (blame.is_cyclic) own.message += ", so a type would contain itself";
  if (blame.is_cyclic && blame.site.construct) own.hints.clear();
  return own;
}

/// Whether the system's own words say what is wrong at the blamed place.
bool says_it_all(const Failure& failure) {
  const Clash& clash = failure.clash;
  const Role role = failure.site.role;
  if (failure.blame->place != failure.site.span || failure.is_doubt ||
      failure.blame->site.span != failure.site.span)
    return false;
  return clash.kind == Clash::Kind::MissingField || clash.kind >= Clash::Kind::NoSupertype ||
         failure.blame->is_remote ||
         (clash.kind != Clash::Kind::Cyclic && clash.path.empty() && role == failure.blame->site.role);
}

/// Puts the blamed expression in the place of the construct that has failed.
void move_to_blame(Program& program, const Origins& origins, const Failure& failure, Diagnostic& diagnostic) {
  const Blame& blame = *failure.blame;
  Diagnostic own = word(program, origins, failure.blame);
  if (blame.is_remote)
    own.message +=
        ": " + explain_conflict(program, {.found = failure.clash.found, .needed = failure.clash.needed});
  // An origin at the site is a place of its own now.
  Failure elsewhere{failure.clash, failure.site};
  elsewhere.site.span = blame.place;
  const std::vector<Related> before =
      std::exchange(diagnostic.related, explain_failure(program, origins, elsewhere).related);
  const bool is_weak =
      failure.weak && !before.empty() && before.back().span == program.binders[failure.weak].span;
  // The message itself says that it is called, or has no `else`.
  const Origin needed_at = origin_or_none(origins, failure.clash.needed_at);
  if ((blame.site.role == Role::Callee && needed_at.kind == Origin::Kind::Call &&
       needed_at.span == blame.site.context) ||
      (blame.site.role == Role::MissingElse && needed_at.kind == Origin::Kind::MissingElse))
    std::erase_if(diagnostic.related, [&](const Related& other) { return other.span == needed_at.span; });
  // Nor need anything repeat what a callee takes or gives.
  for (const OriginId side : {failure.clash.found_at, failure.clash.needed_at}) {
    const Origin origin = origin_or_none(origins, side);
    if (blame.position && origin.has_binder() && origin.binder() == blame.variable)
      std::erase_if(diagnostic.related, [&](const Related& other) {
        return other.span == origin.span && other.message.starts_with(name_of(program, blame) + ' ');
      });
  }
  if (is_weak) diagnostic.related.push_back(before.back());
  const auto is_shown = [&](Span span) {
    return std::ranges::any_of(diagnostic.related,
                               [&](const Related& other) { return span.contains(other.span); });
  };
  const bool is_about_part = blame.place != blame.site.span && !blame.is_remote &&
                             (blame.site.role == Role::Operand || blame.site.role == Role::Argument);
  if (is_about_part && !is_shown(blame.site.span) && !own.message.starts_with("the "))
    diagnostic.related.insert(diagnostic.related.begin(), {blame.site.span, "this is that part"});
  const Span site = failure.site.span;
  if (failure.site.role == Role::Callee && failure.site.index > 0 && !is_shown(site) && site != blame.place) {
    diagnostic.relate(site, "this argument is one too many");
  } else if (!is_shown(site) && !blame.site.context.contains(site) && !site.contains(blame.place) &&
             failure.site.role != Role::Parameter) {
    diagnostic.relate(site, "the two types meet here");
  }
  // The hints of the failure are as good for another place in the same call.
  const bool is_near =
      blame.site.role == Role::Callee && blame.given <= blame.takes && blame.site.context.contains(site);
  if (!is_weak && (!own.hints.empty() ||
                   !(is_near || diagnostic.code == Code::Cyclic || diagnostic.code == Code::MissingField)))
    diagnostic.hints = std::move(own.hints);
  if (failure.site.role == Role::Parameter)
    own.notes.push_back(fmt::format("{} can be defined, but no call to it will pass",
                                    backquoted(program.name_of(failure.site.binder))));
  diagnostic.span = blame.place;
  diagnostic.message = std::move(own.message);
  diagnostic.notes = std::move(own.notes);
}

void make_warning(const Failure& failure, Diagnostic& diagnostic) {
  const bool is_cycle = failure.clash.kind == Clash::Kind::Cyclic;
  diagnostic.code = is_cycle ? Code::CyclicType : Code::MixedTypes;
  std::erase_if(diagnostic.hints,
                [](const std::string& hint) { return hint.find("--system") != std::string::npos; });
  diagnostic.hint(is_cycle ? "if the recursive type is meant, write it with `as` in an annotation, or add "
                             "`[@sublet.warning \"-cyclic-type\"]`"
                           : "if the types are meant to differ, annotate with `top` or a union, or add "
                             "`[@sublet.warning \"-mixed-types\"]`");
}

}  // namespace

Diagnostic explain_mistake(Program& program, const Origins& origins, const Failure& failure) {
  Diagnostic diagnostic = explain_failure(program, origins, failure);
  diagnostic.doubt = failure.doubt;
  if (!failure.blame) {
    for (const OriginId side : {failure.clash.found_at, failure.clash.needed_at}) {
      if (const Span span = origin_or_none(origins, side).span) diagnostic.origins.push_back(span);
    }
    for (const BinderId value : failure.doubted) diagnostic.origins.push_back(program.binders[value].span);
    return diagnostic;
  }
  diagnostic.suspects = failure.blame->suspects;
  append(diagnostic.proposals, failure.blame->proposals);
  says_it_all(failure) ? name_subject(program, *failure.blame, diagnostic.message)
                       : move_to_blame(program, origins, failure, diagnostic);
  for (size_t i = 0; i < std::min(failure.companions.size(), Limits::kCompanionsShown); ++i) {
    const std::shared_ptr<const Blame>& other = failure.companions[i];
    diagnostic.relate(other->place, "here too: " + word(program, origins, other).message);
  }
  if (failure.companions.size() > Limits::kCompanionsShown)
    diagnostic.notes.push_back(fmt::format(
        "there {} besides",
        failure.companions.size() == Limits::kCompanionsShown + 1
            ? "is one such place"
            : fmt::format("are {} such places", failure.companions.size() - Limits::kCompanionsShown)));
  if (failure.is_doubt) make_warning(failure, diagnostic);
  return diagnostic;
}

void join_causes(const Sources& sources, Diagnostics& diagnostics,
                 const std::function<bool(const Diagnostic&)>& counts) {
  std::map<std::pair<SourceId, uint64_t>, Diagnostic*> causes;
  const auto key = [&](Span span) {
    span = sources.actual(span);
    return std::pair(span.source, pair_key(span.begin, span.end));
  };
  for (Diagnostic& own : diagnostics) {
    const auto origin =
        std::ranges::find_if(own.origins, [&](Span span) { return causes.contains(key(span)); });
    Diagnostic& cause = origin != own.origins.end() ? *causes[key(*origin)] : own;
    if (own.doubt && counts(cause)) {
      for (const Span span : own.doubt->behind) causes.try_emplace(key(span), &cause);
    }
    if (&cause == &own) continue;
    if (is_warning(cause.code) && !is_warning(own.code)) {
      std::erase_if(cause.hints,
                    [](const std::string& hint) { return hint.find("sublet.warning") != std::string::npos; });
      cause.code = own.code;
    }
    if (!is_warning(own.code) && cause.related.size() < Limits::kListItemsShown)
      cause.relate(own.span, "as a result, " + own.message);
    own.span = {};
  }
  std::erase_if(diagnostics, [](const Diagnostic& own) { return !own.span && !own.origins.empty(); });
}

}  // namespace sublet
