#include "edit/annotation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "base/wording.h"
#include "diagnose/messages.h"
#include "edit/drafts.h"
#include "edit/occurrences.h"
#include "edit/places.h"

namespace sublet {
namespace {

using syntax::Ast;
using syntax::Kind;

/// One that defines a name, and has no type written.
std::optional<Ast> binding_at(const ItemDraft& draft) {
  const std::vector<Ast> nodes = nodes_around(draft.tree, draft.place);
  for (size_t i = nodes.size(); i-- > 0;) {
    const Ast let = nodes[i].is(Kind::LetIn) && i + 1 == nodes.size() ? nodes[i][0] : nodes[i];
    if (!let.is(Kind::Let)) continue;
    const Ast binding = i + 1 < nodes.size() ? nodes[i + 1] : let[0];
    if (binding.size() < 2 || draft.place.begin >= binding.last().span().begin) break;
    const Ast before = binding[binding.size() - 2];
    if (binding[0].is_bare(Kind::Bind) && !before.is(Kind::Result) && !before.is(Kind::Coercion))
      return binding;
    break;
  }
  return std::nullopt;
}

/// Warnings count too: what only ML rejects is one.
size_t count_messages(const Report& report) {
  size_t messages = 0;
  for (const FileReport& file : report.files) messages += file.messages.size();
  return messages;
}

/// The variables of an annotation last as long as the top-level definition, so a local one that is
/// polymorphic needs this.
std::string quantified(const std::string& type) {
  std::vector<std::string_view> variables;
  for (size_t at = type.find('\''); at != std::string::npos; at = type.find('\'', at + 1)) {
    const uint32_t end = end_of_word(type, static_cast<uint32_t>(at));
    const std::string_view name = std::string_view(type).substr(at, end - at);
    if (!is_letter_at(type, at - 1) && std::ranges::count(variables, name) == 0) variables.push_back(name);
  }
  return variables.empty() ? type : fmt::format("{}. {}", fmt::join(variables, " "), type);
}

}  // namespace

// `let f x = e` becomes `let f : t = fun x -> e`, which serves for every form of parameter.
std::optional<Fix> write_out_type(Incremental& source, Position position) {
  const Sources& sources = source.unit().program.sources;
  const std::optional<ItemDraft> draft = draft_at(source, position);
  const std::optional<Ast> binding = draft ? binding_at(*draft) : std::nullopt;
  if (!binding || draft->is_copy) return std::nullopt;
  const Span name = (*binding)[0].span();
  const Span gap{name.source, (*binding)[binding->size() - 2].span().end, binding->last().span().begin};
  const std::optional<uint32_t> equal = syntax::find_name(sources.text(gap), "=");
  if (!equal) return std::nullopt;
  const Span sign{name.source, gap.begin + *equal, gap.begin + *equal + 1};
  const std::string subject = backquoted(sources.text(name));
  const std::optional<Described> found =
      describe_name(source, source.written().position(sources.as_written(name).begin));
  if (!found || found->plain_type.empty() || found->plain_type.ends_with("*)")) return std::nullopt;

  const bool has_parameters = binding->size() > 2;
  const size_t messages = count_messages(source.report());
  std::set<std::string> tried;
  for (const std::string& type : {found->plain_type, quantified(found->plain_type), found->principal_type}) {
    if (!tried.insert(type).second) continue;
    Fix fix{
        fmt::format("write out the type of {}", subject),
        {{place_of(sources, name.finish()), fmt::format(" : {}{}", type, has_parameters ? " = fun" : "")}}};
    std::string text(source.written().text());
    if (has_parameters) {
      fix.edits.push_back({place_of(sources, sign), "->"});
      text.replace(sources.as_written(sign).begin, 1, fix.edits[1].text);
    }
    text.insert(sources.as_written(name).end, fix.edits[0].text);
    if (count_messages(source.check_again(std::move(text))) <= messages) return fix;
  }
  return std::nullopt;
}

}  // namespace sublet
