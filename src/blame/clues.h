#pragma once

#include <string_view>
#include <vector>

#include "blame/problem.h"

namespace sublet::blame {

/// A place where a hole has been tried.
struct Suspect {
  NodeId node;
  /// The hole is in place of a call, a constructor or a match whose own parts do not fit each other.
  bool is_whole = false;
  /// If the hole helps only together with others, those.
  std::vector<NodeId> partners = {};
  /// It is too much text to point at first, or no message could say what is wrong there.
  bool is_vague = false;
  /// Those that are left with the hole.
  uint32_t conflicts = 0;
  /// Facts such as `kind:literal`, of which the ranking knows nothing but their names. None depends on the
  /// spacing of the text, or on a name.
  std::vector<std::string_view> clues;
  int score = 0;
};

/// How the type of an expression stands to the one that is needed there.
enum class Relation : uint8_t {
  /// They fit as far as can be seen there.
  Remote,
  LacksUnit,
  LacksArgument,
  NeedsThunk,
  NeedsFunction,
  HasReference,
  NeedsReference,
  HasList,
  NeedsList,
  HasOption,
  NeedsOption,
  HasTuple,
  NeedsTuple,
  /// One is a variable that is inside the other.
  Cyclic,
  DiffersInside,
  Unrelated,
};

// These need the problem solved with the suspect's hole.
Relation relation_at(Problem& problem, NodeId id);
/// The name of the library type on top, `->` for a function, and otherwise nothing.
std::string_view library_head(Problem& problem, TermId term);
/// How many parameters a type has, as far as it is known.
uint32_t arity_of(Problem& problem, TermId term);
/// `conflict` is where unification in OCaml's order has failed first.
void note_own_clues(Problem& problem, NodeId conflict, Suspect& suspect);

/// Those that compare the suspects, which are in the order of their nodes.
void note_shared_clues(const Problem& problem, const Terms::Conflict& conflict, uint32_t conflicts,
                       std::span<Suspect> suspects);

}  // namespace sublet::blame
