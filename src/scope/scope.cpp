#include "scope/scope.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/limits.h"
#include "base/wording.h"
#include "modules/instances.h"
#include "modules/misuses.h"
#include "modules/type_cycles.h"
#include "types/class_type.h"

namespace sublet {
namespace {

std::string_view noun(Space space) {
  switch (space) {
    case Space::Value: return "value";
    case Space::Constructor: return "constructor";
    case Space::Label: return "field";
    case Space::Type: return "type";
    case Space::Module: return "module";
    case Space::ModuleType: return "module type";
  }
  return {};
}

}  // namespace

void Scope::restore(Mark mark) {
  for (; entries_.size() > mark.entries; entries_.pop_back())
    innermost_[entries_.back().key] = entries_.back().shadows;
  opens_.resize(mark.opens);
  entries_in_dictionaries_ = std::min(entries_in_dictionaries_, mark.entries);
}

void Scope::open(ModuleId module, bool is_local) {
  const bool is_unknown =
      module && program_[module].incomplete && std::ranges::count(program_[module].includes, ModuleId{}) > 0;
  const uint32_t unknown = is_unknown ? size32(opens_) + 1 : opens_.empty() ? 0 : opens_.back().unknown;
  opens_.push_back({module, size32(entries_), ++opened_, unknown, is_local});
}

bool Scope::is_exception(Meaning constructor) const {
  return constructor && program_.constructors[constructor.as<ConstructorId>()].is_extension();
}

void Scope::bind(Space space, NameId name, Meaning meaning) {
  const uint32_t key = key_of(space, name);
  if (key >= innermost_.size()) innermost_.resize(size_t{key} * 2 + 1);
  const uint32_t shadows = innermost_[key];
  uint32_t exception = 0;
  if (space == Space::Constructor)
    exception = is_exception(meaning) ? size32(entries_) + 1
                : shadows > 0         ? entries_[shadows - 1].exception
                                      : 0;
  entries_.push_back({key, meaning, shadows, exception});
  innermost_[key] = size32(entries_);
  if (bound != nullptr) bound->push_back({space, name, meaning});
  if (is_sought(name)) sought.meet({});
}

void Scope::bind(const Member& member) {
  bind(member.space, member.name, member.meaning);
  if (bound != nullptr) bound->back() = member;
  if (member.space < Space::Module) return;
  bindings_.resize(entries_.size());
  bindings_.back() = member.binding();
}

/// The name must have been found.
Span Scope::binding_of(Space space, const Reference& reference) {
  const uint32_t key = key_of(space, reference.name);
  const uint32_t entry = !reference.module && key < innermost_.size() ? innermost_[key] : 0;
  std::vector<ModuleId> modules = {reference.module};
  for (size_t open = opens_.size(); !reference.module && open > 0 && opens_[open - 1].entries >= entry;
       --open)
    modules.push_back(opens_[open - 1].module);
  for (const ModuleId module : modules) {
    const Member* member = module ? program_[module].find(space, reference.name) : nullptr;
    if (member != nullptr && (entry == 0 || member->presence != Member::Presence::Newer))
      return member->binding();
  }
  return entry > 0 && entry <= bindings_.size() ? bindings_[entry - 1] : Span{};
}

void Scope::narrow_mention(syntax::Ast node) const {
  if (mentions == nullptr) return;
  const uint32_t begin = node.size() > 0 ? node.name_begin() : node.span().begin;
  mentions->back().span = {node.span().source, begin, begin + size32(program_.names[node.name()])};
}

void Scope::record(Consulted* consulted) {
  consulted_ = consulted;
  older_entries_ = size32(entries_);
  spelling_steps_ = 0;
}

std::vector<ModuleId> Scope::opened_since(Mark mark) const {
  std::vector<ModuleId> modules;
  for (size_t i = mark.opens; i < opens_.size(); ++i) modules.push_back(opens_[i].module);
  return modules;
}

/// Stops when `visit` returns false.
template <class Visit>
void Scope::search(Space space, const Reference& reference, Visit visit) {
  std::vector<Meaning> newer;
  const auto search_module = [&](ModuleId module) {
    const Member* member = module ? modules_.find(module, space, reference.name, reference.span) : nullptr;
    for (; member != nullptr; member = program_[module].shadowed_by(*member)) {
      if (!reference.module && member->presence == Member::Presence::Newer) {
        newer.push_back(member->meaning);
      } else if (!visit(member->meaning)) {
        return false;
      }
    }
    return true;
  };
  if (reference.broken) return;
  if (reference.module) {
    // So that a predefined type can be named where the user has one of the same name.
    if (search_module(reference.module) && reference.module == modules_.stdlib && space != Space::Module)
      search_module(modules_.predefined);
    return;
  }
  consult(space, reference.name);
  const uint32_t key = key_of(space, reference.name);
  uint32_t entry = key < innermost_.size() ? innermost_[key] : 0;
  for (size_t open = opens_.size(); entry > 0 || open > 0;) {
    if (open > 0 && opens_[open - 1].entries >= entry) {
      if (!search_module(opens_[--open].module)) return;
    } else {
      if (!visit(entries_[entry - 1].meaning)) return;
      entry = entries_[entry - 1].shadows;
    }
  }
  for (const Meaning meaning : newer) {
    if (!visit(meaning)) return;
  }
}

/// What the open modules say of a name. Only those that were opened since it was last asked for are searched.
template <class FindIn>
const Scope::Found& Scope::find_in_opens(Found& found, FindIn find_in) {
  if (found.searched > opens_.size() ||
      (found.searched > 0 && opens_[found.searched - 1].serial != found.serial))
    found = {};
  for (uint32_t open = size32(opens_); open > found.searched; --open) {
    const ModuleId module = opens_[open - 1].module;
    if (const std::optional<Meaning> meaning = module ? find_in(module) : std::nullopt) {
      found.meaning = meaning;
      found.entries = opens_[open - 1].entries;
      found.open = open - 1;
      break;
    }
  }
  found.searched = size32(opens_);
  found.serial = opens_.back().serial;
  return found;
}

std::optional<Meaning> Scope::find(Space space, const Reference& reference) {
  const std::optional<Meaning> found = peek(space, reference);
  if (!found || space != Space::Module) return found;
  return Meaning{modules_.follow(found->as<ModuleId>(), reference.span).index};
}

std::optional<Meaning> Scope::peek(Space space, const Reference& reference) {
  if (is_sought(reference.name) && !reference.broken) sought.meet(reference.module);
  std::optional<Meaning> first;
  if (!reference.module && !reference.broken) first = find_established(space, reference);
  if (first) return first;
  search(space, reference, [&](Meaning meaning) {
    first = meaning;
    return false;
  });
  return first;
}

// A library often replaces what another has, as `open Core` does with its own `List`. It seldom has a name
// that the user has defined, or another meaning for one of OCaml's operators. `M.( … )` is written to hide
// just those.
bool Scope::may_be_shadowed(Space space, NameId name, Meaning meaning, ModuleId owner) const {
  if (!meaning) return false;
  if (space == Space::Value && opens_[opens_.back().unknown - 1].is_local)
    return static_cast<bool>(program_.binders[meaning.as<BinderId>()].home);
  if (!owner || owner == modules_.files) return false;
  const std::string_view text = program_.names[name];
  if (owner == modules_.predefined) return space == Space::Module && text != "Stdlib";
  // Libraries like `/` for paths, and `&` for application.
  return owner != modules_.stdlib || space != Space::Value || !is_operator(text) || text == "/" ||
         text == "&";
}

std::optional<Meaning> Scope::find_established(Space space, const Reference& reference) {
  const uint32_t key = key_of(space, reference.name);
  const uint32_t entry = key < innermost_.size() ? innermost_[key] : 0;
  if (entry <= older_entries_) consult(space, reference.name);
  if (entry > opens_.back().entries) return entries_[entry - 1].meaning;
  const Found& opened = find_in_opens(found_in_opens_[key], [&](ModuleId module) {
    const Member* member = modules_.peek(module, space, reference.name, reference.span);
    const bool counts = member != nullptr && member->presence != Member::Presence::Newer;
    return counts ? std::optional(member->meaning) : std::nullopt;
  });
  const bool is_opened = opened.meaning && opened.entries >= entry;
  if (!is_opened && entry == 0) return std::nullopt;
  const Meaning meaning = is_opened ? *opened.meaning : entries_[entry - 1].meaning;
  const uint32_t unknown = opens_.back().unknown;
  const bool is_older =
      unknown > 0 && (is_opened ? opened.open + 1 < unknown : entry <= opens_[unknown - 1].entries);
  const ModuleId owner = is_opened ? opens_[opened.open].module : ModuleId{};
  return is_older && may_be_shadowed(space, reference.name, meaning, owner) ? Meaning{} : meaning;
}

std::optional<Meaning> Scope::exception_in(ModuleId module, NameId name) {
  const Member* member = modules_.find(module, Space::Constructor, name);
  while (member != nullptr && !is_exception(member->meaning)) member = program_[module].shadowed_by(*member);
  return member != nullptr ? std::optional(member->meaning) : std::nullopt;
}

ConstructorId Scope::find_exception(const Reference& reference) {
  const NameId name = reference.name;
  if (reference.module) return exception_in(reference.module, name).value_or(Meaning{}).as<ConstructorId>();
  consult(Space::Constructor, name);
  const uint32_t key = key_of(Space::Constructor, name);
  const uint32_t entry =
      key < innermost_.size() && innermost_[key] > 0 ? entries_[innermost_[key] - 1].exception : 0;
  const Found& opened = find_in_opens(exceptions_in_opens_.ensure(name),
                                      [&](ModuleId module) { return exception_in(module, name); });
  if (opened.meaning && opened.entries >= entry) return opened.meaning->as<ConstructorId>();
  return entry > 0 ? entries_[entry - 1].meaning.as<ConstructorId>() : ConstructorId{};
}

std::vector<Meaning> Scope::candidates(Space space, const Reference& reference, size_t most) {
  std::vector<Meaning> found;
  search(space, reference, [&](Meaning meaning) {
    found.push_back(meaning);
    return found.size() < most;
  });
  return found;
}

Scope::Reference Scope::reference(syntax::Ast node) {
  Reference result{node.name(), node.span()};
  Span span;
  for (const syntax::Ast child : node) {
    if (!child.is(syntax::Kind::Qualifier)) continue;
    if (child.size() > 0) {
      result.module = apply(result.module, child[0], span);
    } else {
      if (result.module && !has_members(program_, result.module, span, diagnostics_))
        result = {node.name(), node.span(), {}, true};
      span = child.span();
      span.end = span.begin + size32(program_.names[child.name()]);
      result.module =
          require(Space::Module, {child.name(), span, result.module, result.broken}).as<ModuleId>();
    }
    result.broken = !result.module;
  }
  if (result.module && !node.is(syntax::Kind::ExtendedPath) &&
      !has_members(program_, result.module, span, diagnostics_))
    return {node.name(), node.span(), {}, true};
  return result;
}

/// The `F(X)` of a path.
ModuleId Scope::apply(ModuleId functor, syntax::Ast argument, Span functor_span) {
  const ModuleId actual = reference(argument).module;
  if (!functor || !can_apply(program_, functor, true, functor_span, diagnostics_) || !actual) return {};
  const size_t errors = diagnostics_.size();
  const Match match{actual, program_[functor].functor->parameter, argument.span(), true};
  append(obligations, match_signature(program_, modules_, match, diagnostics_));
  if (diagnostics_.size() > errors) return {};
  const uint32_t first_tycon = program_.types.tycons.size();
  Instance& instance = modules_.instances().shared(functor, actual);
  if (!program_.types.paths[program_[functor].path].has_recursion) return instance.result();
  // If the argument is a parameter, the same may happen when its functor is applied.
  for (PathId path = program_[actual].path; path; path = program_.types.paths[path].parent)
    program_.types.paths[path].has_recursion = true;
  instance.make_whole();
  return refuse_cycles(program_, first_tycon, argument.span(), diagnostics_) ? instance.result() : ModuleId{};
}

bool Scope::may_be_hidden(const Reference& reference) const {
  if (reference.broken) return true;
  if (reference.module) return program_[reference.module].incomplete;
  return std::any_of(opens_.begin(), opens_.end(), [&](const Opened& opened) {
    return !opened.module || program_[opened.module].incomplete;
  });
}

Meaning Scope::require(Space space, const Reference& reference) {
  const std::optional<Meaning> found = find(space, reference);
  if (found) {
    mention(reference.span, space, *found);
    if (mentions != nullptr && *found && space >= Space::Module)
      mentions->back().binding = binding_of(space, reference);
  } else if (std::optional<Diagnostic> unbound = explain_unbound(space, reference)) {
    diagnostics_.push_back(std::move(*unbound));
  }
  return found.value_or(Meaning{});
}

void Scope::for_each_name(Space space, ModuleId module, const std::function<void(std::string_view)>& visit) {
  if (module) {
    for (const Member& member : program_[module].members) {
      if (member.space == space) visit(program_.names[member.name]);
    }
    for (const std::string_view name : modules_.further_names(module, space)) visit(name);
    return;
  }
  for (const Entry& entry : entries_) {
    if (entry.key % kSpaces == static_cast<uint32_t>(space))
      visit(program_.names[NameId{entry.key / kSpaces}]);
  }
  for (const Opened& opened : opens_) {
    if (opened.module) for_each_name(space, opened.module, visit);
  }
}

void Scope::spell_visible(Space space, Speller& speller) {
  if (consulted_ != nullptr) consulted_->all_names = true;
  for (; entries_in_dictionaries_ < entries_.size(); ++entries_in_dictionaries_) {
    const uint32_t key = entries_[entries_in_dictionaries_].key;
    dictionaries_[key % kSpaces].add(program_.names[NameId{key / kSpaces}]);
  }
  speller.consider(dictionaries_[static_cast<uint32_t>(space)], [&](std::string_view name) {
    return innermost_[key_of(space, program_.names.find(name))] > 0;
  });
  for (const Opened& opened : opens_) {
    if (opened.module) modules_.spell(opened.module, space, speller);
  }
}

/// Empty if none is near.
std::string Scope::near_name(Space space, const Reference& reference) {
  if (skips_spelling_ || mentions != nullptr || spelling_steps_ > Limits::kSpellingSteps) return {};
  Speller speller(program_.names[reference.name]);
  if (reference.module) {
    modules_.spell(reference.module, space, speller);
  } else {
    spell_visible(space, speller);
  }
  spelling_steps_ += speller.steps();
  return std::string(without_class_prefix(speller.best()));
}

std::optional<Diagnostic> Scope::explain_omission(const Reference& reference) const {
  std::vector<ModuleId> modules = {reference.module};
  if (!reference.module) {
    modules.clear();
    for (const Opened& opened : opens_) modules.push_back(opened.module);
  }
  for (size_t i = modules.size(); i > 0; --i) {
    if (modules[i - 1]) append(modules, program_[modules[i - 1]].includes);
  }
  for (const ModuleId module : modules) {
    const Modules::Omission* omission = module ? modules_.why_omitted(module, reference.name) : nullptr;
    if (omission == nullptr) continue;
    const std::string name = backquoted(program_.qualified(program_[module].path, reference.name));
    if (omission->is_versioned)
      return Diagnostic{Code::Unbound, reference.span,
                        fmt::format("there is no {}: {}", name, omission->reason)};
    return Diagnostic{Code::Unsupported, reference.span,
                      fmt::format("{} is left out of Sublet's library: {}", name, omission->reason)};
  }
  return std::nullopt;
}

bool Scope::is_free(const Reference& reference) {
  return !reference.module && !find(Space::Value, reference) && !may_be_hidden(reference) &&
         !explain_omission(reference);
}

std::optional<Diagnostic> Scope::explain_undecided(Space space, const Reference& reference) {
  skips_spelling_ = !spells_eagerly;
  std::optional<Diagnostic> unbound = explain_unbound(space, reference);
  if (std::exchange(skips_spelling_, false) && unbound) has_left_out_spelling = true;
  return unbound;
}

std::optional<Diagnostic> Scope::explain_unbound(Space space, const Reference& reference) {
  const bool may_be_file = space == Space::Module && !reference.module && !reference.broken && modules_.files;
  if ((may_be_file && modules_.file_provider->may_be_unseen(reference.span)) || may_be_hidden(reference))
    return std::nullopt;
  if (std::optional<Diagnostic> omitted = explain_omission(reference)) return omitted;
  const std::string_view name = program_.names[reference.name];
  const std::string_view written = without_class_prefix(name);
  std::string message =
      fmt::format("there is no {} {}", written != name ? "class" : noun(space), backquoted(written));
  const std::string prefix = reference.module ? program_.prefix(program_[reference.module].path) : "";
  if (!prefix.empty())
    message += fmt::format(" in the module {}", backquoted(prefix.substr(0, prefix.size() - 1)));
  Diagnostic diagnostic{Code::Unbound, reference.span, std::move(message)};
  std::string near = near_name(space, reference);
  std::string hint = near.empty() ? "" : fmt::format("did you mean {}?", backquoted(prefix + near));
  if (space == Space::Constructor && (name == "True" || name == "False")) {
    hint = "the booleans are `true` and `false`";
    near = name == "True" ? "true" : "false";
  }
  if (may_be_file) hint = modules_.file_provider->advise(name, std::move(hint));
  if (space == Space::Value && name == "%") hint = "the remainder is `mod`";
  if (space == Space::Value && name == "return")
    hint = "a function's result is its last expression, with no `return`";
  if (space == Space::Value && name == "elif") hint = "write `else if`";
  if (space == Space::Value && name == "print")
    hint = "each type has its own: `print_string`, `print_int`, `print_endline`";
  if (space == Space::Value && !reference.module) {
    for (const std::string_view module : {"List", "String", "Printf", "Array"}) {
      const Member* found = modules_.find(modules_.stdlib, Space::Module, program_.names.intern(module));
      if (modules_.find(found->meaning.as<ModuleId>(), space, reference.name) == nullptr) continue;
      diagnostic.hint(fmt::format("did you mean `{}.{}`?", module, name));
      propose_name(program_.sources, diagnostic, name, fmt::format("{}.{}", module, name));
      break;
    }
  }
  propose_name(program_.sources, diagnostic, written, near);
  diagnostic.hint(std::move(hint));
  return diagnostic;
}

}  // namespace sublet
