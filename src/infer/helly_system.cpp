// Sequeira's system: subtyping over a Helly order of base types. A scheme is a type with a set of
// constraints, which has been checked by closing distances, and H-contracted.

#include "base/stopwatch.h"
#include "helly/clusters.h"
#include "helly/helly_solver.h"
#include "helly/recorder.h"
#include "helly/writer.h"
#include "infer/order_check.h"
#include "infer/system.h"

namespace sublet {
namespace {

/// A weak value with more constraints than this is not checked again at each use, but once, at the end of the
/// file.
constexpr size_t kLargestCluster = 300;

struct Constrained final : Scheme {
  Inequalities set;
};

const Inequalities& set_of(const Scheme& scheme) { return static_cast<const Constrained&>(scheme).set; }

class HellySystem final : public System {
 public:
  HellySystem(Program& program, const SystemOptions& options)
      : program_(program),
        types_(program.types),
        options_(options),
        recorder_(types_),
        order_(types_),
        helly_(types_, order_) {}

  Solver& solver() override { return recorder_; }
  [[nodiscard]] bool splits_groups() const override { return true; }
  [[nodiscard]] bool closes_variants_under_pressure() const override { return false; }

  void open_frame() override {
    frames_.push_back(
        {recorder_.open_frame(), recorder_.constraints.size(), types_.subtypes.size(), assumed_.size()});
  }

  void check_frame() override {
    const Stopwatch stopwatch(counts.simplifying, options_.timed);
    std::span<const Inequality> constraints = since(frames_.empty() ? committed_ : frames_.back());
    if (constraints.empty()) return;
    std::optional<std::vector<Inequality>> all;
    if (frames_.empty()) {
      all = clusters_.related(recorder_.graph, constraints, kLargestCluster);
      is_checked_ = is_checked_ && all;
      if (!all) return;
      append(*all, constraints);
      constraints = *all;
    }
    reader_.read(recorder_.graph, constraints, set_);
    if (std::optional<Clash> clash = helly_.refute(set_)) recorder_.clashes.push_back(std::move(*clash));
  }

  SchemePtr close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                        RegionId eliminated) override {
    auto scheme = std::make_shared<Constrained>();
    scheme->types = size32(roots) - size32(context);
    scheme->context = std::move(context);
    const Stopwatch stopwatch(counts.simplifying, options_.timed);
    const uint64_t before = recorder_.graph.mark().variables - frames_.back().graph.variables;
    scheme->set = close(roots, scheme->types, options_.simplify || eliminated);
    scheme->size = scheme->set.size();
    for (Inequalities::Item& item :
         eliminated ? std::span(scheme->set.items) : std::span<Inequalities::Item>()) {
      if (item.alias && types_[item.alias].region == eliminated) item.alias = {};
      if (item.tycon && types_[item.tycon].region == eliminated && recorder_.clashes.empty())
        recorder_.clashes.push_back({Clash::Kind::Escape, types_.generic(item.tycon), {}, item.origin});
    }
    if (!eliminated) {
      ++counts.lets;
      counts.variables_before += before;
      counts.variables_after +=
          static_cast<uint64_t>(std::ranges::count_if(scheme->set.items, &Inequalities::Item::is_variable));
    }
    return scheme;
  }

  void discard_frame() override {
    const Frame& frame = frames_.back();
    recorder_.close_frame(frame.graph);
    recorder_.constraints.resize(frame.constraints);
    for (; assumed_.size() > frame.assumed; assumed_.pop_back()) {
      types_.tycons[assumed_.back()].supertypes.pop_back();
      ++types_.order_changes;
    }
    if (types_.subtypes.size() > frame.subtypes) ++types_.order_changes;
    types_.subtypes.resize(frame.subtypes);
    frames_.pop_back();
  }

  void commit() override {
    clusters_.add(recorder_.graph, since(committed_));
    committed_ = {recorder_.graph.mark(), recorder_.constraints.size()};
  }

  void rollback() override {
    while (!frames_.empty()) discard_frame();
    recorder_.reset();
    recorder_.graph.rollback(committed_.graph);
    recorder_.constraints.resize(committed_.constraints);
  }

  void restart() override {
    committed_ = {};
    clusters_ = {};
    is_checked_ = true;
    rollback();
  }

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override {
    if (is_value || !allocates) return {};
    set_ = set_of(scheme);
    if (!options_.simplify) helly_.simplify(set_);
    extractor_.start(set_);
    set_ = extractor_.extract(set_.roots);
    std::vector<uint32_t> work;
    for (uint32_t i = 0; i < scheme.context.size(); ++i) {
      if (scheme.context[i].stays) work.push_back(set_.roots[scheme.types + i].item);
    }
    DisjointSets connected;
    const uint32_t open = size32(set_.items);
    connected.reset(open + 1);
    while (!work.empty()) {
      const uint32_t item = work.back();
      work.pop_back();
      if (connected.find(item) == connected.find(open)) continue;
      connected.unite(item, open);
      for (const Inequalities::Part& part : set_[item].parts.of(set_.parts)) work.push_back(part.item);
    }
    std::vector<bool> has_bound(open);
    for (const auto& [lower, upper] : set_.constraints) {
      if (set_[lower].is_variable() && set_[upper].is_variable()) connected.unite(lower, upper);
      has_bound[lower] = has_bound[upper] = true;
    }
    Generality generality;
    for (uint32_t item = 0; item < open; ++item) {
      if (!set_[item].is_variable() || connected.find(item) == connected.find(open)) continue;
      generality = {Generality::Kind::None, generality.has_weak || !has_bound[item]};
    }
    return generality;
  }

  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override {
    parts.clear();
    if (whole->types == 1 && whole->context.empty()) return parts.push_back(whole);
    set_ = set_of(*whole);
    extractor_.start(set_);
    std::unordered_set<uint32_t> groups;
    for (uint32_t root = 0; root < set_.roots.size(); ++root) {
      if (root < whole->types || whole->context[root - whole->types].stays)
        groups.insert(extractor_.group(set_.roots[root].item));
    }
    std::vector<Scheme::Entry> context;
    std::vector<Inequalities::Root> roots(1);
    for (uint32_t i = 0; i < whole->context.size(); ++i) {
      if (!groups.contains(extractor_.group(set_.roots[whole->types + i].item))) continue;
      context.push_back(whole->context[i]);
      roots.push_back(set_.roots[whole->types + i]);
    }
    size_t total = 0;
    for (uint32_t type = 0; type < whole->types; ++type) {
      roots[0] = set_.roots[type];
      auto part = std::make_shared<Constrained>();
      part->types = 1;
      part->context = context;
      part->set = extractor_.extract(roots);
      if ((total += part->set.size()) > Limits::kStoredNodes) too_much_work();
      if (whole->types > 1 && options_.simplify) part->set = simplified(part->set);
      part->size = part->set.size();
      parts.push_back(std::move(part));
    }
  }

  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override {
    paste(set_of(scheme), recorder_, roots);
  }

  SchemePtr rename(const Scheme& scheme, const Renaming& renaming) override {
    auto copy = std::make_shared<Constrained>(static_cast<const Constrained&>(scheme));
    copy->set = renamed(std::move(copy->set), renaming);
    return copy;
  }

  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const override {
    return same_shape(set_of(a), set_of(b));
  }

  // Entailment (section 3.1): the variables of the type become constants, in the order that its constraints
  // give them. That order need not be Helly, but distances in it are those of every Helly order that it fits.
  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    if (has_plain_rigid_form(types_, type)) return builder.instantiate_rigid(type, given, region, origin);
    std::unordered_map<TyconId, Ref> holes;
    const TypeId closed = builder.set_aside(type, given, origin, holes);
    open_frame();
    const Ref root = builder.instantiate(closed, origin);
    Inequalities set = close({&root, 1}, 1, true);
    for (Inequalities::Item& item : set.items) {
      if (item.is_variable()) item.tycon = types_.tycons.add({.kind = TyconKind::Rigid, .region = region});
    }
    InequalityWriter writer(types_, program_.names, set);
    for (const auto& [lower, upper] : std::exchange(set.constraints, {})) {
      if (!set[lower].is_base())
        return recorder_.refuse(types_.add({.kind = TypeKind::Constrained}, {types_.unknown()}), origin);
      types_.declare_below(assumed_.emplace_back(set[lower].tycon), writer.write(upper));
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

  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override {
    reader_.read(recorder_.graph, since(frames_.back()), set_);
    for (const Unknown& unknown : unknowns) set_.roots.push_back({reader_.item(unknown.type), {}});
    if (std::optional<Clash> clash = helly_.solve(set_)) recorder_.clashes.push_back(std::move(*clash));
    for (size_t i = 0; i < unknowns.size(); ++i) {
      TyconId& tycon = set_.items[set_.find(set_.roots[i].item)].tycon;
      if (!tycon) tycon = types_.tycons.add({.kind = TyconKind::Rigid, .name = unknowns[i].name});
    }
    InequalityWriter writer(types_, program_.names, set_);
    std::vector<TypeId> types;
    for (const Inequalities::Root& root : set_.roots) types.push_back(writer.write(root.item));
    return types;
  }

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override {
    weak_ = std::move(weak);
    weak_roots_.clear();
    if (is_checked_) return {};
    reader_.read(recorder_.graph, recorder_.constraints, set_);
    std::optional<Clash> clash = helly_.refute(set_);
    if (!clash) return {};
    return {{weak_.front().binder, std::move(*clash)}};
  }

  void check_order(Diagnostics& diagnostics) override { check_helly_order(program_, order_, diagnostics); }

  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override {
    if (scheme != nullptr && scheme->context.empty() && options_.simplify) {
      set_ = set_of(*scheme);
      return InequalityWriter(types_, program_.names, set_).write_scheme(may_name);
    }
    const Ref root = typing(program_, open_settled(binder, scheme), open_context(scheme));
    const bool is_refused = !std::exchange(recorder_.clashes, {}).empty() && scheme == nullptr;
    Inequalities set = close({&root, 1}, 1, true);
    if (const TypeId declared = program_.binders[binder].declared; is_refused && declared) return declared;
    return InequalityWriter(types_, program_.names, set).write_scheme(may_name);
  }

  SchemePtr settle(BinderId binder, const Scheme* scheme) override {
    const std::vector<Ref> roots = open_settled(binder, scheme);
    recorder_.clashes.clear();
    return close_frame(roots, open_context(scheme), {});
  }

 private:
  struct Frame {
    Graph::Mark graph;
    size_t constraints = 0;
    size_t subtypes = 0;
    size_t assumed = 0;
  };

  [[nodiscard]] std::span<const Inequality> since(const Frame& frame) const {
    return std::span(recorder_.constraints).subspan(frame.constraints);
  }

  /// It uses an extractor of its own, since `split` is in the middle of using the other.
  Inequalities simplified(Inequalities& set) {
    helly_.simplify(set);
    compactor_.start(set);
    return compactor_.extract(set.roots);
  }

  Inequalities close(std::span<const Ref> roots, uint32_t types, bool simplifies) {
    reader_.read(recorder_.graph, since(frames_.back()), set_);
    for (const Ref root : roots)
      set_.roots.push_back({reader_.item(root), set_.roots.size() < types ? kCovariant : kContravariant});
    if (!simplifies) extractor_.start(set_);
    Inequalities result = simplifies ? simplified(set_) : extractor_.extract(set_.roots);
    discard_frame();
    return result;
  }

  /// The weak variables are solved all at once, and each that no type bounds becomes a Weak tycon.
  Inequalities settled_type(BinderId binder) {
    if (weak_roots_.empty()) {
      reader_.read(recorder_.graph, recorder_.constraints, settled_);
      for (const WeakValue& value : weak_) settled_.roots.push_back({reader_.item(value.type), {}});
      helly_.solve(settled_);
      settled_ = extractor_.extract_types(settled_, settled_.roots);
      for (Inequalities::Item& item : settled_.items) {
        if (item.is_variable()) item.tycon = types_.tycons.add({.kind = TyconKind::Weak});
      }
      for (const WeakValue& value : weak_) weak_roots_.emplace(value.binder, size32(weak_roots_));
    }
    return extractor_.extract_types(settled_, {&settled_.roots[weak_roots_.at(binder)], 1});
  }

  /// Opens a frame, and gives the type of a value in it, then the entries that stay.
  std::vector<Ref> open_settled(BinderId binder, const Scheme* scheme) {
    const TypeId declared = scheme == nullptr ? program_.binders[binder].declared : TypeId{};
    std::vector<Inequalities> weak;
    if (scheme == nullptr && !declared) weak.push_back(settled_type(binder));
    for (size_t i = 0; scheme != nullptr && i < scheme->context.size(); ++i)
      weak.push_back(scheme->context[i].stays ? Inequalities{} : settled_type(scheme->context[i].binder));
    open_frame();
    if (declared) return {Builder(types_, recorder_).instantiate(declared, {})};
    std::vector<Ref> roots;
    paste(scheme == nullptr ? weak[0] : set_of(*scheme), recorder_, roots);
    if (scheme == nullptr) return roots;
    std::vector<Ref> settled;
    meet_weak_entries(*scheme, roots, [&](size_t entry) {
      paste(weak[entry], recorder_, settled);
      return settled[0];
    });
    return roots;
  }

  Program& program_;
  Types& types_;
  SystemOptions options_;
  Recorder recorder_;
  BaseOrder order_;
  HellySolver helly_;
  InequalityReader reader_;
  Extractor extractor_;
  Extractor compactor_;
  Inequalities set_;

  std::vector<Frame> frames_;
  /// The types that a rigid check has put below others, until its frame ends.
  std::vector<TyconId> assumed_;
  Frame committed_;
  Clusters clusters_;
  /// Each constraint of the outermost frame has been checked with all that it is connected with.
  bool is_checked_ = true;

  std::vector<WeakValue> weak_;
  /// Both are made when the first type that needs them is shown.
  std::unordered_map<BinderId, uint32_t> weak_roots_;
  Inequalities settled_;
};

}  // namespace

std::unique_ptr<System> make_helly_system(Program& program, const SystemOptions& options) {
  return std::make_unique<HellySystem>(program, options);
}

}  // namespace sublet
