# The dependencies of the playground's engine. Emscripten compiles those that are more than headers, from the
# sources that `scripts/setup web` fetches.

enable_language(C)
add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions)
# Both are part of Emscripten's C library.
add_library(Threads::Threads INTERFACE IMPORTED)
add_library(Iconv::Iconv INTERFACE IMPORTED)

# The compiler must not see the system's other headers, so each of these is linked into a folder of its own.
function(sublet_header_library target header)
  get_filename_component(folder "${header}" DIRECTORY)
  find_path(${folder}_INCLUDE "${header}" PATHS "${cache}/debian/usr/include" /usr/local/include /usr/include
    NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include")
  file(CREATE_LINK "${${folder}_INCLUDE}/${folder}" "${PROJECT_BINARY_DIR}/include/${folder}" SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE "${PROJECT_BINARY_DIR}/include")
endfunction()
sublet_header_library(fmt::fmt fmt/format.h)
sublet_header_library(nlohmann_json::nlohmann_json nlohmann/json.hpp)
sublet_header_library(tsl::robin_map tsl/robin_map.h)
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

add_library(utf8proc STATIC "${cache}/sources/utf8proc/utf8proc.c")
target_include_directories(utf8proc SYSTEM PUBLIC "${cache}/sources/utf8proc")

set(runtime "${cache}/sources/antlr4-cpp-runtime")
file(GLOB_RECURSE runtime_sources "${runtime}/runtime/src/*.cpp")
add_library(antlr_runtime STATIC ${runtime_sources})
target_include_directories(antlr_runtime SYSTEM PUBLIC "${runtime}/runtime/src")
target_compile_definitions(antlr_runtime PUBLIC ANTLR4CPP_STATIC)
# None of the parser's time is spent in it.
target_compile_options(antlr_runtime PRIVATE -Os -w)
set_target_properties(antlr_runtime PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# The tool must be from the runtime's side of 4.10: see AntlrVersions.cmake.
file(STRINGS "${runtime}/VERSION" runtime_version)
if(runtime_version VERSION_LESS 4.10)
  set(SUBLET_ANTLR_ROOT "${cache}/debian/usr" CACHE PATH "")
  target_compile_options(antlr_runtime PUBLIC -fno-char8_t)
  # From C++17 on, it disagrees with its own header.
  set_source_files_properties("${runtime}/runtime/src/ANTLRInputStream.cpp" PROPERTIES COMPILE_OPTIONS -std=c++14)
endif()
include("${CMAKE_CURRENT_LIST_DIR}/AntlrTool.cmake")
