# Finds what scripts/setup installs. It keeps ANTLR, and Debian's packages for a user without root, in a cache.

if(DEFINED ENV{SUBLET_CACHE})
  set(cache "$ENV{SUBLET_CACHE}")
elseif(DEFINED ENV{XDG_CACHE_HOME})
  set(cache "$ENV{XDG_CACHE_HOME}/sublet")
else()
  set(cache "$ENV{HOME}/.cache/sublet")
endif()
list(APPEND CMAKE_PREFIX_PATH "${cache}/debian/usr")

if(EMSCRIPTEN)
  include("${CMAKE_CURRENT_LIST_DIR}/WebAssembly.cmake")
  return()
endif()

find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/Antlr.cmake")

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
find_package(tsl-robin-map REQUIRED)
