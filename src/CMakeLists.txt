# Each folder, and those that it uses. tests/layers_test.cpp holds each #include against this list.

# What a program declares
sublet_folder(base)
sublet_folder(syntax base)
sublet_folder(types base)
sublet_folder(program types)
sublet_folder(core program)
sublet_folder(modules core)

# From syntax to the core
sublet_folder(scope syntax modules)
sublet_folder(declare scope)
sublet_folder(lower declare)
sublet_folder(library lower)

# From the core to constraints, for any system
sublet_folder(constraints types)
sublet_folder(unify constraints)
sublet_folder(schemes constraints program)
sublet_folder(matches core unify)
sublet_folder(generate matches schemes)

# What OCaml decides from inferred types, between the two
sublet_folder(gadts modules matches)
sublet_folder(print core syntax)
sublet_folder(warn gadts print)
sublet_folder(elaborate warn)

# The systems
sublet_folder(systems/sub/closure constraints)
sublet_folder(systems/sub/simplify systems/sub/closure)
sublet_folder(systems/sub/readable systems/sub/simplify)
sublet_folder(systems/sub schemes systems/sub/readable)
sublet_folder(systems/ml schemes unify)
sublet_folder(systems/rank2 generate systems/ml)
sublet_folder(systems/helly schemes systems/sub/closure)
sublet_folder(systems/feta syntax)
sublet_folder(systems systems/sub systems/ml systems/rank2 systems/helly)

# What users get
sublet_folder(blame generate syntax)
sublet_folder(diagnose generate print)
sublet_folder(explain diagnose)
sublet_folder(render systems)
sublet_folder(queries systems/sub)
sublet_folder(formats base)
sublet_folder(layout formats library diagnose)
sublet_folder(project layout elaborate systems blame queries)
sublet_folder(api project queries explain render systems/feta)
sublet_folder(embed elaborate lower systems diagnose)
sublet_folder(edit api)
sublet_folder(lsp edit)
sublet_folder(playground edit)

target_link_libraries(sublet_base PUBLIC fmt::fmt tsl::robin_map PRIVATE utf8proc Iconv::Iconv Threads::Threads)
target_link_libraries(sublet_syntax PRIVATE sublet_grammar antlr_runtime)
target_link_libraries(sublet_render PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(sublet_lsp PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(sublet_playground PRIVATE nlohmann_json::nlohmann_json)
# Emscripten's C++ library has std::jthread only on request.
target_compile_definitions(sublet_project PRIVATE $<$<PLATFORM_ID:Emscripten>:_LIBCPP_ENABLE_EXPERIMENTAL>)
target_compile_definitions(sublet_api PRIVATE SUBLET_VERSION="${PROJECT_VERSION}")

file(GLOB interfaces CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/stdlib/*.mli")
add_custom_command(
  OUTPUT library_files.cpp
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/stdlib" -DOUTPUT=library_files.cpp
    -P "${PROJECT_SOURCE_DIR}/cmake/EmbedLibrary.cmake"
  DEPENDS ${interfaces} "${PROJECT_SOURCE_DIR}/cmake/EmbedLibrary.cmake"
  COMMENT "Embedding stdlib/"
  VERBATIM)
target_sources(sublet_library PRIVATE library_files.cpp)
