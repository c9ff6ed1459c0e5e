#include "elaborate/warnings.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"
#include "elaborate/elaboration.h"
#include "print/notation.h"

namespace sublet {

using namespace core;

/// Only for the simplest patterns, which are most of them.
bool WarningWalker::takes_all(PatternId id) const {
  const Pattern& node = core()[id];
  if (const auto* tuple = node.as<pattern::Tuple>())
    return std::ranges::all_of(core()[tuple->items],
                               [&](PatternId part) { return core()[part].is<pattern::Bind>(); });
  return node.is<pattern::Bind>() || node.is<pattern::Any>();
}

void WarningWalker::check(Shape subject) {
  const Shape top = subject ? reader_.head(subject) : kUnknown;
  if (subject && top == kUnknown) return;
  match_.known = elaborate_.branches.known();
  match_.has_indices = false;
  for (uint32_t i = 0; shapes_[top].kind == Shapes::Kind::Apply && i < shapes_[top].parts.count; ++i) {
    const Shape part = reader_.head(shapes_.part(top, i));
    if (shapes_[part].parts.count > 0 && program_.is_indexed(shapes_[part].tycon)) match_.has_indices = true;
  }
  match_.closes_variants = elaborate_.asked.closes_variants;
  match_.type = [this, subject] { return elaborate_.writer.outline(subject); };
  checker_.check(core(), match_, *elaborate_.asked.warnings);
}

void WarningWalker::cases(ExprId id, Run<Case> cases, Shape subject, TypeId stated_tags) {
  if (elaborate_.asked.warnings == nullptr) return;
  const std::span<const Case> all = core()[cases];
  if (all.size() == 1 && !all[0].guard && takes_all(all[0].pattern)) return;
  using Kind = CaseChecker::Match::Kind;
  const auto* match = core()[id].as<expr::Match>();
  match_.kind = match != nullptr ? Kind::Match : subject ? Kind::Function : Kind::Try;
  match_.span = span_of(id);
  match_.subject = match != nullptr ? span_of(match->subject) : Span{};
  match_.cases.assign(all.begin(), all.end());
  match_.stated_tags = stated_tags;
  check(subject);
}

void WarningWalker::binding(const Binding& binding, Shape subject) {
  if (elaborate_.asked.warnings == nullptr || takes_all(binding.pattern)) return;
  match_.kind = CaseChecker::Match::Kind::Let;
  match_.span = binding.span;
  match_.cases.assign(1, {.pattern = binding.pattern});
  match_.stated_tags = binding.stated_tags;
  check(subject);
}

/// The expression that gives a statement its value, or the first of them.
ExprId WarningWalker::last_part(ExprId id) const {
  for (;;) {
    const Expr& node = core()[id];
    if (const auto* block = node.as<expr::Block>()) {
      const std::span<const Step> steps = core()[block->steps];
      const auto branch = std::ranges::find_if(
          steps, [](const Step& step) { return std::holds_alternative<step::Branch>(step); });
      id = branch == steps.end() ? block->result : std::get<step::Branch>(*branch).result;
    } else if (const auto* match = node.as<expr::Match>()) {
      id = core()[match->cases][0].body;
    } else if (const auto* attempt = node.as<expr::Try>()) {
      id = attempt->body;
    } else {
      return id;
    }
  }
}

void WarningWalker::report_function(ExprId id, Shape function) {
  size_t missing = 0;
  bool takes_unit = false;
  for (Shape rest = reader_.head(function);
       types_.is_arrow(reader_.tycon_of(rest)) && missing < Limits::kNesting;
       rest = reader_.head(shapes_.part(rest, 1))) {
    if (types_.is_optional(shapes_[rest].tycon)) continue;
    ++missing;
    takes_unit = types_.is(program_.predefined.unit, reader_.tycon_of(shapes_.part(rest, 0)));
  }
  id = last_part(id);
  const Span span = span_of(id);
  Diagnostic& warning =
      report(*elaborate_.asked.warnings, Code::PartialApplication, span,
             core()[id].is<expr::Apply>() && missing > 0
                 ? fmt::format("this call lacks {}, so it only makes a function, which is dropped",
                               counted(missing, "argument"))
                 : "this is a function, and it is dropped without being called");
  if (missing == 1 && takes_unit) warning.propose("call it with `()`", {{span.finish(), " ()"}});
}

void WarningWalker::statement(ExprId id, Shape found) {
  if (elaborate_.asked.warnings == nullptr) return;
  const Shape top = reader_.head(found);
  const TyconId tycon = reader_.tycon_of(top);
  if (shapes_[top].kind == Shapes::Kind::Variable) undecided_.emplace_back(id, top);
  if (!tycon || types_.is(program_.predefined.unit, tycon)) return;
  if (types_.is_arrow(tycon)) return report_function(id, top);
  TypeNames names(program_);
  const std::string type = Notation(program_, names).text(elaborate_.writer.outline(found));
  id = last_part(id);
  const auto* call = core()[id].as<expr::Apply>();
  const bool compares = call != nullptr && program_.sources.text(span_of(call->callee)) == "=";
  report(*elaborate_.asked.warnings, Code::DiscardedValue, span_of(id),
         fmt::format("this has type {}, and its value is dropped", backquoted(type)))
      .hint(compares
                ? "`=` compares; a reference is set with `:=`, and a field with `<-`"
                : "to keep it, name it with `let … in`; if it is meant to be dropped, write `ignore (…)`");
}

// As in OCaml, a type that only later uses show is looked at for a function alone.
void WarningWalker::finish() {
  for (const auto& [id, found] : undecided_) {
    if (types_.is_arrow(reader_.tycon_of(found))) report_function(id, found);
  }
  undecided_.clear();
}

}  // namespace sublet
