#include <fmt/format.h>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "diagnose/messages.h"
#include "explain/stages.h"
#include "project/project.h"
#include "systems/feta/reduction.h"

namespace sublet {
namespace {

using Let = LetObserver::Let;

/// The names in `M.f.g`. That of an operator may have dots.
std::vector<std::string> parts_of_path(std::string_view path) {
  std::vector<std::string> parts;
  while (!path.empty() && (std::isalpha(static_cast<unsigned char>(path[0])) != 0 || path[0] == '_') &&
         path.find('.') != std::string_view::npos) {
    parts.emplace_back(path.substr(0, path.find('.')));
    path.remove_prefix(parts.back().size() + 1);
  }
  parts.emplace_back(path);
  return parts;
}

/// Reads an input, and finds the `let` that is asked about.
class Explainer {
 public:
  Explainer(Unit& unit, const LetChoice& choice)
      : unit_(unit),
        program_(unit.program),
        checker_(unit.checkers.front()),
        choice_(choice),
        path_(parts_of_path(choice.name)) {}

  void read(Input input) {
    LetObserver observer(checker_.file, [&](const Let& let) {
      return choice_.line > 0 ? is_at_place(let) : output_named(let, path_.back()).has_value();
    });
    unit_.read(std::move(input));
    lets_ = std::move(observer.lets);
  }

  /// What is wrong with the question goes to `faults`.
  void explain(Explanation& explanation, Diagnostics& faults) {
    const auto [let, output] = choice_.line > 0 ? find_at_place(faults) : find_by_name(faults);
    if (let == nullptr || !let->observation) return;
    const Observation& seen = *let->observation;
    const bool is_own = seen.span == let->span && seen.binders == let->binders;
    TypeId displayed;
    if (seen.clashes.empty()) {
      if (!seen.scheme) return;
      const bool is_top = let->depth == 1 && !let->binders.empty();
      displayed = is_top ? checker_.type_of(let->binders[output], [](TyconId) { return true; })
                         : show_with_context(checker_.file, seen, output);
      // It fails where it meets the weak values before it.
      if (is_top && checker_.typedness(let->binders[output]) == Typedness::IllTyped)
        displayed = show_with_context(checker_.file, seen, output);
      if (!displayed) return;
    }
    const size_t shown = is_own ? output : 0;
    const std::string_view name = seen.binders.empty() ? "" : program_.name_of(seen.binders[shown]);
    explanation.subject = !name.empty() ? fmt::format("let {}", name)
                          : is_own      ? "a let that names nothing"
                                        : "the part that fails";
    explanation.place = locate(program_.sources, Diagnostic{.span = seen.span}).place;
    explanation.stages = describe_stages(program_, seen, shown, displayed);
  }

 private:
  struct Found {
    const Let* let = nullptr;
    size_t output = 0;
  };

  [[nodiscard]] std::optional<size_t> output_named(const Let& let, std::string_view name) const {
    const auto found =
        std::ranges::find(let.binders, name, [&](BinderId binder) { return program_.name_of(binder); });
    return found == let.binders.end() ? std::nullopt
                                      : std::optional(static_cast<size_t>(found - let.binders.begin()));
  }

  /// The place that is asked about. On a keyword, it is what that binds. None if the source has no such
  /// place.
  Span place() {
    if (place_) return *place_;
    const Span start = unit_.start();
    const Source& source = program_.sources[start.source].original();
    const std::string_view text = source.text();
    if (choice_.line > source.line_of(size32(text))) return *(place_ = Span{});
    uint32_t offset = source.line_start(choice_.line);
    for (uint32_t column = 1; column < choice_.column && offset < text.size() && text[offset] != '\n';
         ++column)
      offset += static_cast<uint32_t>(first_character(text.substr(offset)).bytes);
    const auto is_letter = [&](size_t at) {
      return at < text.size() &&
             (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_' || text[at] == '\'');
    };
    for (size_t begin = offset, end = 0;; begin = end) {
      begin = std::min(text.find_first_not_of(" \t\r\n", begin), text.size());
      while (is_letter(begin) && begin > 0 && is_letter(begin - 1)) --begin;
      for (end = begin; is_letter(end);) ++end;
      const std::string_view word = text.substr(begin, end - begin);
      if (word == "let" || word == "rec" || word == "and") continue;
      offset = std::max(offset, static_cast<uint32_t>(begin));
      return *(place_ = Span{start.source, offset, offset});
    }
  }

  bool is_at_place(const Let& let) { return as_written(let.span).contains(place()); }
  [[nodiscard]] Span as_written(Span span) const { return program_.sources[span.source].in_original(span); }

  Found find_at_place(Diagnostics& faults) {
    const Let* innermost = nullptr;
    for (const Let& let : lets_) {
      const auto length = [](const Let* own) { return own->span.end - own->span.begin; };
      if (is_at_place(let) && (innermost == nullptr || length(&let) < length(innermost))) innermost = &let;
    }
    if (innermost == nullptr) {
      report(faults, Code::Unbound, place() ? place() : unit_.start(),
             fmt::format("there is no `let` at {}:{}", choice_.line, choice_.column));
      return {};
    }
    Found found{innermost};
    for (size_t i = 0; i < innermost->binders.size(); ++i) {
      const Binder& binder = program_.binders[innermost->binders[i]];
      if (binder.name && as_written(binder.span).begin <= place().begin) found.output = i;
    }
    return found;
  }

  /// The value that the path starts with. `next` is left at the first name after it.
  BinderId find_value(size_t& next) {
    ModuleId module = unit_.module;
    const auto member = [&](Space space) {
      return module ? unit_.modules.find(module, space, program_.names.intern(path_[next])) : nullptr;
    };
    for (; next + 1 < path_.size() && std::isupper(static_cast<unsigned char>(path_[next][0])) != 0; ++next) {
      const Member* inner = member(Space::Module);
      module = inner == nullptr ? ModuleId{} : inner->meaning.as<ModuleId>();
    }
    const Member* value = member(Space::Value);
    if (value == nullptr && next == 0 && unit_.result) {
      path_.emplace(path_.begin(), program_.names[unit_.result]);
      value = member(Space::Value);
    }
    ++next;
    return value == nullptr ? BinderId{} : value->meaning.as<BinderId>();
  }

  /// The first of the least deep.
  Found find_inside(const Let& outer, const std::string& name, Speller& speller) const {
    Found found;
    for (const Let& let : lets_) {
      if (let.depth <= outer.depth || !outer.span.contains(let.span)) continue;
      for (const BinderId binder : let.binders) speller.consider(program_.name_of(binder));
      const std::optional<size_t> output = output_named(let, name);
      if (output && (found.let == nullptr || let.depth < found.let->depth)) found = {&let, *output};
    }
    return found;
  }

  Found find_by_name(Diagnostics& faults) {
    size_t next = 0;
    const BinderId value = find_value(next);
    if (!value) {
      Speller speller(path_[next - 1]);
      for (const Member& other : program_[unit_.module].members) {
        if (other.space == Space::Value) speller.consider(program_.names[other.name]);
      }
      if (!unit_.report().has_errors())
        report(faults, Code::Unbound, unit_.start(),
               fmt::format("this defines no value {}", backquoted(choice_.name)))
            .hint(speller.hint());
      return {};
    }
    const auto top = std::ranges::find_if(
        lets_, [&](const Let& let) { return std::ranges::count(let.binders, value) > 0; });
    if (top == lets_.end()) {
      if (checker_.typedness(value) == Typedness::WellTyped)
        report(faults, Code::Unsupported, program_.binders[value].span,
               fmt::format("the type of {} is declared and not inferred here, so it has no stages",
                           backquoted(program_.name_of(value))));
      return {};
    }
    Found found{&*top, static_cast<size_t>(std::ranges::find(top->binders, value) - top->binders.begin())};
    for (; next < path_.size(); ++next) {
      Speller speller(path_[next]);
      const BinderId outer = found.let->binders[found.output];
      if ((found = find_inside(*found.let, path_[next], speller)).let != nullptr) continue;
      report(faults, Code::Unbound, program_.binders[outer].span,
             fmt::format("{} has no `let` of {} inside", backquoted(program_.name_of(outer)),
                         backquoted(path_[next])))
          .hint(speller.hint());
      break;
    }
    return found;
  }

  Unit& unit_;
  Program& program_;
  Checker& checker_;
  const LetChoice& choice_;
  std::vector<std::string> path_;
  std::optional<Span> place_;
  std::vector<Let> lets_;
};

}  // namespace

Explanation explain_let(Input input, const LetChoice& choice, const Options& options) {
  Explanation explanation;
  if (!input.implementation && !input.interface) return explanation;
  const std::string path = (input.implementation ? input.implementation : input.interface)->path;
  std::vector<Message> messages;
  bool is_clean = false;
  explanation.report = Project(options, {options.system}).run(path, [&](Unit& unit) {
    Explainer explainer(unit, choice);
    explainer.read(input);
    Diagnostics faults;
    try {
      explainer.explain(explanation, faults);
    } catch (const LimitExceeded& limit) {
      report(faults, Code::Limit, unit.start(), limit.what());
    }
    for (const Diagnostic& fault : faults) messages.push_back(locate(unit.program.sources, fault));
    is_clean = unit.checkers.front().diagnostics.empty();
    return unit.report();
  });
  // A run that is watched looks for no likelier place of a mistake.
  if (!is_clean) {
    Report plain = check(std::move(input), options);
    if (plain.has_errors()) explanation.report = std::move(plain);
  }
  append(explanation.report.files.front().messages, messages);
  return explanation;
}

Explanation explain(Input input, const std::string& name, const Options& options) {
  Options in_sub = options;
  in_sub.system = TypeSystem::Sub;
  Explanation explanation = explain_let(std::move(input), {name}, in_sub);
  if (!explanation.stages.empty() && !explanation.stages.back().clashes.empty()) explanation.stages.clear();
  return explanation;
}

Reduction reduce_feta(SourceText term) {
  Reduction reduction;
  run_on_large_stack([&] {
    Names names;
    Sources sources;
    Diagnostics diagnostics;
    const SourceId source = add_decoded(sources, term.path, std::move(term.bytes), diagnostics);
    reduction = reduce_to_subtyping(names, sources[source].text(), source, diagnostics);
    FileReport& file = reduction.report.files.emplace_back(FileReport{term.path});
    for (const Diagnostic& diagnostic : diagnostics) file.messages.push_back(locate(sources, diagnostic));
  });
  return reduction;
}

}  // namespace sublet
