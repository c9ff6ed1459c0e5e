# Compiler flags, and the function that declares one folder of src/.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, a second clone finds what the first has compiled. So that it does with line
  # tables too, the build folder is not hashed: a sanitizer's report may then name the first clone's.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1 "${CCACHE_PROGRAM}")
endif()

set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

if(SUBLET_SANITIZE)
  add_compile_options(-fsanitize=${SUBLET_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS SUBLET_AUDIT)
  add_link_options(-fsanitize=${SUBLET_SANITIZE})
endif()
if(SUBLET_FUZZ)
  # The fuzzers mutate tokens, so they have no use for a call at each comparison.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls)
endif()

# The warnings, for each target that is not generated. With SUBLET_UNITY its sources are compiled as one, which
# reads the standard headers once and lets the compiler inline across the files of a folder.
function(sublet_compile target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${SUBLET_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    # It takes a loop over the span that a temporary Slice gives for a reference into the Slice.
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SUBLET_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# sublet_folder(FOLDER DEPENDENCY...) makes a library of the sources in src/FOLDER. That of systems/ml is
# sublet_systems_ml.
function(sublet_folder folder)
  set(targets ${folder} ${ARGN})
  list(TRANSFORM targets REPLACE / _)
  list(TRANSFORM targets PREPEND sublet_)
  list(POP_FRONT targets target)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${folder}/*.cpp")
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(${target} PUBLIC ${targets})
  sublet_compile(${target})
  set_property(GLOBAL APPEND PROPERTY SUBLET_FOLDERS ${target})
endfunction()
