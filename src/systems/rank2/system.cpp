#include "systems/rank2/system.h"

#include "systems/ml/results.h"
#include "systems/ml/written_types.h"
#include "systems/rank2/frames.h"

namespace sublet {
namespace {

class Rank2Schemes final : public MlSchemes {
 public:
  using MlSchemes::MlSchemes;

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override {
    return MlSchemes::generality(scheme, is_value || !allocates, allocates);
  }

 private:
  /// Its type may be of rank 2, and that of a λ-bound variable may not.
  [[nodiscard]] bool fits_a_lambda(const Scheme& /*scheme*/) const override { return false; }
};

class Rank2WrittenTypes final : public MlWrittenTypes {
 public:
  explicit Rank2WrittenTypes(Rank2Frames& frames)
      : MlWrittenTypes(frames.solver()), intersections_(frames.intersections()) {}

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
  Intersections& intersections_;
};

}  // namespace

System make_rank2_system(Program& program, const SystemOptions& options) {
  auto frames = std::make_unique<Rank2Frames>(program.types, options);
  auto schemes = std::make_unique<Rank2Schemes>(program.types, *frames);
  auto written = std::make_unique<Rank2WrittenTypes>(*frames);
  auto results = std::make_unique<MlResults>(program, options, *frames, *schemes, *written,
                                             std::bind_front(&Intersections::make, &frames->intersections()));
  return {.frames = std::move(frames),
          .schemes = std::move(schemes),
          .written = std::move(written),
          .results = std::move(results),
          .closes_variants_under_pressure = true,
          .restricts_whole_patterns = true};
}

}  // namespace sublet
