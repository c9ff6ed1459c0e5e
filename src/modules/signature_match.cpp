#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/overloaded.h"
#include "base/stack.h"
#include "base/wording.h"
#include "modules/compare_declarations.h"
#include "modules/instances.h"
#include "modules/signatures.h"
#include "types/class_type.h"
#include "types/equality.h"

namespace sublet {
namespace {

class Matcher {
 public:
  Matcher(Program& program, Modules& modules, const Match& match, Diagnostics& diagnostics,
          std::vector<Obligation>& obligations)
      : program_(program),
        modules_(modules),
        match_(match),
        diagnostics_(diagnostics),
        obligations_(obligations) {}

  /// `name` is what the module is called in messages, if it is a member of another.
  void run(const std::string& name = "") {
    if (const std::string fault = compare_whole(name); !fault.empty()) {
      report(
          diagnostics_, Code::Signature, match_.place,
          fmt::format("{} does not match {}: {}", name.empty() ? "this" : backquoted(name), wanted(), fault));
    }
  }

  /// Two module types are the same if each can stand for the other.
  std::string compare_both_ways(const std::string& name) {
    const ModuleId actual = match_.actual;
    const ModuleId expected = match_.expected;
    modules_.complete(actual);
    for (const Member& member : std::vector(program_[actual].members)) {
      if (modules_.find(expected, member.space, member.name) == nullptr && !program_[expected].incomplete)
        return fmt::format("only one of them has {}", backquoted(program_.names[member.name]));
    }
    const size_t errors = diagnostics_.size();
    keeps_order_ = true;
    if (std::string fault = compare_whole(name); !fault.empty() || diagnostics_.size() > errors) return fault;
    Diagnostics faults;
    Matcher backwards(program_, modules_, between(expected, actual), faults, obligations_);
    backwards.compares_module_types_ = false;
    backwards.run(name);
    return faults.empty() ? "" : "a module type must be the same in both, and the signature's says less";
  }

 private:
  [[nodiscard]] std::string_view wanted() const {
    return match_.is_argument ? "the functor's parameter" : "its signature";
  }
  [[nodiscard]] std::string_view where_wanted() const {
    return match_.is_argument ? "the functor asks for it here" : "the signature declares it here";
  }
  [[nodiscard]] Match between(ModuleId actual, ModuleId expected) const {
    return {.actual = actual,
            .expected = expected,
            .place = match_.place,
            .is_local = match_.is_local,
            .is_start = match_.is_start,
            .keeps_layout = match_.keeps_layout};
  }
  Matcher inner(ModuleId actual, ModuleId expected) {
    Matcher other(program_, modules_, between(actual, expected), diagnostics_, obligations_);
    other.compares_module_types_ = compares_module_types_;
    other.keeps_order_ = keeps_order_;
    return other;
  }

  std::string compare_whole(const std::string& name) {
    Instance::Plan plan{.transparent = program_[match_.expected].path, .is_local = match_.is_local};
    plan.names.add(program_, modules_, match_.expected, match_.actual);
    // Its body knows it by that very name, as in `F(M).t`.
    if (match_.is_recursive) plan.names.modules.erase(match_.expected);
    map_ = std::make_shared<Instance>(program_, modules_, std::move(plan));
    return compare_modules(match_.actual, match_.expected, name);
  }

  /// Those of the members that a module has at run time.
  std::vector<NameId> stored_names(ModuleId module) {
    modules_.complete(module);
    std::vector<NameId> names;
    for (const Member& member : program_[module].members) {
      const bool is_stored =
          member.space == Space::Value
              ? member.meaning && !program_.binders[member.meaning.as<BinderId>()].primitive
          : member.space == Space::Constructor ? !program_.is_part_of_type(member)
                                               : member.space == Space::Module && !member.is_alias;
      if (is_stored && !member.shadowed) names.push_back(member.name);
    }
    return names;
  }

  /// A part of the signature, in terms of the implementation's types.
  ModuleId copy(ModuleId part, RegionId region) {
    Path path = program_.types.paths[program_[part].path];
    path.in_library = false;
    path.region = region;
    Instance::Plan plan{.original = part,
                        .path = program_.types.paths.add(path),
                        .region = region,
                        .outer = map_,
                        .is_local = match_.is_local};
    plan.names.module_types = map_->names().module_types;
    return modules_.instances().copy(std::move(plan));
  }

  /// Some versions of the library lack it, so the signature does without it too. A user's functor might use
  /// it.
  bool may_lack(ModuleId expected, const Member& wanted) {
    if (wanted.presence == Member::Presence::Always) return false;
    if (program_.in_library(program_[expected].path)) return true;
    const Path& path = program_.types.paths[program_[expected].path];
    return path.role == Path::Role::Module && program_.is_aliasable(expected);
  }

  /// Comparing `#c` says all of the type `c` that came with it, and comparing the class all of `new c`.
  bool follows_from_class(ModuleId actual, const Member& member, std::span<const std::string> wrong_classes) {
    const std::string_view name = program_.names[member.name];
    const auto is_of_class = [&](const Member& type) {
      return type.meaning && program_.types.tycons[type.meaning.as<TyconId>()].is_of_class;
    };
    if (member.space == Space::Type && is_of_class(member) && !name.starts_with(kClassTypePrefix)) {
      const Member* own = modules_.find(actual, Space::Type, member.name);
      return own == nullptr
                 ? modules_.find(actual, Space::Type,
                                 prefixed(program_.names, kClassTypePrefix, member.name)) == nullptr
                 : is_of_class(*own);
    }
    return name.starts_with(kConstructorPrefix) || std::ranges::count(wrong_classes, name) > 0;
  }

  void report_fault(const Member& found, const Member& member, const std::string& name,
                    const std::string& fault) {
    if (fault.empty()) return;
    report(diagnostics_, Code::Signature, place_of(found.span),
           fmt::format("{} does not match {}: {}", backquoted(name), wanted(), fault))
        .relate(place_of(found.span) == found.span ? Span{} : program_.shown(found.span),
                "it is defined here")
        .relate(program_.shown(member.span), std::string(where_wanted()));
  }

  /// Also for one that is shadowed, since it would not be if the other had a new name.
  void note_namesake(ModuleId actual, const Member& member) {
    if (!member.meaning || program_.is_part_of_type(member)) return;
    const auto declaration = [&](const Member& own) {
      return program_.declaration_of({{}, own.space, own.meaning, own.binding()});
    };
    const std::optional<Member> found = counterpart(program_, modules_, actual, member);
    if (found && found->meaning)
      program_.note_namesakes(member.name, declaration(*found), declaration(member));
  }

  void match_members(ModuleId actual, ModuleId expected, const std::string& prefix) {
    modules_.complete(expected);
    std::vector<NameId> lacking;
    std::vector<std::string> wrong_classes;
    for (size_t i = 0; i < program_[expected].members.size(); ++i) {
      const Member member = program_[expected].members[i];
      if (program_.namesakes != nullptr) note_namesake(actual, member);
      if (!member.meaning || program_.is_part_of_type(member) ||
          (member.shadowed && member.space != Space::Constructor))
        continue;
      const std::string_view own = program_.names[member.name];
      if (follows_from_class(actual, member, wrong_classes)) continue;
      const bool is_class = member.space == Space::Type && own.starts_with(kClassTypePrefix);
      const std::string name = prefix + std::string(own.substr(is_class ? kClassTypePrefix.size() : 0));
      const size_t errors = diagnostics_.size();
      const std::optional<Member> found = counterpart(program_, modules_, actual, member);
      if (!found && may_lack(expected, member)) {
        lacking.push_back(member.name);
      } else if (!found) {
        if (!program_[actual].incomplete) report_missing(actual, member, name);
      } else if (found->meaning && !program_.declares_abstract(expected, member)) {
        const bool is_hidden = !compares_module_types_ && program_.declares_abstract(actual, *found);
        report_fault(*found, member, name, is_hidden ? "it is abstract" : compare(*found, member, name));
      }
      if (is_class && diagnostics_.size() > errors)
        wrong_classes.push_back(std::string(kClassPrefix).append(own.substr(kClassTypePrefix.size())));
    }
    if (lacking.empty() || program_.in_library(program_[expected].path)) return;
    program_[expected].edit_members([&](const Member& member) {
      return member.presence == Member::Presence::Always || std::ranges::count(lacking, member.name) == 0;
    });
  }

  /// A member of a module that is only named here is not wrong where it is defined.
  [[nodiscard]] Span place_of(Span defined) const {
    const bool is_here =
        match_.is_start ? defined.source == match_.place.source : match_.place.contains(defined);
    return is_here ? defined : match_.place;
  }

  void report_missing(ModuleId actual, const Member& member, const std::string& name) {
    Speller speller(program_.names[member.name]);
    if (diagnostics_.size() < Limits::kErrorsShown) {
      modules_.complete(actual);
      for (const Member& other : program_[actual].members) {
        if (other.space == member.space) speller.consider(program_.names[other.name]);
      }
    }
    report(diagnostics_, Code::Signature, match_.place,
           match_.is_argument ? fmt::format("the functor needs {}, which this module lacks", backquoted(name))
                              : fmt::format("{} is in the signature, but is not defined", backquoted(name)))
        .relate(program_.shown(member.span), std::string(where_wanted()))
        .hint(speller.hint());
  }

  std::string compare_values(BinderId actual, BinderId wanted) {
    const Binder specified = program_.binders[wanted];
    if (specified.primitive && specified.primitive != program_.binders[actual].primitive)
      return "it is not that `external`";
    const Span place = place_of(program_.binders[actual].span);
    if (program_.names[specified.name].starts_with(kClassPrefix)) {
      // Its members have been compared as those of `#c`.
      const TypeId expected = map_->type(specified.declared);
      const TypeId own = program_.binders[actual].declared;
      const TypeId type = restricted_class(program_, match_.is_recursive ? map_->type(own) : own, expected);
      if (type)
        obligations_.emplace_back(
            ValueObligation{program_.binders.add({.name = specified.name, .span = place, .declared = type}),
                            wanted, expected, place});
      return {};
    }
    if (match_.is_recursive) actual = map_->copy_binder(actual);
    obligations_.emplace_back(specified.is_defined
                                  ? ValueObligation{actual, map_->copy_binder(wanted), {}, place}
                                  : ValueObligation{actual, wanted, map_->type(specified.declared), place});
    return {};
  }

  std::string compare(const Member& found, const Member& member, const std::string& name) {
    const Meaning actual = found.meaning;
    const Meaning wanted = member.meaning;
    switch (member.space) {
      case Space::Value: return compare_values(actual.as<BinderId>(), wanted.as<BinderId>());
      case Space::Constructor:
        return compare_extensions(program_, program_.constructors[actual.as<ConstructorId>()],
                                  program_.constructors[wanted.as<ConstructorId>()], *map_);
      case Space::Type: return compare_types(program_, actual.as<TyconId>(), wanted.as<TyconId>(), *map_);
      case Space::Module:
        if (member.is_alias) return compare_aliases(found, wanted.as<ModuleId>());
        return compare_modules(actual.as<ModuleId>(), wanted.as<ModuleId>(), name);
      default:
        if (!compares_module_types_ || actual.index == wanted.index) return {};
        const ModuleId own = copy(wanted.as<ModuleId>(), {});
        return own ? inner(actual.as<ModuleId>(), own).compare_both_ways(name) : "";
    }
  }

  /// Only that very module will do, and only by an alias where the signature has the original too.
  std::string compare_aliases(const Member& found, ModuleId target) {
    const ModuleId wanted = map_->module(target);
    if (!wanted) return {};
    const bool holds =
        found.meaning.as<ModuleId>() == wanted && (wanted == target || found.is_alias || found.included);
    return holds ? "" : "it is not an alias of that module";
  }

  std::string compare_modules(ModuleId actual, ModuleId expected, const std::string& name) {
    check_stack();
    if (actual == expected) return {};
    const Module& wanted = program_[expected];
    const auto& definitions = map_->names().module_types;
    if (const auto definition = definitions.find(wanted.abstract); definition != definitions.end()) {
      if (definition->second) inner(actual, definition->second).run(name);
      return {};
    }
    if (program_[actual].abstract != map_->tycon(wanted.abstract))
      return "it does not have the same abstract module type";
    if (program_[actual].functor.has_value() != wanted.functor.has_value())
      return wanted.functor ? "it is not a functor" : "it is a functor, and is yet to be applied";
    if (wanted.functor) return compare_functors(actual, expected, name);
    if (match_.keeps_layout && stored_names(actual) != stored_names(expected))
      return "a coercion cannot drop or reorder the values of a package";
    if (keeps_order_ && stored_names(actual) != stored_names(expected) &&
        std::ranges::is_permutation(stored_names(actual), stored_names(expected)))
      return "a module type must be the same in both, and they have their members in different orders";
    match_members(actual, expected, name.empty() ? name : name + ".");
    return {};
  }

  /// The functor is applied to the parameter that the signature has.
  std::string compare_functors(ModuleId actual, ModuleId expected, const std::string& name) {
    const Functor found = program_[actual].functor.value();
    if (!found.parameter != !program_[expected].functor->parameter)
      return "only one of them is generative, and takes `()`";
    const RegionId region = program_.types.new_region();
    const Functor wanted = program_[copy(expected, region)].functor.value();
    if (!wanted.result || !found.result || !wanted.parameter != !found.parameter) return {};
    Recipe recipe{.functor = actual,
                  .argument = wanted.parameter,
                  .path = program_.types.paths.add({.region = region}),
                  .is_local = match_.is_local};
    if (found.parameter) {
      Diagnostics faults;
      Matcher parameters(program_, modules_, between(wanted.parameter, found.parameter), faults,
                         obligations_);
      parameters.match_.is_argument = true;
      parameters.keeps_order_ = keeps_order_;
      parameters.run();
      if (!faults.empty()) return fmt::format("it asks for more of its argument: {}", faults.front().message);
      recipe.shared = modules_.instances().shared(actual, wanted.parameter).id();
    }
    Instance& applied = modules_.instances().apply(recipe);
    obligations_.emplace_back(core::step::EnterFunctor{});
    obligations_.emplace_back(core::step::Apply{applied.id(), found.state, match_.place, true});
    if (const ModuleId result = applied.result()) {
      const NameId parameter =
          wanted.parameter ? program_.types.paths[program_[wanted.parameter].path].name : NameId{};
      inner(result, wanted.result)
          .run(name.empty() ? name : fmt::format("{}({})", name, parameter ? program_.names[parameter] : ""));
    }
    obligations_.emplace_back(core::step::LeaveFunctor{region, {}, match_.place});
    return {};
  }

  Program& program_;
  Modules& modules_;
  Match match_;
  Diagnostics& diagnostics_;
  std::vector<Obligation>& obligations_;
  /// From the types and the modules of the signature to the implementation's.
  std::shared_ptr<Instance> map_;
  /// On the way back, the module types inside are known to be the same, unless one is abstract.
  bool compares_module_types_ = true;
  /// Two module types that are the same have their values in the same order.
  bool keeps_order_ = false;
};

}  // namespace

std::vector<Obligation> match_signature(Program& program, Modules& modules, const Match& match,
                                        Diagnostics& diagnostics) {
  std::vector<Obligation> obligations;
  Matcher(program, modules, match, diagnostics, obligations).run();
  return obligations;
}

std::vector<Obligation> match_both_ways(Program& program, Modules& modules, const Match& match,
                                        Diagnostics& diagnostics) {
  std::vector<Obligation> obligations;
  const std::string fault = Matcher(program, modules, match, diagnostics, obligations).compare_both_ways("");
  if (!fault.empty())
    report(diagnostics, Code::Signature, match.place, fmt::format("this is another module type: {}", fault));
  return obligations;
}

bool are_equivalent(Program& program, Modules& modules, ModuleId a, ModuleId b) {
  Diagnostics faults;
  const std::vector<Obligation> obligations = match_both_ways(program, modules, {a, b}, faults);
  const auto first_original = [&](BinderId binder) {
    while (program.binders[binder].original) binder = program.binders[binder].original;
    return binder;
  };
  return faults.empty() && std::ranges::all_of(obligations, [&](const Obligation& obligation) {
           const auto* value = std::get_if<ValueObligation>(&obligation);
           if (value == nullptr) return true;
           const Binder actual = program.binders[value->actual];
           if (actual.pure != program.binders[value->specified].pure) return false;
           if (value->type)
             return !actual.is_defined && same_type(program.types, actual.declared, value->type);
           // Neither type is written, so both must come from one definition.
           return first_original(value->actual) == first_original(value->specified) &&
                  program.shape_of(value->actual) &&
                  same_type(program.types, program.shape_of(value->actual),
                            program.shape_of(value->specified));
         });
}

core::Step step_for(core::Core& core, const Obligation& obligation) {
  const auto conform = [&](const ValueObligation& value) -> core::Step {
    const core::ExprId actual = core.exprs.add({{}, value.place, true, core::expr::Variable{value.actual}});
    return core::step::Conform{actual, value.specified, value.type};
  };
  return std::visit(Overloaded{conform, [](const auto& step) -> core::Step { return step; }}, obligation);
}

}  // namespace sublet
