# Sets ANTLR_TOOL, the command that generates a parser, and defines the target antlr_runtime. It takes ANTLR 4.13.1 if
# that is in SUBLET_ANTLR_ROOT, and else the system's, if its tool and its runtime work together.

# Not on the prefix path: a conda environment holds other libraries, which must not replace the system's.
set(SUBLET_ANTLR_ROOT "${cache}/antlr-4.13.1" CACHE PATH "The prefix of ANTLR 4.13.1's tool and C++ runtime")
find_file(ANTLR_JAR NAMES antlr4-4.13.1-complete.jar antlr-4.13.1-complete.jar antlr4.jar
  HINTS "${SUBLET_ANTLR_ROOT}" ${CMAKE_PREFIX_PATH} PATHS /usr PATH_SUFFIXES lib share/java)
find_path(ANTLR_INCLUDE antlr4-runtime.h HINTS "${SUBLET_ANTLR_ROOT}/include" PATH_SUFFIXES antlr4-runtime)
find_library(ANTLR_LIBRARY NAMES libantlr4-runtime.a HINTS "${SUBLET_ANTLR_ROOT}/lib")
find_program(JAVA_PROGRAM java HINTS "${SUBLET_ANTLR_ROOT}/bin")
if(NOT ANTLR_JAR OR NOT ANTLR_INCLUDE OR NOT ANTLR_LIBRARY OR NOT JAVA_PROGRAM)
  message(FATAL_ERROR "ANTLR (tool, static C++ runtime and Java) was not found. "
    "Run scripts/setup, or set SUBLET_ANTLR_ROOT.")
endif()

add_library(antlr_runtime STATIC IMPORTED)
set_target_properties(antlr_runtime PROPERTIES
  IMPORTED_LOCATION "${ANTLR_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${ANTLR_INCLUDE}"
  INTERFACE_COMPILE_DEFINITIONS ANTLR4CPP_STATIC
  INTERFACE_LINK_LIBRARIES Threads::Threads)
set(class_path "${ANTLR_JAR}")

if(NOT ANTLR_JAR MATCHES "complete")
  get_filename_component(jars "${ANTLR_JAR}" DIRECTORY)
  foreach(jar antlr4-runtime antlr3-runtime stringtemplate4 treelayout)
    string(APPEND class_path ":${jars}/${jar}.jar")
  endforeach()
endif()
set(ANTLR_TOOL "${JAVA_PROGRAM}" -cp "${class_path}" org.antlr.v4.Tool)

include("${CMAKE_CURRENT_LIST_DIR}/AntlrVersions.cmake")
sublet_check_antlr_versions()

if(ANTLR_RUNTIME_VERSION VERSION_LESS 4.10)
  find_library(UUID_LIBRARY NAMES libuuid.a REQUIRED)
  # Its headers are older than char8_t, and its runtime is not safe on several threads.
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${UUID_LIBRARY}")
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_COMPILE_OPTIONS -fno-char8_t)
  set_property(TARGET antlr_runtime APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS SUBLET_PARSES_ALONE)
endif()
