# These only make the inputs, so they need neither checks nor coverage.
add_library(fuzz_driver OBJECT driver.cpp mutator.cpp)
target_link_libraries(fuzz_driver PUBLIC sublet_base)
target_compile_options(fuzz_driver PRIVATE -O2 -fno-sanitize=all)
target_link_options(fuzz_driver PUBLIC -fsanitize=fuzzer LINKER:--wrap=main)
sublet_compile(fuzz_driver)

foreach(target IN ITEMS front_end checker)
  add_executable(fuzz_${target} ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE fuzz_driver sublet_edit)
  sublet_compile(fuzz_${target})
endforeach()
