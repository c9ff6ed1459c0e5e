// The rules in which `rank2` differs from `ml` (Jim, definitions 2.4.1 and 2.6.3).
//
// A type has intersections only where it is not passed on: on the right of a `let`, as a callee, and in the
// body of such a function. Anywhere else its conjuncts would be made equal, so ML's rule is used at once.

#include <algorithm>
#include <array>
#include <map>

#include "generate/inference.h"
#include "systems/rank2/frames.h"
#include "systems/rank2/system.h"

namespace sublet {
namespace {

using namespace core;

class Rank2Policy final : public Policy, Rules {
 public:
  explicit Rank2Policy(Inference& inference)
      : Rules(inference), intersections_(static_cast<Rank2Frames&>(*system_.frames).intersections()) {}

  /// Only if its parameter is a plain variable: a pattern has its ML type, and so has an option.
  std::optional<Ref> infer_function(const Expr& function) override {
    const auto& form = function.get<expr::Function>();
    const std::span<const Case> cases = core()[form.cases];
    const Pattern& parameter = core()[cases[0].pattern];
    const auto* variable = parameter.as<pattern::Bind>();
    if (cases.size() > 1 || cases[0].guard || types_.is_optional(form.arrow) ||
        (variable == nullptr && !parameter.is<pattern::Any>()))
      return std::nullopt;
    if (variable != nullptr) contexts_.bind_with_separate_uses(variable->binder);
    const Ref result = infer_.terms.infer(cases[0].body, {.is_passed = false});
    const std::span<const Ref> uses =
        variable != nullptr ? contexts_.separate_uses(variable->binder) : std::span<const Ref>();
    const Ref intersection =
        uses.empty() ? intersections_.make(std::array{solver_.fresh()}) : intersections_.make(uses);
    if (variable != nullptr) {
      contexts_.drop_separate_uses(1);
      environment_[variable->binder].own_type = intersection;
    }
    return solver_.apply(form.arrow, std::array{intersection, result},
                         origin({Origin::Kind::Value, function.span}));
  }

  /// The rule (LETREC-VAR): each use within the group is an instance of its definition, in which the
  /// variables that no use and no context mentions are generalised. Only for a group of plain functions.
  bool infer_group(std::span<const Binding> bindings) override {
    std::vector<BinderId> names;
    for (const Binding& binding : bindings) {
      const auto* name = core()[binding.pattern].as<pattern::Bind>();
      const Expr& value = core()[binding.expr];
      if (name == nullptr || !value.is<expr::Function>()) return false;
      names.push_back(name->binder);
    }
    for (const BinderId name : names) contexts_.bind_with_separate_uses(name);
    std::vector<Ref> types;
    for (const Binding& binding : bindings)
      types.push_back(infer_.terms.infer(binding.expr, {.is_passed = false}));

    share_monomorphic(bindings, names);
    const size_t most_labels =
        program_.has_interface ? Limits::kCopiedLabelsUnderAnInterface : Limits::kCopiedLabels;
    for (size_t i = 0; i < names.size(); ++i)
      intersections_.share_repeated_rows(types[i], contexts_.separate_uses(names[i]).size(), most_labels);
    std::vector<Ref> instances;
    for (size_t i = 0; i < names.size(); ++i) {
      for (size_t count = contexts_.separate_uses(names[i]).size(); count > 0; --count)
        instances.push_back(intersections_.copy(types[i]));
    }
    auto instance = instances.begin();
    for (size_t i = 0; i < names.size(); ++i) {
      for (const Ref use : contexts_.separate_uses(names[i])) {
        const Span span = origins_[use.origin].span;
        intersections_.satisfy(*instance++, use, span);
        log_.collect({.role = Site::Role::RecursiveUse, .span = span, .binder = names[i], .use = use.origin});
      }
      environment_[names[i]] = {};
      contexts_.bind_lambda(names[i], types[i]);
    }
    contexts_.drop_separate_uses(names.size());
    return true;
  }

  /// An annotation may be of rank 2, and a variable cannot stand for that.
  [[nodiscard]] bool binds_annotations_whole() const override { return true; }
  [[nodiscard]] bool separates_uses_of_open_values() const override { return true; }

  /// Each use of a parameter may be at another type, so what it allocates is polymorphic.
  [[nodiscard]] bool allocates_through(std::span<const Scheme::Entry> context) const override {
    return std::ranges::any_of(
        context, [&](const Scheme::Entry& entry) { return environment_[entry.binder].is_parameter; });
  }

  Ref as_passed(Ref type, Span span) override {
    const Ref result = intersections_.simple(type, span);
    log_.collect({Site::Role::Simple, span});
    return result;
  }

  [[nodiscard]] bool has_plain_parameters(TypeId declared) const override {
    for (; types_.is_function(declared); declared = types_.child(declared, 1)) {
      if (types_[types_.child(declared, 0)].kind == TypeKind::Intersection) return false;
    }
    return true;
  }

  std::optional<Ref> plain_parameter(Ref parameter) override {
    if (!intersections_.is_intersection(parameter)) return parameter;
    std::vector<Ref> conjuncts;
    intersections_.conjuncts_of(parameter, conjuncts);
    return conjuncts.size() == 1 ? std::optional(conjuncts[0]) : std::nullopt;
  }

  bool pass_argument(ExprId argument, Ref parameter, Site site) override {
    std::vector<Ref> conjuncts;
    intersections_.conjuncts_of(parameter, conjuncts);
    // An argument that cannot be generalised has one type, which every conjunct must then be.
    const BinderId subject = infer_.lets.generalised(argument, {}, {});
    bool fits = true;
    for (const Ref conjunct : conjuncts) {
      const Ref instance = as_passed(infer_.variables.use(subject, site.span), site.span);
      site.use = conjunct.origin;
      solver_.constrain(instance, conjunct, site.span);
      fits = fits && solver_.clashes.empty();
      log_.collect(site);
    }
    return fits;
  }

  /// Section 2.8: a definition that does not fit its uses is one failure, which lists them.
  void group_failures(std::vector<Failure>& failures, size_t first) override {
    // What the failures of a group have in common: the place of an argument, or else a definition.
    std::map<std::variant<uint64_t, BinderId>, size_t> leaders;
    size_t kept = first;
    for (size_t i = first; i < failures.size(); ++i) {
      const Site site = failures[i].site;
      const bool is_call = site.role == Site::Role::Argument || site.role == Site::Role::Callee;
      const bool is_argument = is_call && site.use;
      const bool is_defined =
          site.binder && !program_.binders[site.binder].declared &&
          (site.role == Site::Role::RecursiveUse || (is_call && !environment_[site.binder].is_parameter));
      if (is_argument || is_defined) {
        const auto [leader, is_new] = is_argument
                                          ? leaders.emplace(pair_key(site.span.begin, site.span.end), kept)
                                          : leaders.emplace(site.binder, kept);
        if (!is_new) {
          failures[leader->second].others.push_back(std::move(failures[i]));
          continue;
        }
      }
      if (kept != i) failures[kept] = std::move(failures[i]);
      ++kept;
    }
    failures.resize(kept);
  }

 private:
  /// Says which variables the instances of a group's definitions share.
  void share_monomorphic(std::span<const Binding> bindings, std::span<const BinderId> names) {
    std::vector<Ref> shared;
    for (const BinderId name : names) append(shared, contexts_.separate_uses(name));
    for (const Contexts::Entry& entry : contexts_.entries()) shared.push_back(entry.type);
    for (const Binding& binding : bindings) {
      for (const BinderId flexible : core()[binding.flexible])
        shared.push_back(environment_[flexible].own_type);
    }
    intersections_.share(shared);
  }

  Intersections& intersections_;
};

}  // namespace

std::unique_ptr<Policy> make_rank2_policy(Inference& inference) {
  return std::make_unique<Rank2Policy>(inference);
}

}  // namespace sublet
