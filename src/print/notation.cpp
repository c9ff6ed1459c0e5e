#include "print/notation.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

constexpr uint32_t kLetters = 26;
constexpr uint32_t kHuge = 1U << 30U;
/// A shared part this small is no shorter by name.
constexpr uint32_t kSmallestNamed = 4;

std::string variable_name(uint32_t number) {
  std::string name = {'\'', static_cast<char>('a' + number % kLetters)};
  return number < kLetters ? name : name + std::to_string(number / kLetters);
}

/// Parentheses, if the context needs them, around a group.
class Bracketed {
 public:
  Bracketed(Layout& layout, bool parenthesized) : layout_(layout), parenthesized_(parenthesized) {
    if (parenthesized) layout.text("(");
    layout.begin();
  }
  Bracketed(const Bracketed&) = delete;
  Bracketed& operator=(const Bracketed&) = delete;
  ~Bracketed() {
    layout_.end();
    if (parenthesized_) layout_.text(")");
  }

 private:
  Layout& layout_;
  bool parenthesized_;
};

}  // namespace

void Notation::reset() {
  if (!sharing_.empty()) sharing_ = {};
  if (!variables_.empty()) variables_ = {};
  quantified_.clear();
  expected_.clear();
  taken_.clear();
  names_used_ = 0;
}

std::string Notation::text(TypeId type) {
  Layout layout;
  reset();
  write(layout, type);
  std::string out;
  layout.render(out, Layout::kOneLine);
  return out;
}

std::string Notation::text_of_part(TypeId whole, TypeId part) {
  text(whole);
  return text_with_known_names(part);
}

std::string Notation::text_with_known_names(TypeId type, Tightness context) {
  sharing_ = {};
  Layout layout;
  write(layout, type, context);
  return std::string(layout.flat());
}

void Notation::expect(std::span<const TypeId> types) {
  for (const TypeId type : types) survey(type);
  append(expected_, types);
}

void Notation::write(Layout& layout, TypeId type, Tightness context) {
  layout_ = &layout;
  is_large_ = std::ranges::count(expected_, type) == 0 && survey(type) > Limits::kUnsharedNodes;
  put(type, context);
}

/// Counts the parents of each Shared node and finds those that a cycle returns to. Gives the size written
/// out.
uint32_t Notation::survey(TypeId type) {
  check_stack();
  const Type node = types_[type];
  if (node.kind == TypeKind::Shared) {
    Sharing& sharing = sharing_[type];
    sharing.recursive = sharing.recursive || sharing.on_path;
    if (sharing.parents++ > 0) {
      if (!sharing.recursive) repeat(type);
      return sharing.recursive ? 1 : sharing.size;
    }
    sharing.on_path = true;
    sharing.size = survey(types_.child(type, 0));
    sharing.on_path = false;
    return sharing.size;
  }
  if (node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Rigid)
    taken_.insert(rigid_name(node.tycon()));
  uint32_t size =
      node.kind == TypeKind::Field || node.kind == TypeKind::Union || node.kind == TypeKind::Intersection ? 0
                                                                                                          : 1;
  for (uint32_t i = 0; i < node.children.count; ++i)
    size = std::min(kHuge, size + survey(types_.child(type, i)));
  return size;
}

/// What is written twice has its parts written twice, and a row variable among them needs a name.
void Notation::repeat(TypeId type) {
  check_stack();
  if (types_[type].kind == TypeKind::Shared) {
    Sharing& sharing = sharing_[type];
    if (std::exchange(sharing.repeated, true) || sharing.recursive) return;
  }
  for (uint32_t i = 0; i < types_.arity(type); ++i) repeat(types_.child(type, i));
}

/// As it was written, or by its place in its signature, which is how people name them. Empty if neither is
/// known.
std::string Notation::rigid_name(TyconId tycon) const {
  if (types_[tycon].name) return std::string(program_.names[types_[tycon].name]);
  return types_[tycon].number ? variable_name(*types_[tycon].number) : "";
}

bool Notation::is_named(TypeId shared) const {
  const auto found = sharing_.find(shared);
  if (found == sharing_.end()) return false;
  const Sharing& sharing = found->second;
  const Type body = types_[types_.child(shared, 0)];

  const bool is_wide = sharing.size >= kSmallestNamed || body.children.count >= kSmallestNamed;
  return sharing.recursive || types_[shared].tycon() != kTop || (sharing.repeated && body.hides_variable()) ||
         sharing.is_quantified || (sharing.parents > 1 && is_large_ && is_wide);
}

TypeId Notation::unshared(TypeId type) const {
  while (types_[type].kind == TypeKind::Shared && !is_named(type)) type = types_.child(type, 0);
  return type;
}

void Notation::put_variable(uint64_t key) {
  while (!taken_.empty() && taken_.contains(variable_name(names_used_))) ++names_used_;
  const auto [entry, is_new] = variables_.try_emplace(key, names_used_);
  if (is_new) ++names_used_;
  layout_->text(variable_name(entry->second));
}

void Notation::put(TypeId type, Tightness context) {
  check_stack();
  type = unshared(type);
  const Type node = types_[type];
  switch (node.kind) {
    case TypeKind::Variable:
      if (!quantified_.empty() && node.value < quantified_.back().arguments.size()) {
        Quantified inner = std::move(quantified_.back());
        quantified_.pop_back();
        put(inner.arguments[node.value], context);
        return quantified_.push_back(std::move(inner));
      }
      return put_variable(pair_key(quantified_.empty() ? 0 : quantified_.back().serial, node.value));
    case TypeKind::Shared: return put_shared(type);
    case TypeKind::Aliased: return put(types_.child(type, 0), context);
    case TypeKind::Apply: return put_application(type, context);
    case TypeKind::Object:
    case TypeKind::Record: return put_record(type);
    case TypeKind::Variant: return put_variant(type);
    case TypeKind::Union: return put_infix(ordered_members(type), " |", Tightness::Union, context);
    case TypeKind::Intersection:
      return put_infix(node.value == 1 ? types_.children(type) : ordered_members(type), " &",
                       Tightness::Intersection, context);
    case TypeKind::Forall: return put_quantified(type, context);
    case TypeKind::Range:
      put(types_.child(type, 0), Tightness::Whole);
      layout_->text(" .. ");
      return put(types_.child(type, 1), Tightness::Whole);
    case TypeKind::Constrained: {
      const Bracketed group(*layout_, context > Tightness::Whole);
      put(types_.child(type, 0), Tightness::Whole);
      return put_constraints(type, 1);
    }
    default: return layout_->text("_");
  }
}

void Notation::put_constraints(TypeId type, uint32_t first) {
  if (first >= types_.arity(type)) return;
  layout_->space();
  layout_->text("when ");
  const Bracketed group(*layout_, false);
  for (uint32_t i = first; i + 1 < types_.arity(type); i += 2) {
    if (i > first) {
      layout_->text(",");
      layout_->space();
    }
    put(types_.child(type, i), Tightness::Arrow);
    layout_->text(" <: ");
    put(types_.child(type, i + 1), Tightness::Arrow);
  }
}

void Notation::put_shared(TypeId type) {
  const auto put_name = [&] {
    if (types_[type].tycon() == kTop) return put_variable(pair_key(UINT32_MAX, type.index));
    scratch_.clear();
    names_.append_name(scratch_, types_[type].tycon());
    layout_->text(scratch_);
  };
  if (std::exchange(sharing_[type].written, true)) return put_name();
  const Bracketed group(*layout_, true);
  put(types_.child(type, 0), Tightness::Arrow);
  layout_->text(" as ");
  put_name();
}

void Notation::put_infix(const std::vector<TypeId>& items, std::string_view sign, Tightness own,
                         Tightness context) {
  const Bracketed group(*layout_, context > own);
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) {
      layout_->text(sign);
      layout_->space();
    }
    put(items[i], static_cast<Tightness>(static_cast<uint8_t>(own) + 1));
  }
}

void Notation::put_function(TypeId type, Tightness context) {
  const Bracketed group(*layout_, context > Tightness::Arrow);
  for (; types_.is_function(type); type = unshared(types_.child(type, 1))) {
    if (const TyconId arrow = types_[type].tycon(); arrow != kArrow)
      layout_->text(written_label(types_, program_.names, arrow));
    put(types_.child(type, 0), Tightness::Union);
    layout_->text(" ->");
    layout_->space();
  }
  put(type, Tightness::Arrow);
}

/// Variables first, in the order of their names; then the others by the name of their constructor.
std::vector<TypeId> Notation::ordered_members(TypeId type) {
  std::vector<std::tuple<uint32_t, std::string_view, size_t, TypeId>> keyed;
  for (const TypeId member : types_.children(type)) {
    const Type node = types_[unshared(member)];
    const bool is_variable = node.kind == TypeKind::Variable;
    const auto named = is_variable ? variables_.find(node.value) : variables_.end();
    const bool is_weak = node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Weak;
    const NameId name = node.kind == TypeKind::Apply ? types_[node.tycon()].name : NameId{};
    const uint32_t rank = named != variables_.end() ? named->second
                                                    : kHuge + (is_variable || is_weak ? 0
                                                               : name                 ? 1
                                                                                      : 2);
    keyed.emplace_back(rank, name ? program_.names[name] : "", keyed.size(), member);
  }
  std::ranges::sort(keyed);
  std::vector<TypeId> members;
  for (const auto& entry : keyed) members.push_back(std::get<TypeId>(entry));
  return members;
}

void Notation::put_application(TypeId type, Tightness context) {
  const TyconId tycon = types_[type].tycon();
  if (types_.is_arrow(tycon)) return put_function(type, context);
  if (tycon == kTyping) return put_typing(type);
  if (tycon == kSlot) return put(types_.child(type, 0), context);
  switch (types_[tycon].kind) {
    case TyconKind::Tuple: return put_infix(types_.children(type), " *", Tightness::Product, context);
    case TyconKind::Rigid:
      if (const std::string name = rigid_name(tycon); !name.empty()) return layout_->text(name);
      return put_variable(pair_key(UINT32_MAX - 1, tycon.index));
    case TyconKind::Polymorphic:
      survey(types_[tycon].body);
      quantified_.push_back({++serials_, types_.children(type)});
      put_quantified(types_[tycon].body, context);
      return quantified_.pop_back();
    default: break;
  }
  if (types_[tycon].package) return put_package(type);
  if (const std::vector<TypeId>& written = types_[tycon].written_parameters; written.empty()) {
    put_arguments(types_.children(type));
  } else {
    for (const TypeId parameter : written) survey(parameter);
    quantified_.push_back({++serials_, types_.children(type)});
    put_arguments(written);
    quantified_.pop_back();
  }
  scratch_.assign(types_[tycon].written_arity() > 0 ? " " : "");
  names_.append_name(scratch_, tycon);
  layout_->text(scratch_);
}

void Notation::put_arguments(const std::vector<TypeId>& arguments) {
  if (arguments.empty()) return;
  if (arguments.size() == 1 && types_[arguments[0]].kind != TypeKind::Range)
    return put(arguments[0], Tightness::Application);
  const Bracketed group(*layout_, true);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (i > 0) {
      layout_->text(",");
      layout_->space();
    }
    put(arguments[i], Tightness::Arrow);
  }
}

void Notation::put_package(TypeId type) {
  const Tycon& tycon = types_[types_[type].tycon()];
  const Bracketed group(*layout_, true);
  scratch_ = "module ";
  const TyconId name = program_[tycon.package].name;
  name ? names_.append_name(scratch_, name, Space::ModuleType) : scratch_.push_back('_');
  layout_->text(scratch_);
  for (uint32_t i = 0; i < tycon.package_types.size(); ++i) {
    layout_->space();
    layout_->text(i == 0 ? "with type " : "and type ");
    layout_->text(program_.names[tycon.package_types[i]]);
    layout_->text(" = ");
    put(types_.child(type, i), Tightness::Arrow);
  }
}

void Notation::put_quantified(TypeId type, Tightness context) {
  const Bracketed group(*layout_, context > Tightness::Whole);
  const TypeId body = types_.last_child(type);
  const bool is_constrained = types_[body].kind == TypeKind::Constrained;
  uint32_t constraint = 1;
  for (uint32_t i = 0; i + 1 < types_.arity(type); ++i) {
    const TypeId variable = types_.child(type, i);
    const bool is_bounded =
        is_constrained && constraint < types_.arity(body) && types_.child(body, constraint) == variable;
    layout_->text(i == 0 ? "" : " ");
    layout_->text(is_bounded ? "(" : "");
    put(variable, Tightness::Whole);
    if (!is_bounded) continue;
    layout_->text(" <: ");
    put(types_.child(body, constraint + 1), Tightness::Arrow);
    layout_->text(")");
    constraint += 2;
  }
  bool is_first = types_.arity(type) == 1;
  for_each_node(types_, body, [&](TypeId id, Type node) {
    if (node.kind != TypeKind::Shared || !types_[types_.child(id, 0)].hides_variable()) return;
    sharing_[id].is_quantified = true;
    layout_->text(std::exchange(is_first, false) ? "" : " ");
    put_variable(pair_key(UINT32_MAX, id.index));
  });
  // Its only variable is one that a row hides.
  if (is_first) put_variable(pair_key(UINT32_MAX - 2, type.index));
  layout_->text(". ");
  put(is_constrained ? types_.child(body, 0) : body, Tightness::Arrow);
  if (is_constrained) put_constraints(body, constraint);
}

void Notation::put_typing(TypeId type) {
  TypeId context = types_.child(type, 0);
  while (types_[context].kind == TypeKind::Shared) context = types_.child(context, 0);
  const Bracketed group(*layout_, false);
  for (uint32_t i = 0; i < types_.arity(context); ++i) {
    const TypeId entry = types_.child(context, i);
    layout_->text(written_name(program_.names[types_[entry].label()]));
    layout_->text(" : ");
    put(types_.child(entry, 0), Tightness::Arrow);
    if (i + 1 < types_.arity(context)) layout_->text(",");
    layout_->space();
  }
  layout_->text("|- ");
  put(types_.child(type, 1), Tightness::Arrow);
}

void Notation::put_record(TypeId type) {
  const bool is_open = types_[type].row == Row::Open;
  const bool is_object = types_[type].kind == TypeKind::Object;
  if (types_.arity(type) == 0 && !is_open) return layout_->text(is_object ? "< >" : "{}");
  layout_->text(is_object ? "< " : "{ ");
  layout_->begin();
  for (uint32_t i = 0; i < types_.arity(type); ++i) {
    if (i > 0) {
      layout_->text(";");
      layout_->space();
    }
    layout_->text(program_.names[types_[types_.child(type, i)].label()]);
    layout_->text(" : ");
    put(types_.child(types_.child(type, i), 0), Tightness::Whole);
  }
  layout_->end();
  if (is_open) layout_->text(types_.arity(type) > 0 ? "; .." : "..");
  layout_->text(is_object ? " >" : " }");
}

void Notation::put_variant(TypeId type) {
  const Row row = types_[type].row;
  layout_->begin();
  layout_->text(row == Row::AtLeast ? "[>" : row == Row::AtMost ? "[<" : "[");
  std::string present;
  for (uint32_t i = 0; i < types_.arity(type); ++i) {
    const TypeId tag = types_.child(type, i);
    if (i > 0) layout_->space();
    layout_->text(i > 0 ? "| `" : " `");
    layout_->text(program_.names[types_[tag].label()]);
    if (row == Row::AtMost && !types_[tag].optional)
      present.append(" `").append(program_.names[types_[tag].label()]);
    for (uint32_t j = 0; j < types_.arity(tag); ++j) {
      layout_->text(j > 0 ? " & " : types_[tag].also_bare ? " of & " : " of ");
      put(types_.child(tag, j), Tightness::Product);
    }
  }
  if (row == Row::Open) {
    if (types_.arity(type) > 0) layout_->space();
    layout_->text(types_.arity(type) > 0 ? "| .." : " ..");
  }
  if (!present.empty()) layout_->text(" >" + present);
  layout_->text(" ]");
  layout_->end();
}

}  // namespace sublet
