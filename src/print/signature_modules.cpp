// The declarations of modules, functors and module types.

#include "base/stack.h"
#include "print/signature.h"

namespace sublet {

void SignatureWriter::pass_over(ModuleId module, NameId name) {
  check_stack();
  program_.instantiator->complete(module);
  names_.enter(module, name);
  for (const Member& member : program_[module].members) {
    if (!member.meaning || member.shadowed) continue;
    if (member.space == Space::Type) names_.declare(member.space, member.name, member.meaning.as<TyconId>());
    if (member.space == Space::ModuleType)
      names_.declare(member.space, member.name, program_[member.meaning.as<ModuleId>()].name);
    if (member.space == Space::Module && !member.is_alias)
      pass_over(member.meaning.as<ModuleId>(), member.name);
  }
  names_.leave();
}

void SignatureWriter::write_parameter(ModuleId parameter, std::string& line) {
  const NameId name = program_.types.paths[program_[parameter].path].name;
  line.append("(").append(name ? program_.names[name] : "_").append(" : ");
  const TyconId type = program_[parameter].type;
  if (type && names_.is_visible(type, Space::ModuleType)) {
    names_.append_name(line, type, Space::ModuleType);
    pass_over(parameter, name);
  } else {
    ++module_types_;
    write_module_type(parameter, name, line);
    --module_types_;
  }
  line += ")";
}

void SignatureWriter::write_module_type(ModuleId module, NameId name, std::string& line) {
  check_stack();
  const Module& own = program_[module];
  if (own.abstract) {
    names_.append_name(line, own.abstract, Space::ModuleType);
    return pass_over(module, name);
  }
  if (own.functor) {
    names_.enter(module, name);
    line += "functor ";
    own.functor->parameter ? write_parameter(own.functor->parameter, line) : void(line += "()");
    line += " -> ";
    own.functor->result ? write_module_type(own.functor->result, {}, line) : void(line += "sig end");
    return names_.leave();
  }
  layout_.text(line + "sig");
  flush();
  indent_ += kIndent;
  write_members(module, name);
  indent_ -= kIndent;
  line = "end";
}

void SignatureWriter::write_module(const Member& member, ModuleId owner) {
  const auto module = member.meaning.as<ModuleId>();
  const Module& own = program_[module];
  const bool is_type = member.space == Space::ModuleType;
  const std::string_view name = program_.names[member.name];
  const std::string_view keyword = is_type                  ? "module type "
                                   : !member.is_recursive   ? "module "
                                   : member.continues_group ? "and "
                                                            : "module rec ";
  std::string line = std::string(keyword).append(name);
  // `module A = B`, and a module that `include` brings, are aliases if the original can be named.
  const bool is_elsewhere =
      member.is_alias || (member.included && program_.types.paths[own.path].parent != program_[owner].path);
  const std::optional<std::string> original =
      !is_type && is_elsewhere && program_.is_aliasable(module) ? names_.name_of(module) : std::nullopt;
  const bool declares_abstract =
      is_type && own.abstract && own.abstract == own.name &&
      (program_.declares_abstract(owner, member) || !names_.is_visible(own.abstract, Space::ModuleType));
  if (original) {
    line += " = " + *original;
    names_.declare(member.space, member.name);
  } else if (!declares_abstract) {
    line += is_type ? " = " : " : ";
    const size_t outer = prefix_.size();
    const Span place =
        std::exchange(place_, !place_ || member.span.source == place_.source ? member.span : place_);
    prefix_.append(name).append(".");
    module_types_ += is_type ? 1 : 0;
    write_module_type(module, is_type ? NameId{} : member.name, line);
    module_types_ -= is_type ? 1 : 0;
    prefix_.resize(outer);
    place_ = place;
  }
  layout_.text(line);
  flush();
  if (is_type) names_.declare(member.space, member.name, own.name);
}

}  // namespace sublet
