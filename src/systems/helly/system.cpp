#include "systems/helly/system.h"

#include "systems/helly/results.h"
#include "systems/helly/schemes.h"
#include "systems/helly/writer.h"
#include "types/rewrite.h"

namespace sublet {

namespace {

class HellyWrittenTypes final : public WrittenTypes {
 public:
  HellyWrittenTypes(Program& program, HellyFrames& frames)
      : WrittenTypes(frames.solver()),
        types_(program.types),
        names_(program.names),
        frames_(frames),
        recorder_(frames.solver()) {}

  // Entailment (section 3.1): the variables of the type become constants, in the order that its constraints
  // give them. That order need not be Helly, but distances in it are those of every Helly order that it fits.
  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    if (has_plain_rigid_form(types_, type)) return builder.instantiate_rigid(type, given, region, origin);
    std::unordered_map<TyconId, Ref> holes;
    const TypeId closed = builder.set_aside(type, given, origin, holes);
    frames_.open();
    const Ref root = builder.instantiate(closed, origin);
    Inequalities set = frames_.extract({&root, 1}, 1, true);
    for (Inequalities::Item& item : set.items) {
      if (item.is_variable()) item.tycon = types_.tycons.add({.kind = TyconKind::Rigid, .region = region});
    }
    InequalityWriter writer(types_, names_, set);
    for (const auto& [lower, upper] : std::exchange(set.constraints, {})) {
      if (!set[lower].is_base())
        return recorder_.refuse(types_.add({.kind = TypeKind::Constrained}, {types_.unknown()}), origin);
      frames_.assume_below(set[lower].tycon, writer.write(upper));
    }
    // A hole is a variable that equals what it stands for.
    std::vector<Ref> meant;
    for (uint32_t item = 0; item < set.items.size(); ++item) {
      if (!holes.contains(set[item].tycon)) continue;
      meant.push_back(holes[std::exchange(set.items[item].tycon, {})]);
      set.roots.push_back({item, kInvariant});
    }
    std::vector<Ref> roots;
    paste(set, recorder_, roots);
    for (size_t i = 0; i < meant.size(); ++i) {
      recorder_.constrain(meant[i], roots[i + 1], {});
      recorder_.constrain(roots[i + 1], meant[i], {});
    }
    return roots[0];
  }

  // Only a base type can be below another, so a private type with parameters is opened here.
  void coerce(Builder& builder, Ref value, TypeId from, bool /*is_evident*/, Ref target,
              Span place) override {
    const TypeId head = from ? expand(types_, from) : types_.unknown();
    const bool is_applied = types_[head].kind == TypeKind::Apply && types_.arity(head) > 0;
    if (!is_applied || types_[types_[head].tycon()].supertypes.empty())
      return recorder_.constrain(value, target, place);
    recorder_.constrain(value, builder.instantiate(from, target.origin), place);
    const TypeId parent =
        with_arguments(types_, types_[types_[head].tycon()].supertypes[0], types_.children(head));
    coerce(builder, builder.instantiate(parent, value.origin), parent, false, target, place);
  }

 private:
  Types& types_;
  const Names& names_;
  HellyFrames& frames_;
  Recorder& recorder_;
};

}  // namespace

System make_helly_system(Program& program, const SystemOptions& options) {
  auto frames = std::make_unique<HellyFrames>(program.types, options);
  auto schemes = std::make_unique<HellySchemes>(options, *frames);
  auto written = std::make_unique<HellyWrittenTypes>(program, *frames);
  auto results = std::make_unique<HellyResults>(program, options, *frames);
  return {.frames = std::move(frames),
          .schemes = std::move(schemes),
          .written = std::move(written),
          .results = std::move(results),
          .folds_abbreviations = false};
}

}  // namespace sublet
