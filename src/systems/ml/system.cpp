#include "systems/ml/system.h"

#include "systems/ml/results.h"
#include "systems/ml/written_types.h"

namespace sublet {

System make_ml_system(Program& program, const SystemOptions& options) {
  auto frames = std::make_unique<MlFrames>(program.types, options);
  auto schemes = std::make_unique<MlSchemes>(program.types, *frames);
  auto written = std::make_unique<MlWrittenTypes>(frames->solver());
  auto results = std::make_unique<MlResults>(program, options, *frames, *schemes, *written);
  return {.frames = std::move(frames),
          .schemes = std::move(schemes),
          .written = std::move(written),
          .results = std::move(results),
          .splits_groups = false,
          .closes_variants_under_pressure = true,
          .restricts_whole_patterns = true,
          .keeps_abstract_types_local = true};
}

}  // namespace sublet
