#include "edit/occurrences.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "diagnose/messages.h"
#include "edit/class_members.h"
#include "edit/drafts.h"
#include "edit/places.h"
#include "edit/shape_notes.h"
#include "layout/catalog.h"
#include "queries/plain_view.h"
#include "types/class_type.h"

namespace sublet {
namespace {

class Finder {
 public:
  Finder(Incremental& source, ItemDraft draft)
      : source_(source),
        program_(source.unit().program),
        draft_(std::move(draft)),
        describer_(source.unit(), &source.scope()),
        first_fresh_(program_.binders.size()) {}

  std::optional<Named> find() {
    ShapeNotes notes(draft_.place, [&](ShapeNotes& shapes) { note_shape(shapes); });
    listeners_.shapes = &notes;
    core_ = &source_.resolve_again(draft_.index, draft_.tree, listeners_);
    add_definitions();
    const Mention* best = nearest();
    if (member_ && (best == nullptr || !best->span.contains(member_)))
      return Named{
          .mention = {member_}, .word = std::string(program_.sources.text(member_)), .is_undeclared = true};
    if (best == nullptr) return std::nullopt;
    Named named{.mention = *best, .word = word_of(*best), .is_in_draft = draft_.is_copy};
    named.declaration = declared_name(program_, *best, named.word);
    if (best->space != Space::Value) return named;
    const auto binder = best->meaning.as<BinderId>();
    named.is_local =
        is_fresh(binder) && !program_.binders[binder].home && !program_.binders[binder].is_defined;
    using syntax::Kind;
    const syntax::Ast node = nodes_around(draft_.tree, program_.binders[binder].span).back();
    // What is inherited is bound by text that does not have its name.
    named.is_undeclared = is_fresh(binder) && (node.is(Kind::Method) || node.is(Kind::InstanceVariable) ||
                                               program_.sources.text(named.declaration) != named.word);
    return named;
  }

  Described describe(const Named& named) {
    const Mention& mention = named.mention;
    Described found{{place_of(program_.sources, mention.span)}};
    if (const Span definition = program_.shown(named.declaration))
      found.occurrence.definition = place_of(program_.sources, definition);
    std::string& text = found.occurrence.description;
    std::string name = written_name(named.word);
    if (!mention.meaning) {
      found.principal_type = describer_.text(shape_);
    } else if (mention.space == Space::Value) {
      const auto binder = mention.meaning.as<BinderId>();
      name = written_name(program_.name_of(binder));
      text = describe_in_class(program_, *core_, describer_, binder);
      if (text.empty()) add_types(binder, found);
    } else if (mention.space == Space::Label) {
      found.principal_type = describer_.text(program_.fields[mention.meaning.as<FieldId>()].type);
    } else if (mention.space == Space::Constructor) {
      found.principal_type = describer_.text(describer_.type_of(mention.meaning.as<ConstructorId>()));
    } else if (mention.space == Space::Type) {
      text = "type " + declaration(mention.meaning.as<TyconId>());
    } else {
      text = fmt::format("module {}{}", mention.space == Space::ModuleType ? "type " : "", named.word);
    }
    if (found.plain_type.empty()) found.plain_type = found.principal_type;
    if (!found.principal_type.empty()) text = fmt::format("{} : {}", name, found.principal_type);
    if (found.plain_type != found.principal_type)
      found.occurrence.plain = fmt::format("{} : {}", name, found.plain_type);
    return found;
  }

 private:
  [[nodiscard]] const Item& item() const { return source_.items()[draft_.index]; }

  /// The shortest that holds the place is best, and failing that one that ends there.
  [[nodiscard]] const Mention* nearest() const {
    const auto rank = [&](const Mention& mention) {
      return std::pair(mention.span.end == draft_.place.begin, mention.span.end - mention.span.begin);
    };
    const Mention* best = nullptr;
    for (const Mention& mention : listeners_.mentions) {
      if (mention.span.contains(draft_.place) && is_on_name(mention) &&
          (best == nullptr || rank(mention) <= rank(*best)))
        best = &mention;
    }
    return best;
  }

  /// The span of a type has its arguments, and that of a list stands for `::`.
  [[nodiscard]] bool is_on_name(const Mention& mention) const {
    const std::string word = word_of(mention);
    const Span name = name_ending(program_.sources, mention.span, word);
    // A sign is `~-`.
    if (is_operator(word)) return name || mention.span.end - mention.span.begin < word.size();
    return name.contains(draft_.place);
  }

  [[nodiscard]] std::string word_of(const Mention& mention) const {
    NameId name;
    if (mention.space == Space::Value) name = program_.binders[mention.meaning.as<BinderId>()].name;
    if (mention.space == Space::Label) name = program_.fields[mention.meaning.as<FieldId>()].name;
    if (mention.space == Space::Constructor)
      name = program_.constructors[mention.meaning.as<ConstructorId>()].name;
    if (name) return std::string(without_class_prefix(program_.names[name]));
    std::string_view text = program_.sources.text(mention.span);
    text = text.substr(0, text.find_last_not_of(" \t\r\n)") + 1);
    return std::string(text.substr(start_of_word(text, size32(text))));
  }

  /// A method and a structural field have no declaration, so their type is that of the term which has them.
  void note_shape(ShapeNotes& shapes) {
    using syntax::Kind;
    const std::vector<syntax::Ast> nodes = nodes_around(draft_.tree, draft_.place);
    const syntax::Ast node = nodes.back();
    const Span name{node.span().source, node.name_begin(), node.span().end};
    const Mention* best = nearest();
    if (node.is(Kind::Send) && name.contains(draft_.place) && (best == nullptr || best->span != name)) {
      member_ = name;
      shape_ = shapes.of(node.span());
    } else if (node.is(Kind::Label) && (best == nullptr || best->span != node.span())) {
      const syntax::Ast whole = nodes[nodes.size() - 2];
      member_ = node.span();
      shape_ = shapes.of(whole.is(Kind::Select) ? whole.span() : whole.last().span());
    } else if (best != nullptr && best->space == Space::Value) {
      shape_ = shapes.beside_definition(best->meaning.as<BinderId>());
    }
  }

  void add_definitions() {
    std::vector<Mention>& mentions = listeners_.mentions;
    const auto add = [&](Span declaration, NameId name, Space space, Meaning meaning) {
      if (name && meaning && declaration.contains(draft_.place))
        mentions.push_back({name_within(program_, declaration, name), space, meaning, declaration});
    };
    for (BinderId binder{first_fresh_}; binder.index < program_.binders.size(); ++binder.index) {
      const std::string_view name = program_.name_of(binder);
      if (!name.starts_with('\'') && !name.starts_with(kConstructorPrefix))
        add(program_.binders[binder].span, program_.binders[binder].name, Space::Value, {binder.index});
    }
    const bool defines_classes =
        std::ranges::count(draft_.tree.nodes, syntax::Kind::Classes, &syntax::Node::kind) > 0;
    for (const Member& member : listeners_.bound) {
      if (!member.meaning || !member.name) continue;
      const std::string_view name = program_.names[member.name];
      const bool is_of_class = member.space == Space::Type && defines_classes &&
                               program_.types.tycons[member.meaning.as<TyconId>()].is_of_class;
      if (member.space != Space::Value && !member.included && !is_of_class &&
          !name.starts_with(kClassTypePrefix))
        add(program_.declaration_of({{}, member.space, member.meaning, member.span}), member.name,
            member.space, member.meaning);
      if (member.space == Space::Constructor) {
        std::vector<Member> fields;
        if (const TyconId record = program_.constructors[member.meaning.as<ConstructorId>()].inline_record)
          program_.add_parts(record, fields);
        for (const Member& field : fields) add(field.span, field.name, field.space, field.meaning);
      }
    }
    if (!draft_.is_copy && item().results.opened) {
      const OpenModule& open = *item().results.opened;
      add(open.member.span, open.member.name, Space::Module, {open.inside.module.index});
    }
  }

  [[nodiscard]] bool is_fresh(BinderId binder) const {
    return binder.index >= first_fresh_ &&
           syntax::Ast(draft_.tree).span().contains(program_.binders[binder].span);
  }

  /// What flows into it, unless that says nothing and what is needed of it does.
  void add_types_of_local(BinderId binder, Described& found) {
    std::string& best = found.principal_type;
    TypeId chosen;
    Polarity side = Polarity::Positive;
    for (const Polarity polarity : {Polarity::Positive, Polarity::Negative}) {
      const TypeId whole = source_.probe(*core_, binder, polarity);
      std::string type = whole ? describer_.part_of_probe(whole, polarity) : "";
      const bool is_variable = type.starts_with('\'') && type.find(' ') == type.find(" when ");
      const bool is_enough = polarity == Polarity::Positive && !is_variable && type != "bot";
      if (best.empty() || best == "bot" || (type != "top" && !type.empty()))
        std::tie(best, chosen, side) = std::tuple(std::move(type), whole, polarity);
      if (is_enough) break;
    }
    Checker& checker = source_.unit().checkers.front();
    if (shape_ &&
        (best.empty() || (!core_->has_odd_shapes && is_whole_shape(program_.types, last_part(shape_))))) {
      (best.empty() ? best : found.plain_type) = describer_.part_of_probe(shape_, Polarity::Positive);
    } else if (chosen) {
      found.plain_type =
          describer_.part_of_probe(plain_view(checker.system, program_.types, chosen, {}), side);
    }
    if (checker.kind == TypeSystem::Ml) found.plain_type.clear();
  }

  [[nodiscard]] TypeId last_part(TypeId pair) const {
    return program_.types.arity(pair) > 0 ? program_.types.last_child(pair) : pair;
  }

  void add_types(BinderId binder, Described& found) {
    const std::span<const BinderId> values =
        draft_.is_copy ? std::span<const BinderId>() : item().results.values;
    const Binder info = program_.binders[binder];
    const auto own =
        std::ranges::find(values, info.span, [&](BinderId value) { return program_.binders[value].span; });
    const bool is_local = is_fresh(binder) && !info.declared && !info.original && own == values.end();
    if (is_local) {
      add_types_of_local(binder, found);
      // Whatever the definition around it depends on, so may a local.
      for (const BinderId value : values) {
        if (found.principal_type.ends_with(kUncheckedMark)) break;
        found.principal_type = describer_.marked(std::move(found.principal_type), value);
        found.plain_type = describer_.marked(std::move(found.plain_type), value);
      }
      return;
    }
    if (is_fresh(binder) && !info.declared && !info.original) binder = *own;
    found.principal_type = describer_.type_of(binder, Describer::View::Principal);
    if (!found.principal_type.empty()) {
      found.plain_type = describer_.type_of(binder, Describer::View::Plain);
    } else if (const TypeId guess = program_.shape_of(binder)) {
      found.principal_type = fmt::format("{} {}", describer_.text(guess), kGuessMark);
    }
  }

  std::string declaration(TyconId id) {
    const Tycon tycon = program_.types[id];
    std::string_view written = tycon.span ? program_.sources.text(tycon.span) : program_.names[tycon.name];
    for (const std::string_view keyword : {"type ", "and "})
      written.remove_prefix(written.starts_with(keyword) ? keyword.size() : 0);
    if (!tycon.is_of_class && written.size() <= Limits::kHoverDeclarationBytes) return std::string(written);
    const std::string name = describer_.text(program_.types.generic(id));
    const bool has_methods = tycon.is_of_class && !program_.names[tycon.name].starts_with(kClassTypePrefix);
    return has_methods ? name + " = " + describer_.text(tycon.body) : name;
  }

  Incremental& source_;
  Program& program_;
  ItemDraft draft_;
  Describer describer_;
  uint32_t first_fresh_;
  Incremental::Listeners listeners_;
  const core::Core* core_ = nullptr;
  /// The method or the structural field at the place, if it is one.
  Span member_;
  /// Its shape, or for a local what `ShapeNotes::beside_definition` gives.
  TypeId shape_;
};

}  // namespace

Span declared_name(const Program& program, const Mention& mention, std::string_view word) {
  if (mention.space == Space::Module) {
    // An alias that has the name of its file is that file, as in the module that wraps a library.
    const Span start = program[mention.meaning.as<ModuleId>()].span;
    if (start && start.end == 0 && module_of(name_of_file(program.sources[start.source].path())) == word)
      return start;
  }
  const Span declaration = program.declaration_of(mention);
  const NameId name = program.names.find(word);
  return declaration && name ? name_within(program, declaration, name) : declaration;
}

std::optional<Named> find_named(Incremental& source, Position position) {
  std::optional<ItemDraft> draft = draft_at(source, position);
  return draft ? Finder(source, std::move(*draft)).find() : std::nullopt;
}

std::optional<Described> describe_name(Incremental& source, Position position) {
  std::optional<ItemDraft> draft = draft_at(source, position);
  if (!draft) return std::nullopt;
  Finder finder(source, std::move(*draft));
  const std::optional<Named> named = finder.find();
  return named ? std::optional(finder.describe(*named)) : std::nullopt;
}

}  // namespace sublet
