#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"
#include "modules/compare_declarations.h"
#include "modules/signatures.h"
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
      : program_(program), modules_(modules), place_(place), diagnostics_(diagnostics), map_(program.types) {}

  std::vector<Obligation> run(ModuleId actual, ModuleId expected) {
    pair_types(actual, expected);
    match(actual, expected, "");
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
      if (!wanted.meaning || wanted.is_alias ||
          (wanted.space != Space::Type && wanted.space != Space::Module))
        continue;
      const std::optional<Member> found = actual ? counterpart(actual, wanted) : std::nullopt;
      const Meaning meaning = found ? found->meaning : Meaning{};
      if (wanted.space == Space::Module) {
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
        const std::string fault = compare(*found, wanted, name);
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
        if (found.meaning.index != wanted.meaning.index)
          match(found.meaning.as<ModuleId>(), wanted.meaning.as<ModuleId>(), name + ".");
        return {};
      default: return compare_module_types(found.meaning.as<ModuleId>(), wanted.meaning.as<ModuleId>(), name);
    }
  }

  /// Two module types are the same if one has what the other asks for, and nothing more.
  std::string compare_module_types(ModuleId actual, ModuleId expected, const std::string& name) {
    if (program_[expected].is_abstract) return {};
    for (const Member& member : program_[actual].members) {
      if (program_[expected].find(member.space, member.name) == nullptr) {
        return fmt::format("only one of them has {}", backquoted(program_.names[member.name]));
      }
    }
    pair_types(actual, expected);
    match(actual, expected, name + ".");
    return {};
  }

  Program& program_;
  Modules& modules_;
  Span place_;
  Diagnostics& diagnostics_;
  TyconMap map_;
  std::vector<Obligation> obligations_;
};

}  // namespace

std::string compare_types(Program& program, TyconId actual, TyconId expected, TyconMap& map) {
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
  if (program.representation(expected).kind != Representation::Kind::Abstract) {
    const TypeId original = expand(types, itself);
    if (types[original].kind == TypeKind::Unknown) return {};
    return compare_representations(
        program, types[original].kind == TypeKind::Apply ? types[original].tycon() : actual, expected, map);
  }
  for (size_t i = 0; i < arity && !types[expected].body; ++i) {
    const Variance found = types[actual].parameters[i];
    const Variance marked = types[expected].parameters[i];
    if ((found.positive && !marked.positive) || (found.negative && !marked.negative)) {
      return fmt::format("its {} parameter is {}, not {}", ordinal(i), describe(found), describe(marked));
    }
  }
  return {};
}

std::vector<Obligation> match_signature(Program& program, Modules& modules, ModuleId actual,
                                        ModuleId expected, Span place, Diagnostics& diagnostics) {
  return Matcher(program, modules, place, diagnostics).run(actual, expected);
}

}  // namespace sublet
