#include "elaborate/calls.h"

#include <algorithm>
#include <deque>

#include "base/limits.h"
#include "elaborate/elaboration.h"

namespace sublet {

using namespace core;

namespace {

/// Whether it is `'a -> ('a -> 'b) -> 'b`, with the function as parameter number `function`.
bool has_type_of_pipe(const Types& types, TypeId type, uint32_t function) {
  if (!types.is(type, kArrow) || !types.is(types.child(type, 1), kArrow)) return false;
  const TypeId rest = types.child(type, 1);
  const TypeId callee = types.child(function == 0 ? type : rest, 0);
  const TypeId argument = types.child(function == 0 ? rest : type, 0);
  const TypeId result = types.child(rest, 1);
  return types.is(callee, kArrow) && types.child(callee, 0) == argument && types.child(callee, 1) == result &&
         argument != result && types[argument].kind == TypeKind::Variable &&
         types[result].kind == TypeKind::Variable;
}

/// The arguments of a call that no parameter has taken yet.
class Unplaced {
 public:
  Unplaced(const Types& types, std::span<const Argument> arguments)
      : types_(types), all_(arguments.begin(), arguments.end()), count_(all_.size()), is_taken_(all_.size()) {
    for (uint32_t i = 0; i < all_.size(); ++i) by_label_[types[all_[i].arrow].name].push_back(i);
  }

  [[nodiscard]] bool empty() const { return count_ == 0; }
  bool has_one_without_label() { return !by_label_[{}].empty(); }

  /// The first with the label of an arrow, whether it has `~` or `?`.
  std::optional<Argument> take(TyconId arrow) {
    std::deque<uint32_t>& waiting = by_label_[types_[arrow].name];
    if (waiting.empty()) return std::nullopt;
    const uint32_t index = waiting.front();
    waiting.pop_front();
    is_taken_[index] = true;
    --count_;
    return all_[index];
  }

  [[nodiscard]] std::vector<Argument> rest() const {
    std::vector<Argument> left;
    std::ranges::copy_if(all_, std::back_inserter(left),
                         [&](const Argument& own) { return !is_taken_[own.position]; });
    return left;
  }

 private:
  const Types& types_;
  std::vector<Argument> all_;
  size_t count_;
  std::vector<bool> is_taken_;
  std::unordered_map<NameId, std::deque<uint32_t>> by_label_;
};

}  // namespace

CallWalker::CallWalker(Elaboration& elaboration)
    : Walker(elaboration),
      apply_(program_.names.intern("\"%apply\"")),
      reverse_apply_(program_.names.intern("\"%revapply\"")) {}

NameId CallWalker::primitive_of(ExprId callee) const {
  const auto* named = core()[callee].as<expr::Variable>();
  return named != nullptr ? program_.binders[named->binder].primitive : NameId{};
}

/// `f @@ x` is `f x`, and so is `x |> f` unless `f` needs to know what is expected of it.
expr::Apply CallWalker::without_pipe(expr::Apply form) const {
  const NameId primitive = form.arguments.count == 2 ? primitive_of(form.callee) : NameId{};
  if (primitive != apply_ && primitive != reverse_apply_) return form;
  const uint32_t index = primitive == apply_ ? 0 : 1;
  const Argument function = item(form.arguments, index);
  const Argument argument = item(form.arguments, 1 - index);
  const TypeId declared = program_.binders[core()[form.callee].get<expr::Variable>().binder].declared;
  if (function.arrow != kArrow || argument.arrow != kArrow || !has_type_of_pipe(types_, declared, index) ||
      (index == 1 && !elaborate_.terms.is_inferred(function.expr)))
    return form;
  core().at(form.arguments, 0) = {.expr = argument.expr, .begin = argument.begin};
  return {function.expr, {form.arguments.first, 1}};
}

/// For arguments without labels. False, with nothing done, if they or the parameters in their way have any.
bool CallWalker::take_in_order(Call& call) {
  const std::span<const Argument> arguments = core()[call.form.arguments];
  if (std::ranges::any_of(arguments, [](const Argument& own) { return own.arrow != kArrow; })) return false;
  Shape rest = call.result;
  uint32_t left = size32(arguments);
  for (; left > 0; --left) {
    const Shape top = function_head(rest);
    if (shapes_[top].tycon != kArrow) {
      if (!types_.is_arrow(shapes_[top].tycon)) break;
      shorten(parameters_, call.first);
      return false;
    }
    parameters_.push_back(shapes_.part(top, 0));
    rest = shapes_.part(top, 1);
  }
  for (call.result = rest; left > 0; --left) take_next_parameter(call, kArrow);
  return true;
}

void CallWalker::take_next_parameter(Call& call, TyconId arrow) {
  const Shape function = unifier_.as(reader_.opened(call.result), arrow, Use::Takes);
  parameters_.push_back(shapes_.part(function, 0));
  call.result = shapes_.part(function, 1);
}

/// Its arrows, and then the head of what is left. A cyclic one has none.
std::vector<Shape> CallWalker::spine_of(Shape function) {
  std::vector<Shape> spine = {function_head(function)};
  while (types_.is_arrow(shapes_[spine.back()].tycon)) {
    if (spine.size() > Limits::kNesting) return {kMixed};
    spine.push_back(function_head(shapes_.part(spine.back(), 1)));
  }
  return spine;
}

/// A call that gives every parameter that is not optional can leave out all the labels.
bool CallWalker::needs_no_labels(const Call& call, std::span<const Shape> spine) {
  const auto is_needed = [&](Shape arrow) { return !types_.is_optional(shapes_[arrow].tycon); };
  return shapes_[spine.back()].kind != Shapes::Kind::Variable &&
         std::cmp_equal(std::ranges::count_if(spine.first(spine.size() - 1), is_needed),
                        call.form.arguments.count) &&
         std::ranges::all_of(core()[call.form.arguments],
                             [](const Argument& own) { return own.arrow == kArrow; });
}

TypeId CallWalker::labels_of(std::span<const Shape> spine) {
  TypeId labels = types_.unknown();
  for (size_t i = spine.size() - 1; i-- > 0;)
    labels = types_.apply(shapes_[spine[i]].tycon, {types_.unknown(), labels});
  return labels;
}

// Each parameter that is known takes its argument, if there is one. The arguments that are left over are for
// whatever comes after those, in the order in which they are written.
void CallWalker::arrange(Call& call) {
  const std::vector<Shape> spine = spine_of(call.result);
  const bool is_positional = needs_no_labels(call, spine);
  Unplaced unplaced(types_, core()[call.form.arguments]);
  std::vector<Argument> arranged;
  for (size_t i = 0; i + 1 < spine.size() && !unplaced.empty() && !shapes_[spine[i]].is_guessed; ++i) {
    const TyconId arrow = shapes_[spine[i]].tycon;
    const bool is_optional = types_.is_optional(arrow);
    const bool is_erased = is_optional && unplaced.has_one_without_label();
    Argument argument =
        unplaced.take(is_positional && !is_optional ? kArrow : arrow)
            .value_or(Argument{.kind = is_erased ? Argument::Kind::Erased : Argument::Kind::Omitted});
    argument.arrow = arrow;
    if (argument.kind == Argument::Kind::Option && !is_optional) argument.kind = Argument::Kind::Value;
    arranged.push_back(argument);
    parameters_.push_back(shapes_.part(spine[i], 0));
    call.result = shapes_.part(spine[i], 1);
  }
  for (const Argument& argument : unplaced.rest()) {
    const uint32_t index = size32(arranged);
    const uint64_t differences = unifier_.differences();
    arranged.push_back(argument);
    take_next_parameter(call, argument.arrow);
    const bool is_hopeless = unifier_.differences() > differences;
    if (!call.form.stray && spine.size() > 1 && (is_hopeless || index + 1 >= spine.size()))
      call.form.stray = {index, labels_of(spine), is_hopeless};
  }
  for (size_t i = arranged.size(); i-- > 0;) {
    Shape& parameter = parameters_[call.first + i];
    if (arranged[i].kind == Argument::Kind::Omitted)
      call.result = shapes_.apply(arranged[i].arrow, {parameter, call.result});
    if (arranged[i].kind == Argument::Kind::Option)
      parameter = shapes_.apply(types_[program_.predefined.option].tycon(), {parameter});
  }
  call.form.arguments = core().add<Argument>(arranged);
}

void CallWalker::begin(ExprId id) {
  Call call{id, without_pipe(core()[id].get<expr::Apply>())};
  call.result = elaborate_.terms.infer(call.form.callee);
  call.first = size32(parameters_);
  if (!take_in_order(call)) arrange(call);
  replace(id, call.form);
  calls_.push_back(call);
}

/// `raise e` is one if `e` is, and so is a call that waits for its first argument.
bool CallWalker::is_a_value(const expr::Apply& form) const {
  const std::span<const Argument> arguments = core()[form.arguments];
  if (arguments[0].kind != Argument::Kind::Omitted) {
    const NameId primitive = arguments.size() == 1 ? primitive_of(form.callee) : NameId{};
    if (!primitive || !program_.names[primitive].starts_with("\"%raise")) return false;
  }
  return is_value(form.callee) &&
         std::ranges::all_of(arguments, [&](const Argument& own) { return !own.expr || is_value(own.expr); });
}

Shape CallWalker::apply(ExprId root) {
  const size_t outer = calls_.size();
  for (begin(root);;) {
    Call& call = calls_.back();
    if (call.next < call.form.arguments.count) {
      const Shape parameter = parameters_[call.first + call.next];
      // Walking an argument may move the stack, and `call` with it.
      if (const ExprId argument = item(call.form.arguments, call.next++).expr)
        core()[argument].is<expr::Apply>() ? begin(argument) : elaborate_.terms.pass(argument, parameter);
      continue;
    }
    const Call done = call;
    calls_.pop_back();
    shorten(parameters_, done.first);
    // What is not seen may give a value that OCaml would generalise.
    keep_value_if(done.id,
                  is_a_value(done.form) || (program_.may_have_gaps && reader_.head(done.result) == kUnknown));
    if (calls_.size() == outer) return done.result;
    elaborate_.terms.adapt(done.id, done.result, parameters_[calls_.back().first + calls_.back().next - 1]);
  }
}

}  // namespace sublet
