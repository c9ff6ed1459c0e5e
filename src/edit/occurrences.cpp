#include "edit/occurrences.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "diagnose/messages.h"
#include "edit/class_members.h"
#include "edit/places.h"
#include "types/class_type.h"

namespace sublet {
namespace {

class Finder {
 public:
  Finder(Incremental& source, size_t index)
      : source_(source),
        program_(source.unit().program),
        index_(index),
        item_(source.items()[index]),
        describer_(source.unit()) {}

  std::optional<Occurrence> find(uint32_t offset) {
    const Span piece = program_.sources.stored(item_.piece);
    const uint32_t at = offset - item_.start.offset + piece.begin;
    if (offset < item_.start.offset || at > piece.end || item_.results.closes) return std::nullopt;
    first_fresh_ = program_.binders.size();
    std::vector<Mention> mentions;
    core_ = &source_.resolve_again(index_, mentions);
    add_definitions(mentions);
    // The shortest that holds the position is best, and failing that one that ends there.
    const auto rank = [&](const Mention& mention) {
      return std::pair(mention.span.end == at, mention.span.end - mention.span.begin);
    };
    const Mention* best = nullptr;
    for (const Mention& mention : mentions) {
      if (mention.span.contains({piece.source, at, at}) && (best == nullptr || rank(mention) <= rank(*best)))
        best = &mention;
    }
    if (best == nullptr) return std::nullopt;
    Occurrence found{place_of(program_.sources, best->span)};
    const Span definition = describe(*best, found.description);
    if (definition && !program_.sources[definition.source].path().starts_with("<library>"))
      found.definition = place_of(program_.sources, definition);
    return found;
  }

 private:
  void add_definitions(std::vector<Mention>& mentions) const {
    for (BinderId binder{first_fresh_}; binder.index < program_.binders.size(); ++binder.index) {
      const Binder& info = program_.binders[binder];
      if (info.name && info.span && program_.names[info.name][0] != '\'' &&
          !program_.names[info.name].starts_with(kConstructorPrefix))
        mentions.push_back({name_within(program_, info.span, info.name), Space::Value, {binder.index}});
    }
    for (core::PatternId id{0}; id.index < core_->patterns.size(); ++id.index) {
      const core::Pattern& pattern = (*core_)[id];
      if (const auto* variable = pattern.as<core::pattern::Bind>())
        mentions.push_back({pattern.span, Space::Value, {variable->binder.index}});
    }
    if (const std::optional<OpenModule>& open = item_.results.opened; open && open->member.name)
      mentions.push_back({name_within(program_, open->member.span, open->member.name),
                          Space::Module,
                          {open->inside.module.index}});
    const bool defines_classes = std::ranges::any_of(item_.results.members, [&](const Member& member) {
      return is_value_of_class(program_.names[member.name]);
    });
    for (const Member& member : item_.results.members) {
      const bool has_value = member.space == Space::Value || defines_classes;
      if (!has_value && member.meaning && !member.included &&
          !program_.names[member.name].starts_with(kClassTypePrefix))
        mentions.push_back({name_within(program_, member.span, member.name), member.space, member.meaning});
    }
  }

  /// What flows into it, unless that says nothing and what is needed of it does.
  std::string type_of_local(BinderId binder) {
    std::string best;
    for (const Polarity polarity : {Polarity::Positive, Polarity::Negative}) {
      const TypeId whole = source_.probe(*core_, binder, polarity);
      std::string type = whole ? describer_.part_of_probe(whole, polarity) : "";
      const bool is_variable = type.starts_with('\'') && type.find(' ') == type.find(" when ");
      if (polarity == Polarity::Positive && !is_variable && type != "bot") return type;
      if (best.empty() || best == "bot" || (type != "top" && !type.empty())) best = std::move(type);
    }
    return best;
  }

  std::string type_of_value(BinderId binder) {
    const Binder info = program_.binders[binder];
    const bool is_fresh =
        binder.index >= first_fresh_ && program_.sources.stored(item_.piece).contains(info.span);
    if (!is_fresh || info.declared || info.original) return describer_.type_of(binder);
    const std::vector<BinderId>& values = item_.results.values;
    const auto own =
        std::ranges::find(values, info.span, [&](BinderId value) { return program_.binders[value].span; });
    if (own != values.end()) return describer_.type_of(*own);
    // Whatever the definition around it depends on, so may a local.
    std::string type = type_of_local(binder);
    for (const BinderId value : values) {
      if (!type.ends_with(kUncheckedMark)) type = describer_.marked(std::move(type), value);
    }
    return type;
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

  /// Gives its definition.
  Span describe(const Mention& mention, std::string& text) {
    const auto typed = [&](NameId name, Span definition, const std::string& type) {
      if (!type.empty()) text = fmt::format("{} : {}", written_name(program_.names[name]), type);
      return definition ? name_within(program_, definition, name) : definition;
    };
    Types& types = program_.types;
    if (mention.space == Space::Value) {
      const Binder binder = program_.binders[mention.meaning.as<BinderId>()];
      text = describe_in_class(program_, *core_, describer_, mention.meaning.as<BinderId>());
      return typed(binder.name, binder.span,
                   text.empty() ? type_of_value(mention.meaning.as<BinderId>()) : "");
    }
    if (mention.space == Space::Label) {
      const Field& field = program_.fields[mention.meaning.as<FieldId>()];
      return typed(field.name, field.span, describer_.text(field.type));
    }
    if (mention.space == Space::Constructor) {
      const Constructor& constructor = program_.constructors[mention.meaning.as<ConstructorId>()];
      const std::vector<TypeId>& arguments = constructor.arguments;
      TypeId type = constructor.result;
      if (!arguments.empty())
        type = types.arrow(
            arguments.size() == 1 ? arguments[0] : types.apply(types.tuple(size32(arguments)), arguments),
            type);
      return typed(constructor.name, constructor.span, describer_.text(type));
    }
    if (mention.space == Space::Type) {
      const Tycon tycon = types[mention.meaning.as<TyconId>()];
      text = "type " + declaration(mention.meaning.as<TyconId>());
      return tycon.span ? name_within(program_, tycon.span, tycon.name) : Span{};
    }
    text = fmt::format("module {}{}", mention.space == Space::ModuleType ? "type " : "",
                       program_.sources.text(mention.span));
    return program_[mention.meaning.as<ModuleId>()].span;
  }

  Incremental& source_;
  Program& program_;
  size_t index_;
  const Item& item_;
  Describer describer_;
  const core::Core* core_ = nullptr;
  uint32_t first_fresh_ = 0;
};

}  // namespace

std::optional<Occurrence> find_occurrence(Incremental& source, Position position) {
  if (source.items().size() == 0) return std::nullopt;
  const uint32_t offset = offset_of(source.unit().program.sources[source.items().source()], position);
  return Finder(source, source.items().index_at(offset)).find(offset);
}

}  // namespace sublet
