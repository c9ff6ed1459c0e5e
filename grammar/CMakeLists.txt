# ANTLR writes these paths into its output, which must be the same in every clone for the caches to serve.
set(grammars SubletLexer.g4 SubletParser.g4)
add_custom_command(
  OUTPUT SubletLexer.cpp SubletLexer.h SubletParser.cpp SubletParser.h
  COMMAND ${ANTLR_TOOL} -Dlanguage=Cpp -Werror -encoding UTF-8 -no-listener
    -package sublet::syntax -Xexact-output-dir -o "${CMAKE_CURRENT_BINARY_DIR}" ${grammars}
  COMMAND "${CMAKE_COMMAND}" "-DPARSER=${CMAKE_CURRENT_BINARY_DIR}/SubletParser.cpp" -P DropPrediction.cmake
  DEPENDS ${grammars} DropPrediction.cmake
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  COMMENT "Generating the lexer and the parser"
  VERBATIM)

add_custom_target(sublet_grammar_sources DEPENDS SubletParser.h)

add_executable(tabulate_lexer tabulate_lexer.cpp SubletLexer.cpp)
target_include_directories(tabulate_lexer SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(tabulate_lexer PRIVATE antlr_runtime)
target_compile_options(tabulate_lexer PRIVATE -O0)
if(EMSCRIPTEN)
  # It runs under Node.js, and writes a real file.
  target_link_options(tabulate_lexer PRIVATE -O0 -sNODERAWFS -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB)
endif()
add_dependencies(tabulate_lexer sublet_grammar_sources)
add_custom_command(
  OUTPUT lexer_table.cpp
  COMMAND tabulate_lexer lexer_table.cpp
  DEPENDS tabulate_lexer
  COMMENT "Tabulating the lexer"
  VERBATIM)

add_library(sublet_grammar OBJECT lexer_table.cpp SubletParser.cpp)
target_include_directories(sublet_grammar PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_include_directories(sublet_grammar SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}")
# ANTLR before 4.10 writes lambdas that newer compilers warn of.
target_compile_options(sublet_grammar PRIVATE $<$<PLATFORM_ID:Emscripten>:-w>)
target_link_libraries(sublet_grammar PUBLIC antlr_runtime PRIVATE fmt::fmt tsl::robin_map)
