#include "print/signature.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "syntax/ast.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

constexpr uint32_t kWidth = 80;
constexpr uint32_t kIndent = 2;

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
        if (is_shown(members[j]) && !member.nonrec && !member.included)
          names_.declare(Space::Type, members[j].name, members[j].meaning.as<TyconId>());
      }
    }
    if (member.space == Space::Constructor && member.meaning) {
      const Constructor& constructor = program_.constructors[member.meaning.as<ConstructorId>()];
      const Member* latest = program_[module].find(Space::Constructor, member.name);
      const bool is_redefined = member.shadowed && latest->meaning &&
                                program_.constructors[latest->meaning.as<ConstructorId>()].is_exception();
      if (!constructor.is_exception() || is_redefined) continue;
      notation_.reset();
      layout_.text("exception ");
      write_constructor(constructor);
      flush();
    } else if (!is_shown(member)) {
      continue;
    } else if (member.space == Space::Value) {
      write_value(member, delayed);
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

void SignatureWriter::write_value(const Member& member, std::vector<Delayed>& delayed) {
  if (only_ && (member.name != only_ || !prefix_.empty())) return;
  const std::optional<std::string> type = write_type_of_value(member, module_types_ == 0);
  if (!type) delayed.push_back({&member, values.size()});
  if (module_types_ == 0)
    values.push_back({prefix_ + std::string(program_.names[member.name]), member.span,
                      member.meaning.as<BinderId>(), type.value_or("")});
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
    layout_.end();
    if (may_wait && names_.numbered() > numbered && has_later_type(type, member.span)) {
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

void SignatureWriter::write_parameters(TyconId tycon, bool with_marks) {
  const std::vector<Variance> parameters = program_.types[tycon].parameters;
  for (uint32_t i = 0; i < parameters.size(); ++i) {
    layout_.text(i > 0 ? ", " : parameters.size() > 1 ? "(" : "");
    if (with_marks && !parameters[i].invariant()) layout_.text(parameters[i].negative ? "-" : "+");
    notation_.write(layout_, program_.types.variable(i));
  }
  layout_.text(parameters.size() > 1 ? ") " : parameters.empty() ? "" : " ");
}

void SignatureWriter::write_type(const Member& member, bool continues, PathId path) {
  const auto tycon = member.meaning.as<TyconId>();
  const Tycon info = program_.types[tycon];
  const Representation& representation = program_.representation(tycon);
  // An included type is another module's, which this one repeats.
  const bool is_foreign = info.home != path && names_.is_visible(tycon);
  const TypeId body = is_foreign ? program_.types.generic(tycon) : info.body;
  if (member.included) names_.declare(Space::Type, member.name, is_foreign ? TyconId{} : tycon);
  notation_.reset();
  layout_.begin(kIndent);
  layout_.text(continues ? "and " : member.nonrec && !is_foreign ? "type nonrec " : "type ");
  write_parameters(tycon, !body && representation.kind == Representation::Kind::Abstract);
  layout_.text(program_.names[member.name]);
  if (body) {
    layout_.text(" =");
    if (representation.kind == Representation::Kind::Abstract) {
      layout_.space();
    } else {
      layout_.text(" ");
    }
    // Bare, it would declare a record.
    const bool is_structural =
        program_.types[body].kind == TypeKind::Record && program_.types.arity(body) > 0;
    layout_.text(is_structural ? "(" : "");
    notation_.write(layout_, body);
    layout_.text(is_structural ? ")" : "");
  }
  for (size_t i = 0; i < info.supertypes.size() && !body; ++i) {
    layout_.text(i == 0 ? " <: " : " & ");
    notation_.write(layout_, info.supertypes[i], Tightness::Product);
  }
  if (member.nonrec || is_foreign) names_.declare(Space::Type, member.name, tycon);
  if (representation.kind != Representation::Kind::Abstract)
    layout_.text(representation.fields.empty() && representation.constructors.empty() ? " = |" : " =");
  for (const ConstructorId constructor : representation.constructors) {
    layout_.space();
    layout_.text(constructor == representation.constructors.front() ? "" : "| ");
    write_constructor(program_.constructors[constructor]);
  }
  if (representation.kind == Representation::Kind::Record) {
    layout_.space();
    write_fields(tycon);
  }
  write_attributes(info.attributes, "[@@");
  layout_.end();
  flush();
}

void SignatureWriter::write_constructor(const Constructor& constructor) {
  layout_.text(written_name(program_.names[constructor.name]));
  if (constructor.inline_record) {
    layout_.text(" of ");
    return write_fields(constructor.inline_record);
  }
  for (size_t i = 0; i < constructor.arguments.size(); ++i) {
    const bool is_structural = program_.types[constructor.arguments[i]].kind == TypeKind::Record &&
                               constructor.arguments.size() == 1;
    layout_.text(i > 0 ? " * " : is_structural ? " of (" : " of ");
    notation_.write(layout_, constructor.arguments[i], Tightness::Application);
    layout_.text(is_structural ? ")" : "");
  }
}

void SignatureWriter::write_fields(TyconId record) {
  layout_.text("{ ");
  layout_.begin();
  for (const FieldId id : program_.representation(record).fields) {
    const Field& field = program_.fields[id];
    if (field.index > 0) {
      layout_.text(";");
      layout_.space();
    }
    layout_.text(field.is_mutable ? "mutable " : "");
    layout_.text(program_.names[field.name]);
    layout_.text(" : ");
    notation_.write(layout_, field.type);
  }
  layout_.end();
  layout_.text(" }");
}

void SignatureWriter::write_module(const Member& member, ModuleId owner) {
  const auto module = member.meaning.as<ModuleId>();
  const bool is_type = member.space == Space::ModuleType;
  const std::string_view name = program_.names[member.name];
  std::string line = (is_type ? "module type " : "module ") + std::string(name);
  const bool declares_abstract = program_.declares_abstract(owner, member) ||
                                 (is_type && member.included && program_[module].abstract &&
                                  !names_.is_visible(program_[module].abstract, Space::ModuleType));
  // `module A = B`, and a module that `include` brings, are aliases if the original can be named.
  const bool is_elsewhere =
      member.is_alias ||
      (member.included && program_.types.paths[program_[module].path].parent != program_[owner].path);
  const std::optional<std::string> original =
      !is_type && is_elsewhere ? names_.name_of(module) : std::nullopt;
  if (original) {
    line += " = " + *original;
  } else if (!declares_abstract) {
    line += is_type ? " = " : " : ";
    if (program_[module].abstract) names_.append_name(line, program_[module].abstract, Space::ModuleType);
    if (!program_[module].abstract) line += "sig";
  }
  layout_.text(line);
  flush();
  if (original || program_[module].abstract)
    return names_.declare(member.space, member.name,
                          declares_abstract ? program_[module].abstract : TyconId{});
  const size_t outer = prefix_.size();
  prefix_.append(name).append(".");
  indent_ += kIndent;
  module_types_ += is_type ? 1 : 0;
  write_members(module, is_type ? NameId{} : member.name);
  module_types_ -= is_type ? 1 : 0;
  indent_ -= kIndent;
  prefix_.resize(outer);
  layout_.text("end");
  flush();
  if (is_type) names_.declare(member.space, member.name);
}

}  // namespace sublet
