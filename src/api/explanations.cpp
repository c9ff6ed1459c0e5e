#include <fmt/format.h>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/stack.h"
#include "base/wording.h"
#include "diagnose/messages.h"
#include "explain/stages.h"
#include "project/project.h"
#include "systems/feta/reduction.h"
#include "systems/sub/frames.h"

namespace sublet {
namespace {

/// Reads the input, and keeps what the pipeline made of the last definition of one name.
class StageObserver final : public Observer {
 public:
  StageObserver(Unit& unit, std::string name)
      : unit_(unit),
        checker_(unit.checkers.front()),
        frames_(static_cast<SubFrames&>(*checker_.system.frames)),
        name_(std::move(name)) {}

  void read(Input input) {
    frames_.record_stages();
    checker_.file.observer = this;
    unit_.read(std::move(input));
    checker_.file.observer = nullptr;
  }

  void defined(std::span<const BinderId> binders, const Scheme& scheme) override {
    for (uint32_t root = 0; root < binders.size(); ++root) {
      const NameId name = unit_.program.binders[binders[root]].name;
      if (name && name_.ends_with(unit_.program.names[name]))
        seen_[binders[root]] = {frames_.stages(), root, scheme.types, scheme.context};
    }
  }

  std::vector<Stage> stages() {
    std::vector<Stage> all;
    const BinderId binder = find();
    const TypeId type = binder ? checker_.type_of(binder, [](TyconId) { return true; }) : TypeId{};
    if (!type) return all;
    if (!seen_.contains(binder)) {
      report(unit_.diagnostics, Code::Unsupported, unit_.program.binders[binder].span,
             fmt::format("the type of {} is declared and not inferred here, so it has no stages",
                         backquoted(name_)));
      return all;
    }
    return describe_stages(unit_.program, seen_[binder], type);
  }

 private:
  BinderId find() {
    ModuleId module = unit_.module;
    std::string_view rest = name_;
    const auto member = [&](Space space, std::string_view name) {
      return module ? unit_.modules.find(module, space, unit_.program.names.intern(name)) : nullptr;
    };
    while (!rest.empty() && std::isupper(static_cast<unsigned char>(rest[0])) != 0 &&
           rest.find('.') != std::string_view::npos) {
      const Member* inner = member(Space::Module, rest.substr(0, rest.find('.')));
      module = inner == nullptr ? ModuleId{} : inner->meaning.as<ModuleId>();
      rest.remove_prefix(rest.find('.') + 1);
    }
    if (const Member* value = member(Space::Value, rest)) return value->meaning.as<BinderId>();
    Speller speller(name_);
    for (const Member& other : unit_.program[unit_.module].members) {
      if (other.space == Space::Value) speller.consider(unit_.program.names[other.name]);
    }
    if (!unit_.report().has_errors())
      report(unit_.diagnostics, Code::Unbound, unit_.start(),
             fmt::format("this defines no value {}", backquoted(name_)))
          .hint(speller.hint());
    return {};
  }

  Unit& unit_;
  Checker& checker_;
  SubFrames& frames_;
  std::string name_;
  std::unordered_map<BinderId, Observation> seen_;
};

}  // namespace

Explanation explain(Input input, const std::string& name, const Options& options) {
  Explanation explanation;
  if (!input.implementation && !input.interface) return explanation;
  const std::string path = (input.implementation ? input.implementation : input.interface)->path;
  explanation.report = Project(options, {TypeSystem::Sub}).run(path, [&](Unit& unit) {
    StageObserver observer(unit, name);
    observer.read(std::move(input));
    try {
      explanation.stages = observer.stages();
    } catch (const LimitExceeded& limit) {
      report(unit.diagnostics, Code::Limit, unit.start(), limit.what());
    }
    return unit.report();
  });
  return explanation;
}

Reduction reduce_feta(SourceText term) {
  Reduction reduction;
  run_on_large_stack([&] {
    Names names;
    Sources sources;
    Diagnostics diagnostics;
    const SourceId source = add_decoded(sources, term.path, std::move(term.bytes), diagnostics);
    reduction = reduce_to_subtyping(names, sources[source].text(), source, diagnostics);
    FileReport& file = reduction.report.files.emplace_back(FileReport{term.path});
    for (const Diagnostic& diagnostic : diagnostics) file.messages.push_back(locate(sources, diagnostic));
  });
  return reduction;
}

}  // namespace sublet
