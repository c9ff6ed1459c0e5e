# A parser holds its automaton in a form that the runtime must read. That form changed with 4.10, and since then the
# generated code also follows the runtime's interface from release to release. Some distributions ship a tool and a
# runtime from different sides of that line; the fault would show only after the build, when the lexer is tabulated.

# Sets ANTLR_RUNTIME_VERSION, or stops and says what to do.
function(sublet_check_antlr_versions)
  execute_process(COMMAND ${ANTLR_TOOL} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
  string(REGEX MATCH "Version ([0-9]+\\.[0-9]+)" found "${banner}")
  set(tool "${CMAKE_MATCH_1}")

  if(EXISTS "${ANTLR_INCLUDE}/Version.h")
    file(READ "${ANTLR_INCLUDE}/Version.h" header)
    string(REGEX REPLACE ".*_VERSION_MAJOR ([0-9]+).*_VERSION_MINOR ([0-9]+).*" "\\1.\\2" stated "${header}")
  else()
    # The older runtimes have their version only in the library.
    set(probe "${PROJECT_BINARY_DIR}/antlr_version.cpp")
    file(WRITE "${probe}" "#include <RuntimeMetaData.h>\n#include <cstdio>\n"
      "int main() { std::puts(antlr4::RuntimeMetaData::getRuntimeVersion().c_str()); }\n")
    try_run(status compiled "${PROJECT_BINARY_DIR}/antlr_version" "${probe}"
      CXX_STANDARD 17 LINK_LIBRARIES antlr_runtime RUN_OUTPUT_VARIABLE stated)
  endif()
  string(REGEX MATCH "^[0-9]+\\.[0-9]+" runtime "${stated}")
  set(ANTLR_RUNTIME_VERSION "${runtime}" PARENT_SCOPE)

  if(NOT tool)
    set(fault "ANTLR's tool, ${ANTLR_JAR}, does not run with ${JAVA_PROGRAM}.")
  elseif(NOT runtime)
    set(fault "The version of ANTLR's runtime, ${ANTLR_LIBRARY}, cannot be learnt.")
  elseif(tool VERSION_EQUAL runtime OR (tool VERSION_LESS 4.10 AND runtime VERSION_LESS 4.10))
    return()
  else()
    set(fault "ANTLR's tool is ${tool} and its C++ runtime is ${runtime}, which do not work together.\n"
      "  tool:    ${ANTLR_JAR}\n  runtime: ${ANTLR_LIBRARY}")
  endif()
  # So that the next run looks again.
  foreach(found IN ITEMS ANTLR_JAR ANTLR_INCLUDE ANTLR_LIBRARY JAVA_PROGRAM)
    unset(${found} CACHE)
  endforeach()
  message(FATAL_ERROR ${fault} "\n"
    "Put micromamba, mamba or conda on the PATH, and run scripts/run again: it installs ANTLR 4.13.1 from "
    "conda-forge, with no need for root.\n"
    "Or put ANTLR 4.13.1 into a folder yourself, as lib/antlr-4.13.1-complete.jar, lib/libantlr4-runtime.a and "
    "include/antlr4-runtime/, and run:\n  cmake --preset release -DSUBLET_ANTLR_ROOT=FOLDER")
endfunction()
