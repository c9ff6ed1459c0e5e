#include "print/signature.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "syntax/ast.h"
#include "types/class_type.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

constexpr uint32_t kWidth = 80;

}  // namespace

void SignatureWriter::write(ModuleId unit) { write_members(unit, {}); }

void SignatureWriter::write_from(ModuleId unit, size_t first) {
  names_.skip_members(unit, first);
  write_members(unit, {}, first);
}

void SignatureWriter::write_type_of(ModuleId unit, NameId name) {
  only_ = name;
  write(unit);
}

void SignatureWriter::flush(bool is_value) {
  if (only_ && !is_value) return layout_.clear();
  const uint32_t indent = std::min(indent_, kWidth / 2);
  text.append(indent, ' ');
  layout_.render(text, kWidth, indent);
  text += '\n';
  layout_.clear();
  // Modules that include each other twice can double at each level.
  if (text.size() > Limits::kOutputBytes)
    throw LimitExceeded("the signature of this file is too large to write out");
}

void SignatureWriter::write_members(ModuleId module, NameId name, size_t first) {
  check_stack();
  names_.enter(module, name);
  program_.instantiator->complete(module);
  const PathId path = program_[module].path;
  std::vector<Delayed> delayed;
  const std::vector<Member>& members = program_[module].members;
  const auto is_shown = [](const Member& member) { return member.meaning && !member.shadowed; };
  bool in_group = false;
  for (size_t i = first; i < members.size(); ++i) {
    const Member& member = members[i];

    if (member.space == Space::Type && !member.continues_group) {
      in_group = false;
      // The types of a group can name each other, unless they are `nonrec` or only repeat others.
      for (size_t j = i; j == i || (j < members.size() && members[j].continues_group); ++j) {
        const auto tycon = members[j].meaning.as<TyconId>();
        if (is_shown(members[j]) && !member.nonrec &&
            (!member.included || program_.types.tycons[tycon].home == path))
          names_.declare(Space::Type, members[j].name, tycon);
      }
    }
    for (size_t j = i; member.is_recursive && !member.continues_group && j < members.size() &&
                       (j == i || members[j].continues_group);
         ++j) {
      if (is_shown(members[j])) pass_over(members[j].meaning.as<ModuleId>(), members[j].name);
    }
    if (member.space == Space::Constructor && member.meaning) {
      const Constructor& constructor = program_.constructors[member.meaning.as<ConstructorId>()];
      const Member* latest = program_[module].find(Space::Constructor, member.name);
      const bool is_redefined = member.shadowed && latest->meaning &&
                                program_.constructors[latest->meaning.as<ConstructorId>()].is_extension();
      if (constructor.is_extension() && !is_redefined) write_extension(constructor);
    } else if (!is_shown(member)) {
      continue;
    } else if (member.space == Space::Value) {
      if (!is_value_of_class(program_.names[member.name])) write_value(member, delayed);
    } else if (member.space == Space::Type && program_.types[member.meaning.as<TyconId>()].is_of_class) {
      if (program_.names[member.name].starts_with(kClassTypePrefix))
        in_group = write_class(member, module, in_group) || in_group;
    } else if (member.space == Space::Type) {
      write_type(member, std::exchange(in_group, true), path);
    } else if (member.space != Space::Label) {
      write_module(member, module);
    }
  }
  for (const Delayed& value : delayed)
    values[value.index].type = write_type_of_value(*value.member, false).value_or("");
  names_.leave();
}

// In `sub`, a weak variable may become such a type.
bool SignatureWriter::has_later_type(TypeId type, Span value) const {
  value = program_.sources.actual(value);
  bool found = false;
  for_each_node(program_.types, type, [&](TypeId, Type node) {
    const Span declared = node.kind == TypeKind::Apply ? program_.types[node.tycon()].span : Span{};
    if (!declared || names_.is_visible(node.tycon())) return;
    const Span actual = program_.sources.actual(declared);
    found = found || (actual.source == value.source && actual.begin > value.begin);
  });
  return found;
}

// An editor may have moved a definition since its module was put together.
Span SignatureWriter::place_of(const Member& value) const {
  auto binder = value.meaning.as<BinderId>();
  while (program_.binders[binder].original) binder = program_.binders[binder].original;
  const Span own =
      value.included || !program_.binders[binder].is_defined ? value.span : program_.binders[binder].span;
  return !place_ || own.source == place_.source ? own : place_;
}

void SignatureWriter::write_value(const Member& member, std::vector<Delayed>& delayed) {
  if (only_ && (member.name != only_ || !prefix_.empty())) return;
  const std::optional<std::string> type = write_type_of_value(member, module_types_ == 0);
  if (!type) delayed.push_back({&member, values.size()});
  if (module_types_ == 0)
    values.push_back({prefix_ + std::string(program_.names[member.name]), place_of(member),
                      member.meaning.as<BinderId>(), type.value_or(""),
                      is_unchecked && is_unchecked(member.meaning.as<BinderId>())});
}

std::optional<std::string> SignatureWriter::write_type_of_value(const Member& member, bool may_wait) {
  const auto binder = member.meaning.as<BinderId>();
  const Types::Mark mark = program_.types.mark();
  std::optional<std::string> shown = "";
  if (const TypeId type = type_of_(binder, [this](TyconId tycon) { return names_.is_visible(tycon); })) {
    const NameId primitive = program_.binders[binder].primitive;
    layout_.begin(kIndent);
    if (!only_) {
      layout_.text(primitive ? "external " : "val ");
      layout_.text(written_name(program_.names[member.name]));
      layout_.text(" :");
      layout_.space();
    }
    const size_t start = layout_.flat().size();
    const size_t numbered = names_.numbered();
    notation_.reset();
    notation_.write(layout_, type);
    shown = layout_.flat().substr(start);
    if (primitive) write_primitive(program_.binders[binder]);
    // A module type is another one without its marks.
    if (module_types_ > 0 && program_.binders[binder].pure && is_polymorphic(program_.types, type)) {
      layout_.space();
      layout_.text("[@@pure]");
    }
    if (is_unchecked && is_unchecked(binder)) {
      layout_.space();
      layout_.text(kUncheckedMark);
    }
    layout_.end();
    if (may_wait && names_.numbered() > numbered && has_later_type(type, place_of(member))) {
      layout_.clear();
      shown.reset();
    } else {
      flush(true);
    }
  }
  program_.types.drop_since(mark);
  return shown;
}

void SignatureWriter::write_attributes(uint8_t attributes, std::string_view opening) {
  for (size_t i = 0; i < syntax::kKeptAttributes.size(); ++i) {
    if ((attributes & (1U << i)) != 0)
      layout_.text(fmt::format(" {}{}]", opening, syntax::kKeptAttributes[i]));
  }
}

/// The rest of an `external`. If its parameters have attributes, its type is written again, as it is
/// declared.
void SignatureWriter::write_primitive(const Binder& external) {
  const std::string_view convention =
      external.convention ? program_.names[external.convention] : std::string_view("\0", 1);
  if (std::any_of(convention.begin() + 1, convention.end(), std::identity())) {
    layout_.clear();
    layout_.begin(kIndent);
    layout_.text(fmt::format("external {} :", written_name(program_.names[external.name])));
    notation_.reset();
    TypeId rest = external.declared;
    for (size_t i = 1; i < convention.size() && rest; ++i) {
      const bool is_parameter = i + 1 < convention.size() && program_.types.is_function(rest);
      layout_.space();
      if (is_parameter)
        layout_.text(written_label(program_.types, program_.names, program_.types[rest].tycon()));
      layout_.text("(");
      notation_.write(layout_, is_parameter ? program_.types.child(rest, 0) : rest);
      write_attributes(convention[i], "[@");
      layout_.text(is_parameter ? ") ->" : ")");
      rest = is_parameter ? program_.types.child(rest, 1) : TypeId{};
    }
  }
  layout_.space();
  layout_.text("= " + printable(program_.names[external.primitive]));
  write_attributes(convention[0], "[@@");
}

}  // namespace sublet
