# The folder NAME becomes the program CHCNAMETests. It is linked with the
# libraries under lib/NAME, and with the readers and writers of text that need
# no MLIR. A CMakeLists.txt in the folder may link more.

find_package(GTest REQUIRED)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_custom_target(chc-unit-tests)

get_property(libraries GLOBAL PROPERTY CHC_LIBRARIES)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
foreach(folder IN LISTS folders)
  if(NOT IS_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    continue()
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()

  set(name CHC${folder}Tests)
  add_executable(${name} EXCLUDE_FROM_ALL ${sources})
  set_target_properties(${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${folder})
  chc_optimize(${name} 0)
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE CHCLogic GTest::gtest_main)
  foreach(library IN LISTS libraries)
    get_target_property(home ${library} SOURCE_DIR)
    get_target_property(uses_mlir ${library} CHC_USES_MLIR)
    file(RELATIVE_PATH home ${PROJECT_SOURCE_DIR}/lib ${home})
    if(home MATCHES "^${folder}(/|$)" OR
       (home MATCHES "^(Frontend|Target)" AND NOT uses_mlir))
      target_link_libraries(${name} PRIVATE ${library})
    endif()
  endforeach()
  include(${folder}/CMakeLists.txt OPTIONAL)
  add_dependencies(chc-unit-tests ${name})
endforeach()
