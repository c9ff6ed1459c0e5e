#include "types/format_string.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/literals.h"
#include "base/stack.h"

namespace sublet {
namespace {

class FormatReader {
 public:
  FormatReader(Types& types, const Predefined& predefined, std::string text)
      : types_(types), predefined_(predefined), text_(std::move(text)) {}

  FormatType read() {
    const Shape shape = sequence('\0');
    if (!error_.empty()) return {{}, error_};
    return {type_of(shape), {}};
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

  TypeId type_of(const Shape& shape) {
    const TypeId after_readers = fresh();
    const TypeId result = fresh();
    return types_.apply(types_[predefined_.format].tycon(),
                        {chain(shape.arguments, result), shape.channel, shape.printed,
                         chain(shape.readers, after_readers), after_readers, result});
  }

  bool take(std::string_view any) {
    return at_ < text_.size() && any.find(text_[at_]) != std::string_view::npos && ++at_ > 0;
  }

  void fail(std::string message) {
    if (error_.empty()) error_ = std::move(message);
    at_ = text_.size();
  }

  /// Up to `%` and `closer`, or to the end.
  Shape sequence(char closer) {
    check_stack();
    Shape shape{fresh(), fresh(), {}, {}};
    while (at_ < text_.size()) {
      const char c = text_[at_++];
      if (c == '@') {
        if (!take("@") && text_.compare(at_, 2, "%%") == 0) at_ += 2;
      } else if (c == '%') {
        if (closer != '\0' && take({&closer, 1})) return shape;
        conversion(shape);
      }
    }
    if (closer != '\0') fail(fmt::format("`%{}` is missing", closer));
    return shape;
  }

  void width(Shape& shape) {
    if (take("*")) return shape.arguments.push_back(predefined_.integer);
    while (take("0123456789")) {
    }
  }

  void conversion(Shape& shape) {
    const bool skipped = take("_");
    while (take("-+ #0")) {
    }
    width(shape);
    if (take(".")) {
      take("+-");
      width(shape);
    }
    if (at_ >= text_.size()) return fail("it ends in the middle of a `%` conversion");
    const TypeId argument = argument_of(text_[at_++], shape, skipped);
    if (argument && !skipped) shape.arguments.push_back(argument);
  }

  TypeId argument_of(char letter, Shape& shape, bool skipped) {
    constexpr std::string_view kIntegers = "diuxXo";
    const auto among = [&](std::string_view letters) {
      return letters.find(letter) != std::string_view::npos;
    };
    if (among("lLn") && take(kIntegers)) {
      return letter == 'l' ? predefined_.int32 : letter == 'L' ? predefined_.int64 : predefined_.nativeint;
    }
    if (among(kIntegers) || among("lLnN")) return predefined_.integer;
    if (among("sS")) return predefined_.string;
    if (among("cC")) return predefined_.character;
    if (among("fFeEgGhH")) return predefined_.real;
    if (among("bB")) return predefined_.boolean;
    if (among("!%@,")) return {};
    switch (letter) {
      case 't': return types_.arrow(shape.channel, shape.printed);
      case 'a': {
        const TypeId value = fresh();
        shape.arguments.push_back(chain({shape.channel, value}, shape.printed));
        return value;
      }
      case 'r': {
        const TypeId value = fresh();
        shape.readers.push_back(types_.arrow(shape.channel, value));
        return value;
      }
      case '[':
        take("^");
        at_ = text_.find(']', at_ + 1);
        if (at_++ == std::string::npos) fail("`%[` is never closed");
        return predefined_.string;
      case '{': return type_of(sequence('}'));
      case '(': {
        const Shape inner = sequence(')');
        if (!skipped) shape.arguments.push_back(type_of(inner));
        append(shape.arguments, inner.arguments);
        append(shape.readers, inner.readers);
        return {};
      }
      default:
        fail(fmt::format("`%{}` is not a conversion; a plain percent sign is written `%%`", letter));
        return {};
    }
  }

  Types& types_;
  const Predefined& predefined_;
  std::string text_;
  std::string error_;
  size_t at_ = 0;
  uint32_t variables_ = 0;
};

}  // namespace

FormatType type_of_format(Types& types, const Predefined& predefined, std::string_view literal) {
  return FormatReader(types, predefined, string_value(literal, "    ")).read();
}

}  // namespace sublet
