#include "edit/symbols.h"

#include <algorithm>

#include "base/stack.h"
#include "diagnose/messages.h"
#include "edit/describer.h"
#include "edit/places.h"
#include "types/class_type.h"

namespace sublet {
namespace {

class SymbolLister {
 public:
  explicit SymbolLister(Unit& unit) : program_(unit.program), describer_(unit) {}

  /// Says which item the next members are of.
  void enter(const syntax::Tree& item) {
    unannotated_.clear();
    note_variables(syntax::Ast(item));
  }

  /// `whole` is the text that they must come from.
  void add(std::span<const Member> members, Span whole, bool is_item, std::vector<Symbol>& symbols) {
    check_stack();
    // A class is listed once, as its type.
    const auto is_hidden = [&](const Member& member) {
      return without_class_prefix(program_.names[member.name]) != program_.names[member.name];
    };
    const auto is_head = [&](const Member& member) {
      return member.space != Space::Constructor && member.space != Space::Label && !is_hidden(member);
    };
    const bool is_sole = is_item && std::ranges::count_if(members, is_head) <= 1;
    for (const Member& member : members) {
      if (member.included || is_hidden(member) || !whole.contains(member.span) ||
          !is_users(name_within(program_, member.span, member.name)))
        continue;
      const bool is_part =
          program_.is_part_of_type(member) && !symbols.empty() && symbols.back().kind == Symbol::Kind::Type;
      Symbol symbol{static_cast<Symbol::Kind>(member.space), written_name(program_.names[member.name]),
                    place_of(program_.sources, is_sole && !is_part ? whole : member.span),
                    place_of(program_.sources, name_within(program_, member.span, member.name))};
      if (member.meaning) describe(member, symbol);
      const bool has_members = member.space == Space::Module || member.space == Space::ModuleType;
      ModuleId module = has_members && !member.is_alias ? member.meaning.as<ModuleId>() : ModuleId{};
      while (module && program_[module].functor) module = program_[module].functor->result;
      if (module) add(program_[module].members, member.span, false, symbol.members);
      (is_part ? symbols.back().members : symbols).push_back(std::move(symbol));
    }
  }

 private:
  [[nodiscard]] bool is_users(Span span) const {
    span = program_.sources.actual(span);
    return program_.sources[span.source].is_users(span);
  }

  /// It enters modules and the patterns of their definitions, and nothing that has a type written.
  void note_variables(syntax::Ast node) {
    using syntax::Kind;
    for (; node.is(Kind::Infix); node = node[1]) note_variables(node[0]);
    if (node.is(Kind::Bind) || node.is(Kind::Alias)) unannotated_.insert(node.span().end);
    if (node.is(Kind::Binding)) {
      if (node.size() != 3 || !(node[1].is(Kind::Result) || node[1].is(Kind::Coercion)))
        note_variables(node[0]);
    } else if (!node.is(Kind::Annotated) && !node.is(Kind::ExpressionItem) && !node.is(Kind::Unpack) &&
               !node.is(Kind::Classes)) {
      for (const syntax::Ast child : node) note_variables(child);
    }
  }

  void describe(const Member& member, Symbol& symbol) {
    using Form = Symbol::Form;
    Types& types = program_.types;
    if (member.space == Space::Value) {
      const auto value = member.meaning.as<BinderId>();
      const auto note_form = [&](TypeId type) {
        if (type && types.is_function(head_of(types, type))) symbol.form = Form::Function;
      };
      note_form(program_.binders[value].declared);
      note_form(program_.shape_of(value));
      if (!unannotated_.contains(member.span.end)) return;
      describer_.with_type_of(value, Describer::View::OfOptions, [&](TypeId type) {
        note_form(type);
        symbol.type = describer_.marked(describer_.text(type), value);
      });
    } else if (member.space == Space::Constructor) {
      if (program_.is_exception(program_.constructors[member.meaning.as<ConstructorId>()]))
        symbol.form = Form::Exception;
    } else if (member.space == Space::Type) {
      const auto tycon = member.meaning.as<TyconId>();
      const Representation::Kind kind = program_.representation(tycon).kind;
      symbol.form = types[tycon].is_of_class                 ? Form::Class
                    : kind == Representation::Kind::Record   ? Form::Record
                    : kind == Representation::Kind::Abstract ? Form::Other
                                                             : Form::Variant;
    }
  }

  Program& program_;
  Describer describer_;
  /// The ends of the item's variables that have no type written.
  std::unordered_set<uint32_t> unannotated_;
};

}  // namespace

std::vector<Symbol> list_symbols(Incremental& source, uint32_t first_line, uint32_t last_line) {
  const ItemList& items = source.items();
  const Sources& sources = source.unit().program.sources;
  const Source& text = sources[items.source()];
  const bool is_rewritten = &text.original() != &text;
  const uint32_t begin = is_rewritten ? 0 : offset_of(text, {first_line, 1});
  const uint32_t end = is_rewritten ? size32(text.text()) : offset_of(text, {last_line, UINT32_MAX});
  SymbolLister lister(source.unit());
  // The file, and the modules that are entered.
  std::vector<Symbol> levels(1);
  const auto leave = [&] {
    Symbol module = std::move(levels.back());
    levels.pop_back();
    levels.back().members.push_back(std::move(module));
  };
  for (size_t i = items.index_at(begin); i < items.size() && items[i].start.offset <= end; ++i) {
    const ItemResults& results = items[i].results;
    const Span whole = sources.stored(items[i].piece);
    if (results.opened) {
      const Program& program = source.unit().program;
      const Member& member = results.opened->member;
      size_t last = i + 1;
      while (!items[last].results.closes || items[last].start.bodies > items[i].start.bodies + 1) ++last;
      Span all = sources.actual(whole);
      all.end = sources.actual(sources.stored(items[last].piece)).end;
      levels.push_back(
          {Symbol::Kind::Module, member.name ? std::string(program.names[member.name]) : "_",
           place_of(sources, all),
           place_of(sources, member.name ? name_within(program, member.span, member.name) : whole)});
    } else if (results.closes) {
      if (levels.size() > 1) leave();
    } else if (source.unit().line_of({whole.source, whole.end, whole.end}) >= first_line) {
      lister.enter(items[i].tree);
      lister.add(results.members, whole, true, levels.back().members);
    }
  }
  while (levels.size() > 1) leave();
  return std::move(levels.back().members);
}

}  // namespace sublet
