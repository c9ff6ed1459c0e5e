#include <fmt/core.h>

#include <array>

#include "base/stack.h"
#include "base/wording.h"
#include "resolve/resolver.h"

namespace sublet {

using namespace core;
using syntax::Kind;

PatternId Resolver::finish(Pattern pattern, uint32_t first_operand) {
  pattern.items =
      append(core_.pattern_operands, slice_from(pattern_operands_, first_operand).of(pattern_operands_));
  pattern_operands_.resize(first_operand);
  return core_.patterns.add(pattern);
}

PatternId Resolver::lower_pattern(Ast node, TypeId expected, Slice& binders) {
  pattern_variables_.clear();
  const PatternId result = pattern(node, expected);
  binders = append(core_.binders, pattern_variables_);
  return result;
}

std::pair<PatternId, PatternId> Resolver::lower_split_pattern(const std::vector<Ast>& values,
                                                              const std::vector<Ast>& raised, TypeId expected,
                                                              Slice& binders) {
  pattern_variables_.clear();
  std::vector<Alternative> alternatives;
  for (const Ast node : values) alternatives.push_back({node, expected});
  for (const Ast node : raised) alternatives.push_back({node, program_.predefined.exception});
  const uint32_t first = size32(pattern_operands_);
  add_alternatives(alternatives);
  binders = append(core_.binders, pattern_variables_);
  const PatternId second =
      finish(Pattern{.kind = PatternKind::Or, .span = raised[0].span()}, first + size32(values));
  return {values.empty() ? PatternId{}
                         : finish(Pattern{.kind = PatternKind::Or, .span = values[0].span()}, first),
          second};
}

void Resolver::bind_all(Slice binders) {
  for (const BinderId binder : binders.of(core_.binders))
    scope_.bind(Space::Value, program_.binders[binder].name, {binder.index});
}

PatternId Resolver::pattern(Ast node, TypeId expected) {
  check_stack();
  const uint32_t first = size32(pattern_operands_);
  const auto operand = [&](Ast part, TypeId known, TypeId type) {
    const PatternId lowered = pattern(part, known);
    pattern_operands_.push_back({lowered, type});
  };
  switch (node.kind()) {
    case Kind::Any: return core_.patterns.add({.kind = PatternKind::Any, .span = node.span()});
    case Kind::Bind: return bind_pattern(node.name(), node.span(), expected);
    case Kind::Alias: {
      const PatternId inner = pattern(node[0], expected);
      const Span name{node.span().source, node.name_begin(),
                      node.name_begin() + size32(program_.names[node.name()])};
      return bind_pattern(
          node.name(), name,
          core_[inner].kind == PatternKind::Primitive && !expected ? core_[inner].type : expected, inner);
    }
    case Kind::Or: {
      std::vector<Alternative> alternatives;
      for (const Ast alternative : node) alternatives.push_back({alternative, expected});
      add_alternatives(alternatives);
      return finish(Pattern{.kind = PatternKind::Or, .span = node.span()}, first);
    }
    case Kind::Constructor: return constructor_pattern(node, std::nullopt, node.span(), expected);
    case Kind::Tag: return tag_pattern(node.name(), {}, node.span());
    case Kind::Apply:
      if (node[0].is(Kind::Tag)) return tag_pattern(node[0].name(), pattern(node[1], {}), node.span());
      return constructor_pattern(node[0], node[1], node.span(), expected);
    case Kind::Infix:
    case Kind::List: return list_pattern(node, expected);
    case Kind::Tuple: {
      const TyconId tuple = types_.tuple(node.size());
      for (uint32_t i = 0; i < node.size(); ++i) operand(node[i], expected_part(expected, tuple, i), {});
      return finish(
          Pattern{.kind = PatternKind::Structure, .span = node.span(), .tycon = tuple, .siblings = 1}, first);
    }
    case Kind::Array:
    case Kind::Lazy: {
      const bool is_array = node.is(Kind::Array);
      const TypeId type = is_array ? program_.predefined.array : program_.predefined.lazy;
      for (const Ast item : node)
        operand(item, expected_operand(types_.variable(0), type, expected), types_.variable(0));
      return finish(Pattern{.kind = PatternKind::Primitive,
                            .construct = is_array ? Construct::Array : Construct::Lazy,
                            .span = node.span(),
                            .type = type,
                            .alternative = node.size(),
                            .siblings = is_array ? 0U : 1U},
                    first);
    }
    case Kind::Record: return record_pattern(node, expected);
    case Kind::TagsOf: return tags_of_pattern(node);
    case Kind::Annotated: {
      const TypeId type = annotation_reader().plain(node[1]);
      return annotated_pattern(stored_pattern(pattern(node[0], type), type), type, node.span());
    }
    case Kind::LocalOpen: {
      const Scope::Mark mark = scope_.mark();
      open_qualifiers(node);
      const PatternId inner = pattern(node.last(), expected);
      scope_.restore(mark);
      return inner;
    }
    case Kind::Raised:
      report(diagnostics_, Code::Syntax, node.span(),
             "an `exception` pattern can only be a whole case of a `match`");
      return failed_pattern(node);
    default: return constant_pattern(node);
  }
}

/// Still binds the variables in the children of `node`, so that their uses are no errors.
PatternId Resolver::failed_pattern(Ast node) {
  const uint32_t first = size32(pattern_operands_);
  for (const Ast child : node) {
    if (child.is(Kind::Qualifier) || child.is(Kind::Constructor)) continue;
    const PatternId inner =
        child.is(Kind::Field) ? field_pattern(child, types_.unknown()) : pattern(child, types_.unknown());
    pattern_operands_.push_back({inner});
  }
  return finish(Pattern{.span = node.span()}, first);
}

PatternId Resolver::bind_pattern(NameId name, Span span, TypeId expected, PatternId aliased) {
  uint32_t& place = pattern_places_.ensure(name);
  BinderId binder;
  if (place > 0 && place <= pattern_variables_.size() &&
      program_.binders[pattern_variables_[place - 1]].name == name) {
    binder = pattern_variables_[place - 1];
    report(diagnostics_, Code::Duplicate, span,
           fmt::format("{} is bound twice in this pattern", quoted(program_.names[name])))
        .relate(program_.binders[binder].span, "this is the first time")
        .hint("to ask for equal values, use two names and a guard: `when a = b`");
    return core_.patterns.add({.span = span});
  }
  for (const auto& shared : shared_variables_) {
    if (const auto found = shared.find(name); found != shared.end()) binder = found->second;
  }
  if (!binder) binder = program_.binders.add({.name = name, .span = span, .annotation = expected});
  pattern_variables_.push_back(binder);
  place = size32(pattern_variables_);
  const uint32_t first = size32(pattern_operands_);
  if (aliased) pattern_operands_.push_back({aliased});
  return finish(Pattern{.kind = PatternKind::Bind, .span = span, .binder = binder}, first);
}

/// Each becomes an operand. All bind the same binders.
void Resolver::add_alternatives(const std::vector<Alternative>& alternatives) {
  const uint32_t first = size32(pattern_variables_);
  std::vector<BinderId> all;
  std::unordered_set<BinderId> blamed;
  const auto blame = [&](BinderId binder, Ast side) {
    if (!blamed.insert(binder).second) return;
    report(diagnostics_, Code::Unbound, side.span(),
           fmt::format("this alternative does not bind {}, which another one does",
                       quoted(program_.name_of(binder))))
        .relate(program_.binders[binder].span, "it is bound here")
        .hint("every alternative of an or-pattern must bind the same names");
  };
  shared_variables_.emplace_back();
  for (const Alternative& alternative : alternatives) {
    pattern_variables_.resize(first);
    const PatternId lowered = pattern(alternative.node, alternative.expected);
    pattern_operands_.push_back({lowered});
    const std::span<const BinderId> own = slice_from(pattern_variables_, first).of(pattern_variables_);
    for (const BinderId binder : own) {
      if (!shared_variables_.back().emplace(program_.binders[binder].name, binder).second) continue;
      all.push_back(binder);
      if (&alternative != alternatives.data()) blame(binder, alternatives[0].node);
    }
    if (own.size() == all.size() || !blamed.empty()) continue;
    const std::unordered_set<BinderId> bound(own.begin(), own.end());
    for (const BinderId binder : all) {
      if (!bound.contains(binder)) blame(binder, alternative.node);
    }
  }
  shared_variables_.pop_back();
  pattern_variables_.resize(first);
  for (const BinderId binder : all) {
    pattern_variables_.push_back(binder);
    pattern_places_[program_.binders[binder].name] = size32(pattern_variables_);
  }
}

PatternId Resolver::constant_pattern(Ast node) {
  if (node.is(Kind::Broken)) return core_.patterns.add({.span = node.span()});
  if (node.is(Kind::Interval) && !(node[0].is(Kind::Character) && node[1].is(Kind::Character))) {
    report(diagnostics_, Code::Syntax, node.span(), "`..` in a pattern is for characters only")
        .hint("use a guard: `n when n >= 1 && n <= 9`");
    return core_.patterns.add({.span = node.span()});
  }
  const TypeId type = literal_type(node.is(Kind::Sign) || node.is(Kind::Interval) ? node[0] : node);
  const auto value = static_cast<uint32_t>(std::hash<std::string_view>()(program_.sources.text(node.span())));
  return core_.patterns.add(
      {.kind = PatternKind::Primitive, .span = node.span(), .type = type, .alternative = value});
}

PatternId Resolver::annotated_pattern(PatternId inner, TypeId type, Span span) {
  pattern_operands_.push_back({inner, type});
  return finish(
      Pattern{.kind = PatternKind::Primitive, .construct = Construct::Annotation, .span = span, .type = type},
      size32(pattern_operands_) - 1);
}

/// A variable keeps a polymorphic type, and is instantiated at each use. Any other pattern sees one instance.
PatternId Resolver::stored_pattern(PatternId inner, TypeId type) {
  if (!is_polymorphic_part(type) || (core_[inner].kind == PatternKind::Bind && core_[inner].items.count == 0))
    return inner;
  const TyconId tycon = types_[head_of(type)].tycon();
  pattern_operands_.push_back({inner, types_[tycon].body});
  return finish(Pattern{.kind = PatternKind::Primitive,
                        .construct = Construct::Instance,
                        .span = core_[inner].span,
                        .type = types_.generic(tycon)},
                size32(pattern_operands_) - 1);
}

PatternId Resolver::constructed(ConstructorId id, Span span, std::span<const PatternId> arguments) {
  const Constructor& constructor = program_.constructors[id];
  const uint32_t first = size32(pattern_operands_);
  for (size_t i = 0; i < arguments.size(); ++i)
    pattern_operands_.push_back({arguments[i], constructor.arguments[i]});
  return finish(Pattern{.kind = PatternKind::Primitive,
                        .construct = Construct::Constructor,
                        .rebuilt = true,
                        .span = span,
                        .type = constructor.result,
                        .alternative = constructor.siblings == 0 ? id.index : constructor.index,
                        .siblings = constructor.siblings},
                first);
}

PatternId Resolver::constructor_pattern(Ast head, std::optional<Ast> argument, Span span, TypeId expected) {
  const ConstructorId id = find_constructor(scope_.reference(head), expected);
  const auto arguments = id ? constructor_arguments(program_.constructors[id], argument, span) : std::nullopt;
  if (!arguments) {
    const uint32_t first = size32(pattern_operands_);
    if (argument) pattern_operands_.push_back({pattern(*argument, types_.unknown())});
    return finish(Pattern{.span = span}, first);
  }
  std::vector<PatternId> parts;
  for (const Ast node : *arguments) {
    const TypeId type = program_.constructors[id].arguments[parts.size()];
    parts.push_back(stored_pattern(
        pattern(node, expected_operand(type, program_.constructors[id].result, expected)), type));
  }
  return constructed(id, span, parts);
}

PatternId Resolver::list_pattern(Ast node, TypeId expected) {
  const Span whole = node.span();
  const ConstructorId cons = find_constructor({program_.names.intern("::"), whole}, expected);
  if (!cons || program_.constructors[cons].arguments.size() != 2) return failed_pattern(node);
  const TypeId item = expected_operand(program_.constructors[cons].arguments[0],
                                       program_.constructors[cons].result, expected);
  std::vector<PatternId> items;
  PatternId rest;
  if (node.is(Kind::List)) {
    for (const Ast element : node) items.push_back(pattern(element, item));
    const ConstructorId nil =
        find_constructor({program_.names.intern("[]"), whole}, program_.constructors[cons].result);
    rest = nil ? constructed(nil, whole, {}) : core_.patterns.add({.span = whole});
  } else {
    for (; node.is(Kind::Infix); node = node[1]) items.push_back(pattern(node[0], item));
    rest = pattern(node, expected);
  }
  for (size_t i = items.size(); i > 0; --i) rest = constructed(cons, whole, std::array{items[i - 1], rest});
  return rest;
}

PatternId Resolver::field_pattern(Ast field, TypeId type) {
  const bool is_annotated = field.size() > 1 && field[1].is(Kind::Result);
  const TypeId known = is_annotated ? annotation_reader().plain(field[1][0]) : type;
  const bool is_punned = field.size() == (is_annotated ? 2 : 1);
  const PatternId inner =
      is_punned ? bind_pattern(field[0].name(), field[0].span(), known) : pattern(field.last(), known);
  return stored_pattern(is_annotated ? annotated_pattern(inner, known, field.span()) : inner, type);
}

PatternId Resolver::record_pattern(Ast node, TypeId expected) {
  std::vector<Ast> labels;
  for (const Ast field : node) labels.push_back(field[0]);
  const TyconId record = has_duplicate_label(labels) ? TyconId{} : find_record(labels, expected, false);
  if (!record) return failed_pattern(node);
  const uint32_t first = size32(pattern_operands_);
  if (record == kRecord) {
    for (const Ast field : node)
      pattern_operands_.push_back({field_pattern(field, {}), {}, field[0].name(), field[0].span()});
    return finish(
        Pattern{.kind = PatternKind::Structure, .span = node.span(), .tycon = kRecord, .siblings = 1}, first);
  }
  const Representation& representation = program_.representation(record);
  const TypeId result = program_.fields[representation.fields[0]].record;
  for (const FieldId id : representation.fields) {
    pattern_operands_.push_back(
        {core_.patterns.add({.kind = PatternKind::Any, .span = node.span()}), program_.fields[id].type});
  }
  for (const Ast node_field : node) {
    const Field field = program_.fields[program_.part_of(record, node_field[0].name()).as<FieldId>()];
    const PatternId lowered = field_pattern(node_field, expected_operand(field.type, result, expected));
    pattern_operands_[first + field.index].pattern = lowered;
  }
  return finish(Pattern{.kind = PatternKind::Primitive,
                        .construct = Construct::Record,
                        .rebuilt = !representation.has_mutable,
                        .span = node.span(),
                        .type = result,
                        .siblings = 1},
                first);
}

PatternId Resolver::tag_pattern(NameId tag, PatternId payload, Span span) {
  core_.has_tag_patterns = true;
  pattern_operands_.push_back({payload, {}, tag, span});
  return finish(
      Pattern{.kind = PatternKind::Structure, .span = span, .tycon = kVariant, .alternative = tag.index},
      size32(pattern_operands_) - 1);
}

// `#t` is the or-pattern of the tags of `t`.
PatternId Resolver::tags_of_pattern(Ast node) {
  const auto tycon = scope_.require(Space::Type, node).as<TyconId>();
  const TypeId variant = tycon ? expand(types_, types_.generic(tycon)) : types_.unknown();
  if (types_[variant].kind != TypeKind::Variant) {
    if (types_[variant].kind != TypeKind::Unknown)
      report(diagnostics_, Code::Mismatch, node.span(), "`#` needs the name of a polymorphic variant type");
    return core_.patterns.add({.span = node.span()});
  }
  const uint32_t first = size32(pattern_operands_);
  for (const TypeId tag : types_.children(variant)) {
    const PatternId any = core_.patterns.add({.kind = PatternKind::Any, .span = node.span()});
    const PatternId payload =
        types_.arity(tag) == 0 ? PatternId{} : annotated_pattern(any, types_.child(tag, 0), node.span());
    pattern_operands_.push_back({tag_pattern(types_[tag].label(), payload, node.span())});
  }
  return finish(Pattern{.kind = PatternKind::Or, .span = node.span()}, first);
}

}  // namespace sublet
