#include "edit/completion.h"

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "diagnose/messages.h"
#include "edit/describer.h"
#include "edit/drafts.h"
#include "edit/places.h"
#include "edit/shape_notes.h"
#include "types/class_type.h"

namespace sublet {
namespace {

using syntax::Ast;
using syntax::Kind;

/// Reads the item with a marker in the place of the name. The marker's node says what kinds of name can stand
/// there, the scope where it is looked up has those, and the shapes around it say which fit.
class Completer {
 public:
  Completer(Incremental& source, ItemDraft draft, std::string typed)
      : source_(source),
        program_(source.unit().program),
        types_(program_.types),
        scope_(source.scope()),
        draft_(std::move(draft)),
        typed_(std::move(typed)),
        marker_(program_.names.intern(program_.sources.text(draft_.place))),
        nodes_(nodes_around(draft_.tree, draft_.place)),
        describer_(source.unit(), &scope_),
        first_fresh_(program_.binders.size()) {}

  void complete(Completions& result) {
    if (nodes_.size() < 2 || node().name() != marker_) return;
    ShapeNotes notes(draft_.place, [&](ShapeNotes& shapes) { note_shapes(shapes); });
    const NameId sought = node().is(Kind::New) ? prefixed(program_.names, kClassPrefix, marker_) : marker_;
    Incremental::Listeners listeners{.shapes = &notes,
                                     .sought = {sought, [&](ModuleId module) { collect(module); }}};
    source_.resolve_again(draft_.index, draft_.tree, listeners);
    add_by_shapes();
    std::ranges::stable_sort(offers_, {},
                             [](const Offer& offer) { return std::tie(offer.rank, offer.kind, offer.name); });
    std::set<std::pair<Completion::Kind, std::string_view>> seen;
    for (const Offer& offer : offers_) {
      if (!seen.emplace(offer.kind, offer.name).second) continue;
      result.is_partial = result.names.size() == Limits::kCompletionsOffered;
      if (result.is_partial) break;
      result.names.push_back(describe(offer));
    }
  }

  /// Whether the names have a `~` or a `?` that has been typed too.
  [[nodiscard]] bool is_label() const {
    return nodes_.size() > 2 && parent().is(Kind::Labelled) && parent().name() == marker_;
  }

 private:
  enum class Rank : uint8_t { Fitting, Local, OfFile, Other, Module };
  struct Offer {
    Rank rank;
    Completion::Kind kind;
    std::string name;
    Meaning meaning;
    /// If it has no meaning, or is local.
    TypeId type;
  };

  static bool is_field(const Offer& offer) { return offer.kind == Completion::Kind::Field; }
  [[nodiscard]] Ast node() const { return nodes_.back(); }
  [[nodiscard]] Ast parent() const { return nodes_[nodes_.size() - 2]; }
  [[nodiscard]] Ast grandparent() const { return nodes_[std::max<size_t>(nodes_.size(), 3) - 3]; }
  [[nodiscard]] bool is_qualified() const { return node().size() > 0 && node().last().is(Kind::Qualifier); }

  [[nodiscard]] std::vector<Space> spaces() const {
    using enum Space;
    switch (node().kind()) {
      case Kind::Variable: return is_label() ? std::vector<Space>() : std::vector{Value, Constructor, Module};
      case Kind::Bind:
        // There it is a new name.
        if (parent().is(Kind::Binding) || parent().is(Kind::Fun) || parent().is(Kind::Labelled)) return {};
        [[fallthrough]];
      case Kind::Constructor: return {Constructor, Module};
      case Kind::Label:
        // It may yet turn out to be the `r` of `{ r with … }`.
        if (!typed_.empty() && !is_qualified() && parent().is(Kind::Field) && parent().size() == 1 &&
            grandparent().size() == 1)
          return {Label, Value, Module};
        return typed_.empty() && !is_qualified() ? std::vector{Label} : std::vector{Label, Module};
      case Kind::TypeApply: return {Type, Module};
      case Kind::New: return {Value, Module};
      case Kind::ModuleTypePath: return {ModuleType, Module};
      case Kind::ModulePath:
      case Kind::Qualifier: return {Module};
      default: return {};
    }
  }

  [[nodiscard]] Rank rank_of(Space space, Meaning meaning) const {
    if (space == Space::Module) return Rank::Module;
    if (space == Space::Value && meaning.index >= first_fresh_ &&
        program_.binders[meaning.as<BinderId>()].span.source == draft_.place.source)
      return Rank::Local;
    const Span declaration = program_.declaration_of({{}, space, meaning});
    const bool is_own =
        declaration && program_.sources.actual(declaration).source == source_.items().source();
    return is_own ? Rank::OfFile : Rank::Other;
  }

  /// The scope is that of the marker.
  void collect(ModuleId module) {
    constexpr std::array kKinds = {Completion::Kind::Value,  Completion::Kind::Constructor,
                                   Completion::Kind::Field,  Completion::Kind::Type,
                                   Completion::Kind::Module, Completion::Kind::ModuleType};
    // `{ M.x }` also names the variable `x`.
    if (is_qualified() && !module) return;
    offers_.clear();
    for (const Space space : spaces()) {
      const std::string_view prefix = space == Space::Value && node().is(Kind::New) ? kConstructorPrefix : "";
      std::set<std::string, std::less<>> names;
      scope_.for_each_name(space, module, [&](std::string_view name) {
        if (name.starts_with(prefix) && is_offered(name.substr(prefix.size()))) names.emplace(name);
      });
      for (const std::string& name : names) {
        // A file is not read until one of its members is asked for.
        const std::optional<Meaning> meaning =
            space == Space::Module ? Meaning{}
                                   : scope_.peek(space, {program_.names.intern(name), {}, module});
        if (!meaning) continue;
        offers_.push_back({*meaning || space == Space::Module ? rank_of(space, *meaning) : Rank::OfFile,
                           kKinds.at(static_cast<size_t>(space)), name.substr(prefix.size()), *meaning});
      }
    }
    if (node().is(Kind::Label) && parent().is(Kind::Field)) note_other_labels();
  }

  [[nodiscard]] bool is_offered(std::string_view name) const {
    if (typed_.empty() && name.starts_with("__")) return false;
    return name.starts_with(typed_) && is_letter_at(name, 0) && !name.starts_with('\'') &&
           !is_operator(name) && name.find(' ') == std::string_view::npos &&
           name != program_.names[marker_] && name != syntax::kHoleName;
  }

  void note_other_labels() {
    for (const Ast field : grandparent()) {
      if (!field.is(Kind::Field) || field[0].name() == marker_) continue;
      given_.insert(field[0].name());
      const Meaning other = scope_.find(Space::Label, scope_.reference(field[0])).value_or(Meaning{});
      if (other && !by_labels_) by_labels_ = program_.fields[other.as<FieldId>()].record;
    }
  }

  /// The call that the marker is an argument of, if it is one.
  [[nodiscard]] std::optional<Ast> call() const {
    const Ast around = is_label() ? grandparent() : parent();
    const bool is_argument = around.is(Kind::Apply) && !around[0].span().contains(draft_.place);
    return is_argument && node().is(Kind::Variable) && !is_qualified() ? std::optional(around) : std::nullopt;
  }

  void note_shapes(ShapeNotes& shapes) {
    for (Offer& offer : offers_) {
      if (offer.rank == Rank::Local) offer.type = shapes.of(offer.meaning.as<BinderId>());
    }
    if (const std::optional<Ast> around = call()) callee_ = shapes.of((*around)[0].span());
    if (node().is(Kind::Send) || (node().is(Kind::Label) && parent().is(Kind::Select))) {
      // A class is read twice, and the marker leaves the second reading without a type.
      if (!subject_ || !node().is(Kind::Send))
        subject_ = shapes.of((node().is(Kind::Send) ? node() : parent())[0].span());
    } else if (node().is(Kind::Label)) {
      subject_ =
          shapes.of((grandparent().has(syntax::Flag::Update) ? grandparent()[0] : grandparent()).span());
    } else {
      const bool is_applied = parent().is(Kind::Apply) && parent()[0].span() == node().span();
      subject_ = shapes.of((is_applied ? parent() : node()).span());
    }
  }

  /// A type chooses its own constructors and fields, whether or not they are in scope.
  bool add_parts(TypeId type, Space space) {
    std::vector<Member> parts;
    if (types_[type].kind == TypeKind::Apply) program_.add_parts(types_[type].tycon(), parts);
    if (parts.empty() || parts[0].space != space) return false;
    const auto kind = space == Space::Label ? Completion::Kind::Field : Completion::Kind::Constructor;
    if (space == Space::Label) std::erase_if(offers_, is_field);
    for (const Member& part : parts) {
      if (is_offered(program_.names[part.name]) && !given_.contains(part.name))
        offers_.push_back({Rank::Fitting, kind, std::string(program_.names[part.name]), part.meaning});
    }
    return true;
  }

  void add_row(TypeId type, TypeKind row, Completion::Kind kind) {
    if (types_[type].kind != row) return;
    std::erase_if(offers_, is_field);
    for (const TypeId field : types_.children(type)) {
      const NameId label = types_[field].label();
      if (is_offered(program_.names[label]) && !given_.contains(label))
        offers_.push_back({Rank::Fitting,
                           kind,
                           std::string(program_.names[label]),
                           {},
                           types_.arity(field) > 0 ? types_.child(field, 0) : TypeId{}});
    }
  }

  void add_labels(Ast call) {
    std::set<NameId> given;
    for (const Ast argument : call) {
      if (argument.is(Kind::Labelled)) given.insert(argument.name());
    }
    const bool wants_option = is_label() && parent().has(syntax::Flag::Optional);
    std::set<TypeId> passed;
    for (TypeId rest = head_of(types_, callee_); types_.is_function(rest) && passed.insert(rest).second;
         rest = head_of(types_, types_.child(rest, 1))) {
      const TyconId arrow = types_[rest].tycon();
      const NameId label = types_[arrow].name;
      if (arrow == kArrow || given.contains(label) || !is_offered(program_.names[label])) continue;
      if (wants_option && !types_.is_optional(arrow)) continue;
      offers_.push_back({Rank::Fitting,
                         Completion::Kind::Label,
                         (wants_option ? "?" : "~") + std::string(program_.names[label]),
                         {},
                         types_.child(rest, 0)});
    }
  }

  void add_by_shapes() {
    if (const std::optional<Ast> around = call(); around && callee_) add_labels(*around);
    const TypeId subject = subject_ ? head_of(types_, subject_) : types_.unknown();
    if (is_label() || is_qualified()) return;
    if (node().is(Kind::Send)) return add_row(subject, TypeKind::Object, Completion::Kind::Method);
    if (node().is(Kind::Tag)) return add_row(subject, TypeKind::Variant, Completion::Kind::Tag);
    if (std::ranges::count(spaces(), Space::Constructor) > 0) add_parts(subject, Space::Constructor);
    if (!node().is(Kind::Label) || add_parts(subject, Space::Label)) return;
    if (!by_labels_ || !add_parts(by_labels_, Space::Label))
      add_row(subject, TypeKind::Record, Completion::Kind::Field);
  }

  Completion describe(const Offer& offer) {
    Completion completion{offer.kind, offer.name};
    const auto take = [&](TypeId type) {
      if (!type || types_[type].kind == TypeKind::Unknown) return;
      completion.type = describer_.text(type);
      if (offer.kind == Completion::Kind::Value && types_.is_function(head_of(types_, type)))
        completion.kind = Completion::Kind::Function;
    };
    if (offer.type || !offer.meaning) {
      take(offer.type);
    } else if (offer.kind == Completion::Kind::Value) {
      const auto value = offer.meaning.as<BinderId>();
      if (offer.rank != Rank::Local) describer_.with_type_of(value, Describer::View::Plain, take);
      if (completion.type.empty()) take(program_.binders[value].declared);
      if (completion.type.empty()) take(program_.shape_of(value));
    } else if (offer.kind == Completion::Kind::Constructor) {
      take(describer_.type_of(offer.meaning.as<ConstructorId>()));
    } else if (offer.kind == Completion::Kind::Field) {
      take(program_.fields[offer.meaning.as<FieldId>()].type);
    } else if (offer.kind == Completion::Kind::Type) {
      take(types_.generic(offer.meaning.as<TyconId>()));
    }
    return completion;
  }

  Incremental& source_;
  Program& program_;
  Types& types_;
  Scope& scope_;
  ItemDraft draft_;
  std::string typed_;
  NameId marker_;
  std::vector<Ast> nodes_;
  Describer describer_;
  uint32_t first_fresh_;

  std::vector<Offer> offers_;
  /// The type that has the field or the method, or the one that is expected.
  TypeId subject_;
  TypeId callee_;
  /// The other labels of the record that is being written, and the type that has the first.
  std::set<NameId> given_;
  TypeId by_labels_;
};

}  // namespace

Completions complete_name(Incremental& source, Position position) {
  Completions result;
  const std::optional<uint32_t> offset = source.offset_at(position);
  std::optional<ItemDraft> draft = offset ? draft_with_marker(source, *offset) : std::nullopt;
  if (!draft) return result;
  source.check_before(draft->index);
  const Sources& sources = source.unit().program.sources;
  Span typed{source.items().source(), 0, *offset};
  typed.begin = start_of_word(sources[typed.source].text(), *offset);
  Completer completer(source, std::move(*draft), std::string(sources.text(typed)));
  completer.complete(result);
  if (completer.is_label()) --typed.begin;
  result.place = place_of(sources, typed);
  return result;
}

}  // namespace sublet
