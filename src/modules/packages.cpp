#include "modules/packages.h"

#include "modules/signatures.h"

namespace sublet {

/// Equivalent module types have the same one.
uint64_t Packages::outline(ModuleId signature) {
  modules_.complete(signature);
  uint64_t hash = 0;
  for (const Member& member : program_[signature].members)
    hash += member.shadowed ? 0 : mix(0, mix(0, member.name.index));
  return hash;
}

TyconId Packages::tycon(ModuleId signature, const std::vector<NameId>& types) {
  const auto [entry, is_new] = known_.try_emplace({signature, types});
  if (!is_new) return entry->second;
  Types& store = program_.types;
  const RegionId region = store.paths[program_[signature].path].region;
  const TyconId name = program_[signature].name;
  const TyconId own = entry->second = store.tycons.add({.name = name ? store.tycons[name].name : NameId{},
                                                        .parameters = std::vector(types.size(), kInvariant),
                                                        .region = region,
                                                        .injective = UINT32_MAX,
                                                        .package = signature,
                                                        .package_types = types});
  uint64_t hash = outline(signature);
  for (const NameId type : types) hash = mix(hash, type.index);
  for (const TyconId first : std::vector(firsts_[hash])) {
    const Tycon& other = store.tycons[first];
    if ((other.region && other.region != region) || other.package_types != types ||
        !are_equivalent(program_, modules_, other.package, signature))
      continue;
    store.tycons[own].kind = TyconKind::Abbreviation;
    store.tycons[own].body = store.generic(first);
    store.keep_all();
    return own;
  }
  return firsts_[hash].emplace_back(own);
}

TyconId Packages::type_in(ModuleId module, NameId dotted) {
  std::string_view rest = program_.names[dotted];
  for (;;) {
    const size_t dot = rest.find('.');
    const bool is_last = dot == std::string_view::npos;
    const Member* member = module ? modules_.find(module, is_last ? Space::Type : Space::Module,
                                                  program_.names.intern(rest.substr(0, dot)))
                                  : nullptr;
    if (member == nullptr) return {};
    if (is_last) return member->meaning.as<TyconId>();
    module = member->meaning.as<ModuleId>();
    rest.remove_prefix(dot + 1);
  }
}

}  // namespace sublet
