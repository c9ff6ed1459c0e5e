#include "systems/helly/written.h"

#include "systems/helly/recorder.h"

namespace sublet {

Inequalities::Written add_written(Inequalities& set, Types& types, TypeId type,
                                  std::span<const uint32_t> arguments, OriginId origin) {
  Recorder recorder(types);
  std::vector<Ref> given(arguments.size());
  for (Ref& argument : given) argument = recorder.fresh();
  const Ref root = Builder(types, recorder).instantiate_rigid(type, given, {}, origin);
  if (!recorder.clashes.empty()) return {};
  const uint32_t first = size32(set.items);
  InequalityReader reader;
  reader.extend(recorder.graph, set, given, arguments);
  Inequalities::Written written{reader.item(root)};
  const std::vector<Inequality>& all = recorder.constraints;
  for (size_t i = 0; i < all.size(); ++i) {
    const uint32_t lower = set.find(reader.item(all[i].lower));
    const uint32_t upper = set.find(reader.item(all[i].upper));
    // The builder ties a recursive type with a variable that is both above and below it.
    const bool is_knot = i + 1 < all.size() && all[i + 1].lower.term == all[i].upper.term &&
                         all[i + 1].upper.term == all[i].lower.term && upper >= first &&
                         set[upper].is_variable();
    if (lower == upper) continue;
    if (is_knot) {
      set.items[upper].link = lower;
    } else {
      written.constraints.push_back({lower, upper});
    }
  }
  written.type = set.find(written.type);
  return written;
}

}  // namespace sublet
