#include "blame/clues.h"

#include <algorithm>
#include <array>
#include <bit>

#include "base/limits.h"
#include "base/overloaded.h"
#include "blame/repairs.h"

namespace sublet::blame {

using namespace core;

namespace {

using Choices = std::initializer_list<std::string_view>;

/// The last name stands for all greater numbers too.
std::string_view nth(size_t index, Choices names) { return names.begin()[std::min(index, names.size() - 1)]; }

/// One step for each doubling: 1, 2 or 3, 4 to 7, and so on.
std::string_view by_magnitude(uint32_t number, Choices names) {
  return nth(std::bit_width(std::max(number, 1U)) - 1, names);
}

bool is_function(Problem& problem, TermId term) {
  const Term& top = problem.terms[problem.terms.find(term)];
  return top.kind == Term::Kind::Apply && problem.program.types.is_arrow(top.tycon());
}

bool is_tuple(Problem& problem, TermId term) {
  const Term& top = problem.terms[problem.terms.find(term)];
  return top.kind == Term::Kind::Apply && problem.program.types[top.tycon()].kind == TyconKind::Tuple;
}

bool is_variable(Problem& problem, TermId term) {
  return problem.terms[problem.terms.find(term)].kind == Term::Kind::Variable;
}

size_t family_of(Problem& problem, TermId term) {
  constexpr std::array<std::string_view, 7> kHeads = {"int", "float", "string", "bool", "unit", "list", "->"};
  const size_t known = std::ranges::find(kHeads, library_head(problem, term)) - kHeads.begin();
  if (known < kHeads.size()) return known;
  return kHeads.size() + (is_tuple(problem, term) ? 0 : is_variable(problem, term) ? 1 : 2);
}

std::string_view kind_of_variable(const Problem& problem, NodeId id) {
  const BinderId binder = problem.variable(id);
  if (const Local* local = problem.local(binder))
    return nth(static_cast<size_t>(local->kind),
               {"kind:parameter", "kind:matched", "kind:let-bound", "kind:recursive"});
  if (problem.nodes[id].role == Role::Callee && problem.is_operation(problem.nodes[id].parent))
    return "kind:operator";
  return problem.program.in_library(problem.program.binders[binder].home) ? "kind:library" : "kind:global";
}

enum class Form : uint8_t {
  Call,
  Operation,
  Cons,
  List,
  Constructor,
  Tuple,
  Function,
  Branches,
  Block,
  Field,
  Other
};

Form form_of(const Problem& problem, NodeId id) {
  if (!id || !problem.nodes[id].expr) return Form::Other;
  return std::visit(
      Overloaded{
          [&](const expr::Apply&) { return problem.is_operation(id) ? Form::Operation : Form::Call; },
          [](const expr::Primitive& form) {
            if (form.construct == Construct::List) return form.name ? Form::Cons : Form::List;
            if (form.construct == Construct::Read || form.construct == Construct::Write) return Form::Field;
            return form.construct == Construct::Constructor ? Form::Constructor : Form::Other;
          },
          [](const expr::Tag&) { return Form::Constructor; },
          [](const expr::Select&) { return Form::Field; },
          [](const expr::Tuple&) { return Form::Tuple; },
          [](const expr::Function&) { return Form::Function; },
          [](const expr::Match&) { return Form::Branches; },
          [](const expr::Try&) { return Form::Branches; },
          [](const expr::IfWithoutElse&) { return Form::Branches; },
          [&](const expr::Block& form) {
            const bool has_branch = std::ranges::any_of(problem.core[form.steps], [](const Step& step) {
              return std::holds_alternative<step::Branch>(step);
            });
            return has_branch ? Form::Branches : Form::Block;
          },
          [](const auto&) { return Form::Other; },
      },
      problem.core[problem.nodes[id].expr].form);
}

std::string_view kind_of(const Problem& problem, NodeId id) {
  if (problem.nodes[id].pattern) return "kind:pattern";
  if (problem.variable(id)) return kind_of_variable(problem, id);
  if (problem.as<expr::Literal>(id) != nullptr || problem.as<expr::Format>(id) != nullptr)
    return "kind:literal";
  if (problem.as<expr::IfWithoutElse>(id) != nullptr) return "kind:lone-if";
  if (problem.is_later_parameter(id)) return "kind:later-parameter";
  const Form form = form_of(problem, id);
  if (form == Form::Constructor && problem.size_of(id) == 1) return "kind:constant";
  return nth(static_cast<size_t>(form),
             {"kind:call", "kind:operation", "kind:cons", "kind:list", "kind:constructor", "kind:tuple",
              "kind:function", "kind:branches", "kind:block", "kind:field", "kind:other"});
}

class ClueFinder {
 public:
  ClueFinder(Problem& problem, Suspect& suspect)
      : problem_(problem),
        terms_(problem.terms),
        id_(suspect.node),
        node_(problem.nodes[id_]),
        suspect_(suspect) {}

  void note_position(NodeId conflict) {
    add(kind_of(problem_, id_));
    add(nth(static_cast<size_t>(node_.role),
            {"role:bound", "role:callee", "role:argument", "role:operand", "role:component", "role:branch",
             "role:body", "role:subject", "role:condition", "role:statement", "role:lone-branch",
             "role:annotated", "role:selected", "role:payload", "role:pattern"}));
    add(nth(static_cast<size_t>(form_of(problem_, node_.parent)),
            {"in:call", "in:operation", "in:cons", "in:list", "in:constructor", "in:tuple", "in:function",
             "in:branches", "in:block", "in:field", "in:other"}));
    add(by_magnitude(problem_.size_of(id_),
                     {"size:1", "size:2-3", "size:4-7", "size:8-15", "size:16-31", "size:more"}));
    if (node_.parent && node_.role != Role::Callee && node_.role != Role::Bound && node_.role != Role::Body) {
      const bool is_last = node_.end == problem_.nodes[node_.parent].end;
      add(node_.index == 0 ? (is_last ? "place:only" : "place:first")
          : is_last        ? "place:last"
                           : "place:middle");
    }
    if (!conflict) return;
    add(conflict == id_                                   ? "conflict:here"
        : problem_.nodes[conflict].parent == id_          ? "conflict:at-part"
        : problem_.contains(id_, conflict)                ? "conflict:inside"
        : problem_.contains(conflict, id_)                ? "conflict:around"
        : problem_.nodes[conflict].parent == node_.parent ? "conflict:at-sibling"
        : id_ < conflict                                  ? "conflict:later"
                                                          : "conflict:earlier");
    if (problem_.nodes[conflict].binding != node_.binding) add("conflict:in-other-let");
    if (problem_.nodes[conflict].pattern) add("conflict:at-pattern");
  }

  void note_types() {
    add(nth(family_of(problem_, node_.needed),
            {"needs:int", "needs:float", "needs:string", "needs:bool", "needs:unit", "needs:list",
             "needs:function", "needs:tuple", "needs:variable", "needs:other"}));
    if (suspect_.is_whole) return add("relation:parts");
    add(nth(family_of(problem_, node_.own),
            {"has:int", "has:float", "has:string", "has:bool", "has:unit", "has:list", "has:function",
             "has:tuple", "has:variable", "has:other"}));
    add(nth(
        static_cast<size_t>(relation_at(problem_, id_)),
        {"relation:remote", "relation:lacks-unit", "relation:lacks-argument", "relation:needs-thunk",
         "relation:needs-function", "relation:has-reference", "relation:needs-reference", "relation:has-list",
         "relation:needs-list", "relation:has-option", "relation:needs-option", "relation:has-tuple",
         "relation:needs-tuple", "relation:cyclic", "relation:differs-inside", "relation:unrelated"}));
    const uint32_t has = arity_of(problem_, node_.own);
    const uint32_t needs = arity_of(problem_, node_.needed);
    if (has > 0 && needs > 0) add(has == needs ? "arity:same" : has < needs ? "arity:less" : "arity:more");
  }

  /// About the call that it is, or that it is a part of.
  void note_call() {
    const NodeId call = problem_.as<expr::Apply>(id_) != nullptr ? id_ : node_.parent;
    if (problem_.as<expr::Apply>(call) == nullptr) return;
    const std::vector<NodeId> parts = problem_.children(call);
    if (const Local* local = problem_.local(problem_.callee(call))) {
      add(nth(static_cast<size_t>(local->kind),
              {"callee:parameter", "callee:parameter", "callee:let-bound", "callee:recursive"}));
    } else if (const BinderId callee = problem_.callee(call)) {
      add(problem_.program.in_library(problem_.program.binders[callee].home) ? "callee:library"
                                                                             : "callee:global");
    }
    const uint32_t takes = arity_of(problem_, problem_.nodes[parts[0]].own);
    add(takes == 0                 ? "call:of-no-function"
        : takes + 1 < parts.size() ? "call:too-many"
        : takes + 1 > parts.size() ? "call:too-few"
                                   : "call:full");
    add(nth(parts.size() - 1, {"arguments:1", "arguments:1", "arguments:2", "arguments:more"}));
  }

  void note_siblings() {
    if (!node_.parent || problem_.size_of(node_.parent) > Limits::kBlamedSiblings) return;
    for (const NodeId other : problem_.children(node_.parent)) {
      const Node& sibling = problem_.nodes[other];
      if (other == id_ || sibling.role != node_.role) continue;
      if (problem_.variable(id_) && problem_.variable(id_) == problem_.variable(other))
        return add("sibling:same");
      if (node_.role != Role::Branch && !suspect_.is_whole && terms_.fits(node_.own, sibling.needed) &&
          terms_.fits(sibling.own, node_.needed))
        return add("sibling:swapped");
    }
  }

  void note_uses() {
    const Local* local = problem_.local(problem_.variable(id_));
    if (local == nullptr) return;
    add(nth(local->uses.size() - 1, {"uses:1", "uses:2", "uses:3", "uses:more"}));
    if (local->uses.size() > 1 && local->uses.front() == id_) add("use:first");
    if (local->uses.size() > 1 && local->uses.back() == id_) add("use:last");
    const auto is_inner = [&](const Local& other) {
      return other.from > local->from && other.from <= id_ && id_ < other.until;
    };
    if (std::ranges::none_of(problem_.locals, is_inner)) add("use:of-innermost");
  }

  /// Whether another variable would do here. One that nothing uses is what a slip of the pen leaves behind.
  void note_alternatives() {
    terms_.spend(problem_.locals.size());
    size_t best = 0;
    bool has_unused = false;
    uint32_t tried = 0;
    for (auto local = problem_.locals.rbegin();
         local != problem_.locals.rend() && tried < Limits::kBlamedVariables; ++local) {
      if (local->from > id_ || id_ >= local->until || local->binder == problem_.variable(id_) ||
          problem_.program.name_of(local->binder).starts_with('_'))
        continue;
      ++tried;
      const bool is_unused = local->uses.empty();
      has_unused = has_unused || is_unused;
      if (terms_.misfit(local->type, node_.needed, local->level)) continue;
      const bool is_known = !is_variable(problem_, local->type) && !is_variable(problem_, node_.needed);
      const bool is_same = is_known || terms_.find(local->type) == terms_.find(node_.needed);
      best = std::max<size_t>(best, (is_unused ? 3 : 1) + (is_same ? 1 : 0));
    }
    add(nth(best,
            {"other:none-fits", "other:may-fit", "other:fits", "other:unused-may-fit", "other:unused-fits"}));
    if (has_unused) add("other:some-unused");
  }

 private:
  void add(std::string_view clue) { suspect_.clues.push_back(clue); }

  Problem& problem_;
  Terms& terms_;
  NodeId id_;
  const Node& node_;
  Suspect& suspect_;
};

}  // namespace

std::string_view library_head(Problem& problem, TermId term) {
  const Term& top = problem.terms[problem.terms.find(term)];
  if (top.kind != Term::Kind::Apply) return {};
  if (is_function(problem, term)) return "->";
  const Tycon& tycon = problem.program.types[top.tycon()];
  return problem.program.in_library(tycon.home) ? problem.program.names[tycon.name] : "";
}

uint32_t arity_of(Problem& problem, TermId term) {
  uint32_t count = 0;
  for (; is_function(problem, term) && count < Limits::kBlamedSiblings; ++count)
    term = problem.terms.part(problem.terms.find(term), 1);
  return count;
}

Relation relation_at(Problem& problem, NodeId id) {
  Terms& terms = problem.terms;
  const TermId has = terms.find(problem.nodes[id].own);
  const TermId needs = terms.find(problem.nodes[id].needed);
  if (terms.fits(has, needs)) return Relation::Remote;
  // Whether `inner` is a part of `outer`, at the place that the name says.
  const auto wraps = [&](TermId outer, TermId inner, std::string_view name) {
    if (name == "*") {
      for (uint32_t i = 0; is_tuple(problem, outer) && i < terms[outer].parts.count; ++i) {
        if (terms.fits(terms.part(outer, i), inner)) return true;
      }
      return false;
    }
    if (library_head(problem, outer) != name) return false;
    if (name != "->") return terms.fits(terms.part(outer, 0), inner);
    for (uint32_t left = arity_of(problem, outer); left > 0; --left) {
      outer = terms.find(terms.part(outer, 1));
      if (terms.fits(outer, inner)) return true;
    }
    return false;
  };
  const auto is_thunk = [&](TermId function) {
    return library_head(problem, terms.part(function, 0)) == "unit";
  };
  if (wraps(has, needs, "->")) return is_thunk(has) ? Relation::LacksUnit : Relation::LacksArgument;
  if (wraps(needs, has, "->")) return is_thunk(needs) ? Relation::NeedsThunk : Relation::NeedsFunction;
  auto relation = static_cast<size_t>(Relation::HasReference);
  for (const std::string_view name : {"ref", "list", "option", "*"}) {
    if (wraps(has, needs, name)) return static_cast<Relation>(relation);
    if (wraps(needs, has, name)) return static_cast<Relation>(relation + 1);
    relation += 2;
  }
  if (is_variable(problem, has) || is_variable(problem, needs)) return Relation::Cyclic;
  return terms[has].head == terms[needs].head ? Relation::DiffersInside : Relation::Unrelated;
}

void note_own_clues(Problem& problem, NodeId conflict, Suspect& suspect) {
  ClueFinder finder(problem, suspect);
  finder.note_position(conflict);
  if (const Node& node = problem.nodes[suspect.node];
      !suspect.is_whole && problem.terms.fits(node.own, node.needed))
    suspect.clues.emplace_back("conflict:at-later-use");
  if (!suspect.is_whole) problem.find_need(suspect.node);
  if (!suspect.partners.empty()) suspect.clues.emplace_back("cures:with-others");
  finder.note_types();
  finder.note_call();
  finder.note_siblings();
  finder.note_uses();
  finder.note_alternatives();
  std::vector<Proposal> proposals;
  const bool has_operator = !suspect.is_whole && propose_repairs(problem, suspect.node, proposals);
  suspect.clues.emplace_back(has_operator        ? "repair:operator"
                             : proposals.empty() ? "repair:none"
                                                 : "repair:other");
}

void note_shared_clues(const Problem& problem, const Terms::Conflict& conflict, uint32_t conflicts,
                       std::span<Suspect> suspects) {
  const uint32_t fewest = std::ranges::min(suspects, {}, &Suspect::conflicts).conflicts;
  std::vector<const Suspect*> best;
  for (const Suspect& suspect : suspects) {
    if (suspect.conflicts == fewest && suspect.partners.empty()) best.push_back(&suspect);
  }
  for (Suspect& suspect : suspects) {
    const auto add = [&](std::string_view clue) { suspect.clues.push_back(clue); };
    add(suspect.conflicts == 0          ? "cures:all"
        : suspect.conflicts == fewest   ? "cures:most"
        : suspect.conflicts < conflicts ? "cures:some"
                                        : "cures:none");
    add(nth(conflicts - 1, {"conflicts:1", "conflicts:2", "conflicts:more"}));
    add(by_magnitude(size32(best),
                     {"rivals:none", "rivals:1-2", "rivals:3-6", "rivals:7-14", "rivals:more"}));
    if (conflict.kind == Terms::Conflict::Kind::Cycle) add("conflict:cycle");
    if (!best.empty() && &suspect == best.front()) add("order:first");
    if (!best.empty() && &suspect == best.back()) add("order:last");
    const NodeId parent = problem.nodes[suspect.node].parent;
    size_t inside = 0;
    bool has_parent = false;
    bool has_sibling = false;
    for (const Suspect* other : best) {
      if (other == &suspect) continue;
      inside += problem.contains(suspect.node, other->node) ? 1 : 0;
      has_parent = has_parent || (other->node == parent && !other->is_whole);
      has_sibling = has_sibling || problem.nodes[other->node].parent == parent;
    }
    add(nth(inside, {"inner-cures:0", "inner-cures:1", "inner-cures:2", "inner-cures:more"}));
    if (has_parent) add("parent:cures");
    if (has_sibling) add("sibling:cures");
  }
}

}  // namespace sublet::blame
