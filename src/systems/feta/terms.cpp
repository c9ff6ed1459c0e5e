// Definitions 5.4.3 and 5.4.5. Each operator becomes an argument of a new variable, for which the identity is
// passed, and each abstraction is closed and lifted out.

#include "systems/feta/terms.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "base/wording.h"

namespace sublet::feta {
namespace {

using syntax::Ast;
using syntax::Kind;

class Transformer {
 public:
  explicit Transformer(const Names& names) : names_(names) {}

  /// The first part that is no variable, application or plain function. It notes the free variables on the
  /// way.
  std::optional<Ast> survey(Ast term) {
    if (term.is(Kind::Variable) && term.size() == 0) {
      if (scopes_[term.name()].empty()) {
        result_.names.push_back(written_name(names_[term.name()]));
        namer_.reserve(result_.names.back());
        scopes_[term.name()].push_back(size32(result_.names) - 1);
      }
      return std::nullopt;
    }
    if (!term.is(Kind::Apply) && !term.is(Kind::Fun)) return term;
    const uint32_t parameters = term.is(Kind::Fun) ? term.size() - 1 : 0;
    for (uint32_t i = 0; i < parameters; ++i) {
      if (!term[i].is(Kind::Bind) && !term[i].is(Kind::Any)) return term[i];
      scopes_[term[i].name()].push_back(0);
    }
    for (uint32_t i = parameters; i < term.size(); ++i) {
      if (const std::optional<Ast> impure = survey(term[i])) return impure;
    }
    for (uint32_t i = 0; i < parameters; ++i) scopes_[term[i].name()].pop_back();
    return std::nullopt;
  }

  Transformed transform(Ast term) {
    Adof function{{}, lift(term)};
    std::vector<Variable> operators;
    for (const Lifted& lifted : lifted_) operators.push_back(lifted.stands_for);
    function.parameters = free_variables(function.body, operators);
    result_.parts.emplace_back();
    for (const Variable variable : function.parameters) result_.parts.push_back({{}, {variable, {}}});
    append(function.parameters, operators);
    result_.parts.front() = std::move(function);
    for (Lifted& lifted : lifted_) result_.parts.push_back(std::move(lifted.term));
    return std::move(result_);
  }

 private:
  /// One `w` of `(λw⃗. M') N⃗`, and its `N`.
  struct Lifted {
    Variable stands_for;
    Adof term;
  };

  Variable fresh(const std::string& stem, bool is_numbered) {
    result_.names.push_back(namer_.fresh(stem, is_numbered));
    return size32(result_.names) - 1;
  }

  Variable lift_identity() {
    if (!identity_) identity_ = fresh("z", false);
    lifted_.push_back({fresh("w", true), {{*identity_}, {*identity_, {}}}});
    return lifted_.back().stands_for;
  }

  /// In order of appearance.
  std::vector<Variable> free_variables(const Dof& body, const std::vector<Variable>& bound) {
    std::set<Variable> seen(bound.begin(), bound.end());
    std::vector<Variable> found;
    for (std::vector<const Dof*> work = {&body}; !work.empty();) {
      const Dof& next = *work.back();
      work.pop_back();
      if (++size_ > Limits::kTypeNodes)
        throw LimitExceeded("the transformed term grows past the limit of 1,000,000 nodes");
      if (seen.insert(next.head).second) found.push_back(next.head);
      for (auto argument = next.arguments.rbegin(); argument != next.arguments.rend(); ++argument)
        work.push_back(&*argument);
    }
    return found;
  }

  /// M' of |M|. Its `w`s and `N`s go to `lifted_`.
  Dof lift(Ast term) {
    check_stack();
    if (term.is(Kind::Variable)) return {scopes_[term.name()].back(), {}};
    if (term.is(Kind::Fun)) return lift_abstraction(term);
    std::vector<Ast> spine;
    for (; term.is(Kind::Apply); term = term[0]) {
      for (uint32_t i = term.size() - 1; i > 0; --i) spine.push_back(term[i]);
    }
    Dof call{lift_identity(), {}};
    // An abstraction that is applied is first made the argument of a variable.
    if (term.is(Kind::Fun)) {
      call.arguments.push_back({call.head, {}});
      call.head = lift_identity();
    }
    call.arguments.push_back(lift(term));
    for (auto argument = spine.rbegin(); argument != spine.rend(); ++argument)
      call.arguments.push_back(lift(*argument));
    return call;
  }

  Dof lift_abstraction(Ast term) {
    const size_t own = lifted_.size();
    lifted_.push_back({fresh("w", true), {}});
    std::vector<Variable> parameters;
    std::vector<NameId> bound;
    for (; term.is(Kind::Fun); term = term.last()) {
      for (uint32_t i = 0; i + 1 < term.size(); ++i) {
        const bool is_word = term[i].is(Kind::Bind) && !is_operator(names_[term[i].name()]);
        parameters.push_back(fresh(is_word ? std::string(names_[term[i].name()]) : "u", false));
        scopes_[bound.emplace_back(term[i].name())].push_back(parameters.back());
      }
    }
    Adof closed{{}, lift(term)};
    for (const NameId name : bound) scopes_[name].pop_back();
    closed.parameters = free_variables(closed.body, parameters);
    Dof call{lifted_[own].stands_for, {}};
    for (const Variable variable : closed.parameters) call.arguments.push_back({variable, {}});
    append(closed.parameters, parameters);
    lifted_[own].term = std::move(closed);
    return call;
  }

  const Names& names_;
  Namer namer_;
  Transformed result_;
  std::unordered_map<NameId, std::vector<Variable>> scopes_;
  std::vector<Lifted> lifted_;
  std::optional<Variable> identity_;
  size_t size_ = 0;
};

}  // namespace

std::string Namer::fresh(const std::string& stem, bool is_numbered) {
  if (!is_numbered && taken_.insert(stem).second) return stem;
  for (;;) {
    std::string name = stem + std::to_string(++numbers_[stem]);
    if (taken_.insert(name).second) return name;
  }
}

std::optional<Transformed> transform(const Names& names, Ast term, Diagnostics& diagnostics) {
  Transformer transformer(names);
  if (const std::optional<Ast> impure = transformer.survey(term)) {
    report(diagnostics, Code::Unsupported, impure->span(),
           "`feta` takes only pure lambda terms, and this is no part of one")
        .hint("write it with variables, `fun x -> …` and application alone");
    return std::nullopt;
  }
  return transformer.transform(term);
}

}  // namespace sublet::feta
