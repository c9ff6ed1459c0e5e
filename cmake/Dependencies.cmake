# Finds what scripts/setup installs. It keeps ANTLR, and Debian's packages for a user without root, in a cache.

if(DEFINED ENV{SUBLET_CACHE})
  set(cache "$ENV{SUBLET_CACHE}")
elseif(DEFINED ENV{XDG_CACHE_HOME})
  set(cache "$ENV{XDG_CACHE_HOME}/sublet")
else()
  set(cache "$ENV{HOME}/.cache/sublet")
endif()
list(APPEND CMAKE_PREFIX_PATH "${cache}/debian/usr")

# Not on the prefix path: a conda environment holds other libraries, which must not replace the system's.
set(SUBLET_ANTLR_ROOT "${cache}/antlr-4.13.1" CACHE PATH "The prefix of ANTLR's tool and C++ runtime")
find_file(ANTLR_JAR NAMES antlr4-4.13.1-complete.jar antlr-4.13.1-complete.jar
  HINTS "${SUBLET_ANTLR_ROOT}" PATH_SUFFIXES lib share/java)
find_path(ANTLR_INCLUDE antlr4-runtime.h HINTS "${SUBLET_ANTLR_ROOT}/include" PATH_SUFFIXES antlr4-runtime)
find_library(ANTLR_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime HINTS "${SUBLET_ANTLR_ROOT}/lib")
find_program(JAVA_PROGRAM java HINTS "${SUBLET_ANTLR_ROOT}/bin")
if(NOT ANTLR_JAR OR NOT ANTLR_INCLUDE OR NOT ANTLR_LIBRARY OR NOT JAVA_PROGRAM)
  message(FATAL_ERROR "ANTLR 4.13.1 (tool, C++ runtime and Java) was not found. "
    "Run scripts/setup, or set SUBLET_ANTLR_ROOT.")
endif()

find_package(Threads REQUIRED)
add_library(antlr_runtime STATIC IMPORTED)
set_target_properties(antlr_runtime PROPERTIES
  IMPORTED_LOCATION "${ANTLR_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${ANTLR_INCLUDE}"
  INTERFACE_COMPILE_DEFINITIONS ANTLR4CPP_STATIC
  INTERFACE_LINK_LIBRARIES Threads::Threads)

find_path(UTF8PROC_INCLUDE utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc REQUIRED)
add_library(utf8proc UNKNOWN IMPORTED)
set_target_properties(utf8proc PROPERTIES
  IMPORTED_LOCATION "${UTF8PROC_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${UTF8PROC_INCLUDE}")

# Statically where that is possible: loading four shared libraries takes longer than checking a small file.
find_path(LIBEDIT_INCLUDE histedit.h REQUIRED)
find_library(LIBEDIT_LIBRARY NAMES libedit.a edit REQUIRED)
add_library(libedit UNKNOWN IMPORTED)
set_target_properties(libedit PROPERTIES
  IMPORTED_LOCATION "${LIBEDIT_LIBRARY}"
  INTERFACE_INCLUDE_DIRECTORIES "${LIBEDIT_INCLUDE}")
foreach(needed tinfo bsd md)
  find_library(LIBEDIT_${needed} NAMES lib${needed}.a ${needed})
  if(LIBEDIT_${needed} AND LIBEDIT_LIBRARY MATCHES "\\.a$")
    set_property(TARGET libedit APPEND PROPERTY INTERFACE_LINK_LIBRARIES "${LIBEDIT_${needed}}")
  endif()
endforeach()

find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
