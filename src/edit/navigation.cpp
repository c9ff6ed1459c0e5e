#include "edit/navigation.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/stack.h"
#include "base/unicode.h"
#include "display/messages.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Mention = Scope::Mention;

constexpr size_t kLongestDeclaration = 600;

uint32_t offset_of(const Source& source, Position position) {
  const uint32_t last_line = source.line_of(size32(source.text()));
  if (position.line > last_line) return size32(source.text());
  const uint32_t line = std::max(position.line, 1U);
  const std::string_view text = source.line_text(line);
  uint32_t bytes = 0;
  for (uint32_t column = 1; column < position.column && bytes < text.size(); ++column)
    bytes += first_character(text.substr(bytes)).bytes;
  return source.line_start(line) + bytes;
}

/// Writes types, and frees them.
class Describer {
 public:
  explicit Describer(Unit& unit)
      : program_(unit.program),
        checker_(unit.checkers.front()),
        names_(program_),
        notation_(program_, names_) {}

  std::string text(TypeId type) { return type ? notation_.text(type) : std::string(); }

  std::string type_of(BinderId binder) {
    const Types::Mark mark = program_.types.mark();
    const size_t diagnostics = checker_.diagnostics.size();
    std::string type =
        program_.binders[binder].is_open ? "" : text(checker_.type_of(binder, [](TyconId) { return true; }));
    checker_.diagnostics.resize(diagnostics);
    program_.types.drop_since(mark);
    return type;
  }

  /// The asked part of what `Generator::show_probe` gives, with its variables named as in the definition's
  /// type.
  std::string part_of_probe(TypeId whole, Polarity polarity) {
    Types& types = program_.types;
    TypeId body = whole;
    TypeId constrained;
    while (!(types[body].kind == TypeKind::Apply && types[types[body].tycon()].kind == TyconKind::Tuple)) {
      if (types.arity(body) == 0) return {};
      if (types[body].kind == TypeKind::Constrained) constrained = body;
      body = types[body].kind == TypeKind::Constrained ? types.child(body, 0) : types.last_child(body);
    }
    TypeId part = types.last_child(body);
    if (polarity == Polarity::Negative) part = types.child(expand(types, part), 0);
    std::vector<TypeId> parts = {part};
    for (uint32_t i = 1; constrained && i < types.arity(constrained); i += 2) {
      const std::array sides = {types.child(constrained, i), types.child(constrained, i + 1)};
      if (std::ranges::any_of(sides, [&](TypeId side) { return has_variable(part, side); }))
        append(parts, sides);
    }
    return notation_.text_of_part(
        whole, parts.size() == 1 ? part : types.add({.kind = TypeKind::Constrained}, parts));
  }

 private:
  [[nodiscard]] bool has_variable(TypeId type, TypeId variable) const {
    const Type wanted = program_.types[variable];
    bool found = false;
    for_each_node(program_.types, type, [&](TypeId, Type node) {
      found = found || (node.kind == TypeKind::Variable && wanted.kind == TypeKind::Variable &&
                        node.value == wanted.value);
    });
    return found;
  }

  Program& program_;
  Checker& checker_;
  TypeNames names_;
  Notation notation_;
};

/// The first word within a definition that is `name`, or else all of it.
Span name_within(const Program& program, Span definition, NameId name) {
  const std::string_view text = program.sources.text(definition);
  const std::string_view word = program.names[name];
  const auto is_letter = [&](size_t at) {
    return at < text.size() &&
           (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_' || text[at] == '\'');
  };
  for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    if (is_operator(word) || (!is_letter(at - 1) && !is_letter(at + word.size())))
      return {definition.source, definition.begin + static_cast<uint32_t>(at),
              definition.begin + static_cast<uint32_t>(at + word.size())};
  }
  return definition;
}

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
    if (offset < item_.start.offset || at > piece.end) return std::nullopt;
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
      if (info.name && info.span && program_.names[info.name][0] != '\'')
        mentions.push_back({name_within(program_, info.span, info.name), Space::Value, {binder.index}});
    }
    for (core::PatternId id{0}; id.index < core_->patterns.size(); ++id.index) {
      const core::Pattern& pattern = (*core_)[id];
      if (pattern.kind == core::PatternKind::Bind && pattern.items.count == 0)
        mentions.push_back({pattern.span, Space::Value, {pattern.binder.index}});
    }
    for (const Member& member : item_.results.members) {
      if (member.space != Space::Value && member.meaning && !member.included)
        mentions.push_back({name_within(program_, member.span, member.name), member.space, member.meaning});
    }
  }

  /// What flows into it, unless that says nothing and what is needed of it does.
  std::string type_of_local(BinderId binder) {
    std::string best;
    for (const Polarity polarity : {Polarity::Positive, Polarity::Negative}) {
      const TypeId whole = source_.probe(*core_, binder, polarity);
      std::string type = whole ? describer_.part_of_probe(whole, polarity) : "";
      const bool is_variable = type.starts_with('\'') && type.find(' ') == std::string::npos;
      if (polarity == Polarity::Positive && !is_variable && type != "bot") return type;
      if (best.empty() || best == "bot" || (type != "top" && !type.empty())) best = std::move(type);
    }
    return best;
  }

  std::string type_of_value(BinderId binder) {
    const Binder info = program_.binders[binder];
    const bool is_fresh =
        binder.index >= first_fresh_ && program_.sources.stored(item_.piece).contains(info.span);
    if (!is_fresh || info.declared) return describer_.type_of(binder);
    const std::vector<BinderId>& values = item_.results.values;
    const auto own =
        std::ranges::find(values, info.span, [&](BinderId value) { return program_.binders[value].span; });
    return own == values.end() ? type_of_local(binder) : describer_.type_of(*own);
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
      return typed(binder.name, binder.span, type_of_value(mention.meaning.as<BinderId>()));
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
      std::string_view written = tycon.span ? program_.sources.text(tycon.span) : program_.names[tycon.name];
      for (const std::string_view keyword : {"type ", "and "})
        written.remove_prefix(written.starts_with(keyword) ? keyword.size() : 0);
      text = "type " + (written.size() > kLongestDeclaration
                            ? describer_.text(types.generic(mention.meaning.as<TyconId>()))
                            : std::string(written));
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

class SymbolLister {
 public:
  explicit SymbolLister(Unit& unit) : program_(unit.program), describer_(unit) {}

  /// `whole` is the text that they must come from.
  void add(std::span<const Member> members, Span whole, bool is_item, std::vector<Symbol>& symbols) {
    check_stack();
    const auto is_head = [](const Member& member) {
      return member.space != Space::Constructor && member.space != Space::Label;
    };
    const bool is_sole = is_item && std::ranges::count_if(members, is_head) <= 1;
    for (const Member& member : members) {
      if (member.included || !whole.contains(member.span)) continue;
      const bool is_part =
          !is_head(member) && member.meaning && !symbols.empty() &&
          symbols.back().kind == Symbol::Kind::Type &&
          (member.space == Space::Label || program_.constructors[member.meaning.as<ConstructorId>()].owner);
      Symbol symbol{static_cast<Symbol::Kind>(member.space), written_name(program_.names[member.name]),
                    place_of(program_.sources, is_sole && !is_part ? whole : member.span),
                    place_of(program_.sources, name_within(program_, member.span, member.name))};
      if (member.meaning && member.space == Space::Value &&
          !program_.binders[member.meaning.as<BinderId>()].annotation)
        symbol.type = describer_.type_of(member.meaning.as<BinderId>());
      if (member.meaning && !member.is_alias &&
          (member.space == Space::Module || member.space == Space::ModuleType))
        add(program_[member.meaning.as<ModuleId>()].members, member.span, false, symbol.members);
      (is_part ? symbols.back().members : symbols).push_back(std::move(symbol));
    }
  }

 private:
  Program& program_;
  Describer describer_;
};

}  // namespace

std::optional<Occurrence> find_occurrence(Incremental& source, Position position) {
  if (source.items().size() == 0) return std::nullopt;
  const uint32_t offset = offset_of(source.unit().program.sources[source.items().source()], position);
  return Finder(source, source.items().index_at(offset)).find(offset);
}

std::vector<Symbol> list_symbols(Incremental& source, uint32_t first_line, uint32_t last_line) {
  const ItemList& items = source.items();
  const Sources& sources = source.unit().program.sources;
  const Source& text = sources[items.source()];
  const uint32_t end = offset_of(text, {last_line, UINT32_MAX});
  SymbolLister lister(source.unit());
  std::vector<Symbol> symbols;
  for (size_t i = items.index_at(offset_of(text, {first_line, 1}));
       i < items.size() && items[i].start.offset <= end; ++i) {
    const Span whole = sources.stored(items[i].piece);
    if (source.unit().line_of({whole.source, whole.end, whole.end}) >= first_line)
      lister.add(items[i].results.members, whole, true, symbols);
  }
  return symbols;
}

}  // namespace sublet
