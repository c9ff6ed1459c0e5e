# The engine of the playground: engine.mjs, and the engine.wasm that it loads.

add_executable(engine $<TARGET_OBJECTS:sublet_playground>)
target_link_libraries(engine PRIVATE sublet_edit)
set_target_properties(engine PROPERTIES SUFFIX .mjs LINKER_LANGUAGE CXX)
target_link_options(engine PRIVATE
  # Above this level Emscripten runs Binaryen, and conda-forge pairs it with one that is too old for that.
  -O1 -Wno-version-check -Wl,--strip-all,--compress-relocations
  --no-entry
  -sENVIRONMENT=worker
  -sEXPORTED_FUNCTIONS=_sublet_answer,_free
  -sEXPORTED_RUNTIME_METHODS=stringToNewUTF8,UTF8ToString
  -sINCOMING_MODULE_JS_API=instantiateWasm
  -sDYNAMIC_EXECUTION=0
  -sFILESYSTEM=0
  -sSTACK_SIZE=16MB
  -sALLOW_MEMORY_GROWTH
  -sMAXIMUM_MEMORY=2GB
  # So that an overflow of this stack is a trap, and overwrites nothing.
  -sINITIAL_MEMORY=48MB
  -Wl,--stack-first)
