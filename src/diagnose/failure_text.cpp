#include "diagnose/failure_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/wording.h"
#include "diagnose/failure_hints.h"
#include "diagnose/label_faults.h"
#include "print/notation.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Role = Site::Role;
using core::Construct;

class FailureWriter {
 public:
  FailureWriter(Program& program, const Origins& origins, const Failure& failure)
      : program_(program),
        types_(program.types),
        origins_(origins),
        failure_(failure),
        found_at_(origin_or_none(origins, failure.clash.found_at)),
        needed_at_(origin_or_none(origins, failure.clash.needed_at)),
        clash_(failure.clash),
        site_(failure.site),
        names_(program),
        notation_(program, names_) {
    found_ = written(clash_.found);
    needed_ = written(clash_.needed);
  }

  Diagnostic write() {
    if (site_.labels) return write_stray_argument();
    if (std::optional<Diagnostic> partial = explain_partial_call(program_, clash_, found_at_);
        partial && code() == Code::Mismatch) {
      partial->notes.push_back(message());
      return *partial;
    }
    Diagnostic diagnostic{code(), site_.span, message(), {}, {}};
    const bool two_needs = site_.role == Role::Parameter || clash_.kind == Clash::Kind::NoSubtype;
    if (clash_.kind != Clash::Kind::Unsupported) relate(diagnostic, found_at_, found_, !two_needs);
    if (clash_.kind != Clash::Kind::Cyclic || !clash_.found)
      relate(diagnostic, needed_at_, needed_, clash_.kind == Clash::Kind::NoSupertype);
    relate_uses(diagnostic);
    if (site_.role == Role::Signature) diagnostic.relate(site_.context, "this is the type that it must have");
    if (found_ == needed_ && clash_.kind == Clash::Kind::Mismatch) tell_apart(diagnostic);
    name_declared_values(diagnostic);
    add_hints(program_, origins_, failure_, diagnostic);
    return diagnostic;
  }

  [[nodiscard]] std::string reason() const { return is_about_subject() ? difference() : general_fault(); }

  [[nodiscard]] std::string conflict() const {
    return is_about_subject() ? fmt::format("it needs {} to fit {}", found_, needed_) : general_fault();
  }

 private:
  Diagnostic write_stray_argument() {
    Diagnostic diagnostic = explain_stray_argument(program_, site_, callee());
    if (site_.binder && !program_.binders[site_.binder].declared)
      diagnostic.relate(program_.binders[site_.binder].span, fmt::format("{} is defined here", callee()));
    found_at_ = needed_at_ = {};
    name_declared_values(diagnostic);
    return diagnostic;
  }

  /// Where labels clash, those of other rows inside are beside the point.
  TypeId without_inner_rows(TypeId row) {
    if (!types_[row].is_row()) return row;
    std::vector<TypeId> fields = types_.children(row);
    for (TypeId& field : fields) {
      if (mentions(types_, field, TypeKind::Record) || mentions(types_, field, TypeKind::Object) ||
          mentions(types_, field, TypeKind::Variant))
        field = types_.add(types_[field], {types_.unknown()});
    }
    return types_.add(types_[row], fields);
  }

  std::string written(TypeId type) {
    if (!type) return {};
    if (clash_.kind == Clash::Kind::UnexpectedTag || clash_.kind == Clash::Kind::MissingField)
      type = without_inner_rows(type);
    // Inside a sketch, these only say that nothing is known yet.
    const bool hides_extremes =
        types_.arity(type) > 0 && site_.role != Role::Signature && site_.role != Role::Assumption;
    Layout layout;
    notation_.write(layout, rewrite(types_, type, [&](Type node, std::span<const TypeId> parts) -> TypeId {
                      if (hides_extremes && node.kind == TypeKind::Apply &&
                          (node.tycon() == kTop || node.tycon() == kBottom))
                        return types_.unknown();
                      if (!node.is_row()) return {};
                      std::vector<TypeId> fields(parts.begin(), parts.end());
                      sort_fields(types_, program_.names, fields);
                      return types_.add(node, fields);
                    }));
    return layout.flat().find('`') == std::string_view::npos ? fmt::format("`{}`", layout.flat())
                                                             : std::string(layout.flat());
  }

  [[nodiscard]] std::string name_of(NameId name) const { return backquoted(program_.names[name]); }
  [[nodiscard]] std::string name_of(BinderId binder) const {
    const Binder& info = program_.binders[binder];
    const bool is_outside = program_.in_library(info.home) || program_.foreign_binders.contains(binder);
    return info.name ? backquoted(program_.qualified(is_outside ? info.home : PathId{}, info.name))
                     : "this value";
  }

  [[nodiscard]] Code code() const {
    if (site_.role == Role::Parameter) return Code::ImpossibleArgument;
    if (clash_.kind == Clash::Kind::Unsupported) return Code::Unsupported;
    if (site_.role == Role::Assumption) return Code::Annotation;
    if (clash_.kind == Clash::Kind::Escape && !(site_.role == Role::Signature && failure_.weak))
      return Code::Escape;
    if (site_.role == Role::Signature || needs_polymorphism(types_, clash_)) return Code::Signature;
    switch (clash_.kind) {
      case Clash::Kind::MissingField: return Code::MissingField;
      case Clash::Kind::UnexpectedTag: return Code::UnexpectedTag;
      case Clash::Kind::Cyclic: return Code::Cyclic;
      default: return Code::Mismatch;
    }
  }

  [[nodiscard]] std::string callee() const {
    if (site_.binder) return name_of(site_.binder);
    const std::string_view text = program_.sources.text(site_.callee);
    return text.size() <= Limits::kCalleeBytes && text.find('\n') == std::string_view::npos ? backquoted(text)
                                                                                            : "this function";
  }

  [[nodiscard]] std::string operand() const {
    if (!site_.construct) return "this";
    switch (*site_.construct) {
      case Construct::Constructor: return fmt::format("this argument of {}", name_of(site_.name));
      case Construct::List: return site_.name && site_.is_last ? "the rest of this list" : "this item";
      case Construct::Array: return "this element";
      case Construct::Record:
      case Construct::Update:
      case Construct::Write:
        return site_.name && (site_.index > 0 || site_.construct == Construct::Record)
                   ? fmt::format("the value for the field {}", name_of(site_.name))
                   : "this";
      case Construct::Method: return fmt::format("the method {}", name_of(site_.name));
      case Construct::Store: return fmt::format("the value for {}", name_of(site_.name));
      case Construct::Inherit:
      case Construct::Declare: return site_.name ? name_of(site_.name) : "this";
      case Construct::Restrict: return "this class";
      default: return "this";
    }
  }

  [[nodiscard]] bool is_about_object() const {
    return clash_.found && types_[expand(types_, clash_.found)].kind == TypeKind::Object;
  }
  [[nodiscard]] std::string_view label_noun() const { return is_about_object() ? "method" : "field"; }

  /// What the main place is.
  [[nodiscard]] std::string subject() const {
    switch (site_.role) {
      case Role::Argument:
        if (site_.arrow != kArrow)
          return fmt::format("the argument {} of {}",
                             backquoted(argument_label(types_, program_.names, site_.arrow)), callee());
        if (site_.binder && is_operator(program_.name_of(site_.binder))) {
          if (site_.span.end <= site_.callee.begin) return fmt::format("the left operand of {}", callee());
          if (site_.context.begin < site_.callee.begin)
            return fmt::format("the right operand of {}", callee());
          return fmt::format("the operand of {}", callee());
        }
        return fmt::format("the {} argument of {}", ordinal(site_.index), callee());
      case Role::Operand: return operand();
      case Role::Condition: return "this condition";
      case Role::Branch: return "this result";
      case Role::Pattern: return "the value that this pattern matches";
      case Role::Selection:
        return fmt::format(fmt::runtime(site_.arrow == kObject ? "the object that {} is called on"
                                                               : "the value that {} is read from"),
                           name_of(site_.name));
      case Role::Recursion: return "this definition";
      case Role::RecursiveUse: return name_of(site_.binder);
      case Role::Use:
        return site_.binder && !program_.name_of(site_.binder).starts_with('\'') ? name_of(site_.binder)
                                                                                 : "this";
      case Role::Signature: return "it";
      default: return "this";
    }
  }

  /// "field `x` of the first argument of …", innermost first.
  [[nodiscard]] std::string located(std::string whole) const {
    std::vector<std::string> parts;
    const std::vector<PathStep>& path = clash_.path;
    for (size_t i = 0; i < path.size(); ++i) {
      if (path[i].tycon == kSlot) continue;
      // A class is a function to a record of slots, whose labels say what they are for.
      if (i + 1 < path.size() && path[i].tycon == kRecord && path[i + 1].tycon == kSlot) {
        parts = {name_of(path[i].label)};
        continue;
      }
      size_t results = 0;
      while (i + 1 < path.size() && types_.is_arrow(path[i].tycon) && path[i].index == 1 &&
             types_.is_arrow(path[i + 1].tycon)) {
        ++results;
        ++i;
      }
      parts.push_back(describe(path[i], results));
    }
    if (parts.size() > Limits::kPathStepsShown)
      return whole == "it" ? fmt::format("{} inside its type", parts.back())
                           : fmt::format("{} inside {}", parts.back(), whole);
    for (const std::string& part : parts)
      whole = whole == "it" && part.starts_with("the ") ? fmt::format("its {}", part.substr(4))
                                                        : fmt::format("{} of {}", part, whole);
    return whole;
  }

  [[nodiscard]] std::string describe(const PathStep& step, size_t results) const {
    if (types_.is_arrow(step.tycon) && step.index == 1) return "the result";
    if (step.tycon == kArrow) return fmt::format("the {} parameter", ordinal(results));
    if (types_.is_arrow(step.tycon))
      return fmt::format("the parameter {}", backquoted(argument_label(types_, program_.names, step.tycon)));
    if (step.tycon == kRecord) return fmt::format("field {}", name_of(step.label));
    if (step.tycon == kObject) return fmt::format("method {}", name_of(step.label));
    if (step.tycon == kVariant) return fmt::format("the payload of `{}", program_.names[step.label]);
    const Tycon& tycon = types_[step.tycon];
    if (tycon.kind == TyconKind::Tuple) return fmt::format("the {} component", ordinal(step.index));
    if (step.tycon == types_[program_.predefined.list].tycon()) return "an item";
    if (step.tycon == types_[program_.predefined.array].tycon()) return "an element";
    return tycon.parameters.size() == 1 ? "the content"
                                        : fmt::format("the {} type argument", ordinal(step.index));
  }

  /// Whether the value in question goes into the subject, and does not come from it.
  [[nodiscard]] bool is_input() const {
    return std::ranges::count_if(clash_.path,
                                 [&](const PathStep& step) {
                                   return !step.label &&
                                          types_[step.tycon].parameters[step.index].contravariant();
                                 }) %
               2 ==
           1;
  }

  [[nodiscard]] std::string labels(std::string_view mark) const {
    std::vector<std::string> names;
    for (const NameId label : clash_.labels)
      names.push_back(backquoted(fmt::format("{}{}", mark, program_.names[label])));
    std::ranges::sort(names);
    return listed(names);
  }

  [[nodiscard]] bool is_rigid(TypeId type) const {
    return types_[type].kind == TypeKind::Apply && types_[types_[type].tycon()].kind == TyconKind::Rigid;
  }

  [[nodiscard]] std::string difference() const {
    const std::string part = located(subject());
    switch (clash_.kind) {
      case Clash::Kind::MissingField:
        return fmt::format(
            "{} has no {}{} {}",
            is_input() ? fmt::format("the {} given to {}", is_about_object() ? "object" : "record", part)
                       : part,
            label_noun(), clash_.labels.size() == 1 ? "" : "s", labels(""));
      case Clash::Kind::UnexpectedTag: {
        const std::string tag = clash_.labels.empty() ? "any tag" : labels("`");
        if (is_input()) return fmt::format("{} is given {}, but accepts only {}", part, tag, needed_);
        return fmt::format("{} can be {}, but only {} is accepted", part, tag, needed_);
      }
      case Clash::Kind::TagArity:
        return fmt::format("the tag {} has a payload in one of {} and {}, and none in the other", labels("`"),
                           found_, needed_);
      default: break;
    }
    const std::string given = is_rigid(clash_.found) ? fmt::format("any type {}", found_) : found_;
    if (is_input()) return fmt::format("{} must be {}, but it is given {}", part, needed_, given);
    if (is_rigid(clash_.needed))
      return fmt::format("{} has type {}, but it must have whichever type {} is chosen to be", part, found_,
                         needed_);
    return fmt::format("{} has type {}, but {} is needed", part, found_, needed_);
  }

  [[nodiscard]] std::string escape() const {
    if (site_.role == Role::Signature && failure_.weak)
      return "this value is not polymorphic, as its signature asks";
    if (site_.role == Role::Signature)
      return fmt::format(
          "{} must stand for any type here, but it is tied to a variable from outside this definition",
          found_);
    if (site_.binder)
      return fmt::format("the type {} is declared after {}, whose type it would be part of", found_,
                         name_of(site_.binder));
    const PathId home =
        types_[clash_.found].kind == TypeKind::Apply ? types_[types_[clash_.found].tycon()].home : PathId{};
    if (!home && found_.starts_with("`$"))
      return fmt::format(
          "the type {} is known only inside the case that has unpacked it, and cannot be used outside",
          found_);
    if (!home || program_.is_in_parameter(home))
      return fmt::format("the type {} stands for any type, so nothing from outside can have it", found_);
    return fmt::format("the type {} is declared in a local module, and cannot be used outside it", found_);
  }

  [[nodiscard]] std::string missing_form() const {
    if (clash_.needed)
      return fmt::format("whether {} is below {} is outside what this system decides", found_, needed_);
    const TypeKind kind = types_[clash_.found].kind;
    if (kind == TypeKind::Variant) return "a declared type with `| ..` in it is not supported in this system";
    if (kind == TypeKind::Constrained)
      return "whether a type with these constraints holds here is outside what this system decides";
    return fmt::format("the type {} is not supported in this system", found_);
  }

  [[nodiscard]] bool is_about_subject() const {
    return clash_.kind == Clash::Kind::Mismatch || clash_.kind == Clash::Kind::MissingField ||
           clash_.kind == Clash::Kind::UnexpectedTag || clash_.kind == Clash::Kind::TagArity;
  }

  /// A clash that is more than one type failing to be below another.
  [[nodiscard]] std::string general_fault() const {
    switch (clash_.kind) {
      case Clash::Kind::Escape: return escape();
      case Clash::Kind::Unsupported: return missing_form();
      case Clash::Kind::NoSupertype:
        return fmt::format("{} and {} have no common supertype, and one is needed", found_, needed_);
      case Clash::Kind::NoSubtype:
        return fmt::format("{} and {} have no common subtype, and one is needed", found_, needed_);
      case Clash::Kind::TooFar:
        return fmt::format(
            "{} and {} are too far apart: no chain of common subtypes and supertypes that is as short as "
            "needed joins them",
            found_, needed_);
      default: break;
    }
    if (!clash_.found) return fmt::format("this needs a type that contains itself, of the form {}", needed_);
    return fmt::format("this needs a type that contains itself: {} would have to be {}", found_, needed_);
  }

  /// What a definition or an argument is called, if it fails several uses.
  [[nodiscard]] std::string misfit() const {
    const bool is_argument = site_.use && site_.role != Role::RecursiveUse;
    return fmt::format("{} does not fit {} of its uses", is_argument ? subject() : name_of(site_.binder),
                       failure_.others.size() + 1);
  }

  void relate_uses(Diagnostic& diagnostic) const {
    const auto use_of = [&](const Site& site) { return site.use ? origins_[site.use].span : site.span; };
    if (failure_.others.empty()) {
      const auto is_use = [&](const Related& related) { return related.span == use_of(site_); };
      if (use_of(site_) != site_.span && std::ranges::none_of(diagnostic.related, is_use))
        diagnostic.relate(use_of(site_), "it does not fit this use");
      return;
    }
    const std::vector<Related> origins = std::exchange(diagnostic.related, {});
    diagnostic.relate(use_of(site_), message());
    for (const Failure& other : failure_.others)
      diagnostic.relate(use_of(other.site), FailureWriter(program_, origins_, other).message());
    for (const Related& origin : origins) {
      if (std::ranges::count(diagnostic.related, origin.span, &Related::span) == 0)
        diagnostic.related.push_back(origin);
    }
    diagnostic.message = misfit();
    if (!site_.use || site_.role == Role::RecursiveUse)
      diagnostic.relate(program_.binders[site_.binder].span,
                        fmt::format("{} is defined here", name_of(site_.binder)));
  }

  [[nodiscard]] std::string message() const {
    if (site_.role == Role::Parameter) {
      const std::string reason = clash_.found ? fmt::format("it must be both {} and {}", found_, needed_)
                                              : "its matches have no tag in common";
      return fmt::format("no value fits this parameter of {}: {}", name_of(site_.binder), reason);
    }
    if (clash_.kind == Clash::Kind::Unsupported) return missing_form();
    if (site_.role == Role::Assumption) return "this type cannot hold: " + conflict();
    if (!is_about_subject()) return general_fault();
    if (site_.role == Role::Simple)
      return fmt::format("this needs one type where it has two, {} and {}", found_, needed_);
    const bool is_eliminated = types_.is(clash_.found, kTop) || types_.is(clash_.needed, kBottom);
    if (site_.role == Role::Signature && failure_.weak && is_eliminated) return escape();
    if (site_.role == Role::Signature) {
      return fmt::format("{} is less general than its {}: {}", site_.binder ? name_of(site_.binder) : "this",
                         site_.binder ? "signature" : "declared type", difference());
    }
    if (clash_.kind != Clash::Kind::Mismatch || !clash_.path.empty()) return difference();
    if (const Blame* blame = failure_.blame.get(); blame != nullptr && blame->position &&
                                                   site_.span == blame->site.span &&
                                                   clash_.found == blame->clash.found) {
      if (*blame->position == blame->given)
        return fmt::format("{} gives {} here, but {} is needed", callee(), found_, needed_);
      const bool is_plain =
          blame->takes == 1 || (site_.binder && is_operator(program_.name_of(site_.binder)));
      return fmt::format("{} takes {}{}, but it is given {}", callee(), found_,
                         is_plain ? "" : fmt::format(" as its {} argument", ordinal(*blame->position)),
                         needed_);
    }
    if (site_.role == Role::Callee &&
        (types_.is_function(expand(types_, clash_.found)) || types_[clash_.found].kind == TypeKind::Variable))
      return fmt::format("{} has type {}, but it is called as {}", callee(), found_, needed_);
    if (site_.role == Role::Callee && site_.index == 0)
      return fmt::format("this has type {}, so it is not a function and cannot be applied", found_);
    if (site_.role == Role::Callee)
      return fmt::format("{} takes {}, and this is one too many", callee(), counted(site_.index, "argument"));
    if (site_.role == Role::MissingElse)
      return fmt::format("this `if` has no `else`, so its result must be `unit`, but it has type {}", found_);
    if (site_.role == Role::Branch && needed_at_.kind == Origin::Kind::Value && needed_at_.span) {
      return fmt::format("this result has type {}, but an earlier one has type {}", found_, needed_);
    }
    if (site_.role == Role::Pattern && !site_.is_annotation && needed_at_.span == site_.span) {
      return fmt::format("this pattern matches {}, but the value has type {}", needed_, found_);
    }
    return difference();
  }

  /// What happens at an origin. In `ml` either side of a clash may be a value or a use.
  [[nodiscard]] std::string account(const Origin& origin, const std::string& type, bool is_found) const {
    const bool lacks_field = clash_.kind == Clash::Kind::MissingField;
    const std::string what =
        lacks_field && !is_found ? fmt::format("the {} {}", label_noun(), name_of(clash_.labels[0])) : type;
    switch (origin.kind) {
      case Origin::Kind::Value:
        if (clash_.kind == Clash::Kind::UnexpectedTag && is_found && !clash_.labels.empty())
          return fmt::format("{} is made here", labels("`"));
        if (const TypeId own = is_found ? clash_.found : clash_.needed; own && types_.is_function(own))
          return fmt::format("a function of type {} starts here", type);
        return lacks_field && is_found
                   ? fmt::format("this {} has type {}", is_about_object() ? "object" : "record", type)
                   : fmt::format("this has type {}", type);
      case Origin::Kind::Mention:
        return fmt::format("{} {} {}", name_of(origin.binder()), is_found ? "gives" : "needs", what);
      case Origin::Kind::Parameter:
        return fmt::format("{} {} {} here", name_of(origin.binder()), is_found ? "makes it" : "needs", what);
      case Origin::Kind::Result:
        return fmt::format("{} {} {} here", name_of(origin.binder()), is_found ? "gives" : "makes it", what);
      case Origin::Kind::Operand:
        return origin.name() ? fmt::format("{} needs {} here", name_of(origin.name()), what)
                             : fmt::format("{} is needed here", what);
      case Origin::Kind::Pattern:
        if (clash_.kind == Clash::Kind::UnexpectedTag && !is_found)
          return fmt::format("these cases accept only {}", type);
        return fmt::format("this pattern {} {}", is_found ? "gives" : "needs", what);
      case Origin::Kind::Format:
        return fmt::format("this format {} {}", is_found ? "gives" : "asks for", what);
      case Origin::Kind::Use: return fmt::format("{} is used as {} here", name_of(origin.binder()), type);
      case Origin::Kind::Call: return "it is applied as a function here";
      case Origin::Kind::Partial: return fmt::format("this call leaves a function, {}", type);
      case Origin::Kind::Selection: return fmt::format("the field {} is read here", name_of(origin.name()));
      case Origin::Kind::Message: return fmt::format("the method {} is called here", name_of(origin.name()));
      case Origin::Kind::Condition: return "it is used as a condition here";
      case Origin::Kind::MissingElse: return "this `if` has no `else`, so it is `unit`";
      case Origin::Kind::Annotation:
        return fmt::format("this {} {}", is_found ? "annotation gives" : "annotation asks for", what);
    }
    return {};
  }

  void relate(Diagnostic& diagnostic, const Origin& origin, const std::string& type, bool is_found) const {
    const bool repeats_site =
        origin.span == site_.span ||
        (site_.role == Role::Callee && origin.kind == Origin::Kind::Call && origin.span == site_.context);
    const bool is_signature = site_.role == Role::Signature && origin.span == site_.context;
    if (!repeats_site && !is_signature && !type.empty())
      diagnostic.relate(origin.span, account(origin, type, is_found));
  }

  void tell_apart(Diagnostic& diagnostic) const {
    for (const TypeId type : {clash_.found, clash_.needed}) {
      if (types_[type].kind != TypeKind::Apply || program_.in_library(types_[types_[type].tycon()].home))
        continue;
      diagnostic.relate(types_[types_[type].tycon()].span, type == clash_.found
                                                               ? "the type that it has is declared here"
                                                               : "the type that is needed is declared here");
    }
    diagnostic.hint("these are two different types with one name");
  }

  void name_declared_values(Diagnostic& diagnostic) {
    std::vector<BinderId> binders;
    const auto add = [&](BinderId binder) {
      if (binder && program_.binders[binder].declared && std::ranges::find(binders, binder) == binders.end())
        binders.push_back(binder);
    };
    if (site_.role == Role::Argument || site_.role == Role::Callee) add(site_.binder);
    for (const Origin& origin : {needed_at_, found_at_}) {
      if (origin.kind == Origin::Kind::Mention || origin.kind == Origin::Kind::Parameter ||
          origin.kind == Origin::Kind::Result)
        add(origin.binder());
    }
    for (const BinderId binder : binders) {
      // The user wrote `-`, not `~-`.
      if (program_.name_of(binder).starts_with('~')) continue;
      if (program_.foreign_binders.contains(binder))
        diagnostic.relate(program_.binders[binder].span, fmt::format("{} is declared here", name_of(binder)));
      diagnostic.notes.push_back(fmt::format("{} has type {}", name_of(binder),
                                             "`" + notation_.text(program_.binders[binder].declared) + "`"));
    }
  }

  Program& program_;
  Types& types_;
  const Origins& origins_;
  const Failure& failure_;
  Origin found_at_;
  Origin needed_at_;
  const Clash& clash_;
  const Site& site_;
  TypeNames names_;
  Notation notation_;
  std::string found_;
  std::string needed_;
};

}  // namespace

Diagnostic explain_failure(Program& program, const Origins& origins, const Failure& failure) {
  // The order in which origins are made depends on the edits so far, and that of their places does not.
  const auto place = [&](OriginId id) {
    const Span span = origin_or_none(origins, id).span;
    return span ? program.sources.actual(span) : span;
  };
  const Span found = place(failure.clash.found_at);
  const Span needed = place(failure.clash.needed_at);
  if (!failure.clash.is_symmetric || found.source != needed.source || found.begin <= needed.begin)
    return FailureWriter(program, origins, failure).write();
  Failure turned = failure;
  std::swap(turned.clash.found, turned.clash.needed);
  std::swap(turned.clash.found_at, turned.clash.needed_at);
  return FailureWriter(program, origins, turned).write();
}

std::string explain_clash(Program& program, const Clash& clash) {
  return FailureWriter(program, {}, {clash, {Role::Signature}}).reason();
}

std::string explain_conflict(Program& program, const Clash& clash) {
  return FailureWriter(program, {}, {clash, {Role::Assumption}}).conflict();
}

}  // namespace sublet
