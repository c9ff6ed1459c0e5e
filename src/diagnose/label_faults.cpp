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

/// Empty if none is near.
std::string near_label(const Program& program, NameId misspelt, std::span<const TyconId> arrows) {
  Speller speller(program.names[misspelt]);
  for (const TyconId arrow : arrows) speller.consider(program.names[program.types[arrow].name]);
  return speller.hint("~");
}

}  // namespace

std::optional<Diagnostic> explain_stray_argument(const Program& program, const Failure& failure, const std::string& callee) {
  const Site& site = failure.site;
  if (site.role != Site::Role::Callee || !site.labels || failure.clash.kind != Clash::Kind::Mismatch ||
      !failure.clash.path.empty())
    return std::nullopt;
  const std::vector<TyconId> arrows = labelled_arrows(program.types, site.labels);
  const std::string all = arrows.empty() ? "it has no labels"
                                         : fmt::format("its {} {}", arrows.size() == 1 ? "label is" : "labels are",
                                                       listed_labels(program, arrows));
  Diagnostic diagnostic{Code::Mismatch, site.span};
  if (site.arrow == kArrow) {
    diagnostic.message = fmt::format("{} has no parameter for this argument, which has no label; {}", callee, all);
    return diagnostic.hint("a call can leave out the labels only if it gives every argument, and none with a label");
  }
  const NameId label = program.types[site.arrow].name;
  const std::string own = quoted_label(program, site.arrow);
  if (std::ranges::none_of(arrows, [&](TyconId arrow) { return program.types[arrow].name == label; })) {
    diagnostic.message = fmt::format("{} has no parameter {}; {}", callee, own, all);
    return diagnostic.hint(near_label(program, label, arrows));
  }
  if (program.types.is_function(failure.clash.found)) {
    diagnostic.message = fmt::format("{} is given {} in another place than in an earlier call; {}", callee, own, all);
    return diagnostic.hint("labels commute only if the function's type is known: annotate it, or keep to one order");
  }
  diagnostic.message = fmt::format("{} is given {} once too often; {}", callee, own, all);
  return diagnostic;
}

std::string hint_about_labels(const Program& program, const Clash& clash, const Origin& found_at) {
  const Types& types = program.types;
  if (clash.kind != Clash::Kind::Mismatch || !types.is_function(clash.found)) return {};
  const TyconId found = types[clash.found].tycon();
  const std::vector<TyconId> arrows = labelled_arrows(types, clash.found);
  if (found_at.kind == Origin::Kind::Partial && found_at.name()) {
    const std::string near = near_label(program, found_at.name(), arrows);
    return fmt::format("the function that is called has no parameter `~{}`{}{}", program.names[found_at.name()],
                       near.empty() ? "" : ": ", near);
  }
  if (!types.is_function(clash.needed)) {
    if (found == kArrow) return {};
    return types.is_optional(found)
               ? fmt::format("{} is left out only when a later argument without a label is given", quoted_label(program, found))
               : fmt::format("this is still a function: it has not been given {}", quoted_label(program, found));
  }
  const TyconId needed = types[clash.needed].tycon();
  if (found == needed) return {};
  if (types.is_optional(found) && needed == kArrow) {
    return fmt::format("its optional parameter {} is part of its type: list it, or write `fun x -> f x` for a function "
                       "`f` without it", quoted_label(program, found));
  }
  if (needed != kArrow && std::ranges::count(arrows, needed) == 0) {
    if (std::string near = near_label(program, types[needed].name, arrows); !near.empty() && types[found].name != types[needed].name)
      return near;
  }
  return "labels are part of a function's type, and so is their order: they commute only in a call of a function "
         "whose type is known";
}

}  // namespace sublet
