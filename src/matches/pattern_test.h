#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "core/core.h"

namespace sublet {

/// What a pattern tests at the top of a value. Two patterns for one type have equal tests exactly if they ask
/// the same of it.
struct PatternTest {
  /// A tuple, a record or `lazy`, which every value of its type passes.
  struct Shape {
    friend auto operator<=>(Shape, Shape) = default;  // NOLINT(modernize-use-nullptr)
  };
  /// A variant's constructor goes by its index, since a type that is re-exported has constructors of its own.
  using Variant = Id<struct VariantTag>;
  using ArrayLength = Id<struct ArrayLengthTag>;
  /// A ConstructorId is an exception, and a NameId a tag.
  using Key = std::variant<Shape, Variant, ConstructorId, NameId, ArrayLength, int64_t, double,
                           core::pattern::Characters, std::string_view>;

  Key key;
  /// How many tests its type has, if they can be listed. A polymorphic variant has no fixed number.
  std::optional<size_t> alternatives;
};

/// None if the pattern leaves the testing to its parts, or has none.
std::optional<PatternTest> test_of(const Program& program, const core::Core& core,
                                   const core::Pattern& pattern);

}  // namespace sublet
