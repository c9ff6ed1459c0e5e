// Jim's system: ML's types and generalisation, with intersections for the uses of a parameter.
// The rules that the generator has for it are in rank2_rules.cpp.

#include "base/stopwatch.h"
#include "infer/ml_system.h"
#include "simplify/conjuncts.h"
#include "solve/intersections.h"

namespace sublet {
namespace {

class Rank2System final : public MlSystem {
 public:
  Rank2System(Program& program, const SystemOptions& options)
      : MlSystem(program, options), intersections_(types_, unifier_) {}

  [[nodiscard]] bool splits_groups() const override { return true; }
  Intersections* intersections() override { return &intersections_; }

  // Which conjuncts there are decides whether an argument must be generalisable, so `--no-simplify` leaves
  // this on.
  SchemePtr close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                        RegionId eliminated) override {
    const size_t types = roots.size() - context.size();
    {
      const Stopwatch stopwatch(counts.simplifying, options_.timed);
      entries_.clear();
      for (size_t i = 0; i < context.size(); ++i)
        entries_.push_back(
            {roots[types + i].term, context[i].is_conjunct ? context[i].binder.index : TypeId::kNone});
      pruner_.prune(unifier_.store, roots.first(types), entries_);
    }
    kept_.assign(roots.begin(), roots.begin() + static_cast<ptrdiff_t>(types));
    for (size_t i = 0; i < entries_.size(); ++i) {
      if (entries_[i].dropped) continue;
      context[kept_.size() - types] = context[i];
      kept_.push_back(roots[types + i]);
    }
    context.resize(kept_.size() - types);
    return MlSystem::close_frame(kept_, std::move(context), eliminated);
  }

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override {
    return MlSystem::generality(scheme, is_value || !allocates, allocates);
  }

  Ref declared(Builder& builder, TypeId type, OriginId origin) override {
    return rigid(builder, type, {}, {}, origin);
  }

  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    const Builder::Instance instance = builder.open(given, region);
    const Ref result = intersections_.build(builder, type, instance, origin);
    builder.close(instance);
    return result;
  }

  void fit(Ref instance, Ref rigid, Span place) override { intersections_.satisfy(instance, rigid, place); }

 private:
  Intersections intersections_;
  ConjunctPruner pruner_;
  std::vector<ConjunctPruner::Entry> entries_;
  std::vector<Ref> kept_;
};

}  // namespace

std::unique_ptr<System> make_rank2_system(Program& program, const SystemOptions& options) {
  return std::make_unique<Rank2System>(program, options);
}

}  // namespace sublet
