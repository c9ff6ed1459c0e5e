#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "base/dictionary.h"
#include "base/names.h"
#include "base/source.h"
#include "types/predefined.h"
#include "types/substitution.h"

namespace sublet {

using ConstructorId = Id<struct ConstructorTag>;
using FieldId = Id<struct FieldTag>;

/// One place that binds a value. Contexts are keyed by it, so shadowing captures nothing.
struct Binder {
  NameId name;
  Span span;
  /// The type that a `val`, an `external` or a rigid annotation gives it.
  TypeId declared;
  /// For a value of a module: what annotations and declarations say of its type, whatever it is made from.
  TypeId annotation;
  /// For a value of a module that is defined: the scheme that the elaborator has inferred.
  TypeId shape;
  /// The strings of an `external`, as written.
  NameId primitive;
  /// If an `external` has kept attributes: a byte for its own, then one for each parameter and its result.
  NameId convention;
  PathId home;
  /// For a declared value: it allocates no polymorphic state.
  bool pure = false;
  /// It is `new c`, for a class that runs nothing until it has an argument. No signature says that.
  bool awaits_argument = false;
  /// Its definition has `annotation` written on its left side.
  bool is_annotated = false;
  /// Its definition has an error that is reported already.
  bool broken = false;
  /// ML would reject its definition, so its shape is no ground for a warning.
  bool is_doubted = false;
  /// Nothing defines it: it goes into the context of each typing that needs it.
  bool is_open = false;
  /// It is a value of a module, and a `let` defines it or its original.
  bool is_defined = false;
  /// `module type of` has put it into a signature, so its type must not depend on weak values.
  bool is_frozen = false;
  /// It is a weak value of an application that only compares a functor with a signature, so it is in none.
  bool is_trial = false;
  /// If it is the copy of a defined value, it gets its scheme from `original`, when that is first needed.
  InstanceId instance;
  BinderId original;
};

struct Constructor {
  NameId name;
  Span span;
  TypeId result;
  std::vector<TypeId> arguments;
  /// The hidden type of the record in `C of { … }`.
  TyconId inline_record;
  /// The variant type that lists it, and where. An exception, like any other extension of a type, has none.
  struct Listing {
    TyconId owner;
    uint32_t index;
  };
  std::optional<Listing> variant;
  /// It can be matched, and not applied.
  bool is_private = false;
  /// It is declared with its result, as in a GADT. Its variables are its own, and not its type's parameters.
  bool is_indexed = false;

  [[nodiscard]] bool is_extension() const { return !variant; }
};

struct Field {
  NameId name;
  Span span;
  TyconId owner;
  TypeId record;
  TypeId type;
  uint32_t index = 0;
  bool is_mutable = false;
};

/// What a tycon is made of, if it is a variant or a record.
struct Representation {
  enum class Kind : uint8_t { Abstract, Variant, Record, Extensible };
  Kind kind = Kind::Abstract;
  /// The record of a constructor, which cannot leave it.
  bool is_inline = false;
  bool has_mutable = false;
  /// Making one allocates mutable state whose type depends on a parameter.
  bool allocates = false;
  std::vector<ConstructorId> constructors;
  std::vector<FieldId> fields;
};

enum class Space : uint8_t { Value, Constructor, Label, Type, Module, ModuleType };
constexpr uint32_t kSpaces = 6;

/// What a name means: an index into the store of its space.
struct Meaning {
  uint32_t index = BinderId::kNone;

  /// None: the name's definition has an error, or its use has just been reported.
  explicit operator bool() const { return index != BinderId::kNone; }
  template <class Key>
  [[nodiscard]] Key as() const {
    return Key{index};
  }
};

/// A name in the text, and what it means there.
struct Mention {
  Span span;
  Space space;
  Meaning meaning;
  /// What binds the name of a module or a module type. The meaning does not tell, since aliases share it.
  Span binding;
};

/// Two declarations that must have one name, such as a value and its `val` in a signature.
struct Namesakes {
  NameId name;
  Span actual;
  Span expected;
};

/// A name that a module exports.
struct Member {
  Space space = Space::Value;
  NameId name;
  Meaning meaning;
  Span span;
  /// It came by `include`, so it may be defined again.
  bool included = false;
  /// A type or a module declared with `and`, or a type with `nonrec`.
  bool continues_group = false;
  bool nonrec = false;
  /// `module A = B`.
  bool is_alias = false;
  bool shadowed = false;
  /// The member of this name that it shadows.
  Id<Member> shadows;
  /// A module of a `module rec`.
  bool is_recursive = false;
  /// Only some versions of OCaml's library have it, and none is chosen.
  enum class Presence : uint8_t { Always, Newer, Older };
  Presence presence = Presence::Always;
  /// For a module or a module type that is included: `span` as it was before.
  Span origin;

  [[nodiscard]] Span binding() const { return origin ? origin : span; }
};

struct Functor {
  /// None if it is generative.
  ModuleId parameter;
  ModuleId result;
  /// If it has a body: a hidden value, which stands for the weak values of that.
  BinderId state;
};

struct ModuleFile;

/// A structure, a functor or a signature: a module type is a module that declares all its members itself.
struct Module {
  PathId path;
  std::vector<Member> members;
  /// Its text, or the start of its file.
  Span span;
  /// The library modules that it includes. What they leave out is unsupported here too. None stands for a
  /// module that is unknown.
  std::vector<ModuleId> includes;
  /// Some of its names are unknown, because of an error or of something that cannot be seen.
  bool incomplete = false;
  /// If set, it only stands for this file, which may not have been read. See `Modules::follow`.
  const ModuleFile* file = nullptr;
  /// If it is `module type S`, with no definition, or has that type: a tycon that stands for S.
  TyconId abstract;
  /// If it is the definition of a module type, the tycon that has its name.
  TyconId name;
  /// The name of the module type that it is an unchanged copy of, if any.
  TyconId type;
  std::optional<Functor> functor;

  void add(Member member);
  void reserve(size_t count);
  /// Keeps the first members only.
  void truncate(size_t count);
  /// Changes or removes the members. `edit` gives false for one that is to go.
  void edit_members(const std::function<bool(Member&)>& edit);
  /// The latest of this name, or null.
  [[nodiscard]] const Member* find(Space space, NameId name) const;
  /// The one before `member` that has its name, or null.
  [[nodiscard]] const Member* shadowed_by(const Member& member) const {
    return member.shadows ? &members[member.shadows.index] : nullptr;
  }

 private:
  PairMap<uint32_t> latest_;
};

struct Program;

/// Something of another file's program.
struct Foreign {
  const Program* program = nullptr;
  uint32_t index = 0;

  friend auto operator<=>(const Foreign&, const Foreign&) = default;  // NOLINT(modernize-use-nullptr)
};

/// How an instance is made. Another file makes the same one from it, since a finished program cannot grow.
struct Recipe {
  /// None if it is no application.
  ModuleId functor;
  ModuleId argument;
  PathId path;
  /// It is `F(X)`, whose types all applications of that functor to that module have.
  bool is_shared = false;
  /// That instance, for such an application.
  InstanceId shared;
  /// All of it has been made, so its parts are imported as any others are.
  bool is_whole = false;
  /// It is made inside an expression.
  bool is_local = false;
};

/// What a part of an instance is the copy of.
struct Derivation {
  InstanceId instance;
  uint32_t original = 0;
};

/// Keeps the substitutions of the instances, while a program is being checked.
class Instantiator {
 public:
  Instantiator() = default;
  Instantiator(const Instantiator&) = delete;
  Instantiator& operator=(const Instantiator&) = delete;
  virtual ~Instantiator() = default;

  virtual Substitution& substitution(InstanceId instance) = 0;
  /// Makes all of it.
  virtual void make_whole(InstanceId instance) = 0;
  /// Afterwards `Module::members` has them all.
  virtual void complete(ModuleId module) = 0;
};

/// Everything that is declared, in the library and in the user's files. No system's results are kept here.
struct Program {
  Names names;
  Sources sources;
  Types types;
  Predefined predefined;
  Store<BinderId, Binder> binders;
  StableStore<ConstructorId, Constructor> constructors;
  StableStore<FieldId, Field> fields;

  /// The path of its own module.
  PathId root;
  /// It is installed or generated, so its faults are not the user's.
  bool is_foreign = false;
  /// That of the file whose declarations `--with` has put in scope.
  PathId prelude;
  /// Whether the implementation is to be checked against an `.mli` file.
  bool has_interface = false;
  /// It is preprocessed, or has named something that cannot be seen or a file that has. So a type that is
  /// unknown need not come from an error.
  bool may_have_gaps = false;
  /// As under `-rectypes`, any type constructor may close a cycle of abbreviations.
  bool has_recursive_types = false;
  /// Some type that it can name has a `constraint`.
  bool has_constraints = false;
  /// Some constructor that it can name extends another type than `exn`.
  bool has_extensions = false;
  /// For each copy of what another file declares, the original.
  std::unordered_map<TyconId, Foreign> foreign_tycons;
  std::unordered_map<BinderId, Foreign> foreign_binders;
  std::unordered_map<ModuleId, Foreign> foreign_modules;
  std::unordered_map<PathId, Foreign> foreign_paths;
  std::unordered_map<InstanceId, Foreign> foreign_instances;
  /// The keys of `foreign_binders` that are members of a module, in order. The others are only named by
  /// origins, and need no scheme.
  std::vector<BinderId> imported_binders;
  // `summarise_abbreviations` fills these two when the program is finished.
  /// For each abbreviation that is only another name for one, as `t` is in `type 'a t = 'a M.t`, the last of
  /// that chain.
  std::unordered_map<TyconId, Foreign> last_synonyms;
  /// The tycons whose bodies name a declared subtype, directly or through other bodies.
  std::unordered_set<TyconId> leads_to_subtypes;

  Store<InstanceId, Recipe> recipes;
  /// The parts of the instances that are applications.
  std::unordered_map<TyconId, Derivation> derived_tycons;
  std::unordered_map<ModuleId, Derivation> derived_modules;
  std::unordered_map<PathId, Derivation> derived_paths;
  Instantiator* instantiator = nullptr;

  /// If set, it gets the declarations that are compared.
  std::vector<Namesakes>* namesakes = nullptr;
  void note_namesakes(NameId name, Span actual, Span expected) const {
    if (namesakes != nullptr && actual && expected) namesakes->push_back({name, actual, expected});
  }
  /// The declaration or the pattern that gives a name this meaning.
  [[nodiscard]] Span declaration_of(const Mention& mention) const;

  /// Whether a tycon has been made on demand, and so belongs to no item that has happened to need it first.
  [[nodiscard]] bool is_made_on_demand(TyconId tycon) const {
    return foreign_tycons.contains(tycon) || derived_tycons.contains(tycon) ||
           in_library(types.tycons[tycon].home);
  }
  /// Takes the subtypes of some items that are gone out of the declared order.
  void drop_subtypes_since(size_t count);
  /// `Binder::shape`, also for a copy that was made before its original had one.
  TypeId shape_of(BinderId binder);

  /// The one open binder of this name.
  BinderId open_value(NameId name);

  ModuleId add_module(PathId path);
  [[nodiscard]] uint32_t module_count() const { return size32(modules_); }
  Module& operator[](ModuleId id) { return modules_[checked(id)]; }
  const Module& operator[](ModuleId id) const { return modules_[checked(id)]; }

  /// That of another file's tycon is fetched when this or `part_of` first asks for it.
  [[nodiscard]] const Representation& representation(TyconId tycon) const;
  ConstructorId add_constructor(TyconId owner, Constructor constructor);
  FieldId add_field(Field field);
  Representation& represent(TyconId tycon) { return representations_[tycon]; }
  /// A constructor or a label of this very type.
  [[nodiscard]] Meaning part_of(TyconId tycon, NameId name) const;
  /// Appends the constructors or the labels of a type.
  void add_parts(TyconId tycon, std::vector<Member>& members) const;
  /// Whether a member is a label or a variant's constructor, and so comes and goes with its type.
  [[nodiscard]] bool is_part_of_type(const Member& member) const;
  /// Whether it is a GADT.
  [[nodiscard]] bool is_indexed(TyconId tycon) const;
  [[nodiscard]] bool is_exception(const Constructor& constructor) const;
  /// Whether it is the parameter of a functor, or a module of that.
  [[nodiscard]] bool is_in_parameter(PathId path) const;
  /// Whether `module A = M` is another name for it. A functor's parameter and an application are only copied.
  [[nodiscard]] bool is_aliasable(ModuleId module) const;
  /// Whether a member of `owner` is `module type S`, with no definition.
  [[nodiscard]] bool declares_abstract(ModuleId owner, const Member& member) const;

  // For spelling hints. Each is made when it is first asked for, so the module must be whole by then. Several
  // threads may ask a finished program.
  [[nodiscard]] const Dictionary& dictionary(ModuleId module, Space space) const;
  [[nodiscard]] const Dictionary& dictionary_of_parts(TyconId tycon) const;

  /// None if it is in the library, whose text is not shown.
  [[nodiscard]] Span shown(Span span) const {
    return span && !sources[span.source].path().starts_with("<library>") ? span : Span{};
  }
  /// `M.N.`, without `Stdlib.`.
  [[nodiscard]] std::string prefix(PathId path) const;
  [[nodiscard]] std::string qualified(PathId path, NameId name) const {
    return prefix(path) + std::string(names[name]);
  }
  /// Empty for a hidden binder, such as that of an argument that is generalised.
  [[nodiscard]] std::string_view name_of(BinderId binder) const {
    return binders[binder].name ? names[binders[binder].name] : "";
  }
  [[nodiscard]] bool in_library(PathId path) const { return path && types.paths[path].in_library; }

 private:
  [[nodiscard]] static uint32_t checked(ModuleId id) {
    require(static_cast<bool>(id), "a module that has an error is not looked into");
    return id.index;
  }

  std::deque<Module> modules_;
  std::unordered_map<TyconId, Representation> representations_;
  PairMap<Meaning> parts_;
  std::unordered_map<NameId, BinderId> open_values_;
  mutable std::mutex dictionaries_mutex_;
  mutable std::unordered_map<uint64_t, Dictionary> dictionaries_of_modules_;
  mutable std::unordered_map<TyconId, Dictionary> dictionaries_of_types_;
};

}  // namespace sublet
