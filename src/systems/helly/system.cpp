#include "systems/helly/system.h"

#include <algorithm>
#include <unordered_set>

#include "systems/helly/results.h"
#include "systems/helly/schemes.h"
#include "systems/helly/writer.h"
#include "types/polymorphic.h"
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
    type = with_outer_quantifiers(types_, type, size32(given));
    if (is_plain(type)) return builder.instantiate_rigid(type, given, region, origin);
    std::unordered_map<TyconId, Ref> holes;
    const TypeId closed = builder.set_aside(type, given, origin, holes);
    frames_.open();
    const Ref root = builder.instantiate(closed, origin);
    Inequalities set = frames_.extract({&root, 1}, 1, true);
    const auto has_hole = [&](const Inequalities::Constraint& constraint) {
      return std::ranges::any_of(std::array{constraint.lower, constraint.upper}, [&](uint32_t side) {
        return std::ranges::any_of(set.reach(side),
                                   [&](uint32_t part) { return holes.contains(set[part].tycon); });
      });
    };
    if (!is_declarable(types_, set, frames_.order()) || std::ranges::any_of(set.constraints, has_hole)) {
      RigidQuestion question{std::move(set), recorder_.fresh(),     {holes.begin(), holes.end()}, region,
                             origin,         names_.intern("Other")};
      std::ranges::sort(question.holes, {}, &std::pair<TyconId, Ref>::first);
      const Ref subject = question.subject;
      frames_.ask(std::move(question));
      return subject;
    }
    for (Inequalities::Item& item : set.items) {
      if (item.is_variable()) item.tycon = types_.tycons.add({.kind = TyconKind::Rigid, .region = region});
    }
    InequalityWriter writer(types_, names_, set);
    for (const auto& [lower, upper] : std::exchange(set.constraints, {}))
      frames_.assume_below(set[lower].tycon, writer.write(upper));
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

 private:
  /// Whether each variable has at most a closed bound, and no variant hides one.
  [[nodiscard]] bool is_plain(TypeId type) const {
    bool holds = has_plain_rigid_form(types_, type);
    std::unordered_set<TypeId> bounded;
    for_each_node(types_, type, [&](TypeId id, Type node) {
      holds = holds && (node.row != Row::Open || node.row_variable() != RowVariable::Quantified);
      for (uint32_t i = 1; node.kind == TypeKind::Constrained && i < node.children.count; i += 2)
        holds = holds && bounded.insert(types_.child(id, i)).second;
    });
    return holds;
  }

  Types& types_;
  Names& names_;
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
