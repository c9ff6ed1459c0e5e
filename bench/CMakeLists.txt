find_package(benchmark REQUIRED)

add_executable(sublet_phases phases.cpp workloads.cpp)
target_link_libraries(sublet_phases PRIVATE sublet_api benchmark::benchmark_main)

add_executable(sublet_ratios ratios.cpp editor.cpp processes.cpp workloads.cpp)
target_link_libraries(sublet_ratios PRIVATE sublet_lsp nlohmann_json::nlohmann_json)
add_dependencies(sublet_ratios sublet)

add_executable(sublet_projects projects.cpp editor.cpp processes.cpp workloads.cpp)
target_link_libraries(sublet_projects PRIVATE sublet_lsp nlohmann_json::nlohmann_json)
add_dependencies(sublet_projects sublet)

find_package(ZLIB REQUIRED)
add_executable(sublet_fit_blame fit_blame.cpp mistakes.cpp ranking_fit.cpp slips.cpp)
target_link_libraries(sublet_fit_blame PRIVATE sublet_api nlohmann_json::nlohmann_json ZLIB::ZLIB)

sublet_compile(sublet_fit_blame)
sublet_compile(sublet_phases)
sublet_compile(sublet_projects)
sublet_compile(sublet_ratios)
