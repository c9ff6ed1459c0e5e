#include "lower/patterns.h"

#include <algorithm>
#include <array>
#include <map>

#include "base/literals.h"
#include "base/stack.h"
#include "lower/known_types.h"
#include "lower/lowering.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;
using syntax::Kind;

namespace {

/// Splits `p | exception q` into what matches a value and what matches an exception.
void split_raised(syntax::Ast pattern, std::vector<syntax::Ast>& values, std::vector<syntax::Ast>& raised) {
  if (pattern.is(Kind::Raised)) return raised.push_back(pattern[0]);
  if (!pattern.is(Kind::Or)) return values.push_back(pattern);
  for (const syntax::Ast alternative : pattern) split_raised(alternative, values, raised);
}

bool has_raised(syntax::Ast pattern) {
  if (!pattern.is(Kind::Or)) return pattern.is(Kind::Raised);
  for (const syntax::Ast alternative : pattern) {
    if (has_raised(alternative)) return true;
  }
  return false;
}

}  // namespace

PatternId PatternLowerer::lower(Ast node, TypeId expected, Run<BinderId>& binders) {
  variables_.start_pattern();
  const PatternId result = part(node, expected);
  binders = build_.run_of<BinderId>(variables_.all());
  return result;
}

PatternId PatternLowerer::lower_left_side(Ast node, TypeId expected, Run<BinderId>& binders) {
  is_in_let_ = !node.is(Kind::Bind);
  const PatternId result = lower(node, expected, binders);
  is_in_let_ = false;
  return result;
}

Case PatternLowerer::lower_case(Ast node, TypeId expected) {
  Case result;
  if (!has_raised(node)) {
    result.pattern = lower(node, expected, result.binders);
    return result;
  }
  std::vector<Ast> values;
  std::vector<Ast> raised;
  split_raised(node, values, raised);
  std::vector<Alternative> all;
  for (const Ast value : values) all.push_back({value, expected});
  for (const Ast exception : raised) all.push_back({exception, program_.predefined.exception});
  variables_.start_pattern();
  const std::vector<PatternId> lowered = alternatives(all);
  result.binders = build_.run_of<BinderId>(variables_.all());
  const auto either = [&](Ast first, std::span<const PatternId> some) {
    return build_.add_pattern(first.span(), pattern::Or{build_.run_of(some)});
  };
  const PatternId handler = either(raised[0], std::span(lowered).last(raised.size()));
  result.is_handler = values.empty();
  result.pattern = values.empty() ? handler : either(values[0], std::span(lowered).first(values.size()));
  if (!values.empty()) result.also_handles = handler;
  return result;
}

void PatternLowerer::bind_all(Run<BinderId> binders) {
  for (const BinderId binder : core_[binders])
    scope_.bind(Space::Value, program_.binders[binder].name, {binder.index});
}

/// Only a variable outside a `let` keeps a polymorphic type as it is.
TypeId PatternLowerer::seen_as(TypeId expected, bool is_variable) const {
  const TyconId polymorphic = polymorphic_head(types_, expected);
  return polymorphic && (is_in_let_ || !is_variable) ? types_[polymorphic].body : expected;
}

PatternId PatternLowerer::part(Ast node, TypeId expected) {
  check_stack();
  const Span span = node.span();
  expected = seen_as(expected, node.is(Kind::Bind));
  switch (node.kind()) {
    case Kind::Any: return build_.add_pattern(span, pattern::Any{});
    case Kind::Bind: return variable(node.name(), span, expected);
    case Kind::Alias: return alias(node, expected);
    case Kind::Or: {
      std::vector<Alternative> all;
      for (const Ast alternative : node) all.push_back({alternative, expected});
      return build_.add_pattern(span, pattern::Or{build_.run_of<PatternId>(alternatives(all))});
    }
    case Kind::Constructor: return constructed(node, std::nullopt, span, expected);
    case Kind::Tag: return build_.add_pattern(span, pattern::Tag{{node.name(), span}});
    case Kind::Apply:
      if (!node[0].is(Kind::Tag)) return constructed(node[0], node[1], span, expected);
      return build_.add_pattern(span, pattern::Tag{{node[0].name(), span}, part(node[1], {})});
    case Kind::Infix:
    case Kind::List: return list(node, expected);
    case Kind::Tuple: return tuple(node, expected);
    case Kind::Array: return array(node, expected);
    case Kind::Lazy: {
      const TypeId forced = expected_operand(types_, types_.variable(0), program_.predefined.lazy, expected);
      return build_.add_pattern(span, pattern::Lazy{part(node[0], forced)});
    }
    case Kind::Record: return record(node, expected);
    case Kind::TagsOf: return tags_of(node);
    case Kind::Annotated: {
      const TypeId type = lower_.annotations.read(node[1]);
      return annotated(stored(part(node[0], type), type), type, span);
    }
    case Kind::LocalOpen: {
      const Scope::Mark mark = scope_.mark();
      scope_.open(scope_.reference(node).module);
      const PatternId inner = part(node.last(), expected);
      scope_.restore(mark);
      return inner;
    }
    case Kind::Raised:
      report(diagnostics_, Code::Syntax, span,
             "an `exception` pattern can only be a whole case of a `match`");
      return failed(node);
    case Kind::Broken: return error(span);
    default: return literal(node);
  }
}

/// Still binds the variables in the children of `node`, so that their uses are no errors.
PatternId PatternLowerer::failed(Ast node) {
  auto parts = build_.start<PatternId>();
  for (const Ast child : node) {
    if (child.is(Kind::Qualifier) || child.is(Kind::Constructor)) continue;
    parts.push_back(child.is(Kind::Field) ? field(child, types_.unknown()) : part(child, types_.unknown()));
  }
  return build_.add_pattern(node.span(), pattern::Error{parts.finish()});
}

PatternId PatternLowerer::variable(NameId name, Span span, TypeId expected) {
  const std::optional<BinderId> binder = variables_.bind(name, span, expected);
  return binder ? build_.add_pattern(span, pattern::Bind{*binder}) : error(span);
}

PatternId PatternLowerer::alias(Ast node, TypeId expected) {
  const PatternId inner = part(node[0], expected);
  const Span name{node.span().source, node.name_begin(),
                  node.name_begin() + size32(program_.names[node.name()])};
  if (!expected) expected = matched_type(program_, core_[inner]).value_or(TypeId{});
  const std::optional<BinderId> binder = variables_.bind(node.name(), name, expected);
  return binder ? build_.add_pattern(name, pattern::Alias{inner, *binder}) : error(name);
}

std::vector<PatternId> PatternLowerer::alternatives(const std::vector<Alternative>& all) {
  std::vector<PatternId> lowered;
  variables_.start_alternatives();
  for (const Alternative& alternative : all) {
    lowered.push_back(part(alternative.node, alternative.expected));
    variables_.end_alternative(alternative.node.span());
  }
  variables_.end_alternatives();
  return lowered;
}

PatternId PatternLowerer::literal(Ast node) {
  const bool is_interval = node.is(Kind::Interval);
  if (is_interval && !(node[0].is(Kind::Character) && node[1].is(Kind::Character))) {
    report(diagnostics_, Code::Syntax, node.span(), "`..` in a pattern is for characters only")
        .hint("use a guard: `n when n >= 1 && n <= 9`");
    return error(node.span());
  }
  const Ast token = node.is(Kind::Sign) || is_interval ? node[0] : node;
  const std::string_view text = program_.sources.text(token.span());
  const bool is_negated = node.is(Kind::Sign) && program_.names[node.name()].starts_with('-');
  pattern::Literal form{lower_.expressions.literal_type(token)};
  if (token.is(Kind::String)) {
    form.value = build_.run_of<char>(string_value(text));
  } else if (token.is(Kind::Character)) {
    const auto code = [&](Ast character) {
      return static_cast<unsigned char>(string_value(program_.sources.text(character.span()))[0]);
    };
    const auto [low, high] = std::minmax({code(token), code(is_interval ? node[1] : token)});
    form.value = pattern::Characters{low, high};
  } else if (token.is(Kind::Float)) {
    form.value = is_negated ? -float_value(text) : float_value(text);
  } else {
    // One that is too large is reported.
    form.value = integer_value(text, is_negated).value_or(0);
  }
  return build_.add_pattern(node.span(), form);
}

/// A parameter keeps a polymorphic type, and is instantiated at each use. Any other pattern sees an instance.
PatternId PatternLowerer::stored(PatternId inner, TypeId type) {
  const TyconId tycon = polymorphic_head(types_, type);
  const auto* variable = core_[inner].as<pattern::Bind>();
  if (!tycon ||
      (variable != nullptr && polymorphic_head(types_, program_.binders[variable->binder].annotation)))
    return inner;
  return build_.add_pattern(core_[inner].span, pattern::Instance{inner, types_.generic(tycon)});
}

PatternId PatternLowerer::constructed(Ast head, std::optional<Ast> argument, Span span, TypeId expected) {
  const ConstructorId id = lower_.choices.find_constructor(scope_.reference(head), expected);
  const auto arguments =
      id ? lower_.choices.constructor_arguments(program_.constructors[id], argument, span) : std::nullopt;
  auto parts = build_.start<PatternId>();
  if (!arguments) {
    if (argument) parts.push_back(part(*argument, types_.unknown()));
    return build_.add_pattern(span, pattern::Error{parts.finish()});
  }
  const TypeId result = program_.constructors[id].result;
  for (size_t i = 0; i < arguments->size(); ++i) {
    const TypeId type = program_.constructors[id].arguments[i];
    parts.push_back(stored(part((*arguments)[i], expected_operand(types_, type, result, expected)), type));
  }
  return build_.add_pattern(span, pattern::Constructed{id, parts.finish()});
}

PatternId PatternLowerer::list(Ast node, TypeId expected) {
  const Span whole = node.span();
  const ConstructorId cons = lower_.choices.find_constructor({program_.names.intern("::"), whole}, expected);
  if (!cons || program_.constructors[cons].arguments.size() != 2) return failed(node);
  const TypeId result = program_.constructors[cons].result;
  const TypeId item = expected_operand(types_, program_.constructors[cons].arguments[0], result, expected);
  std::vector<PatternId> items;
  PatternId rest;
  if (node.is(Kind::List)) {
    for (const Ast element : node) items.push_back(part(element, item));
    const ConstructorId nil = lower_.choices.find_constructor({program_.names.intern("[]"), whole}, result);
    rest = nil ? build_.add_pattern(whole, pattern::Constructed{nil}) : error(whole);
  } else {
    for (; node.is(Kind::Infix); node = node[1]) items.push_back(part(node[0], item));
    rest = part(node, expected);
  }
  for (size_t i = items.size(); i > 0; --i)
    rest = build_.add_pattern(
        whole, pattern::Constructed{cons, build_.run_of<PatternId>(std::array{items[i - 1], rest})});
  return rest;
}

PatternId PatternLowerer::tuple(Ast node, TypeId expected) {
  const TyconId type = types_.tuple(node.size());
  auto items = build_.start<PatternId>();
  for (uint32_t i = 0; i < node.size(); ++i)
    items.push_back(part(node[i], expected_part(types_, expected, type, i)));
  return build_.add_pattern(node.span(), pattern::Tuple{type, items.finish()});
}

PatternId PatternLowerer::array(Ast node, TypeId expected) {
  const TypeId known = expected_operand(types_, types_.variable(0), program_.predefined.array, expected);
  auto items = build_.start<PatternId>();
  for (const Ast item : node) items.push_back(part(item, known));
  return build_.add_pattern(node.span(), pattern::Array{items.finish()});
}

PatternId PatternLowerer::field(Ast node, TypeId type) {
  const bool is_annotated = node.size() > 1 && node[1].is(Kind::Result);
  const TypeId known = is_annotated ? lower_.annotations.read(node[1][0]) : type;
  const bool is_punned = node.size() == (is_annotated ? 2 : 1);
  const PatternId inner =
      is_punned ? variable(node[0].name(), node[0].span(), seen_as(known, true)) : part(node.last(), known);
  return stored(is_annotated ? annotated(inner, known, node.span()) : inner, type);
}

PatternId PatternLowerer::record(Ast node, TypeId expected) {
  std::vector<Ast> labels;
  for (const Ast given : node) labels.push_back(given[0]);
  const TyconId type = lower_.choices.find_record(labels, expected, false);
  if (!type) return failed(node);
  auto fields = build_.start<PatternId>();
  if (type == kRecord) {
    for (const Ast given : node) fields.push_back(field(given, {}));
    auto names = build_.start<core::Label>();
    for (const Ast label : labels) names.push_back({label.name(), label.span()});
    return build_.add_pattern(node.span(), pattern::Record{names.finish(), fields.finish()});
  }
  std::map<uint32_t, std::pair<core::Label, PatternId>> by_index;
  for (const Ast given : node) {
    const Field declared = program_.fields[program_.part_of(type, given[0].name()).as<FieldId>()];
    by_index[declared.index] = {
        {declared.name, given[0].span()},
        field(given, expected_operand(types_, declared.type, declared.record, expected))};
  }
  auto names = build_.start<core::Label>();
  for (const auto& [index, given] : by_index) {
    names.push_back(given.first);
    fields.push_back(given.second);
  }
  return build_.add_pattern(node.span(), pattern::DeclaredRecord{type, names.finish(), fields.finish()});
}

// `#t` is the or-pattern of the tags of `t`.
PatternId PatternLowerer::tags_of(Ast node) {
  const Span span = node.span();
  const auto tycon = scope_.require(Space::Type, node).as<TyconId>();
  const TypeId variant = tycon ? expand(types_, types_.generic(tycon)) : types_.unknown();
  if (types_[variant].kind != TypeKind::Variant) {
    if (types_[variant].kind != TypeKind::Unknown)
      report(diagnostics_, Code::Mismatch, span, "`#` needs the name of a polymorphic variant type");
    return error(span);
  }
  auto tags = build_.start<PatternId>();
  for (const TypeId tag : types_.children(variant)) {
    pattern::Tag form{{types_[tag].label(), span}};
    if (types_.arity(tag) > 0)
      form.payload = annotated(build_.add_pattern(span, pattern::Any{}), types_.child(tag, 0), span);
    tags.push_back(build_.add_pattern(span, form));
  }
  return build_.add_pattern(span, pattern::Or{tags.finish()});
}

}  // namespace sublet
