#pragma once

#include <map>
#include <optional>
#include <unordered_set>

#include "resolve/program.h"

namespace sublet {

class Library;

/// Copies what other files declare into this program, as it is first needed. Their programs are finished and
/// are only read, so files can be checked on several threads. Each thing is copied once, however many files
/// it comes through.
class Importer {
 public:
  Importer(Program& program, Library& library) : program_(program), library_(library) {}

  /// The programs of one run start alike, with the library's core and `--with`. What is there now is the
  /// same in each.
  void mark_common();

  /// It has no members until they are asked for.
  ModuleId module(const Program& from, ModuleId id);
  TyconId tycon(const Program& from, TyconId id);
  BinderId binder(const Program& from, BinderId id);
  NameId name(const Program& from, NameId id) { return id ? program_.names.intern(from.names[id]) : id; }
  Span span(const Program& from, Span span);

  // These do nothing for a module that is not a copy.
  void add_member(ModuleId module, Space space, NameId name);
  void complete(ModuleId module);
  [[nodiscard]] std::vector<std::string_view> names(ModuleId module, Space space) const;

 private:
  PathId path(const Program& from, PathId id);
  ModuleId library_module(const Program& from, PathId path);
  Meaning library_member(const Program& from, PathId home, Space space, NameId name);
  TypeId type(const Program& from, TypeId id);
  TypeId type(const Program& from, TypeId id, std::unordered_map<TypeId, TypeId>& shared);
  void define(const Program& from, TyconId original, TyconId copy);
  Constructor constructor(const Program& from, Constructor original);
  Meaning constructor_meaning(const Program& from, ConstructorId id);
  Member member(const Program& from, Member original);
  ModuleId signature(const Program& from, ModuleId id);

  Program& program_;
  Library& library_;
  struct Common {
    uint32_t tycons, binders, paths, modules, sources;
  } common_{};
  std::map<Foreign, TyconId> tycons_;
  std::map<Foreign, BinderId> binders_;
  std::map<Foreign, ModuleId> modules_;
  std::map<Foreign, PathId> paths_;
  std::map<Foreign, SourceId> sources_;
  std::map<Foreign, ConstructorId> exceptions_;
  std::unordered_set<const Program*> ordered_;
  std::unordered_set<ModuleId> completed_;
};

}  // namespace sublet
