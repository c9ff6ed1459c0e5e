#include "modules/shadowing.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/stack.h"
#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class ShadowFinder {
 public:
  explicit ShadowFinder(Program& program) : program_(program), types_(program.types) {}

  void hide(const Member& member, const Member& by) {
    if (!member.meaning || member.is_alias) return;
    if (member.space == Space::Type) hidden_[member.meaning.as<TyconId>()] = &by;
    if (member.space == Space::ModuleType) hidden_[program_[member.meaning.as<ModuleId>()].abstract] = &by;
    if (member.space != Space::Module) return;
    for (const Member& inner : program_[member.meaning.as<ModuleId>()].members) hide(inner, by);
  }
  [[nodiscard]] bool hides_any() const { return !hidden_.empty(); }

  /// The member that has hidden something which this one needs, or null.
  const Member* search(const Member& member) {
    if (!member.meaning || member.shadowed || member.is_alias) return nullptr;
    switch (member.space) {
      case Space::Value: return search(program_.binders[member.meaning.as<BinderId>()].declared);
      case Space::Label:
        return search(program_.fields[member.meaning.as<FieldId>()].type,
                      program_.fields[member.meaning.as<FieldId>()].owner);
      case Space::Constructor: {
        const Constructor& constructor = program_.constructors[member.meaning.as<ConstructorId>()];
        const TyconId owner = constructor.variant ? constructor.variant->owner : TyconId{};
        for (const TypeId argument : constructor.arguments) {
          if (const Member* by = search(argument, owner)) return by;
        }
        return search(constructor.result, owner);
      }
      case Space::Type: return search_body(member.meaning.as<TyconId>());
      default: {
        const auto module = member.meaning.as<ModuleId>();
        const bool becomes_abstract = member.space == Space::ModuleType && program_[module].abstract;
        return becomes_abstract ? nullptr : search(module);
      }
    }
  }

 private:
  const Member* search(ModuleId id) {
    if (!id) return nullptr;
    check_stack();
    const Module& module = program_[id];
    if (module.abstract && hidden_.contains(module.abstract)) return hidden_[module.abstract];
    const Member* by = module.functor ? search(module.functor->parameter) : nullptr;
    if (by == nullptr && module.functor) by = search(module.functor->result);
    for (size_t i = 0; by == nullptr && i < module.members.size(); ++i) by = search(module.members[i]);
    return by;
  }

  /// A type that only stands for a hidden one becomes abstract.
  const Member* search_body(TyconId tycon) {
    const bool has_parts = program_.representation(tycon).kind != Representation::Kind::Abstract;
    return has_parts ? search(types_[tycon].body) : nullptr;
  }

  /// A part goes with its type, and a hidden abbreviation is expanded.
  const Member* search(TypeId type, TyconId owner = {}) {
    if (!type || (owner && hidden_.contains(owner))) return nullptr;
    const Member* by = nullptr;
    for_each_node(types_, type, [&](TypeId, Type node) {
      if (by != nullptr || node.kind != TypeKind::Apply || !hidden_.contains(node.tycon())) return;
      if (!types_[node.tycon()].body) {
        by = hidden_[node.tycon()];
      } else if (expanded_.insert(node.tycon()).second) {
        by = search(types_[node.tycon()].body);
      }
    });
    return by;
  }

  Program& program_;
  const Types& types_;
  std::unordered_map<TyconId, const Member*> hidden_;
  std::unordered_set<TyconId> expanded_;
};

}  // namespace

void check_shadowing(Program& program, ModuleId signature, Diagnostics& diagnostics) {
  const Module& module = program[signature];
  ShadowFinder finder(program);
  for (const Member& member : module.members) {
    if (member.shadowed && member.included) finder.hide(member, *module.find(member.space, member.name));
  }
  for (size_t i = 0; finder.hides_any() && i < module.members.size(); ++i) {
    const Member& member = module.members[i];
    const Member* by = finder.search(member);
    if (by == nullptr) continue;
    report(diagnostics, Code::Duplicate, by->span,
           fmt::format("this hides an earlier {}, which {} still needs", backquoted(program.names[by->name]),
                       backquoted(program.names[member.name])))
        .relate(program.shown(member.span), "that comes from here")
        .hint("to make two types one, use `with type t := t`");
    return;
  }
}

}  // namespace sublet
