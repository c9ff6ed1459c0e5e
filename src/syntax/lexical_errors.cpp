#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/unicode.h"
#include "base/wording.h"
#include "syntax/syntax_errors.h"

namespace sublet::syntax {
namespace {

/// A character that word processors and web pages put in place of an ASCII one.
struct LookAlike {
  char32_t code;
  std::string_view name;
  std::string_view meant;
};

constexpr std::array<LookAlike, 24> kLookAlikes = {{
    {0x0093, "a typographic quote", "`\"`"},  // This one and the next three are Windows-1252.
    {0x0094, "a typographic quote", "`\"`"},
    {0x0091, "a typographic apostrophe", "`'`"},
    {0x0092, "a typographic apostrophe", "`'`"},
    {0x00A0, "a no-break space", "a plain space"},
    {0x00AB, "a typographic quote", "`\"`"},
    {0x00B4, "an acute accent", "`'`"},
    {0x00BB, "a typographic quote", "`\"`"},
    {0x00D7, "a multiplication sign", "`*`"},
    {0x03BB, "a Greek lambda", "`fun`"},
    {0x2009, "a thin space", "a plain space"},
    {0x200B, "a zero-width space", "nothing"},
    {0x2013, "an en dash", "`-`"},
    {0x2014, "an em dash", "`-`"},
    {0x2018, "a typographic apostrophe", "`'`"},
    {0x2019, "a typographic apostrophe", "`'`"},
    {0x201C, "a typographic quote", "`\"`"},
    {0x201D, "a typographic quote", "`\"`"},
    {0x201E, "a typographic quote", "`\"`"},
    {0x202F, "a narrow no-break space", "a plain space"},
    {0x2192, "an arrow", "`->`"},
    {0x2212, "a minus sign", "`-`"},
    {0x3000, "an ideographic space", "a plain space"},
    {0xFEFF, "a byte-order mark", "nothing"},
}};

Diagnostic explain_stray(const Token& token, std::string_view text, SourceId source) {
  const Character character = first_character(text.substr(token.begin));
  const auto code = static_cast<uint32_t>(character.code);
  Diagnostic diagnostic{Code::Syntax, {source, token.begin, token.begin + character.bytes}, {}, {}, {}};
  const std::span look_alikes(kLookAlikes);
  const auto known = std::find_if(look_alikes.begin(), look_alikes.end(),
                                  [&](const LookAlike& entry) { return entry.code == character.code; });
  if (code == '\'') {
    diagnostic.message = "this quote starts neither a character nor a type variable";
    diagnostic.hint("a character is one byte, as in 'a' or '\\n'; a string goes between double quotes");
  } else if (known != look_alikes.end()) {
    diagnostic.message = fmt::format("{} (U+{:04X}) cannot stand in code", known->name, code);
    diagnostic.hint(fmt::format("write {} in its place", known->meant));
  } else {
    diagnostic.message = fmt::format("the character `{}` (U+{:04X}) can stand only in a string or a comment",
                                     printable(character.code), code);
    if (code == 0 || (code >= 0x80 && character.bytes == 1)) diagnostic.code = Code::Encoding;
    if (code >= 0xC0) diagnostic.hint("names are made of ASCII letters, digits, `_` and `'`");
  }
  return diagnostic;
}

}  // namespace

std::optional<Diagnostic> explain_bad_token(const Token& token, std::string_view text, SourceId source) {
  const std::string written = backquoted(text.substr(token.begin, token.end - token.begin));
  const auto error = [&](std::string message, std::string hint) {
    return Diagnostic{Code::Syntax, {source, token.begin, token.end}, std::move(message), {}, {}}.hint(
        std::move(hint));
  };
  switch (token.type) {
    case T::QUOTE:
    case T::STRAY: return explain_stray(token, text, source);
    case T::TOO_LONG:
      return Diagnostic{Code::Limit,
                        {source, token.begin, token.end},
                        "this one definition or module is longer than the limit of 4,000,000 tokens"}
          .hint("the rest of the file is not checked; split it into several definitions");
    case T::UNCLOSED_STRING: return error("this string is never closed", "");
    case T::UNCLOSED_COMMENT:
      return error("this comment is never closed", text.substr(token.begin).starts_with("(*)")
                                                       ? "multiplication as a function is written `( * )`"
                                                       : "comments nest: each `(*` needs its own `*)`");
    case T::COMMENT_UNCLOSED_STRING:
      return error("this string, inside a comment, is never closed", "quotes must pair up in comments too");
    case T::NAMELESS:
      return error(fmt::format("a name is needed after {}", written),
                   "as in `[@inline]` or `[%ocaml.error]`");
    case T::BAD_LABEL: return error(fmt::format("{} is no label: its name is a keyword", written), "");
    case T::BAD_ESCAPE:
      return error("an escape in this literal is out of range",
                   "`\\ddd` is a byte, from 000 to 255, as is `\\o000` to `\\o377`; `\\u{…}` is a Unicode "
                   "scalar of at most six digits");
    case T::BAD_NUMBER:
      return error(fmt::format("{} is not a number", written), "a name cannot start with a digit");
    default: return std::nullopt;
  }
}

}  // namespace sublet::syntax
