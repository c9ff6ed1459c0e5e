# What is installed, and the packages that CPack makes of it.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# One archive of all the folders that are not the command line's, the server's or the playground's.
add_library(sublet_archive STATIC $<TARGET_OBJECTS:sublet_grammar>)
get_property(folders GLOBAL PROPERTY SUBLET_FOLDERS)
list(REMOVE_ITEM folders sublet_lsp sublet_playground)
foreach(folder IN LISTS folders)
  target_sources(sublet_archive PRIVATE $<TARGET_OBJECTS:${folder}>)
endforeach()
set_target_properties(sublet_archive PROPERTIES OUTPUT_NAME sublet LINKER_LANGUAGE CXX)
# So that `cmake --install` works after `scripts/run`, which builds only the program.
add_dependencies(sublet sublet_archive)
set_target_properties(sublet PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS sublet sublet_archive)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/src/sublet" TYPE INCLUDE)
install(FILES sublet.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME sublet)
set(documents "${CMAKE_INSTALL_DATADIR}/doc/sublet")
install(FILES "${PROJECT_SOURCE_DIR}/README.md" DESTINATION "${documents}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" "${PROJECT_SOURCE_DIR}/examples" DESTINATION "${documents}")

# The archives that it was built with go along, since few systems have the same ones.
set(archives "")
foreach(library IN ITEMS "${ANTLR_LIBRARY}" "${UTF8PROC_LIBRARY}" ${UUID_LIBRARY})
  get_filename_component(name "${library}" NAME)
  get_filename_component(real "${library}" REALPATH)
  install(FILES "${real}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/sublet" RENAME "${name}")
  list(APPEND archives "${name}")
endforeach()

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/Sublet")
configure_package_config_file(SubletConfig.cmake.in SubletConfig.cmake INSTALL_DESTINATION "${package}"
  PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(SubletConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/SubletConfig.cmake" "${CMAKE_CURRENT_BINARY_DIR}/SubletConfigVersion.cmake"
  DESTINATION "${package}")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME sublet)
set(CPACK_PACKAGE_VENDOR "The Sublet project")
set(CPACK_PACKAGE_CONTACT "The Sublet project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Type inference with subtyping for OCaml")
set(CPACK_PACKAGE_DESCRIPTION "A checker, a toplevel, a language server and a C++ library.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libfmt-dev)
include(CPack)
