#include "types/format_string.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include <unordered_map>
#include <utility>
#include "base/limits.h"
#include "base/literals.h"
#include "base/stack.h"
#include "base/unicode.h"
#include "base/wording.h"

namespace sublet {
namespace {

/// What a conversion takes.
struct Conversion {
  enum class Kind : uint8_t {
    Value,        // `%d`
    Printer,      // `%t`
    PrinterOf,    // `%a`
    Reader,       // `%r`
    Format,       // `%{ … %}`
    Replacement,  // `%( … %)`
  };
  Kind kind;
  /// With `_`, what is read is dropped.
  bool is_skipped;
  /// Of the value that is printed or read.
  TypeId type;
  std::vector<Conversion> inner;
};

/// What stands between `%` and the letter.
struct Sizes {
  /// Each says whether it is a `*`.
  bool width = false;
  bool precision = false;
  /// There is a number for the width, or the flag `0`.
  bool is_padded = false;
};

constexpr std::string_view kIntegers = "diuxXo";
constexpr std::string_view kReals = "fFeEgGhH";

bool is_among(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

/// How many arguments the stars of a conversion take. None if it can have no such star.
std::optional<int> integers_for(char letter, Sizes stars, bool is_skipped) {
  int count = 0;
  if (is_among(letter, kIntegers) || is_among(letter, kReals)) {
    const bool has_precision = stars.precision && (!is_skipped || is_among(letter, kReals));
    count = (stars.width ? 1 : 0) + (has_precision ? 1 : 0);
  } else if (is_among(letter, "sSbB")) {
    // These have no precision. One that stands alone is taken for the width.
    count = stars.width || (stars.precision && !stars.is_padded) ? 1 : 0;
  } else if (is_among(letter, "c[{(") && stars.width) {
    return std::nullopt;
  }
  return is_skipped && count > 0 ? std::nullopt : std::optional(count);
}

class FormatParser {
 public:
  FormatParser(Types& types, const Predefined& predefined, std::string_view text, uint32_t& variables)
      : types_(types), predefined_(predefined), text_(text), variables_(variables) {}

  /// The rest of the text.
  std::vector<Conversion> sequence() {
    check_stack();
    std::vector<Conversion> all;
    while (at_ < text_.size()) {
      const char c = text_[at_++];
      if (c == '@') {
        if (!take("@") && text_.compare(at_, 2, "%%") == 0) at_ += 2;
      } else if (c == '%') {
        conversion(all);
      }
    }
    return all;
  }

  std::string error;

 private:
  using Kind = Conversion::Kind;

  bool take(std::string_view any) {
    return at_ < text_.size() && any.find(text_[at_]) != std::string_view::npos && ++at_ > 0;
  }

  void fail(std::string message) {
    if (error.empty()) error = std::move(message);
    at_ = text_.size();
  }

  /// Whether there is one.
  bool take_number() {
    const size_t start = at_;
    while (take("0123456789")) {
    }
    return at_ > start;
  }

  Sizes sizes() {
    Sizes found;
    while (take("-+ #0")) found.is_padded = found.is_padded || text_[at_ - 1] == '0';
    found.width = take("*");
    if (!found.width && take_number()) found.is_padded = true;
    if (!take(".")) return found;
    found.precision = take("*");
    if (found.precision) return found;
    take("+-");
    take_number();
    return found;
  }

  void conversion(std::vector<Conversion>& all) {
    const size_t start = at_ - 1;
    const bool is_skipped = take("_");
    const Sizes stars = sizes();
    if (at_ >= text_.size()) return fail("it ends in the middle of a `%` conversion");
    char letter = text_[at_++];
    TypeId wide;
    if (is_among(letter, "lLn") && take(kIntegers)) {
      wide = letter == 'l' ? predefined_.int32 : letter == 'L' ? predefined_.int64 : predefined_.nativeint;
      letter = 'd';
    }
    const auto written = [&] { return backquoted(printable(text_.substr(start, at_ - start))); };
    const std::optional<int> integers = integers_for(letter, stars, is_skipped);
    if (!integers) return fail(fmt::format("{} cannot take its size from an argument", written()));

    if (is_skipped && is_among(letter, "at")) return fail(fmt::format("{} cannot be skipped", written()));
    all.insert(all.end(), static_cast<size_t>(*integers), {Kind::Value, false, predefined_.integer, {}});
    if (std::optional<Conversion> own = conversion_for(letter)) {
      own->is_skipped = is_skipped;
      if (wide) own->type = wide;
      all.push_back(std::move(*own));
    }
  }

  /// Where the format that starts here is closed. Brackets are paired before any flags or sizes are read, so
  /// only one that follows `%` or `%_` counts.
  [[nodiscard]] std::optional<size_t> end_of_nested(char closer) const {
    std::string closers(1, closer);
    for (size_t at = text_.find('%', at_); at != std::string_view::npos; at = text_.find('%', at + 2)) {
      const std::string_view next = text_.substr(at + 1, 2);
      if (next.starts_with('(') || next == "_(") closers += ')';
      if (next.starts_with('{') || next == "_{") closers += '}';
      if (next.starts_with('_')) ++at;
      if (!next.starts_with(')') && !next.starts_with('}')) continue;
      if (next[0] != closers.back()) break;
      closers.pop_back();
      if (closers.empty()) return at;
    }
    return std::nullopt;
  }

  /// What follows `%(` or `%{`.
  std::vector<Conversion> nested(char closer) {
    const std::optional<size_t> end = end_of_nested(closer);
    if (!end) {
      fail(fmt::format("`%{}` is missing", closer));
      return {};
    }
    const std::string_view whole = std::exchange(text_, text_.substr(0, *end));
    std::vector<Conversion> inner = sequence();
    text_ = whole;
    at_ = error.empty() ? *end + 2 : text_.size();
    return inner;
  }

  /// What follows `%[`.
  void character_set() {
    take("^");
    take("]");
    while (!take("]")) {
      if (at_ >= text_.size()) return fail("`%[` is never closed");
      if (text_[at_++] == '%' && !take("%@")) return fail("in `%[ … ]`, a percent sign is written `%%`");
    }
  }

  /// None if it takes nothing.
  std::optional<Conversion> conversion_for(char letter) {
    const auto among = [&](std::string_view letters) { return is_among(letter, letters); };
    const auto value = [](TypeId type) { return Conversion{Kind::Value, false, type, {}}; };
    if (among(kIntegers) || among("lLnN")) return value(predefined_.integer);
    if (among("sS")) return value(predefined_.string);
    if (among("cC")) return value(predefined_.character);
    if (among(kReals)) return value(predefined_.real);
    if (among("bB")) return value(predefined_.boolean);
    if (among("!%@,")) return std::nullopt;
    switch (letter) {
      case 't': return Conversion{Kind::Printer, false, {}, {}};
      case 'a': return Conversion{Kind::PrinterOf, false, types_.variable(variables_++), {}};
      case 'r': return Conversion{Kind::Reader, false, types_.variable(variables_++), {}};
      case '[': character_set(); return value(predefined_.string);
      case '{': return Conversion{Kind::Format, false, {}, nested('}')};
      case '(': return Conversion{Kind::Replacement, false, {}, nested(')')};
      default:
        fail(fmt::format("{} is not a conversion; a plain percent sign is written `%%`",
                         backquoted(printable(std::string{'%', letter}))));
        return std::nullopt;
    }
  }

  Types& types_;
  const Predefined& predefined_;
  std::string_view text_;
  uint32_t& variables_;
  size_t at_ = 0;
};

class FormatTyper {
 public:
  FormatTyper(Types& types, const Predefined& predefined, uint32_t variables)
      : types_(types), predefined_(predefined), variables_(variables) {}

  TypeId type_of(const std::vector<Conversion>& conversions) {
    Shape shape{fresh(), fresh(), {}, {}};
    add(conversions, shape);
    const TypeId after_readers = fresh();
    const TypeId result = fresh();
    return types_.apply(types_[predefined_.format].tycon(),
                        {chain(shape.arguments, result), shape.channel, shape.printed,
                         chain(shape.readers, after_readers), after_readers, result});
  }

 private:
  struct Shape {
    TypeId channel;
    TypeId printed;  // what `%a` and `%t` return
    std::vector<TypeId> arguments;
    std::vector<TypeId> readers;
  };

  struct Given {
    TypeId type;
    uint32_t steps;
  };

  TypeId fresh() { return types_.variable(variables_++); }

  TypeId chain(const std::vector<TypeId>& parameters, TypeId result) {
    for (size_t i = parameters.size(); i > 0; --i) result = types_.arrow(parameters[i - 1], result);
    return result;
  }

  /// In `%(%{%d%}%)`, the format that is given and the arguments after it agree on the inner one.
  TypeId given_format(const Conversion& conversion) {
    if (const auto known = given_.find(&conversion); known != given_.end()) {
      steps_ += known->second.steps;
      return known->second.type;
    }
    const uint32_t before = steps_;
    const TypeId type = type_of(conversion.inner);
    given_[&conversion] = {type, steps_ - before};
    return type;
  }

  void add(const std::vector<Conversion>& conversions, Shape& shape) {
    using Kind = Conversion::Kind;
    check_stack();
    for (const Conversion& conversion : conversions) {
      // Each level of `%( … %)` doubles the type.
      if (++steps_ > Limits::kTypeNodes) type_too_large();
      const Kind kind = conversion.kind;
      if (kind == Kind::Printer) shape.arguments.push_back(types_.arrow(shape.channel, shape.printed));
      if (kind == Kind::PrinterOf)
        shape.arguments.push_back(chain({shape.channel, conversion.type}, shape.printed));
      if (kind == Kind::Reader) shape.readers.push_back(types_.arrow(shape.channel, conversion.type));
      const bool is_format = kind == Kind::Format || kind == Kind::Replacement;
      if (kind != Kind::Printer && !conversion.is_skipped)
        shape.arguments.push_back(is_format ? given_format(conversion) : conversion.type);
      // The format that is given only lends its text. Its printers get the channel of the one around it.
      if (kind == Kind::Replacement) add(conversion.inner, shape);
    }
  }

  Types& types_;
  const Predefined& predefined_;
  uint32_t variables_;
  uint32_t steps_ = 0;
  std::unordered_map<const Conversion*, Given> given_;
};

}  // namespace

FormatType type_of_format(Types& types, const Predefined& predefined, std::string_view literal) {
  uint32_t variables = 0;
  const std::string text = string_value(literal);
  FormatParser parser(types, predefined, text, variables);
  const std::vector<Conversion> conversions = parser.sequence();
  if (!parser.error.empty()) return {{}, parser.error};
  return {FormatTyper(types, predefined, variables).type_of(conversions), {}};
}

}  // namespace sublet
