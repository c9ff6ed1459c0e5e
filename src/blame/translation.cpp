#include "blame/translation.h"

#include <algorithm>

#include "base/overloaded.h"
#include "base/stack.h"
#include "blame/term_reader.h"
#include "generate/lets.h"

namespace sublet::blame {

using namespace core;

namespace {

using Equation = Problem::Equation;
using Variables = TermReader::Variables;

class Translator {
 public:
  Translator(FileState& file, Problem& problem)
      : file_(file),
        program_(file.program),
        types_(program_.types),
        core_(problem.core),
        problem_(problem),
        reader_(program_, core_, problem.terms) {}

  void define(std::span<const Binding> bindings, bool is_recursive) {
    const uint32_t outer = reader_.level++;
    const uint32_t first = size32(problem_.locals);
    const NodeId start = next_node();
    std::vector<TermId> types;
    for (const Binding& binding : bindings) reader_.declare_flexible(binding.flexible);
    for (const Binding& binding : bindings) {
      types.push_back(reader_.fresh());
      match(binding.pattern, types.back(), {is_recursive ? Local::Kind::Recursive : Local::Kind::Let});
    }
    const uint32_t end = size32(problem_.locals);
    const uint32_t around = binding_;
    for (size_t i = 0; i < bindings.size(); ++i) {
      binding_ = size32(problem_.binding_names);
      problem_.binding_names.push_back(name_of_whole(core_[bindings[i].pattern]).value_or(BinderId{}));
      check(bindings[i].expr, types[i], {Role::Bound});
      // The system says what is generalised.
      if (std::ranges::any_of(core_[bindings[i].binders],
                              [&](BinderId binder) { return file_.environment[binder].has_weak; }))
        problem_.equations.push_back({.kind = Equation::Kind::Restrict, .found = types[i], .level = outer});
    }
    binding_ = around;
    reader_.level = outer;
    for (Local& local : std::span(problem_.locals).subspan(first, end - first)) {
      local.level = outer;
      local.defined_from = start;
      local.defined_until = next_node();
      if (!is_recursive) local.from = next_node();
    }
  }

  void finish() {
    end_scope(0);
    problem_.has_unknown_part = reader_.has_met_unknown;
    problem_.excuses = reader_.has_met_top;
  }

  /// The variables since `first` go out of scope.
  void end_scope(size_t first) {
    for (; !in_scope_.empty() && in_scope_.back() >= first; in_scope_.pop_back())
      problem_.locals[in_scope_.back()].until = next_node();
  }

 private:
  struct Position {
    Role role;
    uint32_t index = 0;
  };
  /// How a pattern's variables are bound.
  struct Binds {
    Local::Kind kind;
    std::optional<uint32_t> level = {};
  };

  [[nodiscard]] NodeId next_node() const { return {problem_.nodes.size()}; }

  void equate(TermId found, TermId needed, NodeId node = {}) {
    for (const auto& [body, name] : std::exchange(reader_.aliases, {}))
      problem_.equations.push_back({.found = body, .needed = name});
    problem_.equations.push_back({.found = found, .needed = needed, .node = node});
  }

  /// What the next node is asked to be.
  TermId asked(TypeId type, Variables& variables) {
    const Maker outer = std::exchange(reader_.origin, {next_node(), true});
    const TermId term = reader_.read(type, variables);
    reader_.origin = outer;
    return term;
  }
  TermId asked(TypeId type) {
    Variables variables;
    return asked(type, variables);
  }

  /// Gives the current node its own type.
  TermId tie(TermId own) {
    Node& node = problem_.nodes[current_];
    node.own = own;
    node.pattern ? equate(node.needed, own, current_) : equate(own, node.needed, current_);
    node.tie = size32(problem_.equations) - 1;
    return own;
  }

  template <class Rule>
  void in_node(Node node, Rule rule) {
    check_stack();
    node.parent = current_;
    node.binding = binding_;
    const NodeId id = current_ = problem_.nodes.add(node);
    reader_.origin = {id};
    rule();
    problem_.nodes[id].end = next_node();
    current_ = node.parent;
    reader_.origin = {current_};
  }

  /// The forms that the user has not written have no node. False for any other.
  bool check_wrapper(const Expr& node, TermId needed, Position position) {
    Variables variables;
    const auto inner = [&](ExprId operand, TermId type) {
      check(operand, type, position);
      return true;
    };
    return std::visit(Overloaded{
                          [&](const expr::Region& form) { return inner(form.body, needed); },
                          [&](const expr::Abstraction& form) { return inner(form.body, reader_.fresh()); },
                          [&](const expr::Pack& form) {
                            return inner(form.operand, reader_.read(types_[form.polymorphic].body));
                          },
                          [&](const expr::Instance& form) {
                            equate(reader_.read(types_[types_[form.polymorphic].tycon()].body), needed);
                            return inner(form.operand, reader_.fresh());
                          },
                          [&](const expr::Cast& form) {
                            const EquationId outer = std::exchange(reader_.known, form.to);
                            equate(reader_.read(form.type, variables), needed);
                            reader_.known = form.from;
                            inner(form.operand, reader_.read(form.type, variables));
                            reader_.known = outer;
                            return true;
                          },
                          [&](const expr::RigidAnnotation& form) {
                            problem_.is_partial = true;
                            reader_.declare_flexible(form.flexible);
                            position = {Role::Annotated};
                            return inner(form.operand, asked(form.type));
                          },
                          [&](const expr::Annotation& form) {
                            if (core_[form.operand].span != node.span) return false;
                            const TermId type = asked(form.type);
                            equate(type, needed);
                            position = {Role::Annotated};
                            return inner(form.operand, type);
                          },
                          [](const auto&) { return false; },
                      },
                      node.form);
  }

  void check(ExprId id, TermId needed, Position position) {
    const Expr& node = core_[id];
    if (node.is<expr::Abstraction>() || node.is<expr::Pack>() || node.is<expr::Instance>() ||
        node.is<expr::Coercion>() || node.is<expr::Region>())
      problem_.is_partial = true;
    if (check_wrapper(node, needed, position)) return;
    in_node({.expr = id, .span = node.span, .role = position.role, .index = position.index, .needed = needed},
            [&] { std::visit([&](const auto& form) { rule(form); }, node.form); });
  }

  template <class Form>
  void rule(const Form& /*unknown*/) {
    reader_.has_met_unknown = true;
    tie(reader_.fresh());
  }
  void rule(const expr::Literal& form) { tie(reader_.read(form.type)); }
  void rule(const expr::Format& form) { tie(reader_.read(form.type)); }

  void rule(const expr::Annotation& form) {
    const TermId type = reader_.read(form.type);
    check(form.operand, type, {Role::Annotated});
    tie(type);
  }

  void rule(const expr::Coercion& form) {
    check(form.operand, reader_.wild(true), {Role::Annotated});
    tie(reader_.read(form.type));
  }

  TermId type_of_global(BinderId binder) {
    const Binder& info = program_.binders[binder];
    const BinderState& state = file_.environment[binder];
    const TypeId type = info.declared ? info.declared : info.shape;
    const bool is_doubted = !info.declared && info.is_doubted;
    if (file_.environment.has_error(binder)) reader_.has_met_unknown = true;
    if (is_doubted) problem_.doubted.push_back(binder);
    if (!type || info.is_open || is_doubted || state.kind == BinderState::Kind::Broken)
      return reader_.fresh();
    if (info.declared) return reader_.read(type);
    return reader_.read_shape(
        type, state.kind == BinderState::Kind::Lambda || (state.scheme && !state.scheme->context.empty()));
  }

  void rule(const expr::Variable& form) {
    const auto number = problem_.local_numbers.find(form.binder);
    if (number != problem_.local_numbers.end()) problem_.locals[number->second].uses.push_back(current_);
    if (number == problem_.local_numbers.end() || program_.binders[form.binder].declared) {
      tie(type_of_global(form.binder));
      return;
    }
    const Local& local = problem_.locals[number->second];
    const TermId own = local.level ? reader_.fresh() : local.type;
    if (local.level)
      problem_.equations.push_back({.kind = Equation::Kind::Instantiate,
                                    .found = local.type,
                                    .needed = own,
                                    .level = *local.level,
                                    .local = number->second});
    tie(own);
  }

  TermId option_of(TermId type) { return reader_.apply(types_[program_.predefined.option].tycon(), {type}); }

  void rule(const expr::Apply& form) {
    const std::span<const Argument> arguments = core_[form.arguments];
    std::vector<TermId> parameters(arguments.size());
    TermId result = reader_.fresh();
    TermId callee = result;
    for (size_t i = arguments.size(); i-- > 0;) {
      parameters[i] = reader_.fresh();
      callee = reader_.apply(arguments[i].arrow, {parameters[i], callee});
      if (arguments[i].kind == Argument::Kind::Omitted)
        result = reader_.apply(arguments[i].arrow, {parameters[i], result});
    }
    // A label that fits no parameter is the mistake, and has a message of its own.
    check(form.callee, form.stray ? reader_.fresh() : callee, {Role::Callee});
    for (uint32_t i = 0; i < arguments.size(); ++i) {
      if (arguments[i].expr)
        check(arguments[i].expr,
              arguments[i].kind == Argument::Kind::Option ? option_of(parameters[i]) : parameters[i],
              {Role::Argument, i});
    }
    tie(form.stray ? reader_.fresh() : result);
  }

  void condition(ExprId id) { check(id, asked(program_.predefined.boolean), {Role::Condition}); }

  /// If the variables are generalised, the subject has been read one level up.
  void cases(Run<Case> run, TermId subject, TermId result, Binds binds, uint32_t first_branch = 0) {
    const std::span<const Case> all = core_[run];
    std::vector<uint32_t> firsts;
    const uint32_t level = reader_.level;
    if (binds.level) ++reader_.level;
    match_ = current_;
    for (const Case& arm : all) {
      firsts.push_back(size32(problem_.locals));
      const auto raised = [&] {
        return arm.effect ? reader_.apply(arm.effect, {result}) : reader_.read(program_.predefined.exception);
      };
      match(arm.pattern, arm.is_handler ? raised() : subject, binds);
      if (arm.also_handles) match(*arm.also_handles, raised(), binds);
    }
    match_ = {};
    reader_.level = level;
    firsts.push_back(size32(problem_.locals));
    end_scope(firsts[0]);
    for (uint32_t i = 0; i < all.size(); ++i) {
      for (uint32_t own = firsts[i]; own < firsts[i + 1]; ++own)
        problem_.locals[in_scope_.emplace_back(own)].from = next_node();
      const EquationId outer = std::exchange(reader_.known, all[i].equations);
      if (const std::optional<ExprId> guard = all[i].guard) condition(*guard);
      check(all[i].body, result,
            {all.size() + first_branch > 1 ? Role::Branch : Role::Body, first_branch + i});
      reader_.known = outer;
      end_scope(firsts[i]);
    }
  }

  void rule(const expr::Function& form) {
    const TermId parameter = reader_.fresh();
    const TermId result = reader_.fresh();
    tie(reader_.apply(form.arrow, {parameter, result}));
    if (form.default_value) check(*form.default_value, parameter, {Role::Annotated});
    const bool takes_option = form.arrow != kArrow && types_.is_optional(form.arrow) && !form.default_value;
    cases(form.cases, takes_option ? option_of(parameter) : parameter, result,
          {form.cases.count == 1 ? Local::Kind::Parameter : Local::Kind::Matched});
  }

  void rule(const expr::Match& form) {
    const TermId result = tie(reader_.fresh());
    const uint32_t level = reader_.level;
    if (form.generalises) ++reader_.level;
    const TermId subject = reader_.fresh();
    check(form.subject, subject, {Role::Subject});
    reader_.level = level;
    cases(form.cases, subject, result,
          {Local::Kind::Matched, form.generalises ? std::optional(level) : std::nullopt});
  }

  void rule(const expr::Try& form) {
    const TermId result = tie(reader_.fresh());
    check(form.body, result, {Role::Branch});
    cases(form.cases, {}, result, {Local::Kind::Matched}, 1);
  }

  void conform(const step::Conform& step) {
    const Local* local = problem_.local(core_[step.value].get<expr::Variable>().binder);
    if (local != nullptr && step.type && goes_beyond_ml(types_, step.type))
      equate(local->type, reader_.wild(true));
  }

  void rule(const expr::Block& form) {
    const TermId result = tie(reader_.fresh());
    const size_t first = problem_.locals.size();
    uint32_t branches = 0;
    for (const Step& step : core_[form.steps]) {
      std::visit(
          Overloaded{
              [&](const step::Let& let) {
                for_each_component(file_.system, core_, let,
                                   [&](std::span<const Binding> some) { define(some, let.is_recursive); });
              },
              [&](const step::Effect& effect) { check(effect.expr, reader_.fresh(), {Role::Statement}); },
              [&](const step::Branch& branch) {
                condition(branch.condition);
                check(branch.result, result, {Role::Branch, branches++});
              },
              [&](const step::Conform& own) { conform(own); },
              [](const auto&) {},
          },
          step);
    }
    check(form.result, result, {branches > 0 ? Role::Branch : Role::Body, branches});
    end_scope(first);
  }

  void rule(const expr::IfWithoutElse& form) {
    condition(form.condition);
    check(form.body, asked(program_.predefined.unit), {Role::LoneBranch});
    tie(reader_.read(program_.predefined.unit));
  }

  void rule(const expr::Primitive& form) {
    Variables variables;
    const TermId result = reader_.read(form.result, variables);
    const bool is_read = form.construct == Construct::Read;
    if (!is_read) tie(result);
    uint32_t index = 0;
    for (const Operand& operand : core_[form.operands])
      check(operand.expr, operand.type ? asked(*operand.type, variables) : reader_.fresh(),
            {Role::Operand, index++});
    if (is_read) tie(result);
  }

  std::vector<TermId> fresh_variables(size_t count) {
    std::vector<TermId> all(count);
    for (TermId& variable : all) variable = reader_.fresh();
    return all;
  }

  void rule(const expr::Tuple& form) {
    const std::vector<TermId> items = fresh_variables(form.items.count);
    tie(reader_.apply(form.type, items));
    for (uint32_t i = 0; i < items.size(); ++i) check(core_[form.items][i], items[i], {Role::Component, i});
  }

  void rule(const expr::Record& form) {
    const std::vector<TermId> items = fresh_variables(form.fields.count);
    std::vector<TermId> fields;
    for (const FieldValue& own : core_[form.fields])
      fields.push_back(reader_.field(own.label, items[fields.size()], false));
    tie(reader_.open_row(kRecord, fields));
    for (uint32_t i = 0; i < items.size(); ++i)
      check(core_[form.fields][i].expr, items[i], {Role::Payload, i});
  }

  TermId row_of_one(TyconId tycon, NameId label, TermId payload, bool is_needed) {
    const TermId field = reader_.field(label, payload, is_needed);
    return reader_.open_row(tycon, {&field, 1});
  }

  void rule(const expr::Select& form) {
    const TermId type = reader_.fresh();
    check(form.record, row_of_one(form.row, form.label, type, true), {Role::Selected});
    tie(type);
  }

  void rule(const expr::Tag& form) {
    const TermId payload = form.payload ? reader_.fresh() : TermId{};
    tie(row_of_one(kVariant, form.label, payload, true));
    if (form.payload) check(*form.payload, payload, {Role::Payload});
  }

  void bind(BinderId binder, TermId type, Binds binds) {
    const auto [number, is_new] = problem_.local_numbers.try_emplace(binder, size32(problem_.locals));
    if (!is_new) return equate(type, problem_.locals[number->second].type);
    in_scope_.push_back(number->second);
    problem_.locals.push_back(
        {.binder = binder, .kind = binds.kind, .type = type, .level = binds.level, .from = next_node()});
  }

  /// The type of `x` in `p as x`.
  TermId rebuild(PatternId id) {
    check_stack();
    const Pattern& node = core_[id];
    const std::span<const PatternId> parts = parts_of(core_, node);
    if (!is_rebuilt(core_, node)) return subjects_.at(id);
    if (node.is<pattern::Alias>()) return rebuild(parts[0]);
    if (const auto* tag = node.as<pattern::Tag>())
      return row_of_one(kVariant, tag->label.name, parts.empty() ? TermId{} : rebuild(parts[0]), true);
    Pattern plain = node;
    if (auto* constructed = std::get_if<pattern::Constructed>(&plain.form)) constructed->refined = {};
    Variables variables;
    const std::optional<TypeId> scheme = matched_type(program_, core_, plain);
    const std::vector<TermId> items = fresh_variables(node.is<pattern::Tuple>() ? parts.size() : 0);
    const TermId whole = scheme          ? reader_.read(*scheme, variables)
                         : items.empty() ? reader_.fresh()
                                         : reader_.apply(node.get<pattern::Tuple>().type, items);
    for (uint32_t i = 0; i < parts.size(); ++i) {
      const TermId part = rebuild(parts[i]);
      equate(part, scheme          ? reader_.read(type_of_part(program_, core_, plain, i), variables)
                   : items.empty() ? whole
                                   : items[i]);
    }
    return whole;
  }

  /// The patterns that test nothing themselves have no node. False for any other.
  bool match_wrapper(const Pattern& node, TermId subject, Binds binds) {
    const auto one_level_up = [&](auto work) {
      binds.level = binds.level.value_or(reader_.level);
      ++reader_.level;
      work();
      --reader_.level;
    };
    if (const auto* name = node.as<pattern::Bind>()) {
      bind(name->binder, subject, binds);
    } else if (const auto* alias = node.as<pattern::Alias>()) {
      match(alias->pattern, subject, binds);
      one_level_up([&] { bind(alias->binder, rebuild(alias->pattern), binds); });
    } else if (const auto* instance = node.as<pattern::Instance>()) {
      one_level_up(
          [&] { match(instance->pattern, reader_.read(type_of_part(program_, core_, node, 0)), binds); });
    } else if (const auto* cast = node.as<pattern::Cast>()) {
      Variables variables;
      reader_.known = cast->from;
      equate(subject, reader_.read(cast->type, variables));
      reader_.known = cast->to;
      match(cast->pattern, reader_.read(cast->type, variables), binds);
    } else if (node.is<pattern::Any>() || node.is<pattern::Or>() || node.is<pattern::Error>()) {
      for (const PatternId part : parts_of(core_, node))
        match(part, node.is<pattern::Or>() ? subject : reader_.fresh(), binds);
    } else {
      return false;
    }
    return true;
  }

  void match_test(const Pattern& node, Binds binds) {
    const std::span<const PatternId> parts = parts_of(core_, node);
    std::vector<TermId> types;
    if (const std::optional<TypeId> scheme = matched_type(program_, core_, node)) {
      Variables variables;
      const TermId whole = tie(reader_.read(*scheme, variables));
      for (uint32_t i = 0; i < parts.size(); ++i)
        types.push_back(node.is<pattern::Annotated>()
                            ? whole
                            : reader_.read(type_of_part(program_, core_, node, i), variables));
    } else {
      types = fresh_variables(parts.size());
    }
    if (const auto* tuple = node.as<pattern::Tuple>()) tie(reader_.apply(tuple->type, types));
    if (const auto* tag = node.as<pattern::Tag>()) {
      const TermId field = reader_.field(tag->label.name, types.empty() ? TermId{} : types[0], false);
      problem_.terms[field].origin = {match_};
      tie(reader_.open_row(kVariant, {&field, 1}));
    }
    if (const auto* record = node.as<pattern::Record>()) {
      std::vector<TermId> fields;
      for (const Label& label : core_[record->labels])
        fields.push_back(reader_.field(label.name, types[fields.size()], true));
      tie(reader_.open_row(kRecord, fields));
    }
    for (size_t i = 0; i < parts.size(); ++i) match(parts[i], types[i], binds);
  }

  void match(PatternId id, TermId subject, Binds binds) {
    check_stack();
    const Pattern& node = core_[id];
    const EquationId outer = std::exchange(reader_.known, node.equations);
    if (!match_wrapper(node, subject, binds))
      in_node({.pattern = id, .span = node.span, .role = Role::Pattern, .needed = subject},
              [&] { match_test(node, binds); });
    subjects_[id] =
        node.is<pattern::Annotated>() ? reader_.read(node.get<pattern::Annotated>().type) : subject;
    reader_.known = outer;
  }

  FileState& file_;
  Program& program_;
  Types& types_;
  const Core& core_;
  Problem& problem_;
  TermReader reader_;
  NodeId current_;
  /// The one whose patterns are being read.
  NodeId match_;
  uint32_t binding_ = 0;
  /// The numbers of the variables that can be named here.
  std::vector<uint32_t> in_scope_;
  std::unordered_map<PatternId, TermId> subjects_;
};

}  // namespace

void translate(FileState& file, std::span<const Binding> bindings, bool is_recursive, Problem& problem) {
  Translator translator(file, problem);
  translator.define(bindings, is_recursive);
  translator.finish();
}

}  // namespace sublet::blame
