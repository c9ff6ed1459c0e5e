#include "edit/probe.h"

#include <array>

#include "generate/inference.h"

namespace sublet {
namespace {

/// A local name has a type only in its own frame, and that frame knows nothing of those around it. So the
/// type is carried outwards as a further output, with the outputs that its variables flow to and from.
class Probe final : public Observer {
 public:
  Probe(FileState& file, BinderId binder, Polarity polarity)
      : file_(file), binder_(binder), polarity_(polarity) {
    file.observer = this;
  }
  ~Probe() override { file_.observer = nullptr; }

  [[nodiscard]] bool ignores_errors() const override { return true; }

  void bound(BinderId binder, uint32_t depth) override {
    if (binder == binder_) home_ = depth;
  }

  std::span<const Ref> further_outputs(Inference& inference) override {
    const uint32_t depth = inference.contexts.depth();
    if (!carried_in_ && !result && home_ == depth) {
      Solver& solver = file_.system.frames->solver();
      const Program& program = file_.program;
      const Ref unit = solver.apply(program.types[program.predefined.unit].tycon(), {}, {});
      const Ref own = file_.environment[binder_].own_type;
      carried_ = {polarity_ == Polarity::Positive ? own : solver.apply(kArrow, std::array{own, unit}, {})};
      carried_in_ = depth;
    }
    return carried_in_ == depth ? carried_ : std::span<const Ref>();
  }

  void frame_closed(Inference& inference, const SchemePtr& scheme) override {
    if (inference.contexts.depth() == 0) {
      result = scheme;
      carried_in_.reset();
      return;
    }
    const std::span<const Ref> types =
        inference.contexts.instantiate(scheme, {.role = Site::Role::Use}).first(scheme->types);
    carried_.assign(types.begin(), types.end());
    carried_in_ = inference.contexts.depth();
  }

  void abandoned() override { home_ = carried_in_ = std::nullopt; }

  /// The scheme of the top-level definition, with the further outputs.
  SchemePtr result;

 private:
  FileState& file_;
  BinderId binder_;
  Polarity polarity_;
  /// The depth of the frame that binds the name, once it does.
  std::optional<uint32_t> home_;
  /// The types that are on their way out, and the depth of the frame that they are in.
  std::vector<Ref> carried_;
  std::optional<uint32_t> carried_in_;
};

SchemePtr check_with_probe(Checker& checker, const core::Core& core, BinderId binder, Polarity polarity) {
  Linker& linker = checker.file.linker;
  const size_t diagnostics = checker.diagnostics.size();
  const size_t failures = checker.failures.size();
  const Linker::Mark mark = linker.mark();
  Probe probe(checker.file, binder, polarity);
  checker.check(core);
  // In a module, the name may use a weak value that has just been defined again.
  if (linker.weak_values().size() > mark.weak_values) checker.generator.finish();
  linker.drop_weak_values_since(mark);
  checker.diagnostics.resize(diagnostics);
  checker.failures.resize(failures);
  return std::move(probe.result);
}

}  // namespace

TypeId probe_local(Checker& checker, const core::Core& core, BinderId binder, Polarity polarity) {
  const SchemePtr whole = check_with_probe(checker, core, binder, polarity);
  return whole ? checker.generator.show_outputs(*whole, checker.file.program.binders[binder].span) : TypeId{};
}

}  // namespace sublet
