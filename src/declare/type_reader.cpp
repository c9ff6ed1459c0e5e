#include "declare/type_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/wording.h"
#include "types/equality.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

namespace {

bool has_connective(Ast node) {
  if (node.is(Kind::Union) || node.is(Kind::Intersection) || node.is(Kind::Constrained)) return true;
  if (node.is(Kind::Forall)) return false;
  for (const Ast child : node) {
    if (has_connective(child)) return true;
  }
  return false;
}

/// `'a as 'a` or `(t as 'a) as 'a`, which says no more than what it names.
bool is_idle_alias(Ast node) {
  return (node[0].is(Kind::TypeVariable) || node[0].is(Kind::Alias)) && node[0].name() == node.name();
}

/// Whether `shared` is reached again from its body with no constructor in between.
bool is_unguarded(const Types& types, TypeId shared) {
  std::vector<TypeId> work = {types.child(shared, 0)};
  std::unordered_set<TypeId> seen;
  while (!work.empty()) {
    const TypeId id = work.back();
    work.pop_back();
    if (id == shared) return true;
    const TypeKind kind = types[id].kind;
    const bool transparent = kind == TypeKind::Shared || kind == TypeKind::Union ||
                             kind == TypeKind::Intersection || types.is(id, kChoice) || types.is(id, kBoth);
    if (transparent && seen.insert(id).second) append(work, types.children(id));
  }
  return false;
}

}  // namespace

TyconId arrow_of(Types& types, Ast node) {
  return node.is(Kind::Labelled) ? types.labelled_arrow(node.name(), node.has(Flag::Optional)) : kArrow;
}

bool TypeReader::is_rigid(Ast node) { return node.is(Kind::Forall) || has_connective(node); }

void TypeReader::declare_parameters(Ast declaration) {
  for (const Ast parameter : declaration) {
    if (!parameter.is(Kind::TypeParameter)) continue;
    const bool is_new = variables_.emplace(parameter.name(), types_.variable(next_variable_++)).second;
    if (free_ == Free::Error) unifier_.fixed = next_variable_;
    if (program_.names[parameter.name()].starts_with("'_"))
      misplaced(parameter, fmt::format("{} cannot be written in a program",
                                       backquoted(program_.names[parameter.name()])));
    if (!is_new && program_.names[parameter.name()] != "_") {
      report(diagnostics_, Code::Duplicate, parameter.span(),
             fmt::format("the parameter {} occurs twice", backquoted(program_.names[parameter.name()])));
    }
  }
}

TypeId TypeReader::plain(Ast node) {
  whole_notation_ = false;
  declare_aliases(node);
  const TypeId type = read(node, kCovariant);
  if (!shares_aliases_) aliases_.clear();
  // Types that share their aliases are resolved together.
  return free_ == Free::Constrained || shares_aliases_ ? type : determined(resolved(type), node);
}

void TypeReader::share_aliases(Ast node) {
  shares_aliases_ = true;
  declare_aliases(node);
}

TypeId TypeReader::private_type(Ast node) {
  Ast row = node;
  while (row.is(Kind::Alias)) row = row[0];
  quantified_row_ = row.span();
  return plain(node);
}

TypeId TypeReader::rigid(Ast node) {
  whole_notation_ = true;
  declare_aliases(node);
  const Ast body = node.is(Kind::Constrained) ? node[0] : node;
  const TypeId type = resolved(body.is(Kind::Forall) ? quantified(node, true) : read(node, kCovariant));
  aliases_.clear();
  assume(type, node);
  return type;
}

TypeId TypeReader::rigid_and_recursive(Ast node) {
  is_recursive_ = true;
  return rigid(node);
}

TypeId TypeReader::unrestricted(Ast node) {
  is_unrestricted_ = true;
  return rigid(node);
}

TypeId TypeReader::constraints(Ast node) {
  whole_notation_ = true;
  declare_aliases(node);
  std::vector<TypeId> parts = {types_.apply(kTop)};
  const auto read_side = [&](Ast side, Variance position) {
    return side.is(Kind::Forall) ? resolved(quantified(side, false)) : read(side, position);
  };
  for (const Ast chain : node) {
    for (uint32_t i = 0; chain.is(Kind::Subtyping) && i + 1 < chain.size(); ++i) {
      parts.push_back(read_side(chain[i], kCovariant));
      parts.push_back(read_side(chain[i + 1], kContravariant));
    }
  }
  aliases_.clear();
  return types_.add({.kind = TypeKind::Constrained}, parts);
}

void TypeReader::assume(TypeId type, Ast node) {
  if (is_unrestricted_) return;
  if (connectives_ > 0 || mentions(types_, type, TypeKind::Constrained))
    scope_.assumptions.push_back({type, node.span()});
}

// The name after `as` holds in the whole type, also to the left of it.
void TypeReader::declare_aliases(Ast node) {
  // In a class type it holds in the other fields too, so it is a variable.
  if (is_in_class_ && !has_own_aliases_ && !node.is(Kind::Forall)) {
    for (const Ast child : node) declare_aliases(child);
    return;
  }
  const bool outer = std::exchange(has_own_aliases_, true);
  if (node.is(Kind::Alias) && free_ != Free::Constrained && !is_idle_alias(node) &&
      !variables_.contains(node.name()) && !aliases_.contains(node.name())) {
    aliases_[node.name()].shared = types_.add_shared();
  }
  for (const Ast child : node) declare_aliases(child);
  has_own_aliases_ = outer;
}

TypeId TypeReader::misplaced(Ast node, std::string message, std::string hint) {
  report(diagnostics_, Code::Annotation, node.span(), std::move(message)).hint(std::move(hint));
  return types_.unknown();
}

TypeId TypeReader::read(Ast node, Variance position) {
  switch (node.kind()) {
    case Kind::Any:
    case Kind::TypeVariable:
      if (const auto found = aliases_.find(node.name()); found != aliases_.end()) {
        found->second.positions = found->second.positions | position;
        return found->second.shared;
      }
      return variable(node);
    case Kind::TypeApply:
      return node.has(Flag::Open) ? open_class(node, position) : application(node, position);
    case Kind::ObjectType: return object(node, position);
    case Kind::Arrow: return function(node, position);
    case Kind::Product: {
      std::vector<TypeId> items;
      for (const Ast item : node) items.push_back(read(item, position));
      return types_.apply(types_.tuple(node.size()), items);
    }
    case Kind::Union:
    case Kind::Intersection: return connective(node, position);
    case Kind::Alias: return is_idle_alias(node) ? read(node[0], position) : alias(node, position);
    case Kind::Constrained:
      if (!node[0].is(Kind::Forall)) return constrained(node, position);
      [[fallthrough]];
    case Kind::Forall: return nested_quantifier(node, position);
    case Kind::RecordType: return record(node, position);
    case Kind::Package: return package(node[0], position);
    case Kind::VariantType: return variant(node, position);
    case Kind::Range:
      return misplaced(node, "a range can only be the argument of an invariant parameter",
                       "as in `(bot .. top) ref`");
    default: return types_.unknown();
  }
}

TypeId TypeReader::nested_quantifier(Ast node, Variance position) {
  const bool is_first = !nesting_;
  if (is_first)
    nesting_ = {.position = whole_notation_ ? kCovariant : kInvariant, .outer_names = bound_.size()};
  const Variance around = std::exchange(nesting_->position, nesting_->position.then(position));
  const bool outer = std::exchange(whole_notation_, true);
  const bool is_unrestricted = std::exchange(is_unrestricted_, false);
  const bool is_method = node.span() == method_;
  const TypeId forall = resolved(quantified(node, false));
  whole_notation_ = outer;
  const TypeId closed = is_method ? close_over_method(types_, forall) : close_over(types_, forall);
  if (is_method) {
    assume(forall, node);
  } else if (closed != types_.last_child(forall)) {
    assume(types_[types_[closed].tycon()].body, node);
  }
  is_unrestricted_ = is_unrestricted;
  nesting_->position = around;
  if (!is_first) return closed;
  const std::unordered_map<uint32_t, TypeId> arguments = std::exchange(nesting_, std::nullopt)->arguments;
  const auto restore = [&](Type part, std::span<const TypeId>) {
    return part.kind == TypeKind::Variable && arguments.contains(part.value) ? arguments.at(part.value)
                                                                             : TypeId{};
  };
  return arguments.empty() ? closed : rewrite(types_, closed, restore, Unchanged::Kept);
}

/// A `|` or a `&` inside a quantifier that is itself an input, as in `('a. 'a -> 'b & int) -> 'b`. It stands
/// for a free variable of the quantified type. None if it names a quantified one.
TypeId TypeReader::argument_of_quantifier(Ast node, Variance position) {
  for (std::vector<Ast> work = {node}; !work.empty();) {
    const Ast part = work.back();
    work.pop_back();
    if (part.is(Kind::TypeVariable) &&
        std::ranges::count(std::span(bound_).subspan(nesting_->outer_names), part.name()) > 0)
      return {};
    for (const Ast child : part) work.push_back(child);
  }
  std::optional<Nesting> nesting = std::exchange(nesting_, std::nullopt);
  const TypeId type = read(node, nesting->position.then(position));
  nesting_ = std::move(nesting);
  nesting_->arguments[next_variable_] = type;
  return types_.variable(next_variable_++);
}

TypeId TypeReader::function(Ast node, Variance position) {
  std::vector<TypeId> parameters;
  for (uint32_t i = 0; i + 1 < node.size(); ++i)
    parameters.push_back(read(without_label(node[i]), position.then(kContravariant)));
  TypeId result = read(node.last(), position);
  for (uint32_t i = node.size() - 1; i > 0; --i)
    result = types_.apply(arrow_of(types_, node[i - 1]), {parameters[i - 1], result});
  return result;
}

TypeId TypeReader::variable(Ast node) {
  const bool anonymous = node.is(Kind::Any);
  if (const auto found = variables_.find(node.name()); found != variables_.end() && !anonymous)
    return found->second;
  const std::string_view name = program_.names[node.name()];
  if (free_ == Free::Error) {
    report(diagnostics_, Code::Unbound, node.span(),
           fmt::format("the type variable {} is not a parameter of this declaration", backquoted(name)))
        .hint(anonymous ? ""
                        : fmt::format("a type's parameters go before its name, as in `type {} t = …`", name));
    return types_.unknown();
  }
  if (name.starts_with("'_")) {
    return misplaced(node, fmt::format("{} cannot be written in a program", backquoted(name)),
                     "such a name stands for a type that is not known yet: write the type that you mean");
  }
  if (anonymous) return infers_wildcards_ ? flexible({}) : types_.variable(next_variable_++);
  if (free_ == Free::Flexible) return flexible(node.name());
  return variables_[node.name()] = types_.variable(next_variable_++);
}

TypeId TypeReader::flexible(NameId name) {
  return types_.add({.kind = TypeKind::Flexible, .value = flexible_(name).index});
}

TypeId TypeReader::application(Ast node, Variance position) {
  // The `a` of `type a. t`
  if (const auto found = variables_.find(node.name()); found != variables_.end() && node.size() == 0)
    return found->second;
  const auto tycon = scope_.require(Space::Type, node).as<TyconId>();
  std::vector<TypeId> arguments;
  for (const Ast argument : node) {
    if (argument.is(Kind::Qualifier)) continue;
    const bool declared = tycon && arguments.size() < types_[tycon].parameters.size() &&
                          types_[tycon].written_parameters.empty();
    Variance variance = declared ? types_[tycon].parameters[arguments.size()] : kCovariant;
    if (!variance.negative) variance = kCovariant;
    if (argument.is(Kind::Range) && (!declared || variance.invariant())) {
      const TypeId write = read(argument[0], position.then(kContravariant));
      arguments.push_back(types_.add({.kind = TypeKind::Range}, {write, read(argument[1], position)}));
    } else {
      arguments.push_back(read(argument, position.then(variance)));
    }
  }
  if (!tycon) return types_.unknown();
  const size_t arity = types_[tycon].written_arity();
  if (arguments.size() == 1 && node[0].is(Kind::Any)) {  // `_ result` is `(_, _) result`
    while (arguments.size() < arity) arguments.push_back(variable(node[0]));
  }
  if (arguments.size() != arity) {
    if (std::ranges::count(arguments, types_.unknown()) > 0) return types_.unknown();
    report(diagnostics_, Code::Arity, node.span(),
           fmt::format("the type {} takes {}, but is given {}", backquoted(program_.names[node.name()]),
                       counted(arity, "argument"),
                       arguments.empty() ? "none" : std::to_string(arguments.size())))
        .hint(arguments.size() < arity || arity == 0
                  ? "a type's arguments go before its name, as in `int list`"
                  : "");
    return types_.unknown();
  }
  if (!types_[tycon].written_parameters.empty()) return constrained_application(node, tycon, arguments);
  const TypeId applied = types_.apply(tycon, arguments);
  return types_[tycon].is_substituted ? unfold(types_, applied) : applied;
}

TypeId TypeReader::connective(Ast node, Variance position) {
  const bool is_union = node.is(Kind::Union);
  const std::string_view sign = is_union ? "`|`" : "`&`";
  if (!whole_notation_ && free_ == Free::Error && is_union && node[0].is(Kind::TypeApply)) {
    return misplaced(
        node, "a declared type cannot be a union of types",
        "a variant lists constructors, which start with a capital: `type t = Red | Number of int`");
  }
  if (!whole_notation_) {
    return misplaced(node, fmt::format("{} cannot be written here", sign),
                     "it belongs in a `val`, after a quantifier, or in the type of `let x : t`");
  }
  if (!is_unrestricted_ && (is_union ? position.negative : position.positive)) {
    if (const TypeId argument = nesting_ && nesting_->position.contravariant()
                                    ? argument_of_quantifier(node, position)
                                    : TypeId{})
      return argument;
    return misplaced(
        node, fmt::format("{} can only stand where a value {}", sign, is_union ? "comes out" : "goes in"),
        position.invariant() ? "an invariant parameter is both an input and an output; name a variable and "
                               "bound it with `when`"
                             : "");
  }
  std::vector<TypeId> members;
  for (const Ast member : node) members.push_back(read(member, position));
  if (is_unrestricted_) return types_.apply(is_union ? kChoice : kBoth, members);
  ++connectives_;
  return types_.add({.kind = is_union ? TypeKind::Union : TypeKind::Intersection}, members);
}

/// `t as 'a`, where `'a` stands for something already.
TypeId TypeReader::second_alias(Ast node, Variance position) {
  const auto first = aliases_.find(node.name());
  // It is a constraint on a parameter, and has been worked out before.
  if (first == aliases_.end() && free_ == Free::Error && bound_.empty()) return variable(node);
  const bool is_quantified = std::ranges::find(bound_, node.name()) != bound_.end();
  if (free_ == Free::Constrained || (is_in_class_ && first == aliases_.end() && !is_quantified)) {
    const TypeId named = variable(node);
    unifier_.unify(named, read(node[0], position));
    return named;
  }
  if (is_quantified) quantified_row_ = node[0].span();
  const TypeId type = read(node[0], position);
  if (free_ == Free::Flexible && bound_.empty())
    return types_.add({.kind = TypeKind::Aliased}, {type, flexible(node.name())});
  if (first != aliases_.end() && same_type(types_, first->second.shared, type)) return first->second.shared;
  return misplaced(node,
                   fmt::format("{} names another type already", backquoted(program_.names[node.name()])));
}

TypeId TypeReader::alias(Ast node, Variance position) {
  const auto found = aliases_.find(node.name());
  if (found == aliases_.end() || found->second.defined) return second_alias(node, position);
  const bool is_quantified = std::ranges::find(bound_, node.name()) != bound_.end();
  if (is_quantified) quantified_row_ = node[0].span();
  Alias& alias = found->second;
  alias.defined = true;
  const uint32_t connectives = connectives_;
  types_.set_shared(alias.shared, read(node[0], position));
  std::string fault;
  if (is_unguarded(types_, alias.shared)) fault = "this recursive type is made of nothing but itself";
  if (connectives_ > connectives && (alias.positions | position).invariant()) {
    fault = "this type has `|` or `&`, so it cannot be both an input and an output";
  }
  TypeId inner = types_.child(alias.shared, 0);
  if (node[0].is(Kind::TypeApply) && types_[inner].kind == TypeKind::Shared) inner = types_.child(inner, 0);
  if (const Type body = types_[inner];
      is_quantified && body.row == Row::Exact && body.kind != TypeKind::Unknown) {
    fault = fmt::format("{} is quantified, so it cannot be this one type",
                        backquoted(program_.names[node.name()]));
  }
  if (!fault.empty()) types_.set_shared(alias.shared, misplaced(node, fault));
  // The name is the same in the other annotations of the definition.
  if (free_ != Free::Flexible || !bound_.empty()) return alias.shared;
  return types_.add({.kind = TypeKind::Aliased}, {alias.shared, flexible(node.name())});
}

TypeId TypeReader::quantified(Ast node, bool outermost) {
  const Ast forall = node.is(Kind::Constrained) ? node[0] : node;
  std::vector<TypeId> parts;
  std::vector<std::pair<NameId, TypeId>> shadowed;
  for (uint32_t i = 0; i + 1 < forall.size(); ++i) {
    parts.push_back(types_.variable(next_variable_++));
    bound_.push_back(forall[i].name());
    if (outermost) quantified_.emplace(forall[i].name(), parts.back());
    shadowed.emplace_back(forall[i].name(), std::exchange(variables_[forall[i].name()], parts.back()));
  }
  infers_wildcards_ = infers_wildcards_ || (outermost && free_ == Free::Flexible);
  const bool outer = std::exchange(infers_rows_, outermost && free_ == Free::Flexible);
  std::vector<TypeId> bounded = {read(forall.last(), kCovariant)};
  infers_rows_ = false;
  for (uint32_t i = 0; i + 1 < forall.size(); ++i) {
    if (forall[i].size() > 0) append(bounded, std::array{parts[i], read(forall[i][0], kContravariant)});
  }
  if (node.is(Kind::Constrained)) add_constraints(node, bounded);
  for (uint32_t i = 0; i + 1 < forall.size(); ++i) {
    if (unifier_.binding(parts[i]) == parts[i]) continue;
    bounded = {misplaced(forall[i], fmt::format("{} is quantified, but a `constraint` says what it is",
                                                backquoted(program_.names[forall[i].name()])))};
    parts[i] = types_.variable(next_variable_++);
  }
  parts.push_back(bounded.size() == 1 ? bounded[0] : types_.add({.kind = TypeKind::Constrained}, bounded));
  infers_rows_ = outer;
  bound_.resize(bound_.size() - shadowed.size());
  for (auto entry = shadowed.rbegin(); entry != shadowed.rend(); ++entry) {
    variables_[entry->first] = entry->second;
    if (!entry->second) variables_.erase(entry->first);
  }
  return types_.add({.kind = TypeKind::Forall}, parts);
}

void TypeReader::add_constraints(Ast node, std::vector<TypeId>& pairs) {
  for (const Ast chain : node) {
    for (uint32_t i = 0; chain.is(Kind::Subtyping) && i + 1 < chain.size(); ++i) {
      pairs.push_back(read(chain[i], kCovariant));
      pairs.push_back(read(chain[i + 1], kContravariant));
    }
  }
}

TypeId TypeReader::constrained(Ast node, Variance position) {
  if (!whole_notation_) {
    return misplaced(node, "`when` cannot be written here",
                     "it belongs in a `val`, after a quantifier, or in the type of `let x : t`");
  }
  std::vector<TypeId> parts = {read(node[0], position)};
  add_constraints(node, parts);
  return types_.add({.kind = TypeKind::Constrained}, parts);
}

TypeId TypeReader::record(Ast node, Variance position) {
  std::vector<TypeId> fields;
  std::unordered_set<NameId> seen;
  for (const Ast field : node) {
    if (field.has(Flag::Mutable))
      return misplaced(field, "a structural record cannot have a mutable field", "declare the record's type");
    if (!seen.insert(field.name()).second) {
      report(diagnostics_, Code::Duplicate, field.span(),
             fmt::format("the field {} occurs twice", backquoted(program_.names[field.name()])));
      continue;
    }
    fields.push_back(
        types_.add({.kind = TypeKind::Field, .value = field.name().index}, {read(field[0], position)}));
  }
  sort_fields(types_, program_.names, fields);
  return row(node, {.kind = TypeKind::Record, .row = node.has(Flag::Open) ? Row::Open : Row::Exact}, fields);
}

bool TypeReader::add_tags(Ast node, Variance position, std::vector<TypeId>& tags) {
  if (node.is(Kind::FieldType)) {
    std::vector<TypeId> payloads;
    for (const Ast payload : node) payloads.push_back(read(payload, position));
    tags.push_back(types_.add(
        {.kind = TypeKind::Field, .also_bare = node.has(Flag::AlsoConstant), .value = node.name().index},
        payloads));
    return true;
  }
  const TypeId inherited = expand(types_, read(node, position));
  if (types_[inherited].kind == TypeKind::Variant && types_[inherited].row == Row::Exact) {
    append(tags, types_.children(inherited));
  } else if (types_[inherited].kind != TypeKind::Unknown) {
    misplaced(node, "only a tag, or a closed variant type that is defined earlier, can stand here");
  }
  return types_[inherited].kind != TypeKind::Unknown;
}

TypeId TypeReader::variant(Ast node, Variance position) {
  const Row form = node.has(Flag::AtLeast)  ? Row::AtLeast
                   : node.has(Flag::AtMost) ? Row::AtMost
                   : node.has(Flag::Open)   ? Row::Open
                                            : Row::Exact;
  std::vector<TypeId> written;
  std::unordered_set<NameId> present;
  bool is_known = true;
  for (const Ast item : node) {
    if (item.is(Kind::Tag)) {
      present.insert(item.name());
    } else {
      is_known = add_tags(item, position, written) && is_known;
    }
  }
  if (!is_known) return types_.unknown();
  sort_fields(types_, program_.names, written);
  std::vector<TypeId> tags;
  bool has_optional = false;
  for (const TypeId id : written) {
    Type tag = types_[id];
    // A tag may be listed both bare and with a payload: `sub` infers such types.
    if (!tags.empty() && types_[tags.back()].label() == tag.label() &&
        types_.arity(tags.back()) == tag.children.count) {
      if (tag.children.count > 0 && !same_type(types_, types_.child(id, 0), types_.child(tags.back(), 0))) {
        report(diagnostics_, Code::Duplicate, node.span(),
               fmt::format("the tag `{} has two payloads here", program_.names[tag.label()]));
      }
      continue;
    }
    tag.optional = form == Row::AtMost && !present.contains(tag.label());
    has_optional = has_optional || tag.optional;
    tags.push_back(tag.optional ? types_.add(tag, types_.children(id)) : id);
  }
  return row(node,
             {.kind = TypeKind::Variant, .row = form == Row::AtMost && !has_optional ? Row::Exact : form},
             tags);
}

/// Says whose the variable is that a record or a variant hides.
TypeId TypeReader::row(Ast node, Type form, std::span<const TypeId> fields) {
  const auto with = [&](RowVariable variable) {
    form.value = static_cast<uint32_t>(variable);
    return types_.add(form, fields);
  };
  const bool is_object = form.kind == TypeKind::Object;
  const bool is_ocamls = form.row == Row::AtLeast || form.row == Row::AtMost || is_object;
  if (form.row == Row::Exact || node.span() == quantified_row_) return with(RowVariable::Quantified);
  if (free_ == Free::Error && (is_ocamls || bound_.empty())) {
    if (!form.hides_variable()) return with(RowVariable::Declared);
    report(diagnostics_, Code::Unbound, node.span(),
           fmt::format("{} a type variable, which is not a parameter of this declaration",
                       is_object   ? "an open object type hides"
                       : is_ocamls ? "`[> … ]` and `[< … ]` hide"
                                   : "the `..` of a record hides"))
        .hint(is_object   ? "list just the methods: in `sub` that is any object with at least these"
              : is_ocamls ? "list the tags exactly: [ `A | `B ]"
                          : "leave it out, as in `({ x : int })`: in `sub` that is any record with at least "
                            "these fields");
  }
  if (!infers_rows_ || !is_ocamls) return with(RowVariable::Quantified);
  bool is_independent = true;
  for (const TypeId field : fields) {
    for_each_node(types_, field, [&](TypeId, Type part) {
      const bool is_quantified = part.kind == TypeKind::Variable ||
                                 (part.hides_variable() && part.row_variable() == RowVariable::Quantified);
      is_independent = is_independent && !is_quantified && part.kind != TypeKind::Shared;
    });
  }
  if (is_independent)
    return types_.add({.kind = TypeKind::Aliased}, {with(RowVariable::Inferred), flexible({})});
  return with(is_recursive_ ? RowVariable::Quantified : RowVariable::Inferred);
}

}  // namespace sublet
