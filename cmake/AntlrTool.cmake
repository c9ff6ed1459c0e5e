# Sets ANTLR_TOOL, the command that generates a parser: that in SUBLET_ANTLR_ROOT, or else the system's.

# Not on the prefix path: a conda environment holds other libraries, which must not replace the system's.
set(SUBLET_ANTLR_ROOT "${cache}/antlr-4.13.1" CACHE PATH "The prefix of ANTLR 4.13.1's tool and C++ runtime")
find_file(ANTLR_JAR NAMES antlr4-4.13.1-complete.jar antlr-4.13.1-complete.jar antlr4.jar
  HINTS "${SUBLET_ANTLR_ROOT}" ${CMAKE_PREFIX_PATH} PATHS /usr PATH_SUFFIXES lib share/java NO_CMAKE_FIND_ROOT_PATH)
find_program(JAVA_PROGRAM java HINTS "${SUBLET_ANTLR_ROOT}/bin")
if(NOT ANTLR_JAR OR NOT JAVA_PROGRAM)
  message(FATAL_ERROR "ANTLR's tool or Java was not found. Run scripts/setup, or set SUBLET_ANTLR_ROOT.")
endif()

set(class_path "${ANTLR_JAR}")
if(NOT ANTLR_JAR MATCHES "complete")
  get_filename_component(jars "${ANTLR_JAR}" DIRECTORY)
  foreach(jar antlr4-runtime antlr3-runtime stringtemplate4 treelayout)
    string(APPEND class_path ":${jars}/${jar}.jar")
  endforeach()
endif()
set(ANTLR_TOOL "${JAVA_PROGRAM}" -cp "${class_path}" org.antlr.v4.Tool)
