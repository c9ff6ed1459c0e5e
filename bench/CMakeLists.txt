find_package(benchmark REQUIRED)

add_executable(sublet_phases phases.cpp workloads.cpp)
target_link_libraries(sublet_phases PRIVATE sublet_api benchmark::benchmark_main)

add_executable(sublet_ratios ratios.cpp workloads.cpp)
target_link_libraries(sublet_ratios PRIVATE fmt::fmt)
add_dependencies(sublet_ratios sublet)

sublet_warnings(sublet_phases)
sublet_warnings(sublet_ratios)
