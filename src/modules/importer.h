#pragma once

#include <map>
#include <unordered_set>

#include "modules/instance.h"

namespace sublet {

/// Copies what other files declare into this program, as it is first needed. Their programs are finished and
/// are only read, so files can be checked on several threads. Each thing is copied once, however many files
/// it comes through. A tycon comes without its definition, which follows when it is looked into.
class Importer final : public ModuleProvider, private DeferredDefinitions {
 public:
  /// The programs of one run start alike, with the library's core and `--with`. What `program` has now must
  /// be the same in each, and is never copied.
  Importer(Program& program, Modules& modules);
  ~Importer() override;

  /// The substitution from the things of one other program to their copies here.
  class From final : public Substitution {
   public:
    From(Importer& importer, const Program& from)
        : importer_(importer), from_(from), to_(importer.program_), copier_(from, to_, *this) {}

    TyconId tycon(TyconId id) override;
    NameId name(NameId id) override { return id ? to_.names.intern(from_.names[id]) : id; }
    PathId path(PathId id) override;
    BinderId binder(BinderId id) override;
    Span span(Span span) override;
    /// It has no members until they are asked for.
    ModuleId module(ModuleId id);
    Member member(Member original);

   private:
    friend class Importer;
    TyconId counterpart(TyconId id);
    TyconId named_tycon(TyconId id);
    BinderId named_binder(BinderId id);
    ModuleId library_module(PathId path);
    Meaning library_member(PathId home, Space space, NameId name);
    Meaning constructor(ConstructorId id);
    /// The same instance here, or null if a part of it is imported as any other is.
    Instance* instance(InstanceId id);
    template <class Key>
    std::pair<Instance*, Key> derivation(const std::unordered_map<Key, Derivation>& derived, Key id);

    Importer& importer_;
    const Program& from_;
    Program& to_;
    Copier copier_;
    IdMap<TyconId, TyconId> tycons_;
    IdMap<BinderId, BinderId> binders_;
    IdMap<ModuleId, ModuleId> modules_;
    IdMap<PathId, PathId> paths_;
    IdMap<InstanceId, InstanceId> instances_;
    IdMap<SourceId, SourceId> sources_;
    std::unordered_map<ConstructorId, ConstructorId> exceptions_;
    bool has_subtypes_ = false;
  };
  From& from(const Program& program) { return from_.try_emplace(&program, *this, program).first->second; }

  void add_member(ModuleId module, Space space, NameId name, Span use) override;
  void add_all_members(ModuleId module) override;
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) override;
  bool spell(ModuleId module, Space space, Speller& speller) override;

 private:
  void define_body(TyconId tycon) override;
  void define_parts(TyconId tycon) override;

  Program& program_;
  Modules& modules_;
  /// How many of each thing the programs have in common.
  struct Common {
    uint32_t tycons, binders, paths, modules, sources, instances;
  } common_;
  std::map<const Program*, From> from_;
  std::unordered_set<ModuleId> completed_;
  std::unordered_set<TyconId> without_parts_;
  /// The copies that have been reached as members of a module.
  std::unordered_set<TyconId> named_tycons_;
  std::unordered_set<BinderId> named_binders_;
};

}  // namespace sublet
