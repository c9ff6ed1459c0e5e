#include <algorithm>

#include "base/limits.h"
#include "modules/signatures.h"
#include "program/copier.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// The substitution from the types that a signature declares to new ones.
class SignatureInstance final : public TyconMap {
 public:
  SignatureInstance(Program& program, RegionId region, const std::vector<TypeConstraint>& constraints,
                    Correspondence* outer = nullptr)
      : TyconMap(program.types, outer != nullptr ? &outer->types : nullptr),
        outer_(outer),
        program_(program),
        types_(program.types),
        region_(region),
        constraints_(constraints),
        copier_(program, program, *this) {}

  [[nodiscard]] bool unfolds(TyconId replacement) const override {
    return std::ranges::find(removed_, replacement) != removed_.end();
  }

  ModuleId copy(ModuleId signature, PathId path) {
    if (program_.binders.size() + types_.paths.size() > Limits::kDeclarations) too_much_work();
    const ModuleId result = program_.add_module(path);
    program_[result].incomplete = program_[signature].incomplete;
    program_[result].abstract = tycon(program_[signature].abstract);
    copies_[signature] = result;
    // A signature's types may mention each other in any order, so all are named before any is defined.
    for (const Member& member : program_[signature].members) {
      if (member.space == Space::Type && member.meaning) introduce(member.meaning.as<TyconId>(), path);
      if (program_.declares_abstract(signature, member))
        introduce(program_[member.meaning.as<ModuleId>()].abstract, path);
    }
    for (Member member : program_[signature].members) {
      if (program_.is_part_of_type(member)) continue;
      std::vector<Member> parts;
      if (member.meaning && !copy_member(member, path, parts)) continue;
      program_[result].add(member);
      for (const Member& part : parts) program_[result].add(part);
    }
    return result;
  }

 private:
  [[nodiscard]] const TypeConstraint* constraint_on(TyconId tycon) const {
    const auto found = std::ranges::find(constraints_, tycon, &TypeConstraint::target);
    return found == constraints_.end() ? nullptr : &*found;
  }

  TyconId introduce(TyconId original, PathId path) {
    Tycon header = copier_.header(original);
    header.home = path;
    header.region = region_;
    if (const TypeConstraint* constraint = constraint_on(original)) {
      header.kind = TyconKind::Abbreviation;
      header.parameters = types_[constraint->replacement].parameters;
      header.body = types_[constraint->replacement].body;
    }
    const TyconId copy = types_.tycons.add(std::move(header));
    add(original, copy);
    for (const TypeConstraint& constraint : constraints_) {
      if (constraint.destructive && constraint.target == original) removed_.push_back(copy);
    }
    return copy;
  }

  /// An alias of a module of the same signature is an alias of its copy.
  [[nodiscard]] ModuleId aliased(ModuleId target) const {
    if (const auto own = copies_.find(target); own != copies_.end()) return own->second;
    return outer_ != nullptr && outer_->modules.contains(target) ? outer_->modules.at(target) : target;
  }

  /// The record in `C of { … }` is a type that no member names.
  void copy_inline_record(ConstructorId constructor, PathId path) {
    if (const TyconId record = program_.constructors[constructor].inline_record)
      copier_.define(record, introduce(record, path));
  }

  /// False if the type leaves the signature.
  bool copy_type(Member& member, PathId path, std::vector<Member>& parts) {
    const auto original = member.meaning.as<TyconId>();
    const TyconId copy = tycon(original);
    for (const ConstructorId constructor : program_.representation(original).constructors)
      copy_inline_record(constructor, path);
    copier_.define(original, copy);
    note_renaming(types_, copy);
    member.meaning = {copy.index};
    program_.add_parts(copy, parts);
    const TypeConstraint* constraint = constraint_on(original);
    if (constraint == nullptr) return true;
    // In `with type t = t`, the second is some outer type.
    for_each_node(types_, types_[constraint->replacement].body, [&](TypeId, Type node) {
      member.nonrec =
          member.nonrec || (node.kind == TypeKind::Apply && types_[node.tycon()].name == member.name);
    });
    return !constraint->destructive;
  }

  /// False if the member leaves the signature.
  bool copy_member(Member& member, PathId path, std::vector<Member>& parts) {
    switch (member.space) {
      case Space::Value: {
        Binder binder = copier_.binder(member.meaning.as<BinderId>());
        binder.home = path;
        member.meaning = {program_.binders.add(binder).index};
        return true;
      }
      case Space::Constructor: {
        const auto exception = member.meaning.as<ConstructorId>();
        copy_inline_record(exception, path);
        member.meaning = {program_.constructors.add(copier_.constructor(exception)).index};
        return true;
      }
      case Space::Type: return copy_type(member, path, parts);
      default:
        if (member.is_alias) {
          member.meaning = {aliased(member.meaning.as<ModuleId>()).index};
          return true;
        }
        const PathId inner = types_.paths.add(
            {member.space == Space::Module ? member.name : NameId{}, path, program_.in_library(path)});
        member.meaning = {copy(member.meaning.as<ModuleId>(), inner).index};
        return true;
    }
  }

  Correspondence* outer_;
  Program& program_;
  Types& types_;
  RegionId region_;
  const std::vector<TypeConstraint>& constraints_;
  Copier copier_;
  /// The copies of the types that `:=` takes out.
  std::vector<TyconId> removed_;
  std::unordered_map<ModuleId, ModuleId> copies_;
};

}  // namespace

ModuleId instantiate_signature(Program& program, ModuleId signature, PathId path, RegionId region,
                               const std::vector<TypeConstraint>& constraints) {
  return SignatureInstance(program, region, constraints).copy(signature, path);
}

ModuleId copy_module_type(Program& program, ModuleId module_type, Correspondence& outer) {
  const std::vector<TypeConstraint> none;
  const Path path = program.types.paths[program[module_type].path];
  return SignatureInstance(program, {}, none, &outer).copy(module_type, program.types.paths.add(path));
}

}  // namespace sublet
