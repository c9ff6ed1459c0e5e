#include "embed/subterms.h"

#include <map>
#include <set>

#include "embed/slack.h"
#include "generate/inference.h"
#include "types/rewrite.h"

namespace sublet::embed {
namespace {

/// An expression has a type only in its own frame. So each frame hands those of its expressions to the next
/// as further outputs, up to that of the whole definition.
class Collector final : public Observer {
 public:
  struct Part {
    sublet::SchemePtr scheme;
    /// For each output. It is none for the names that a frame defines.
    std::vector<Span> spans;
  };

  explicit Collector(FileState& file) : file_(file) { file.observer = this; }
  ~Collector() override { file_.observer = nullptr; }

  [[nodiscard]] bool needs_every_type() const override { return true; }
  void opened() override { frames_.emplace_back(); }
  void inferred(const core::Expr& node, Ref type) override {
    frames_.back().spans.push_back(node.span);
    frames_.back().types.push_back(type);
  }
  std::span<const Ref> further_outputs(Inference& /*inference*/) override {
    ending_ = std::move(frames_.back());
    frames_.pop_back();
    return ending_.types;
  }
  void frame_closed(Inference& inference, const SchemePtr& scheme) override {
    ending_.spans.insert(ending_.spans.begin(), scheme->types - ending_.spans.size(), Span{});
    if (frames_.empty()) return parts.push_back({scheme, std::move(ending_.spans)});
    const std::span<const Ref> roots = inference.contexts.instantiate(scheme, {.role = Site::Role::Use});
    append(frames_.back().types, roots.first(scheme->types));
    append(frames_.back().spans, ending_.spans);
  }
  void abandoned() override { frames_.clear(); }

  std::vector<Part> parts;

 private:
  struct Frame {
    std::vector<Span> spans;
    std::vector<Ref> types;
  };

  FileState& file_;
  std::vector<Frame> frames_;
  Frame ending_;
};

/// Puts on each item those of the pairs that its variables lead to.
void add_constraints(Types& types, std::vector<TypeId>& items, std::span<const TypeId> pairs) {
  const auto add_variables = [&](TypeId type, std::vector<uint32_t>& found) {
    for_each_node(types, type, [&](TypeId, sublet::Type node) {
      if (node.kind == TypeKind::Variable) found.push_back(node.value);
    });
  };
  std::map<uint32_t, std::vector<size_t>> pairs_of;
  std::vector<std::vector<uint32_t>> variables_of(pairs.size() / 2);
  for (size_t side = 0; side < pairs.size(); ++side) add_variables(pairs[side], variables_of[side / 2]);
  for (size_t pair = 0; pair < variables_of.size(); ++pair) {
    for (const uint32_t variable : variables_of[pair]) pairs_of[variable].push_back(pair);
  }
  Budget budget;
  for (TypeId& item : items) {
    std::vector<uint32_t> work;
    std::set<size_t> reached;
    for (add_variables(item, work); !work.empty();) {
      const std::vector<size_t>& own = pairs_of[work.back()];
      work.pop_back();
      budget.spend(own.size());
      for (const size_t pair : own) {
        if (reached.insert(pair).second) append(work, variables_of[pair]);
      }
    }
    std::vector<TypeId> parts = {item};
    for (const size_t pair : reached) append(parts, pairs.subspan(2 * pair, 2));
    if (!reached.empty()) item = types.add({.kind = TypeKind::Constrained}, parts);
  }
}

std::vector<Subterm> take_apart(Types& types, TypeId whole, std::span<const Span> spans, bool has_lattice) {
  if (types[whole].kind == TypeKind::Forall) whole = types.last_child(whole);
  const std::vector<TypeId> parts =
      types[whole].kind == TypeKind::Constrained ? types.children(whole) : std::vector{whole};
  std::vector<TypeId> items = types.children(unshared_type(types, parts[0]));
  std::vector<TypeId> pairs(parts.begin() + 1, parts.end());
  if (has_lattice) {
    std::vector<bool> is_scheme(spans.size() + 1, true);
    for (size_t i = 0; i < spans.size(); ++i) is_scheme[i] = !spans[i];
    // A slot is invariant, so the variables of the constraints stay.
    items.push_back(types.apply(kSlot, {types.apply(types.tuple(size32(pairs)), pairs)}));
    items = without_slack(types, std::move(items), is_scheme);
    pairs = types.children(types.child(items.back(), 0));
    items.pop_back();
  }
  if (!pairs.empty()) add_constraints(types, items, pairs);
  std::vector<Subterm> subterms;
  for (size_t i = 0; i < spans.size(); ++i) {
    if (spans[i]) subterms.push_back({spans[i], items[i]});
  }
  std::ranges::sort(subterms, {}, [](const Subterm& subterm) { return subterm.span.begin; });
  return subterms;
}

}  // namespace

std::vector<std::vector<Subterm>> types_of_subterms(FileState& file, Generator& generator,
                                                    const core::Core& core, bool has_lattice) {
  const Linker::Mark mark = file.linker.mark();
  std::vector<Collector::Part> parts;
  {
    Collector collector(file);
    generator.check(core);
    parts = std::move(collector.parts);
  }
  generator.finish();
  std::vector<TypeId> shown;
  shown.reserve(parts.size());
  for (const Collector::Part& part : parts)
    shown.push_back(generator.show_outputs(*part.scheme, part.spans.back()));
  file.linker.drop_weak_values_since(mark);

  const auto is_error = [](const Failure& failure) { return failure.site.role != Site::Role::Parameter; };
  if (!file.diagnostics.empty() || std::ranges::any_of(file.failures, is_error)) return {};
  std::vector<std::vector<Subterm>> all;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!shown[i]) return {};
    all.push_back(take_apart(file.program.types, shown[i], parts[i].spans, has_lattice));
  }
  return all;
}

}  // namespace sublet::embed
