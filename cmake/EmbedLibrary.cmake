# Writes OUTPUT, a C++ file that holds the text of each interface in FOLDER.

file(GLOB interfaces "${FOLDER}/*.mli")
set(entries "")
foreach(interface IN LISTS interfaces)
  get_filename_component(stem "${interface}" NAME_WE)
  string(SUBSTRING "${stem}" 0 1 initial)
  string(SUBSTRING "${stem}" 1 -1 rest)
  string(TOUPPER "${initial}" initial)
  file(READ "${interface}" text)
  string(APPEND entries "    {\"${initial}${rest}\", R\"mli(${text})mli\"},\n")
endforeach()

file(WRITE "${OUTPUT}" "// Generated from stdlib/ by cmake/EmbedLibrary.cmake.
#include \"library/library_files.h\"

std::span<const sublet::LibraryFile> sublet::library_files() {
  static constexpr LibraryFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
