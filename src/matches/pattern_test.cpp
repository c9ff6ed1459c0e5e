#include "matches/pattern_test.h"

#include "base/overloaded.h"

namespace sublet {

using namespace core;

std::optional<PatternTest> test_of(const Program& program, const Core& core, const Pattern& pattern) {
  using Test = std::optional<PatternTest>;
  const Test shape = PatternTest{PatternTest::Shape{}, 1};
  const Overloaded key_of_literal{
      [&](Run<char> text) -> PatternTest::Key { return std::string_view(core[text].data(), text.count); },
      [](auto value) -> PatternTest::Key { return value; },
  };
  return std::visit(Overloaded{
                        [&](const pattern::Constructed& form) -> Test {
                          const auto& variant = program.constructors[form.constructor].variant;
                          if (!variant) return PatternTest{form.constructor};
                          return PatternTest{PatternTest::Variant{variant->index},
                                             program.representation(variant->owner).constructors.size()};
                        },
                        [&](const pattern::Literal& form) -> Test {
                          return PatternTest{std::visit(key_of_literal, form.value)};
                        },
                        [](const pattern::Array& form) -> Test {
                          return PatternTest{PatternTest::ArrayLength{form.items.count}};
                        },
                        [](const pattern::Tag& form) -> Test { return PatternTest{form.label.name}; },
                        [&](const pattern::DeclaredRecord&) { return shape; },
                        [&](const pattern::Record&) { return shape; },
                        [&](const pattern::Tuple&) { return shape; },
                        [&](const pattern::Lazy&) { return shape; },
                        [](const auto&) { return Test(); },
                    },
                    pattern.form);
}

}  // namespace sublet
