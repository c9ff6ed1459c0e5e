#include "diagnose/label_faults.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"

namespace sublet {
namespace {

/// Those of a function type that have labels.
std::vector<TyconId> labelled_arrows(const Types& types, TypeId type) {
  std::vector<TyconId> arrows;
  for (; type && types.is_function(type); type = types.child(type, 1)) {
    if (!types.is(type, kArrow)) arrows.push_back(types[type].tycon());
  }
  return arrows;
}

std::string quoted_label(const Program& program, TyconId arrow) {
  return backquoted(argument_label(program.types, program.names, arrow));
}

std::string listed_labels(const Program& program, std::span<const TyconId> arrows) {
  std::vector<std::string> labels;
  for (const TyconId arrow : arrows) labels.push_back(quoted_label(program, arrow));
  return listed(labels);
}

Speller spell_label(const Program& program, NameId misspelt, std::span<const TyconId> arrows) {
  Speller speller(program.names[misspelt]);
  for (const TyconId arrow : arrows) speller.consider(program.names[program.types[arrow].name]);
  return speller;
}

/// Empty if none is near.
std::string near_label(const Program& program, NameId misspelt, std::span<const TyconId> arrows) {
  return spell_label(program, misspelt, arrows).hint("~");
}

Diagnostic with_near_label(const Program& program, Diagnostic diagnostic, NameId misspelt,
                           std::span<const TyconId> arrows) {
  const Speller speller = spell_label(program, misspelt, arrows);
  if (!speller.best().empty())
    propose_name(program.sources, diagnostic, fmt::format("~{}:", program.names[misspelt]),
                 fmt::format("~{}:", speller.best()));
  return diagnostic.hint(speller.hint("~"));
}

}  // namespace

Diagnostic explain_stray_argument(const Program& program, const Site& site, const std::string& callee) {
  const std::vector<TyconId> arrows = labelled_arrows(program.types, site.labels);
  const std::string all = arrows.empty()
                              ? "it has no labels"
                              : fmt::format("its {} {}", arrows.size() == 1 ? "label is" : "labels are",
                                            listed_labels(program, arrows));
  Diagnostic diagnostic{Code::Mismatch, site.span};
  if (site.arrow == kArrow) {
    diagnostic.message =
        fmt::format("{} has no parameter for this argument, which has no label; {}", callee, all);
    return diagnostic.hint(
        "a call can leave out the labels only if it gives every argument, and none with a label");
  }
  const NameId label = program.types[site.arrow].name;
  const std::string own = quoted_label(program, site.arrow);
  if (std::ranges::none_of(arrows, [&](TyconId arrow) { return program.types[arrow].name == label; })) {
    diagnostic.message = fmt::format("{} has no parameter {}; {}", callee, own, all);
    return with_near_label(program, std::move(diagnostic), label, arrows);
  }
  TypeId rest = site.labels;
  for (uint32_t i = 0; i < site.index; ++i) rest = program.types.child(rest, 1);
  if (program.types.is_function(rest)) {
    diagnostic.message =
        fmt::format("{} is given {} in another place than in an earlier call; {}", callee, own, all);
    return diagnostic.hint(
        "labels commute only if the function's type is known: annotate it, or keep to one order");
  }
  diagnostic.message = fmt::format("{} is given {} once too often; {}", callee, own, all);
  return diagnostic;
}

std::optional<Diagnostic> explain_partial_call(const Program& program, const Clash& clash,
                                               const Origin& found_at) {
  if (clash.kind != Clash::Kind::Mismatch || found_at.kind != Origin::Kind::Partial || !found_at.name())
    return std::nullopt;
  std::vector<TyconId> omitted = labelled_arrows(program.types, clash.found);
  std::erase_if(omitted, [&](TyconId arrow) { return program.types[arrow].name == found_at.name(); });
  if (omitted.empty()) return std::nullopt;
  Diagnostic diagnostic{Code::Mismatch, found_at.span,
                        fmt::format("this function has no parameter for `~{}`, and the call leaves out {}",
                                    program.names[found_at.name()], listed_labels(program, omitted))};
  return with_near_label(program, std::move(diagnostic), found_at.name(), omitted);
}

std::string hint_about_labels(const Program& program, const Clash& clash) {
  const Types& types = program.types;
  if (clash.kind != Clash::Kind::Mismatch || !types.is_function(clash.found)) return {};
  const TyconId found = types[clash.found].tycon();
  const std::vector<TyconId> arrows = labelled_arrows(types, clash.found);
  if (!types.is_function(clash.needed)) {
    if (found == kArrow) return {};
    return types.is_optional(found)
               ? fmt::format("{} is left out only when a later argument without a label is given",
                             quoted_label(program, found))
               : fmt::format("this is still a function: it has not been given {}",
                             quoted_label(program, found));
  }
  const TyconId needed = types[clash.needed].tycon();
  if (found == needed) return {};
  if (types.is_optional(found) && needed == kArrow) {
    return fmt::format(
        "its optional parameter {} is part of its type: list it, or write `fun x -> f x` for a function "
        "`f` without it",
        quoted_label(program, found));
  }
  if (needed != kArrow && std::ranges::count(arrows, needed) == 0) {
    if (std::string near = near_label(program, types[needed].name, arrows);
        !near.empty() && types[found].name != types[needed].name)
      return near;
  }
  return "labels are part of a function's type, and so is their order: they commute only in a call of a "
         "function "
         "whose type is known";
}

}  // namespace sublet
