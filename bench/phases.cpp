// Each phase on everyday code, and each pass of the pipeline on one frame.

#include <benchmark/benchmark.h>

#include <array>

#include "sublet/sublet.h"
#include "systems/sub/readable/implied_flows.h"
#include "systems/sub/simplify/pipeline.h"
#include "workloads.h"

namespace sublet::bench {
namespace {

constexpr int kLines = 5000;

void phase(benchmark::State& state, Statistics::Duration Statistics::*time, TypeSystem system) {
  const Input input{SourceText{"everyday.ml", everyday(kLines)}, std::nullopt};
  while (state.KeepRunning()) {
    const Report report = infer(input, {.system = system, .jobs = 1, .timed = true});
    if (report.has_errors()) state.SkipWithError("the workload is ill-typed");
    state.SetIterationTime(std::chrono::duration<double>(report.statistics.*time).count());
  }
  state.SetItemsProcessed(state.iterations() * kLines);
}

BENCHMARK_CAPTURE(phase, parse, &Statistics::parsing, TypeSystem::Sub)->UseManualTime();
BENCHMARK_CAPTURE(phase, resolve, &Statistics::resolving, TypeSystem::Sub)->UseManualTime();
BENCHMARK_CAPTURE(phase, solve, &Statistics::solving, TypeSystem::Sub)->UseManualTime();
BENCHMARK_CAPTURE(phase, simplify, &Statistics::simplifying, TypeSystem::Sub)->UseManualTime();
BENCHMARK_CAPTURE(phase, display, &Statistics::displaying, TypeSystem::Sub)->UseManualTime();
BENCHMARK_CAPTURE(phase, solve_ml, &Statistics::solving, TypeSystem::Ml)->UseManualTime();

/// A function with as many parameters as the benchmark's size, each like Pottier's `shuffle`. Every pass has
/// work in proportion: neutral variables, two pairs to join, and a crown.
struct Frame {
  explicit Frame(int64_t size) {
    const auto pair = [&](Ref a, Ref b) { return solver.apply(types.tuple(2), std::array{a, b}, {}); };
    Ref type = solver.apply(types.tycons.add({}), {}, {});
    for (int64_t i = 0; i < size; ++i) {
      const Ref x = solver.fresh();
      const Ref y = solver.fresh();
      const Ref middle = solver.fresh();
      const Ref joined = solver.fresh();
      solver.constrain(middle, joined, {});
      solver.constrain(pair(x, y), middle, {});
      solver.constrain(pair(y, x), joined, {});
      type = solver.apply(kArrow, std::array{pair(x, y), pair(joined, type)}, {});
    }
    roots = {{type}};
  }

  void mark() { polarities.mark(solver.graph, {}, roots, nothing); }
  void collect() { collector.collect(solver.graph, polarities, roots, nothing, collected); }
  void canonize() { canonizer.canonize(collected, canonical); }
  void minimize() { minimizer.minimize(canonical, minimal); }
  void find_implied() { remove_implied_flows(types, minimal); }

  Types types;
  SubtypeSolver solver{types};
  std::vector<PolarRef> roots;
  Elimination nothing;
  Polarities polarities;
  GarbageCollector collector;
  Canonizer canonizer;
  Minimizer minimizer;
  Automaton collected, canonical, minimal;
};

void closure(benchmark::State& state) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(Frame(state.range(0)).roots.size());
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void pass(benchmark::State& state, void (Frame::*run)()) {
  Frame frame(state.range(0));
  for (const auto earlier : {&Frame::mark, &Frame::collect, &Frame::canonize, &Frame::minimize})
    (frame.*earlier)();
  while (state.KeepRunning()) (frame.*run)();
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void sizes(benchmark::internal::Benchmark* benchmark) { benchmark->Arg(1)->Arg(100)->Arg(10'000); }

BENCHMARK(closure)->Apply(sizes);
BENCHMARK_CAPTURE(pass, polarity, &Frame::mark)->Apply(sizes);
BENCHMARK_CAPTURE(pass, garbage_collection, &Frame::collect)->Apply(sizes);
BENCHMARK_CAPTURE(pass, canonization, &Frame::canonize)->Apply(sizes);
BENCHMARK_CAPTURE(pass, minimization, &Frame::minimize)->Apply(sizes);
BENCHMARK_CAPTURE(pass, implied_flows, &Frame::find_implied)->Apply(sizes);

}  // namespace
}  // namespace sublet::bench
