# Sets ANTLR_TOOL, the command that generates a parser, and defines the target antlr_runtime. It takes ANTLR 4.13.1 if
# that is in SUBLET_ANTLR_ROOT, and else the system's, if its tool and its runtime work together.

include("${CMAKE_CURRENT_LIST_DIR}/AntlrTool.cmake")
find_path(ANTLR_INCLUDE antlr4-runtime.h HINTS "${SUBLET_ANTLR_ROOT}/include" PATH_SUFFIXES antlr4-runtime)
find_library(ANTLR_LIBRARY NAMES libantlr4-runtime.a HINTS "${SUBLET_ANTLR_ROOT}/lib")
if(NOT ANTLR_INCLUDE OR NOT ANTLR_LIBRARY)
  message(FATAL_ERROR "ANTLR's static C++ runtime was not found. Run scripts/setup, or set SUBLET_ANTLR_ROOT.")
endif()

add_library(antlr_runtime STATIC IMPORTED)
set_target_properties(antlr_runtime PROPERTIES
  IMPORTED_LOCATION "${ANTLR_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${ANTLR_INCLUDE}"
  INTERFACE_COMPILE_DEFINITIONS ANTLR4CPP_STATIC
  INTERFACE_LINK_LIBRARIES Threads::Threads)

include("${CMAKE_CURRENT_LIST_DIR}/AntlrVersions.cmake")
sublet_check_antlr_versions()

if(ANTLR_RUNTIME_VERSION VERSION_LESS 4.10)
  find_library(UUID_LIBRARY NAMES libuuid.a REQUIRED)
  # Its headers are older than char8_t, and its runtime is not safe on several threads.
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${UUID_LIBRARY}")
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_COMPILE_OPTIONS -fno-char8_t)
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS SUBLET_PARSES_ALONE)
endif()
