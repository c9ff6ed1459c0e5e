# Data flows down this list once. tests/layers_test.cpp holds each #include against it.
sublet_folder(base)
sublet_folder(syntax base)
sublet_folder(types base)
sublet_folder(resolve syntax types)
sublet_folder(solve types)
sublet_folder(simplify solve)
sublet_folder(helly solve)
sublet_folder(infer resolve simplify helly)
sublet_folder(display infer)
sublet_folder(feta syntax)
sublet_folder(api display feta)
sublet_folder(edit api)
sublet_folder(lsp edit)

target_link_libraries(sublet_base PUBLIC fmt::fmt tsl::robin_map PRIVATE utf8proc Threads::Threads)
target_link_libraries(sublet_syntax PRIVATE sublet_grammar antlr_runtime)
target_link_libraries(sublet_display PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(sublet_lsp PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(sublet_api PRIVATE SUBLET_VERSION="${PROJECT_VERSION}")

file(GLOB interfaces CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/stdlib/*.mli")
add_custom_command(
  OUTPUT library_files.cpp
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/stdlib" -DOUTPUT=library_files.cpp
    -P "${PROJECT_SOURCE_DIR}/cmake/EmbedLibrary.cmake"
  DEPENDS ${interfaces} "${PROJECT_SOURCE_DIR}/cmake/EmbedLibrary.cmake"
  COMMENT "Embedding stdlib/"
  VERBATIM)
target_sources(sublet_resolve PRIVATE library_files.cpp)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(sublet ${cli_sources})
target_link_libraries(sublet PRIVATE sublet_lsp CLI11::CLI11 libedit)
sublet_warnings(sublet)
