#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"
#include "modules/compare_declarations.h"
#include "modules/signatures.h"
#include "types/equality.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {
namespace {

/// Whether `type` is `wanted`, or is declared below it.
bool is_declared_below(Types& types, TypeId type, TypeId wanted) {
  std::vector<TypeId> work = {type};
  std::unordered_set<TyconId> seen;
  while (!work.empty()) {
    const TypeId next = expand(types, work.back());
    work.pop_back();
    if (same_type(types, next, wanted) || types.is(wanted, kTop)) return true;
    if (types[next].kind == TypeKind::Apply && seen.insert(types[next].tycon()).second)
      append(work, types[types[next].tycon()].supertypes);
  }
  return false;
}

class Matcher {
 public:
  Matcher(Program& program, Modules& modules, Span place, Diagnostics& diagnostics)
      : program_(program),
        modules_(modules),
        place_(place),
        diagnostics_(diagnostics),
        names_{TyconMap(program.types), {}} {}

  std::vector<Obligation> run(ModuleId actual, ModuleId expected, const std::string& prefix = "") {
    pair_types(actual, expected);
    if (const std::string fault = compare_modules(actual, expected, prefix); !fault.empty())
      report(diagnostics_, Code::Signature, place_,
             fmt::format("this does not match its signature: {}", fault));
    return std::move(obligations_);
  }

 private:
  std::optional<Member> counterpart(ModuleId actual, const Member& wanted) {
    const Member* found = modules_.find(actual, wanted.space, wanted.name);
    // An exception may be hidden behind a variant's constructor of the same name.
    while (found != nullptr && program_.is_part_of_type(*found)) found = program_[actual].shadowed_by(*found);
    return found == nullptr ? std::nullopt : std::optional(*found);
  }

  /// A type that is missing stands for any, so that it is reported once and not in each value.
  TyconId stand_in(TyconId wanted) {
    Tycon unknown = program_.types[wanted];
    unknown.kind = TyconKind::Abbreviation;
    unknown.body = program_.types.unknown();
    return program_.types.tycons.add(std::move(unknown));
  }

  void pair_types(ModuleId actual, ModuleId expected) {
    for (const Member& wanted : program_[expected].members) {
      const bool is_abstract = program_.declares_abstract(expected, wanted);
      if (!wanted.meaning || wanted.is_alias ||
          (wanted.space != Space::Type && wanted.space != Space::Module && !is_abstract))
        continue;
      const std::optional<Member> found = actual ? counterpart(actual, wanted) : std::nullopt;
      const Meaning meaning = found ? found->meaning : Meaning{};
      if (is_abstract) {
        const TyconId name = program_[wanted.meaning.as<ModuleId>()].abstract;
        module_types_[name] = meaning.as<ModuleId>();
        if (meaning && program_[meaning.as<ModuleId>()].abstract)
          map_.add(name, program_[meaning.as<ModuleId>()].abstract);
        continue;
      }
      if (wanted.space == Space::Module) {
        names_.modules[wanted.meaning.as<ModuleId>()] = meaning.as<ModuleId>();
        pair_types(meaning.as<ModuleId>(), wanted.meaning.as<ModuleId>());
        continue;
      }
      const auto tycon = wanted.meaning.as<TyconId>();
      const bool fits = meaning && program_.types[meaning.as<TyconId>()].parameters.size() ==
                                       program_.types[tycon].parameters.size();
      map_.add(tycon, fits ? meaning.as<TyconId>() : stand_in(tycon));
    }
  }

  void match(ModuleId actual, ModuleId expected, const std::string& prefix) {
    for (const Member& wanted : program_[expected].members) {
      if (!wanted.meaning || program_.is_part_of_type(wanted) ||
          (wanted.shadowed && wanted.space != Space::Constructor))
        continue;
      const std::string name = prefix + std::string(program_.names[wanted.name]);
      const std::optional<Member> found = counterpart(actual, wanted);
      if (!found) {
        if (!program_[actual].incomplete) report_missing(actual, wanted, name);
      } else if (found->meaning) {
        if (program_.declares_abstract(expected, wanted)) continue;
        const std::string fault = !compares_module_types_ && program_.declares_abstract(actual, *found)
                                      ? "it is abstract"
                                      : compare(*found, wanted, name);
        if (fault.empty()) continue;
        report(diagnostics_, Code::Signature, found->span.source == place_.source ? found->span : place_,
               fmt::format("{} does not match its signature: {}", backquoted(name), fault))
            .relate(wanted.span, "the signature declares it here");
      }
    }
  }

  void report_missing(ModuleId actual, const Member& wanted, const std::string& name) {
    Speller speller(program_.names[wanted.name]);
    for (const Member& member : program_[actual].members) {
      if (member.space == wanted.space && diagnostics_.size() < Limits::kErrorsShown)
        speller.consider(program_.names[member.name]);
    }
    report(diagnostics_, Code::Signature, place_,
           fmt::format("{} is in the signature, but is not defined", backquoted(name)))
        .relate(wanted.span, "the signature declares it here")
        .hint(speller.hint());
  }

  std::string compare(const Member& found, const Member& wanted, const std::string& name) {
    switch (wanted.space) {
      case Space::Value: {
        const Binder& specified = program_.binders[wanted.meaning.as<BinderId>()];
        if (specified.primitive &&
            specified.primitive != program_.binders[found.meaning.as<BinderId>()].primitive) {
          return "it is not that `external`";
        }
        obligations_.push_back(
            {found.meaning.as<BinderId>(), wanted.meaning.as<BinderId>(), map_(specified.declared)});
        return {};
      }
      case Space::Constructor:
        return compare_constructors(program_, program_.constructors[found.meaning.as<ConstructorId>()],
                                    program_.constructors[wanted.meaning.as<ConstructorId>()], map_);
      case Space::Type:
        return compare_types(program_, found.meaning.as<TyconId>(), wanted.meaning.as<TyconId>(), map_);
      case Space::Module:
        if (wanted.is_alias) return compare_aliases(found, wanted.meaning.as<ModuleId>());
        return compare_modules(found.meaning.as<ModuleId>(), wanted.meaning.as<ModuleId>(), name + ".");
      default: return compare_module_types(found.meaning.as<ModuleId>(), wanted.meaning.as<ModuleId>(), name);
    }
  }

  /// Only that very module will do, and only by an alias where the signature has the original too.
  std::string compare_aliases(const Member& found, ModuleId target) {
    const auto own = names_.modules.find(target);
    const bool is_own = own != names_.modules.end();
    if (is_own && !own->second) return {};
    const bool holds = found.meaning.as<ModuleId>() == (is_own ? own->second : target) &&
                       (!is_own || found.is_alias || found.included);
    return holds ? "" : "it is not an alias of that module";
  }

  /// If `signature` is an abstract module type of the signature, what the implementation defines that as.
  [[nodiscard]] std::optional<ModuleId> definition_of(ModuleId signature) const {
    const auto found = module_types_.find(program_[signature].abstract);
    return found == module_types_.end() ? std::nullopt : std::optional(found->second);
  }

  std::string compare_modules(ModuleId actual, ModuleId expected, const std::string& prefix) {
    if (actual == expected) return {};
    if (const std::optional<ModuleId> definition = definition_of(expected)) {
      if (*definition)
        append(obligations_,
               Matcher(program_, modules_, place_, diagnostics_).run(actual, *definition, prefix));
      return {};
    }
    if (program_[actual].abstract != map_.tycon(program_[expected].abstract))
      return "it does not have the same abstract module type";
    match(actual, expected, prefix);
    return {};
  }

  /// Two module types are the same if each can stand for the other.
  std::string compare_module_types(ModuleId actual, ModuleId expected, const std::string& name) {
    if (!compares_module_types_) return {};
    const std::optional<ModuleId> definition = definition_of(expected);
    if (definition && !*definition) return {};
    expected = definition ? *definition : copy_module_type(program_, expected, names_);
    for (const Member& member : program_[actual].members) {
      if (program_[expected].find(member.space, member.name) == nullptr) {
        return fmt::format("only one of them has {}", backquoted(program_.names[member.name]));
      }
    }
    const size_t errors = diagnostics_.size();
    append(obligations_, Matcher(program_, modules_, place_, diagnostics_).run(actual, expected, name + "."));
    if (diagnostics_.size() > errors) return {};
    Diagnostics faults;
    Matcher backwards(program_, modules_, place_, faults);
    backwards.compares_module_types_ = false;
    append(obligations_, backwards.run(expected, actual, name + "."));
    return faults.empty() ? "" : "a module type must be the same in both, and the signature's says less";
  }

  Program& program_;
  Modules& modules_;
  Span place_;
  Diagnostics& diagnostics_;
  Correspondence names_;
  TyconMap& map_ = names_.types;
  /// For each abstract module type of the signature, the implementation's. None if that is missing.
  std::unordered_map<TyconId, ModuleId> module_types_;
  /// On the way back, the module types inside are known to be the same, unless one is abstract.
  bool compares_module_types_ = true;
  std::vector<Obligation> obligations_;
};

}  // namespace

namespace {

/// All but the constructors and the fields.
std::string compare_headers(Program& program, TyconId actual, TyconId expected, TyconMap& map) {
  Types& types = program.types;
  const size_t arity = types[actual].parameters.size();
  if (arity != types[expected].parameters.size()) {
    return fmt::format("it has {}, not {}", counted(arity, "parameter"), types[expected].parameters.size());
  }
  const TypeId itself = types.generic(actual);
  if (types[expected].body && !same_type(types, itself, map(types[expected].body))) {
    return "it stands for another type";
  }
  for (const TypeId supertype : std::vector(types[expected].supertypes)) {
    if (!is_declared_below(types, itself, map(supertype))) return "it is not declared below that type";
  }
  if ((types[expected].attributes & kImmediate) != 0 && !is_immediate(program, actual))
    return "it is not immediate";
  if (program.representation(expected).kind != Representation::Kind::Abstract) return {};
  for (size_t i = 0; i < arity && !types[expected].body; ++i) {
    const Variance found = types[actual].parameters[i];
    const Variance marked = types[expected].parameters[i];
    if ((found.positive && !marked.positive) || (found.negative && !marked.negative)) {
      return fmt::format("its {} parameter is {}, not {}", ordinal(i), describe(found), describe(marked));
    }
  }
  return {};
}

}  // namespace

std::string compare_types(Program& program, TyconId actual, TyconId expected, TyconMap& map) {
  std::string fault = compare_headers(program, actual, expected, map);
  if (!fault.empty() || program.representation(expected).kind == Representation::Kind::Abstract) return fault;
  return compare_with_original(program, program.types.generic(actual), expected, map);
}

std::string compare_constraint(Program& program, TyconId replacement, TyconId target, TyconMap& map) {
  std::string fault = compare_headers(program, replacement, target, map);
  if (!fault.empty() || program.representation(target).kind == Representation::Kind::Abstract) return fault;
  return compare_with_original(program, program.types[replacement].body, target, map);
}

std::vector<Obligation> match_signature(Program& program, Modules& modules, ModuleId actual,
                                        ModuleId expected, Span place, Diagnostics& diagnostics) {
  return Matcher(program, modules, place, diagnostics).run(actual, expected);
}

}  // namespace sublet
