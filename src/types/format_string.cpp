#include "types/format_string.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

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

class FormatParser {
 public:
  FormatParser(Types& types, const Predefined& predefined, std::string text, uint32_t& variables)
      : types_(types), predefined_(predefined), text_(std::move(text)), variables_(variables) {}

  /// Up to `%` and `closer`, or to the end.
  std::vector<Conversion> sequence(char closer) {
    check_stack();
    std::vector<Conversion> all;
    while (at_ < text_.size()) {
      const char c = text_[at_++];
      if (c == '@') {
        if (!take("@") && text_.compare(at_, 2, "%%") == 0) at_ += 2;
      } else if (c == '%') {
        if (closer != '\0' && take({&closer, 1})) return all;
        conversion(all);
      }
    }
    if (closer != '\0') fail(fmt::format("`%{}` is missing", closer));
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

  /// Whether it is a `*`.
  bool width() {
    if (take("*")) return true;
    while (take("0123456789")) {
    }
    return false;
  }

  void conversion(std::vector<Conversion>& all) {
    const bool is_skipped = take("_");
    while (take("-+ #0")) {
    }
    const bool has_width = width();
    bool has_precision = false;
    if (take(".")) {
      const bool has_sign = take("+-");
      has_precision = !has_sign && at_ < text_.size() && text_[at_] == '*' ? width() : has_precision;
      if (!has_precision && (at_ >= text_.size() || text_[at_] != '*')) width();
    }
    if (at_ >= text_.size()) return fail("it ends in the middle of a `%` conversion");
    const char letter = text_[at_++];
    for (const bool is_given : {has_width, has_precision}) {
      if (is_given) all.push_back({Kind::Value, false, predefined_.integer, {}});
    }
    if (std::optional<Conversion> own = conversion_for(letter)) {
      own->is_skipped = is_skipped;
      all.push_back(std::move(*own));
    }
  }

  /// None if it takes nothing.
  std::optional<Conversion> conversion_for(char letter) {
    constexpr std::string_view kIntegers = "diuxXo";
    const auto among = [&](std::string_view letters) {
      return letters.find(letter) != std::string_view::npos;
    };
    const auto value = [](TypeId type) { return Conversion{Kind::Value, false, type, {}}; };
    if (among("lLn") && take(kIntegers))
      return value(letter == 'l'   ? predefined_.int32
                   : letter == 'L' ? predefined_.int64
                                   : predefined_.nativeint);
    if (among(kIntegers) || among("lLnN")) return value(predefined_.integer);
    if (among("sS")) return value(predefined_.string);
    if (among("cC")) return value(predefined_.character);
    if (among("fFeEgGhH")) return value(predefined_.real);
    if (among("bB")) return value(predefined_.boolean);
    if (among("!%@,")) return std::nullopt;
    switch (letter) {
      case 't': return Conversion{Kind::Printer, false, {}, {}};
      case 'a': return Conversion{Kind::PrinterOf, false, types_.variable(variables_++), {}};
      case 'r': return Conversion{Kind::Reader, false, types_.variable(variables_++), {}};
      case '[':
        take("^");
        at_ = text_.find(']', at_ + 1);
        if (at_++ == std::string::npos) fail("`%[` is never closed");
        return value(predefined_.string);
      case '{': return Conversion{Kind::Format, false, {}, sequence('}')};
      case '(': return Conversion{Kind::Replacement, false, {}, sequence(')')};
      default:
        fail(fmt::format("{} is not a conversion; a plain percent sign is written `%%`",
                         backquoted(printable(std::string{'%', letter}))));
        return std::nullopt;
    }
  }

  Types& types_;
  const Predefined& predefined_;
  std::string text_;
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

  TypeId fresh() { return types_.variable(variables_++); }

  TypeId chain(const std::vector<TypeId>& parameters, TypeId result) {
    for (size_t i = parameters.size(); i > 0; --i) result = types_.arrow(parameters[i - 1], result);
    return result;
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
        shape.arguments.push_back(is_format ? type_of(conversion.inner) : conversion.type);
      // The format that is given only lends its text. Its printers get the channel of the one around it.
      if (kind == Kind::Replacement) add(conversion.inner, shape);
    }
  }

  Types& types_;
  const Predefined& predefined_;
  uint32_t variables_;
  uint32_t steps_ = 0;
};

}  // namespace

FormatType type_of_format(Types& types, const Predefined& predefined, std::string_view literal) {
  uint32_t variables = 0;
  FormatParser parser(types, predefined, string_value(literal), variables);
  const std::vector<Conversion> conversions = parser.sequence('\0');
  if (!parser.error.empty()) return {{}, parser.error};
  return {FormatTyper(types, predefined, variables).type_of(conversions), {}};
}

}  // namespace sublet
