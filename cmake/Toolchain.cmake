# Compiler flags, and the function that declares one folder of src/.

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the checkout, a second clone finds what the first has compiled.
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${CCACHE_PROGRAM}")
endif()

set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

if(SUBLET_SANITIZE)
  add_compile_options(-fsanitize=${SUBLET_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SUBLET_SANITIZE})
endif()
if(SUBLET_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

function(sublet_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
    $<$<BOOL:${SUBLET_WERROR}>:-Werror>)
endfunction()

# sublet_folder(NAME DEPENDENCY...) makes the library sublet_NAME of the sources in src/NAME.
function(sublet_folder name)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  add_library(sublet_${name} STATIC ${sources})
  target_include_directories(sublet_${name} PUBLIC "${PROJECT_SOURCE_DIR}/src")
  list(TRANSFORM ARGN PREPEND sublet_ OUTPUT_VARIABLE dependencies)
  target_link_libraries(sublet_${name} PUBLIC ${dependencies})
  sublet_warnings(sublet_${name})
endfunction()
