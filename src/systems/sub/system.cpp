#include "systems/sub/system.h"

#include "systems/sub/results.h"
#include "types/polymorphic.h"

namespace sublet {
namespace {

class SubWrittenTypes final : public WrittenTypes {
 public:
  SubWrittenTypes(Types& types, SubFrames& frames)
      : WrittenTypes(frames.solver()), types_(types), frames_(frames) {}

  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    type = with_outer_quantifiers(types_, type, size32(given));
    if (has_plain_rigid_form(types_, type)) return builder.instantiate_rigid(type, given, region, origin);
    // The pipeline turns bounds and `when` into heads and flows.
    std::unordered_map<TyconId, Ref> holes;
    const TypeId closed = builder.set_aside(type, given, origin, holes);
    frames_.open();
    // A folded abbreviation would not be merged with the other members of its `|` or `&`.
    const bool folds = std::exchange(builder.folds, false);
    const Ref root = builder.instantiate(closed, origin);
    builder.folds = folds;
    return instantiate_rigid(frames_.simplify({&root, 1}, 1), frames_.solver(), types_, region, holes,
                             origin);
  }

 private:
  Types& types_;
  SubFrames& frames_;
};

}  // namespace

System make_sub_system(Program& program, const SystemOptions& options) {
  auto frames = std::make_unique<SubFrames>(program.types, options);
  auto schemes = std::make_unique<SubSchemes>(program.types, *frames);
  auto written = std::make_unique<SubWrittenTypes>(program.types, *frames);
  auto results = std::make_unique<SubResults>(program, *frames, *schemes);
  return {std::move(frames), std::move(schemes), std::move(written), std::move(results)};
}

}  // namespace sublet
