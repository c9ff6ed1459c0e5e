find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# What runs for each of many random programs is optimised.
file(GLOB generator_sources CONFIGURE_DEPENDS soundness/*.cpp fuzz/mutator.cpp)
list(FILTER generator_sources EXCLUDE REGEX "_test.cpp$")
add_library(sublet_generators OBJECT ${generator_sources})
target_link_libraries(sublet_generators PUBLIC sublet_lsp)
target_compile_options(sublet_generators PRIVATE -O1)
sublet_compile(sublet_generators)

file(GLOB test_sources CONFIGURE_DEPENDS *.cpp oracle/*.cpp soundness/*_test.cpp)
add_executable(sublet_tests ${test_sources})
target_link_libraries(sublet_tests PRIVATE sublet_generators sublet_lsp sublet_embed
  GTest::gmock rapidcheck nlohmann_json::nlohmann_json)
set_property(SOURCE folders.cpp PROPERTY COMPILE_DEFINITIONS
  SUBLET_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SUBLET_BINARY_DIR="${PROJECT_BINARY_DIR}")
# The tests spend their time in the library, and this halves the time to compile them.
target_compile_options(sublet_tests PRIVATE -O0)
sublet_compile(sublet_tests)
set_target_properties(sublet_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 6)
add_dependencies(sublet_tests sublet)

# scripts/test-packages builds these two against each installation.
add_executable(embed "${PROJECT_SOURCE_DIR}/examples/embed/main.cpp")
target_link_libraries(embed PRIVATE sublet_edit)
sublet_compile(embed)
add_executable(embed-language "${PROJECT_SOURCE_DIR}/examples/embed-language/main.cpp")
target_link_libraries(embed-language PRIVATE sublet_embed)
sublet_compile(embed-language)
add_dependencies(sublet_tests embed embed-language)

gtest_discover_tests(sublet_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
