#include "lower/patterns.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/literals.h"
#include "base/stack.h"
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

PatternId PatternLowerer::lower(Ast node, Run<BinderId>& binders) { return lower_pairs({&node, 1}, binders); }

PatternId PatternLowerer::lower_pairs(std::span<const Ast> nodes, Run<BinderId>& binders) {
  variables_.start_pattern();
  const Scope::Mark mark = scope_.mark();
  PatternId result = part(nodes[0]);
  Span span = nodes[0].span();
  for (const Ast node : nodes.subspan(1)) {
    span.end = node.span().end;
    const Run<PatternId> pair = build_.run_of<PatternId>(std::array{result, part(node)});
    result = build_.add_pattern(span, pattern::Tuple{types_.tuple(2), pair});
  }
  scope_.restore(mark);
  binders = build_.run_of<BinderId>(variables_.all());
  return result;
}

// It is `Effect (p, k)`, as if `type 'r handled = Effect : 'a eff * ('a, 'r) continuation -> 'r handled`.
Case PatternLowerer::lower_effect(Ast pair) {
  Case result{.is_handler = true};
  const PatternId parts = lower(pair, result.binders);
  const auto predefined = [&](std::string_view name) {
    return lower_.modules.find(lower_.modules.predefined, Space::Type, program_.names.intern(name));
  };
  if (predefined("eff") == nullptr) {
    report(diagnostics_, Code::Syntax, pair.span(), "handlers with `effect` came with OCaml 5.3");
    result.pattern = build_.add_pattern(pair.span(), pattern::Error{build_.run_of_one(parts)});
    return result;
  }
  const NameId name = program_.names.intern("effect");
  const TypeId answer = types_.variable(1);
  result.effect = types_.tycons.add({.name = name, .parameters = {kCovariant}, .injective = 1});
  const ConstructorId constructor = program_.constructors.add(
      {.name = name,
       .result = types_.generic(result.effect),
       .arguments = {types_.apply(predefined("eff")->meaning.as<TyconId>(), {answer}),
                     types_.apply(predefined("continuation")->meaning.as<TyconId>(),
                                  {answer, types_.variable(0)})},
       .is_indexed = true});
  const pattern::Undecided::Constructed form{
      build_.add(ConstructorChoice{.label = {name}, .innermost = constructor})};
  result.pattern = build_.add_pattern(pair.span(), pattern::Undecided{form, build_.run_of_one(parts)});
  return result;
}

Case PatternLowerer::lower_case(Ast node) {
  Case result;
  if (!has_raised(node)) {
    result.pattern = lower(node, result.binders);
    return result;
  }
  std::vector<Ast> values;
  std::vector<Ast> raised;
  split_raised(node, values, raised);
  std::vector<Ast> all = values;
  append(all, raised);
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
  // An extension node may bind any name.
  if (std::exchange(has_extension_, false)) scope_.open({});
  for (const BinderId binder : core_[binders])
    scope_.bind(Space::Value, program_.binders[binder].name, {binder.index});
}

PatternId PatternLowerer::part(Ast node) {
  check_stack();
  const Span span = node.span();
  switch (node.kind()) {
    case Kind::Any: return build_.add_pattern(span, pattern::Any{});
    case Kind::Bind: return variable(node.name(), span);
    case Kind::Alias: return alias(node);
    case Kind::Or: {
      std::vector<Ast> all;
      for (const Ast alternative : node) all.push_back(alternative);
      return build_.add_pattern(span, pattern::Or{build_.run_of<PatternId>(alternatives(all))});
    }
    case Kind::Constructor: return constructed(scope_.reference(node), std::nullopt, span);
    case Kind::Tag: return build_.add_pattern(span, pattern::Tag{{node.name(), span}});
    case Kind::Apply:
      if (node.size() > 2) return naming_existentials(node);
      if (!node[0].is(Kind::Tag)) return constructed(scope_.reference(node[0]), node[1], span);
      return build_.add_pattern(span, pattern::Tag{{node[0].name(), span}, part(node[1])});
    case Kind::Infix:
    case Kind::List: return list(node);
    case Kind::Tuple: return build_.add_pattern(span, pattern::Tuple{types_.tuple(node.size()), parts(node)});
    case Kind::Array: return build_.add_pattern(span, pattern::Array{parts(node)});
    case Kind::Lazy: return build_.add_pattern(span, pattern::Lazy{part(node[0])});
    case Kind::Record: return record(node);
    case Kind::TagsOf: return tags_of(node);
    case Kind::Annotated: {
      const TypeId type = lower_.annotations.read(node[1]);
      return node[0].is(Kind::Unpacked) ? unpacked(node[0], type) : annotated(part(node[0]), type, span);
    }
    case Kind::Unpacked: return unpacked(node, {});
    case Kind::LocalOpen: {
      const Scope::Mark mark = scope_.mark();
      scope_.open_named(scope_.reference(node).module, true);
      const PatternId inner = part(node.last());
      scope_.restore(mark);
      return inner;
    }
    case Kind::Raised:
      report(diagnostics_, Code::Syntax, span,
             "an `exception` pattern can only be a whole case of a `match`");
      return build_.add_pattern(span, pattern::Error{parts(node)});
    case Kind::Broken: has_extension_ = true; return error(span);
    default: return literal(node);
  }
}

Run<PatternId> PatternLowerer::parts(Ast node) {
  auto all = build_.start<PatternId>();
  for (const Ast child : node) all.push_back(part(child));
  return all.finish();
}

PatternId PatternLowerer::variable(NameId name, Span span) {
  const std::optional<BinderId> binder = variables_.bind(name, span);
  if (binder) scope_.mention(span, Space::Value, {binder->index});
  return binder ? build_.add_pattern(span, pattern::Bind{*binder}) : error(span);
}

// The package is a variable of the pattern, which no expression can name.
PatternId PatternLowerer::unpacked(Ast node, TypeId type) {
  if (program_.names[node.name()] == "_") {
    const PatternId any = build_.add_pattern(node.span(), pattern::Any{});
    return type ? annotated(any, type, node.span()) : any;
  }
  const std::optional<BinderId> binder = variables_.bind(node.name(), node.span());
  return binder ? lower_.packages.unpack_pattern(node, *binder, type) : error(node.span());
}

PatternId PatternLowerer::alias(Ast node) {
  const PatternId inner = part(node[0]);
  const Span name{node.span().source, node.name_begin(),
                  node.name_begin() + size32(program_.names[node.name()])};
  const std::optional<BinderId> binder = variables_.bind(node.name(), name);
  if (binder) scope_.mention(name, Space::Value, {binder->index});
  return binder ? build_.add_pattern(name, pattern::Alias{inner, *binder}) : error(name);
}

std::vector<PatternId> PatternLowerer::alternatives(const std::vector<Ast>& all) {
  std::vector<PatternId> lowered;
  variables_.start_alternatives();
  for (const Ast alternative : all) {
    lowered.push_back(part(alternative));
    variables_.end_alternative(alternative.span());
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

PatternId PatternLowerer::constructed(const Scope::Reference& constructor, std::optional<Ast> argument,
                                      Span span) {
  pattern::Undecided form{pattern::Undecided::Constructed{lower_.candidates.constructor(constructor)}};
  if (argument) form.parts = build_.run_of_one(part(*argument));
  return build_.add_pattern(span, form);
}

/// `C (type a b) (p : t)`
PatternId PatternLowerer::naming_existentials(Ast node) {
  const ConstructorChoiceId constructor = lower_.candidates.constructor(scope_.reference(node[0]));
  std::vector<TyconId> names;
  for (const Ast name : node[1])
    scope_.bind(Space::Type, name.name(), {names.emplace_back(lower_.packages.name_existential(name)).index});
  const Run<PatternId> argument = build_.run_of_one(part(node[2]));
  if (core_[core_[argument][0]].is<pattern::Annotated>()) {
    const pattern::Undecided::Constructed form{constructor, build_.run_of<TyconId>(names)};
    return build_.add_pattern(node.span(), pattern::Undecided{form, argument});
  }
  report(diagnostics_, Code::Annotation, node[2].span(),
         "this pattern needs a type that says what the new names stand for")
      .hint("as in `C (type a) (x : a)`");
  return build_.add_pattern(node.span(), pattern::Error{argument});
}

PatternId PatternLowerer::list(Ast node) {
  const Span whole = node.span();
  const pattern::Undecided::List form{lower_.candidates.constructor({lower_.cons, whole})};
  auto items = build_.start<PatternId>();
  if (node.is(Kind::List)) {
    for (const Ast element : node) items.push_back(part(element));
    items.push_back(constructed({lower_.nil, whole}, std::nullopt, whole));
  } else {
    for (; node.is(Kind::Infix); node = node[1]) items.push_back(part(node[0]));
    items.push_back(part(node));
  }
  return build_.add_pattern(whole, pattern::Undecided{form, items.finish()});
}

PatternId PatternLowerer::field(Ast node) {
  const bool is_annotated = node.size() > 1 && node[1].is(Kind::Result);
  const TypeId type = is_annotated ? lower_.annotations.read(node[1][0]) : TypeId{};
  const bool is_punned = node.size() == (is_annotated ? 2 : 1);
  const PatternId inner = is_punned ? variable(node[0].name(), node[0].span()) : part(node.last());
  return is_annotated ? annotated(inner, type, node.span()) : inner;
}

PatternId PatternLowerer::record(Ast node) {
  std::vector<Ast> labels;
  for (const Ast given : node) labels.push_back(given[0]);
  const pattern::Undecided::Record form{lower_.candidates.record(labels, false)};
  auto fields = build_.start<PatternId>();
  for (const Ast given : node) fields.push_back(field(given));
  return build_.add_pattern(node.span(), pattern::Undecided{form, fields.finish()});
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
