file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(sublet ${cli_sources})
target_link_libraries(sublet PRIVATE sublet_lsp CLI11::CLI11 libedit)
sublet_compile(sublet)
# CLI11 is most of what there is to compile here, and none of the time at run time.
set_source_files_properties(command.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_UNITY_BUILD_INCLUSION ON)
