// Which of the things that cannot be seen matter to a file, and the warnings about them.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "diagnose/messages.h"
#include "project/project.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// The other programs of which this one has copied something that is not wholly known.
std::set<const Program*> sources_of_unknowns(const Unit& unit,
                                             const std::function<bool(const Program&)>& has_gaps) {
  const Program& program = unit.program;
  const Types& types = program.types;
  std::set<const Program*> sources;
  const auto look = [&](const auto& copies, const auto& is_unknown) {
    for (const auto& [copy, home] : copies) {
      if (!sources.contains(home.program) && has_gaps(*home.program) && is_unknown(copy))
        sources.insert(home.program);
    }
  };
  const auto has_unknown = [&](TypeId type) { return type && mentions(types, type, TypeKind::Unknown); };
  look(program.foreign_modules, [&](ModuleId module) {
    return program[module].incomplete ||
           std::ranges::any_of(program[module].members, [&](const Member& member) {
             if (!member.meaning) return true;
             if (member.space == Space::Label)
               return has_unknown(program.fields[member.meaning.as<FieldId>()].type);
             return member.space == Space::Constructor &&
                    std::ranges::any_of(program.constructors[member.meaning.as<ConstructorId>()].arguments,
                                        has_unknown);
           });
  });
  look(program.foreign_binders, [&](BinderId binder) {
    const bool is_named = std::ranges::count(program.imported_binders, binder) > 0;
    return is_named && (unit.checkers.front().typedness(binder) != Typedness::WellTyped ||
                        has_unknown(program.binders[binder].declared));
  });
  look(program.foreign_tycons, [&](TyconId tycon) { return has_unknown(types.tycons[tycon].body); });
  return sources;
}

bool is_unchecked(const Message& message) { return message.code == code_name(Code::Unchecked); }

Message warning_for(const Gap& gap, Place place) {
  Message message{false, std::string(code_name(Code::Unchecked)), gap.message, std::move(place)};
  if (gap.cause) message.related.push_back(*gap.cause);
  message.hints.push_back(gap.hint);
  return message;
}

/// For a file that is not the user's, or is a grammar. `first` is the first message about it.
Gap gap_in(const ModuleFile& file, const Message& first) {
  if (file.form == ModuleFile::Form::Parser && !first.is_error) {
    return {
        fmt::format("the declarations of {} do not tell all of its interface, and the rest is not checked",
                    file.path),
        "generate the parser, and Sublet reads its .mli file"};
  }
  return {fmt::format("a part of {} cannot be read, so what uses that part is not checked", file.path),
          "only a copy of it in plain OCaml, in its place, would mend this",
          RelatedPlace{first.place, first.is_error ? first.text : "this is for a preprocessor"}};
}

}  // namespace

void Link::meet(const Gap* gap, Span use) {
  unit_.program.may_have_gaps = true;
  const auto is_same = [&](const Met& other) { return other.gap.message == gap->message; };
  if (gap != nullptr && std::ranges::none_of(met_, is_same))
    met_.push_back({*gap, use ? use : unit_.start()});
}

std::vector<Link::Met> Link::gaps() const {
  std::vector<Met> all = met_;
  if (!project_.has_gaps_) return all;
  std::unordered_map<const Program*, bool> known;
  const auto has_gaps = [&](const Program& other) {
    const auto [entry, is_new] = known.try_emplace(&other);
    if (is_new) entry->second = !project_.owner_of(other).gaps.empty();
    return entry->second;
  };
  std::vector<const Job*> others;
  for (const Program* other : sources_of_unknowns(unit_, has_gaps))
    others.push_back(&project_.owner_of(*other));
  std::ranges::sort(others, {}, [](const Job* other) { return other->file->module_identity(); });
  for (const Job* other : others) {
    const auto use = first_uses_.find(other);
    for (const Gap& gap : other->gaps) {
      if (std::ranges::none_of(all, [&](const Met& met) { return met.gap.message == gap.message; }))
        all.push_back({gap, use != first_uses_.end() ? use->second : unit_.start(), true});
    }
  }
  return all;
}

// A module is read once, so after an edit its first use may be gone, or elsewhere.
std::optional<Place> Link::place_now(Span use) const {
  const Sources& sources = unit_.program.sources;
  Span now = sources.actual(use);
  std::string_view name = sources.text(use);
  if (sources.text(now) != name) {
    name = name.substr(0, name.find('.'));
    const std::optional<uint32_t> begin = syntax::find_name(sources[now.source].text(), name);
    if (!begin) return std::nullopt;
    now = {now.source, *begin, *begin + size32(name)};
  }
  return place_of(sources, now);
}

std::vector<Message> Link::warnings() const {
  std::vector<Message> all;
  const WarningLevel level = unit_.levels.at(Code::Unchecked, {});
  for (const Met& met : level == WarningLevel::Off ? std::vector<Met>() : gaps())
    all.emplace_back(warning_for(met.gap, place_of(unit_.program.sources, met.use))).is_error =
        level == WarningLevel::Error;
  return all;
}

bool Link::add_gaps(Report& report) {
  const ModuleFile& file = *job_.file;
  const std::span<FileReport> own =
      std::span(report.files).first(report.files.size() - (project_.options_.with ? 1 : 0));
  // The first error, or else the first place that a preprocessor rewrites.
  std::optional<Message> first;
  std::optional<Place> first_extension;
  for (FileReport& part : own) {
    for (const Message& message : part.messages) {
      if (!first_extension && is_unchecked(message)) first_extension = message.place;
      if (message.is_error ? !first || !first->is_error : !first && is_unchecked(message)) first = message;
    }
    std::erase_if(part.messages, is_unchecked);
  }
  const bool is_text = file.preprocessing == ModuleFile::Preprocessing::Text;
  const bool is_misread = is_text && first && first->is_error;
  if (file.is_foreign || is_misread) {
    for (FileReport& part : own) part.messages.clear();
  }
  job_.gaps.clear();
  const auto add = [&](const Gap& gap, const Place& place, Span use, bool is_inherited) {
    job_.gaps.push_back(gap);
    const WarningLevel level =
        unit_.levels.at(Code::Unchecked, use ? unit_.program.sources.actual(use) : unit_.start());
    if (level == WarningLevel::Off) return;
    const auto found = std::ranges::find(own, place.path, &FileReport::path);
    std::vector<Message>& messages = (found != own.end() ? *found : own.front()).messages;
    const auto position = [](const Message& message) {
      return std::pair(message.place.line, message.place.column);
    };
    Message warning = warning_for(gap, place);
    warning.is_error = level == WarningLevel::Error && job_.is_target;
    if (is_inherited) warning.notes.emplace_back("this file depends on it through another module");
    messages.insert(std::ranges::upper_bound(messages, position(warning), {}, position), std::move(warning));
  };
  if (file.gap != nullptr && (is_text || first_extension)) {
    add(*file.gap,
        first_extension && !is_text ? *first_extension : place_of(unit_.program.sources, unit_.start()), {},
        false);
  }
  for (const Met& met : is_misread ? std::vector<Met>() : gaps()) {
    if (const std::optional<Place> place = place_now(met.use))
      add(met.gap, *place, met.use, met.is_inherited);
  }
  const bool is_unexplained = first && (first->is_error ? file.is_foreign && !is_text : file.gap == nullptr);
  if (is_unexplained && (file.is_foreign || file.form == ModuleFile::Form::Parser))
    job_.gaps.push_back(gap_in(file, *first));
  return !is_misread;
}

}  // namespace sublet
