#include "elaborate/patterns.h"

#include <algorithm>
#include <array>
#include <map>

#include "base/overloaded.h"
#include "base/stack.h"
#include "elaborate/elaboration.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

void PatternWalker::match(PatternId id, Shape subject, bool is_in_let) {
  walk(id, subject, {is_in_let, elaborate_.branches.outside()});
}

Shape& PatternWalker::shape_of(BinderId binder) {
  // A name that is bound twice has no pattern.
  elaborate_.locals.insert(binder.index, {.shape = kUnknown, .equations = elaborate_.branches.outside()});
  return elaborate_.locals[binder.index].shape;
}

bool PatternWalker::has_constructor(PatternId root) const {
  if (core()[root].is<pattern::Bind>()) return false;
  for (std::vector<PatternId> work = {root}; !work.empty();) {
    const Pattern& node = core()[work.back()];
    work.pop_back();
    const auto* form = node.as<pattern::Undecided>();
    if (form != nullptr && !std::holds_alternative<pattern::Undecided::Record>(form->form)) return true;
    append(work, parts_of(core(), node));
  }
  return false;
}

// If the patterns do not fit the shape, it is one of several that subtyping lets through, and says nothing.
TypeId PatternWalker::stated_tags(Shape subject, Mark before) {
  const bool is_needed = tags_ > before.tags && unifier_.differences() == before.differences;
  return is_needed ? elaborate_.writer.stated_tags(subject) : TypeId{};
}

/// A variable keeps a polymorphic type, unless it is to get a scheme. Any other pattern sees an instance.
bool PatternWalker::keeps_polymorphism(const Pattern& node, Place place) {
  if (const auto* annotated = node.as<pattern::Annotated>())
    return static_cast<bool>(reader_.polymorphic_tycon(reader_.instantiate(annotated->type)));
  return node.is<pattern::Any>() || (node.is<pattern::Bind>() && !place.is_in_let);
}

/// A test sees its subject with all the equations so far applied. A variable gets it as it is outside the
/// case, so that each alternative of an or-pattern gives it the same type. The result is the pattern inside
/// the cast.
PatternWalker::PatternId PatternWalker::cast_subject(PatternId id, Shape subject, Place& place) {
  BranchWalker& branches = elaborate_.branches;
  core().patterns[id].equations = branches.known();
  const Pattern node = core()[id];
  if (!branches.known() || node.is<pattern::Any>()) return id;
  const EquationId wanted =
      name_of_whole(node) || node.is<pattern::Or>() ? branches.outside() : branches.known();
  const EquationId given = std::exchange(place.applied, wanted);
  const TypeId type = branches.cast_type(subject, given, wanted);
  if (!type) return id;
  const PatternId inner = core().patterns.add(node);
  replace(id, pattern::Cast{inner, type, given, wanted});
  subjects_.ensure(id) = subject;
  return inner;
}

void PatternWalker::walk(PatternId id, Shape subject, Place place) {
  check_stack();
  observed(core()[id].span, subject);
  id = cast_subject(id, subject, place);
  const TyconId polymorphic = reader_.polymorphic_tycon(subject);
  if (!polymorphic || keeps_polymorphism(core()[id], place)) return walk_form(id, subject, place);
  const PatternId inner = core().patterns.add(core()[id]);
  replace(id, pattern::Instance{inner, types_.generic(polymorphic)});
  subjects_.ensure(id) = subject;
  walk_form(inner, reader_.opened(subject), place);
}

void PatternWalker::bind(BinderId binder, Shape shape, Place place) {
  const Shapes::Cell& cell = shapes_[shapes_.root(shape)];
  const bool is_stated =
      cell.level == 0 && (cell.kind == Shapes::Kind::Apply || cell.kind == Shapes::Kind::Folded);
  const LocalShape own{shape, static_cast<bool>(reader_.polymorphic_tycon(shape)), place.is_inline, is_stated,
                       elaborate_.branches.outside()};
  if (!elaborate_.locals.insert(binder.index, own)) unifier_.unify(shape, shape_of(binder));
}

void PatternWalker::walk_form(PatternId id, Shape subject, Place place) {
  using Undecided = pattern::Undecided;
  subjects_.ensure(id) = subject;
  const Pattern::Form own = core()[id].form;
  std::visit(
      Overloaded{
          [](const pattern::Any&) {},
          [&](const pattern::Bind& form) { bind(form.binder, subject, place); },
          [&](const pattern::Alias& form) {
            walk(form.pattern, subject, place);
            bind(form.binder, rebuild(form.pattern), place);
          },
          [&](const pattern::Or& form) { alternatives(form.alternatives, subject, place); },
          [&](const pattern::Annotated& form) {
            const Shape type = subjects_[id] = reader_.instantiate(form.type);
            unifier_.unify(subject, type);
            walk(form.pattern, type, place);
          },
          [&](const pattern::Tuple& form) {
            const Shape whole = unifier_.as(subject, form.type, Use::Takes);
            for (uint32_t i = 0; i < form.items.count; ++i)
              walk(item(form.items, i), shapes_.part(whole, i), place.inside());
          },
          [&](const pattern::Tag& form) {
            ++tags_;
            const Shape row = unifier_.as(subject, kVariant, Use::Takes);
            if (!form.payload) unifier_.bare_tag(row, form.label.name);
            if (form.payload) walk(*form.payload, unifier_.payload(row, form.label.name), place.inside());
            unifier_.note_tag(row, form.label.name, Use::Takes);
          },
          [&](const pattern::Error& form) { fail(id, form.parts, place); },
          [&](const Undecided& form) {
            std::visit(
                Overloaded{
                    [&](Undecided::Constructed kind) { constructed(id, kind, form.parts, subject, place); },
                    [&](Undecided::List kind) { list(id, kind.cons, form.parts, subject, place); },
                    [&](Undecided::Record kind) { record(id, kind.type, form.parts, subject, place); },
                },
                form.form);
          },
          [&](const auto&) { walk_declared(id, subject, place.inside()); },
      },
      own);
}

Shape PatternWalker::read_scheme(const Pattern& node, Shape subject) {
  const ShapeReader::Instance variables = reader_.open();
  const Shape whole = reader_.read_for(subject, matched_type(program_, core(), node).value(), variables);
  for (uint32_t i = 0, count = size32(parts_of(core(), node)); i < count; ++i)
    pending_.push_back(reader_.read(type_of_part(program_, core(), node, i), variables));
  reader_.close(variables);
  return whole;
}

/// A pattern that has a scheme. `place` is that of its parts.
void PatternWalker::walk_declared(PatternId id, Shape subject, Place place) {
  const uint32_t first = size32(pending_);
  unifier_.unify(subject, read_scheme(core()[id], subject));
  for (uint32_t i = first, end = size32(pending_); i < end; ++i)
    walk(parts_of(core(), core()[id])[i - first], pending_[i], place);
  shorten(pending_, first);
}

/// Its variables are still bound, so that their uses are no errors.
void PatternWalker::fail(PatternId id, Run<PatternId> parts, Place place) {
  replace(id, pattern::Error{parts});
  if (program_.may_have_gaps) unifier_.unify(kUnknown, subjects_.ensure(id));
  for (uint32_t i = 0; i < parts.count; ++i) walk(item(parts, i), kUnknown, place.inside());
}

// What one alternative shows need not hold of the others.
void PatternWalker::alternatives(Run<PatternId> all, Shape subject, Place place) {
  const EquationId before = elaborate_.branches.known();
  for (uint32_t i = 0; i < all.count; ++i) {
    walk(item(all, i), subject, place);
    elaborate_.branches.assume(before);
  }
}

/// `parts` has the one pattern that follows the constructor, if there is one.
Run<PatternId> PatternWalker::arguments_of(const Constructor& constructor, Run<PatternId> parts) {
  if (parts.count != 1 || constructor.arguments.size() == 1) return parts;
  const Pattern argument = core()[item(parts, 0)];
  if (const auto* tuple = argument.as<pattern::Tuple>(); tuple != nullptr && !constructor.arguments.empty())
    return tuple->items;
  std::vector<PatternId> all(constructor.arguments.size());
  // A lone `_` stands for any number.
  if (argument.is<pattern::Any>()) {
    for (PatternId& any : all) any = core().patterns.add(argument);
    return core().add<PatternId>(all);
  }
  const auto* annotated = argument.as<pattern::Annotated>();
  const TypeId type = annotated != nullptr ? expand(types_, annotated->type) : TypeId{};
  if (!type || !types_.is(type, types_.tuple(size32(all)))) return parts;
  const Run<PatternId> items = arguments_of(constructor, core().add<PatternId>({&annotated->pattern, 1}));
  if (items.count != all.size()) return parts;
  for (uint32_t i = 0; i < items.count; ++i)
    all[i] = core().patterns.add(
        {{}, core()[item(items, i)].span, pattern::Annotated{item(items, i), types_.child(type, i)}});
  return core().add<PatternId>(all);
}

void PatternWalker::constructed(PatternId id, pattern::Undecided::Constructed kind, Run<PatternId> parts,
                                Shape subject, Place place) {
  const ConstructorId chosen = elaborate_.choices.constructor(kind.constructor, subject);
  if (!chosen) return fail(id, parts, place);
  const Constructor& constructor = program_.constructors[chosen];
  parts = arguments_of(constructor, parts);
  if (!elaborate_.choices.check_arity(chosen, parts.count, core()[id].span)) return fail(id, parts, place);
  replace(id, pattern::Constructed{chosen, parts});
  place.is_inline = static_cast<bool>(constructor.inline_record);
  constructor.is_indexed || kind.names.count > 0 ? indexed(id, kind.names, subject, place)
                                                 : walk_declared(id, subject, place);
}

void PatternWalker::indexed(PatternId id, Run<TyconId> names, Shape subject, Place place) {
  BranchWalker& branches = elaborate_.branches;
  auto form = core()[id].get<pattern::Constructed>();
  form.refined = branches.refine(program_.constructors[form.constructor], subject, core()[id].span);
  replace(id, form);
  const uint32_t first = size32(pending_);
  unifier_.unify(subject, read_scheme(core()[id], subject));
  branches.take_equations();
  branches.declare_names(names);
  for (uint32_t i = 0; i < form.arguments.count && names.count > 0; ++i) {
    if (const auto* annotated = core()[item(form.arguments, i)].as<pattern::Annotated>())
      unifier_.unify(pending_[first + i], reader_.instantiate(annotated->type));
  }
  branches.define_names(names);
  for (uint32_t i = 0; i < form.arguments.count; ++i)
    walk(item(form.arguments, i), pending_[first + i], place);
  shorten(pending_, first);
}

// The result is as deep as the list is long, so it is made in a loop.
void PatternWalker::list(PatternId id, ConstructorChoiceId cons, Run<PatternId> items, Shape subject,
                         Place place) {
  const Span span = core()[id].span;
  for (; items.count > 1; items = {items.first + 1, items.count - 1}) {
    const ConstructorId chosen = elaborate_.choices.constructor(cons, subject);
    if (!chosen || !elaborate_.choices.check_arity(chosen, 2, span)) return fail(id, items, place);
    const pattern::Undecided tail{pattern::Undecided::List{cons}, {items.first + 1, items.count - 1}};
    const PatternId rest = items.count == 2 ? item(items, 1) : core().patterns.add({{}, span, tail});
    replace(id, pattern::Constructed{chosen, core().add<PatternId>(std::array{item(items, 0), rest})});
    if (program_.constructors[chosen].is_indexed) return indexed(id, {}, subject, place.inside());
    subjects_.ensure(id) = subject;
    const uint32_t first = size32(pending_);
    unifier_.unify(subject, read_scheme(core()[id], subject));
    const Shape head = pending_[first];
    subject = pending_[first + 1];
    shorten(pending_, first);
    walk(item(items, 0), head, place.inside());
    id = items.count == 2 ? rest : cast_subject(rest, subject, place);
  }
  walk(id, subject, place.inside());
}

void PatternWalker::record(PatternId id, RecordChoiceId choice, Run<PatternId> fields, Shape subject,
                           Place place) {
  const TyconId type = elaborate_.choices.record(choice, subject, false);
  const Run<Label> labels = core().record_choices[choice].labels;
  if (!type) return fail(id, fields, place);
  if (type == kRecord) {
    replace(id, pattern::Record{labels, fields});
    const Shape row = unifier_.as(subject, kRecord, Use::Takes);
    for (uint32_t i = 0; i < fields.count; ++i)
      walk(item(fields, i), unifier_.payload(row, item(labels, i).name), place.inside());
    return;
  }
  std::map<uint32_t, std::pair<Label, PatternId>> by_index;
  for (uint32_t i = 0; i < fields.count; ++i) {
    const Label label = item(labels, i);
    by_index[program_.fields[program_.part_of(type, label.name).as<FieldId>()].index] = {label,
                                                                                         item(fields, i)};
  }
  uint32_t next = 0;
  for (const auto& [index, given] : by_index) {
    core().at(labels, next) = given.first;
    core().at(fields, next++) = given.second;
  }
  replace(id, pattern::DeclaredRecord{type, labels, fields});
  walk_declared(id, subject, place.inside());
}

/// The shape of `x` in `p as x`: that of `p` read as an expression. So `Error _ as e` says nothing of `Ok`.
Shape PatternWalker::rebuild(PatternId id) {
  check_stack();
  const Pattern& node = core()[id];
  const std::span<const PatternId> parts = parts_of(core(), node);
  if (!is_rebuilt(core(), node)) return subjects_[id];
  if (node.is<pattern::Alias>()) return rebuild(parts[0]);
  if (node.is<pattern::Or>()) {
    const Shape whole = shapes_.fresh();
    for (const PatternId alternative : parts) unifier_.unify(rebuild(alternative), whole);
    return whole;
  }
  if (const auto* tag = node.as<pattern::Tag>()) {
    const Shape row = shapes_.add_row(kVariant);
    if (tag->payload) unifier_.unify(rebuild(*tag->payload), unifier_.payload(row, tag->label.name));
    return row;
  }
  const auto* tuple = node.as<pattern::Tuple>();
  const auto* record = node.as<pattern::DeclaredRecord>();
  // A field that is left out, or is mutable, keeps its type.
  const bool is_whole = record != nullptr &&
                        parts.size() == program_.representation(record->type).fields.size() &&
                        !program_.representation(record->type).has_mutable;
  if (record != nullptr && !is_whole) return subjects_[id];
  // It is made anew, so a GADT's constructor has its own scheme again.
  Pattern plain = node;
  if (auto* constructed = std::get_if<pattern::Constructed>(&plain.form)) constructed->refined = {};
  const uint32_t first = size32(pending_);
  const Shape whole = tuple != nullptr ? shapes_.apply_to_variables(tuple->type) : read_scheme(plain, kMixed);
  for (uint32_t i = 0; i < parts.size(); ++i) {
    const Shape part = rebuild(parts[i]);
    unifier_.unify(part, tuple != nullptr ? shapes_.part(whole, i) : pending_[first + i]);
  }
  shorten(pending_, first);
  return whole;
}

}  // namespace sublet
