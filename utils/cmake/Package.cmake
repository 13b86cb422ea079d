# The package for find_package, and the .deb. Programs install themselves.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Hornfold)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/HornfoldConfig.cmake.in
  package/HornfoldConfig.cmake INSTALL_DESTINATION ${package_folder}
  PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(package/HornfoldConfigVersion.cmake
  COMPATIBILITY SameMajorVersion)
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})
install(FILES include/chc/Hornfold.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/chc)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/hornfold)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME hornfold)
set(CPACK_PACKAGE_CONTACT "The Hornfold project")
set(CPACK_PACKAGE_DESCRIPTION
    "Proves or refutes Horn clauses over lists, trees and integers, and gives a
certificate for each verdict. Includes an MLIR dialect with its passes, a
plugin for mlir-opt, and a C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps is slow on LLVM's symbols, so a test checks this list instead.
string(REGEX MATCH "^[0-9]+\\.[0-9]+\\.[0-9]+" z3_release ${Z3_VERSION})
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "libc6 (>= 2.36)" libgcc-s1 "libstdc++6 (>= 12)" "libz3-4 (>= ${z3_release})"
  "libllvm22 (>= 1:${LLVM_PACKAGE_VERSION})"
  "libmlir-22 (>= 1:${LLVM_PACKAGE_VERSION})")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libmlir-22-dev, llvm-22-dev, mlir-22-tools")
include(CPack)
