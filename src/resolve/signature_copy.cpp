#include <algorithm>

#include "base/limits.h"
#include "resolve/declarations.h"
#include "resolve/signatures.h"

namespace sublet {
namespace {

class SignatureCopier {
 public:
  SignatureCopier(Program& program, RegionId region, const std::vector<TypeConstraint>& constraints)
      : program_(program), types_(program.types), region_(region), constraints_(constraints) {}

  ModuleId copy(ModuleId signature, PathId path) {
    if (program_.binders.size() + types_.paths.size() > Limits::kStoredNodes / 4) too_much_work();
    const ModuleId result = program_.add_module(path);
    program_[result].incomplete = program_[signature].incomplete;
    program_[result].is_abstract = program_[signature].is_abstract;
    // A signature's types may mention each other in any order, so all are named before any is defined.
    for (const Member& member : program_[signature].members) {
      if (member.space == Space::Type && member.meaning) introduce(member.meaning.as<TyconId>(), path);
    }
    for (Member member : program_[signature].members) {
      const bool is_part = member.space == Space::Label ||
                           (member.space == Space::Constructor && member.meaning &&
                            program_.constructors[member.meaning.as<ConstructorId>()].siblings != 0);
      if (is_part && member.meaning) continue;
      std::vector<Member> parts;
      if (member.meaning && !copy_member(member, path, parts)) continue;
      program_[result].add(member);
      for (const Member& part : parts) program_[result].add(part);
    }
    return result;
  }

 private:
  [[nodiscard]] const TypeConstraint* constraint_on(TyconId tycon) const {
    const auto found =
        std::find_if(constraints_.begin(), constraints_.end(),
                     [&](const TypeConstraint& constraint) { return constraint.target == tycon; });
    return found == constraints_.end() ? nullptr : &*found;
  }

  TyconId introduce(TyconId original, PathId path) {
    Tycon tycon = types_[original];
    tycon.home = path;
    tycon.region = region_;
    if (const TypeConstraint* constraint = constraint_on(original)) {
      tycon.kind = TyconKind::Abbreviation;
      tycon.parameters = types_[constraint->replacement].parameters;
      tycon.body = types_[constraint->replacement].body;
    }
    return map_[original] = types_.tycons.add(std::move(tycon));
  }

  TypeId rename(TypeId type) {
    const TypeId renamed = rename_tycons(types_, type, map_);
    if (constraints_.empty()) return renamed;
    return rewrite(types_, renamed, [&](Type node, std::span<const TypeId> arguments) -> TypeId {
      const bool is_removed =
          std::any_of(constraints_.begin(), constraints_.end(), [&](const TypeConstraint& constraint) {
            const auto copy = map_.find(constraint.target);
            return constraint.destructive && node.kind == TypeKind::Apply && copy != map_.end() &&
                   copy->second == node.tycon();
          });
      return is_removed ? unfold(types_, types_.add(node, arguments)) : TypeId{};
    });
  }

  Constructor copy_constructor(Constructor constructor, PathId path) {
    if (const TyconId record = constructor.inline_record) {
      constructor.inline_record = introduce(record, path);
      program_.represent(constructor.inline_record).is_inline = true;
      define(record, path);
    }
    constructor.result = rename(constructor.result);
    for (TypeId& argument : constructor.arguments) argument = rename(argument);
    return constructor;
  }

  void define(TyconId original, PathId path) {
    const TyconId tycon = map_.at(original);
    if (types_[original].body && constraint_on(original) == nullptr) {
      const TypeId body = rename(types_[original].body);
      types_.tycons[tycon].body = body;
    }
    types_.tycons[tycon].supertypes.clear();
    for (const TypeId supertype : std::vector(types_[original].supertypes))
      types_.declare_below(tycon, rename(supertype));
    const Representation& representation = program_.representation(original);
    if (representation.kind != Representation::Kind::Abstract)
      program_.represent(tycon).kind = representation.kind;
    for (const ConstructorId id : representation.constructors) {
      program_.add_constructor(tycon, copy_constructor(program_.constructors[id], path));
    }
    for (const FieldId id : representation.fields) {
      Field field = program_.fields[id];
      field.owner = tycon;
      field.record = rename(field.record);
      field.type = rename(field.type);
      program_.add_field(field);
    }
  }

  /// False if the member leaves the signature.
  bool copy_member(Member& member, PathId path, std::vector<Member>& parts) {
    switch (member.space) {
      case Space::Value: {
        Binder binder = program_.binders[member.meaning.as<BinderId>()];
        binder.home = path;
        binder.declared = binder.annotation = rename(binder.declared);
        member.meaning = {program_.binders.add(binder).index};
        return true;
      }
      case Space::Constructor: {
        Constructor exception =
            copy_constructor(program_.constructors[member.meaning.as<ConstructorId>()], path);
        member.meaning = {program_.constructors.add(std::move(exception)).index};
        return true;
      }
      case Space::Type: {
        const auto original = member.meaning.as<TyconId>();
        define(original, path);
        member.meaning = {map_.at(original).index};
        add_parts(program_, map_.at(original), parts);
        const TypeConstraint* constraint = constraint_on(original);
        if (constraint != nullptr) {
          // In `with type t = t`, the second is some outer type.
          for_each_node(types_, types_[constraint->replacement].body, [&](TypeId, Type node) {
            member.nonrec =
                member.nonrec || (node.kind == TypeKind::Apply && types_[node.tycon()].name == member.name);
          });
        }
        return constraint == nullptr || !constraint->destructive;
      }
      default:
        if (member.is_alias) return true;
        const PathId inner = types_.paths.add(
            {member.space == Space::Module ? member.name : NameId{}, path, program_.in_library(path)});
        member.meaning = {copy(member.meaning.as<ModuleId>(), inner).index};
        return true;
    }
  }

  Program& program_;
  Types& types_;
  RegionId region_;
  const std::vector<TypeConstraint>& constraints_;
  TyconMap map_;
};

}  // namespace

ModuleId instantiate_signature(Program& program, ModuleId signature, PathId path, RegionId region,
                               const std::vector<TypeConstraint>& constraints) {
  return SignatureCopier(program, region, constraints).copy(signature, path);
}

}  // namespace sublet
