#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "base/diagnostic.h"
#include "infer/exports.h"
#include "infer/failure.h"
#include "infer/system.h"
#include "infer/tag_positions.h"

namespace sublet {

class Importer;

/// Pottier's inference rules (figure 2) over the core, for any System.
///
/// A λ-bound variable has a type only in the frame of its λ. A use from an inner frame makes an entry in that
/// frame's context, and all such uses share it: that is the meet of their contexts, taken all at once.
class Generator {
 public:
  Generator(Program& program, System& system, Diagnostics& diagnostics, std::vector<Failure>& failures);

  /// The definitions of one top-level item. One that fails leaves no trace in the others.
  void check(const core::Core& core);
  /// After the last item, and again after any change.
  void finish();

  enum class Standing : uint8_t { WellTyped, UsesIllTyped, IllTyped };
  [[nodiscard]] Standing standing(BinderId binder) const;
  /// The type of a top-level value that is not ill-typed, after `finish`.
  TypeId show(BinderId binder, const MayName& may_name);
  /// The ill-typed value that this one uses, directly or not.
  [[nodiscard]] BinderId culprit(BinderId binder) const {
    return states_.holds(binder) ? states_[binder].culprit : BinderId{};
  }
  [[nodiscard]] const Origins& origins() const { return origins_; }
  /// Called with the names of each top-level definition, and its scheme before anything meets it.
  std::function<void(std::span<const BinderId>, const Scheme&)> on_definition;

  // Other files (exports.cpp)
  /// What the files that use this one need of it, after `finish`. Nothing can be checked afterwards.
  Exports take_exports();
  void import_from(Importer& importer, std::function<const Exports&(const Program&)> exports_of);

  // Editing (relinking.cpp)
  /// One step by which a definition has changed the outermost frame.
  struct Link {
    SchemePtr scheme;
    /// The weak values that it has made, each with its root.
    std::vector<std::pair<BinderId, uint32_t>> weak;
  };
  struct Trace {
    std::vector<Link> links;
    /// What the outermost frame held has decided something: a definition has failed there, say.
    bool is_sensitive = false;
  };
  /// Starts to record, or with null stops.
  void record(Trace* trace);
  /// False if checking it can neither read nor change the outermost frame.
  bool may_link(const core::Core& core);
  /// Makes the same changes again, without inferring anything. False if they no longer hold.
  bool replay(std::span<const Link> links);
  /// Empties the outermost frame.
  void restart();
  /// `old` and `fresh` are two versions of one value. If nothing that uses it can tell them apart but for
  /// their places, `old` gets the new places and stays.
  struct Succession {
    /// The text of the two versions.
    Span before;
    Span after;
    /// The origins of the new version that old ones stand for.
    std::unordered_map<OriginId, OriginId> origins;
    std::unordered_map<OriginId, OriginId> inverse;
  };
  bool succeed(BinderId old, BinderId fresh, Succession& succession);
  /// Makes the rest of the new version use the origins that `succeed` has kept.
  void rename_origins(const Succession& succession, std::span<const BinderId> values, Trace& trace);
  /// Frees the scheme of a value that is gone.
  void forget(BinderId binder);

  // The type of a local name (probe.cpp)
  /// Checks `core` again, whatever its errors, to learn what flows to `binder` or what is needed of it.
  void probe(const core::Core& core, BinderId binder, Polarity polarity);
  /// After `finish`: a tuple of the definition's types, whose last is the one asked for. It is a function's
  /// parameter if the polarity is negative. None if the name was not met.
  TypeId show_probe();

 private:
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;

  struct BinderState {
    enum class Kind : uint8_t { Declared, Lambda, Let, Broken };
    Kind kind = Kind::Declared;
    /// Using it can allocate polymorphic mutable state.
    bool allocates = false;
    bool has_weak = false;
    bool tainted = false;
    bool is_parameter = false;
    /// In `rank2`: each use has a type of its own, and those in its own frame are `uses_[uses]`.
    bool is_conjunctive = false;
    /// Lambda: its type in the frame at `depth`, which is its own or one whose context has it.
    uint32_t depth = 0;
    uint32_t uses = 0;
    Ref type;
    Ref own_type;
    BinderId culprit;
    SchemePtr scheme;
  };
  struct Entry {
    BinderId binder;
    Span use;
    Ref type;
    /// What the binder's state was in the frames around.
    Ref outer_type;
    uint32_t outer_depth;
  };
  /// What the surroundings say before an expression is inferred.
  struct Want {
    /// A string literal here is a format.
    bool format = false;
    /// The variable that its value joins, if there is one. Branches flow straight into it.
    Ref join;
    /// Its type may have intersections.
    bool rank2 = false;
  };
  struct Let {
    std::span<const BinderId> binders;
    Span span;
    bool is_value = true;
    bool broken = false;
  };

  // generator.cpp: frames, variables and errors
  void prepare(const core::Core& core);
  void check_assumption(const core::Assumption& assumption);
  void check_step(const core::Step& step);
  void check_definition(std::span<const core::Binding> bindings, bool recursive);
  template <class Check>
  bool guarded(Span span, Check check);
  void open_frame();
  SchemePtr close_frame(uint32_t first_root, RegionId eliminated, const Site& site, bool keep);
  void leave_frame();
  void bind_lambda(BinderId binder, Ref type);
  void bind_weak(BinderId binder, uint32_t first_root, uint32_t root);
  Ref lambda_type(BinderId binder, Span use);
  Ref flexible_type(BinderId binder, OriginId origin);
  void declare_flexible(Slice binders);
  Ref variable(BinderId binder, Span span);
  void count_copy(const Scheme& scheme);
  void note_use(BinderId binder, Span span);
  /// Leaves the types of a copy on `roots_`, and meets its context with this frame's.
  uint32_t instantiate(const SchemePtr& shared, Site site);
  OriginId origin(Origin::Kind kind, Span span, uint32_t detail = BinderId::kNone) {
    return origins_.add({kind, span, detail});
  }
  void constrain(Ref lower, Ref upper, const Site& site) {
    solver_.constrain(lower, upper, site.span);
    if (!solver_.clashes.empty()) report_clashes(site);
  }
  void report_clashes(const Site& site);
  [[nodiscard]] BinderId weak_within(Span span) const;

  // lets.cpp
  template <class Visit>
  void for_each_component(const core::Step& step, Visit visit) {
    const std::span<const core::Binding> all = step.bindings.of(core_->bindings);
    const bool whole = step.kind == core::StepKind::LetRec && !system_.splits_groups();
    for (size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      while (end < all.size() && (whole || all[end].component == all[begin].component)) ++end;
      visit(all.subspan(begin, end - begin));
    }
  }
  void define(std::span<const core::Binding> bindings, bool recursive);
  void infer_recursive(std::span<const core::Binding> bindings);
  Ref skeleton(ExprId id);
  SchemePtr generalise(const Let& let, uint32_t first_root, uint64_t errors, uint64_t allocations);
  SchemePtr with_open_context(const SchemePtr& whole, const Let& let, uint32_t first_root, uint32_t type);
  BinderId generalised(ExprId id, Slice flexible, Want want);
  BinderId hidden_binder(const Binder& like);
  void keep(BinderId binder, SchemePtr scheme);
  void break_binders(std::span<const BinderId> binders);
  void warn_impossible(const Scheme& scheme, uint32_t root, const core::Binding& binding);
  void check_purity(BinderId defined, BinderId marked, Span span);
  Ref rigid(const core::Expr& check);
  Ref region(const core::Expr& expr, Want want);

  // terms.cpp
  struct Call;
  Ref infer(ExprId id, Want want);
  Ref infer(ExprId id) { return infer(id, Want{false, {}}); }
  void join(ExprId id, Want want);
  Ref parameter_type(const core::Expr& function);
  Ref function(const core::Expr& expr, Ref expected, bool rank2 = false);
  Ref match(const core::Expr& expr, Want want);
  Ref arms(const core::Expr& expr, Ref subject, Want want);
  Ref block(const core::Expr& expr, Want want);
  Ref primitive(const core::Expr& expr);
  Ref structure(const core::Expr& expr);
  Ref select(const core::Expr& expr);
  Ref string(const core::Expr& expr, Want want);
  Ref operand(ExprId id, Ref parameter, bool format);
  void condition(ExprId id);
  Ref constant(TypeId type, OriginId origin) { return solver_.apply(types_[type].tycon(), {}, origin); }

  // calls.cpp
  Ref apply(const core::Expr& root);
  void begin_call(const core::Expr& expr);
  void take_parameter(Call& call);
  [[nodiscard]] Site site_of(const Call& call, Site::Role role) const;
  void build_rest(Call& call);
  bool takes_format(const Call& call);

  // rank2_rules.cpp
  Ref simple(Ref type, Span span);
  void bind_conjunctive(BinderId binder);
  Ref conjunct(BinderId binder, Span use);
  Ref rank2_function(const core::Expr& expr);
  bool pass_to_intersection();
  [[nodiscard]] bool has_telling_parameter(const core::Expr& function) const;
  bool infer_rank2_group(std::span<const core::Binding> bindings);
  void group_failures(size_t first);

  // exports.cpp and probe.cpp
  void import_values();
  bool add_probe_roots();
  void carry_probe(const SchemePtr& scheme);

  // patterns.cpp
  /// The variant types of the tag positions of one match, made when they are first met.
  struct Tags {
    TagPositions found;
    struct Made {
      Ref variant;
      Ref last_subject;
      std::unordered_map<NameId, Ref> payloads;
    };
    std::vector<Made> made;
  };
  std::unique_ptr<Tags> find_tags(std::span<const PatternId> patterns, TypeId subject);
  void pattern(PatternId root, Slice binders, Ref subject, Tags* tags);
  void visit_pattern(PatternId id, Ref subject, bool in_or, Tags* tags);
  void visit_structure(const core::Pattern& pattern, Ref subject, bool in_or);
  void visit_tag(PatternId id, Ref subject, bool in_or, Tags& tags);
  void bind_variable(const core::Pattern& pattern, Ref type, bool in_or);
  Ref rebuild(PatternId id);

  Program& program_;
  Types& types_;
  System& system_;
  Solver& solver_;
  Intersections* intersections_;
  Builder builder_;
  Diagnostics& diagnostics_;
  std::vector<Failure>& failures_;
  const core::Core* core_ = nullptr;

  Store<BinderId, BinderState> states_;
  Origins origins_;
  /// The contexts of the open frames, and where each starts.
  std::vector<Entry> entries_;
  std::vector<uint32_t> frames_;
  /// A stack of types that are on their way into a scheme, or out of one.
  std::vector<Ref> roots_;
  std::vector<Ref> instance_;
  std::vector<SchemePtr> parts_;
  std::vector<WeakValue> weak_values_;
  /// Local lets, whose schemes go when their top-level definition ends.
  std::vector<BinderId> locals_;
  std::vector<std::vector<Ref>> uses_;

  Importer* importer_ = nullptr;
  std::function<const Exports&(const Program&)> exports_of_;
  size_t imported_ = 0;
  std::map<Foreign, OriginId> imported_origins_;
  Trace* trace_ = nullptr;
  struct Probe {
    BinderId binder;
    Polarity polarity;
    /// The frame that binds it, once it does.
    size_t home = 0;
    /// The types that are on their way out, and the frame that they are in.
    std::vector<Ref> carried;
    size_t depth = 0;
    SchemePtr result;
    bool is_running = false;
  } probe_{};

  struct Call {
    const core::Expr* expr;
    uint32_t next = 0;
    /// What is left of the callee's type: a part of its declaration, or else a type in the graph.
    TypeId declared;
    Builder::Instance instance;
    Ref type;
    Ref parameter;
    /// An argument did not fit, so that there is one too many would be the same mistake.
    bool failed = false;
  };
  std::vector<Call> calls_;

  struct PatternTask {
    PatternId pattern;
    Ref subject;
    bool in_or;
  };
  std::vector<PatternTask> pattern_work_;
  std::vector<PatternTask> aliases_;
  Store<PatternId, Ref> pattern_types_;

  // These only grow. A `let` compares them before and after its right side.
  uint64_t errors_ = 0;
  uint64_t allocations_ = 0;
  uint64_t stored_nodes_ = 0;
  uint64_t copied_nodes_ = 0;

  // About the current top-level definition
  Span definition_;
  bool tainted_ = false;
  bool is_unsupported_ = false;
  BinderId culprit_;
  std::vector<std::pair<Span, BinderId>> weak_uses_;
  std::set<std::pair<OriginId, OriginId>> reported_;
};

}  // namespace sublet
