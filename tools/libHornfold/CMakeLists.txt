# The public API and the plugin for mlir-opt. A process has one copy of MLIR,
# so this uses the shared one, and takes our libraries as bare files, without
# the static MLIR and LLVM that they would bring along.
add_library(Hornfold SHARED Plugin.cpp)
chc_optimize(Hornfold 1)

get_property(libraries GLOBAL PROPERTY CHC_LIBRARIES)
add_dependencies(Hornfold ${libraries})
list(REMOVE_ITEM libraries CHCAPI)
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_FILE:\\0>")
target_link_libraries(Hornfold PRIVATE
  -Wl,--whole-archive $<TARGET_FILE:CHCAPI> -Wl,--no-whole-archive
  -Wl,--start-group ${libraries} -Wl,--end-group
  $<TARGET_FILE:MLIR> $<TARGET_FILE:LLVM> PkgConfig::Z3)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_link_options(Hornfold PRIVATE LINKER:--version-script=${exports})
if(NOT CHC_SANITIZE)
  target_link_options(Hornfold PRIVATE LINKER:--no-undefined)
endif()
set_target_properties(Hornfold PROPERTIES
  LINK_DEPENDS ${exports}
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  BUILD_RPATH ${LLVM_LIBRARY_DIR}
  INSTALL_RPATH ${LLVM_LIBRARY_DIR})

install(TARGETS Hornfold)
set_property(GLOBAL APPEND PROPERTY CHC_PROGRAMS Hornfold)
