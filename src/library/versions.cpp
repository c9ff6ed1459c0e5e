#include "library/versions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace sublet {
namespace {

size_t end_of_line(std::string_view text, size_t offset) {
  return std::min(text.find('\n', offset), text.size());
}

/// A line, those after it that are indented further, and a closing `end`.
size_t end_of_marked(std::string_view text, size_t begin) {
  const size_t indentation = text.find_first_not_of(' ', begin) - begin;
  size_t end = end_of_line(text, begin);
  for (; end + 1 < text.size(); end = end_of_line(text, end + 1)) {
    const std::string_view line = text.substr(end + 1, end_of_line(text, end + 1) - end - 1);
    const size_t own = line.find_first_not_of(' ');
    const bool closes = own == indentation && line.substr(own).starts_with("end");
    const bool is_field = closes && line.size() > own + 3 && line[own + 3] == '_';
    if (own == std::string_view::npos || (own <= indentation && (!closes || is_field))) break;
  }
  return std::min(end + 1, text.size());
}

}  // namespace

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \n"));
  text.remove_prefix(word.size());
  return word;
}

std::string_view take_declared_name(std::string_view& text) {
  constexpr std::array<std::string_view, 8> kKeywords = {"val",       "external", "type", "module",
                                                         "exception", "nonrec",   "|",    "("};
  std::string_view word = take_word(text);
  const bool is_type = word == "type";
  while (std::ranges::count(kKeywords, word) > 0 || (is_type && word.find('\'') != std::string_view::npos)) {
    const bool is_operator = word == "(";
    word = take_word(text);
    if (is_operator) break;
  }
  return word;
}

VersionMark mark_at(std::string_view text, size_t offset) {
  std::string_view line = text.substr(offset, end_of_line(text, offset) - offset);
  VersionMark mark;
  if (!line.ends_with(" *)") || line.size() < 4 || std::isdigit(line[line.size() - 4]) == 0) return mark;
  line.remove_prefix(line.rfind("(*"));
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
    mark.is_only = mark.is_only || word == "only";
    if (word != "since" && word != "until") continue;
    (word == "since" ? mark.since : mark.until) =
        static_cast<Ocaml>(std::ranges::find(kOcamlVersions, take_word(line)) - kOcamlVersions.begin());
  }
  return mark;
}

bool VersionMark::holds_in(Ocaml version) const {
  if (version == Ocaml::Any) return !is_only;
  return version >= since && (until == Ocaml::Any || version < until);
}

Member::Presence VersionMark::presence_in(Ocaml version) const {
  if (version != Ocaml::Any) return Member::Presence::Always;
  return since != Ocaml::Any   ? Member::Presence::Newer
         : until != Ocaml::Any ? Member::Presence::Older
                               : Member::Presence::Always;
}

std::string VersionMark::reason(Ocaml version) const {
  const auto name = [](Ocaml own) { return kOcamlVersions[static_cast<size_t>(own)]; };
  if (version == Ocaml::Any) return fmt::format("it needs `--ocaml {}`", name(since));
  return version < since
             ? fmt::format("it came with OCaml {}, and this is {}", name(since), name(version))
             : fmt::format("it was dropped in OCaml {}, and this is {}", name(until), name(version));
}

std::string view_of(std::string_view text, Ocaml version, std::vector<Modules::Omission>& lacking) {
  std::string view;
  view.reserve(text.size());
  size_t kept = 0;
  for (size_t at = text.find(" *)\n", end_of_line(text, 0)); at != std::string_view::npos;
       at = text.find(" *)\n", std::max(at + 1, kept))) {
    const size_t begin = text.rfind('\n', at) + 1;
    const VersionMark mark = mark_at(text, begin);
    if (mark.holds_in(version)) continue;
    view.append(text.substr(kept, begin - kept));
    kept = end_of_marked(text, begin);
    std::string_view item = text.substr(begin);
    lacking.push_back({take_declared_name(item), mark.reason(version), true});
  }
  return view.append(text.substr(kept));
}

}  // namespace sublet
