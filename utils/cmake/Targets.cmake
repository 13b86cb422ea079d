# The functions that declare libraries, programs and generated files.

# Programs take the little of LLVM that they use from its static libraries,
# because loading libLLVM.so takes longer than solving a small problem. A
# process must never hold both, so MLIR's libraries are redirected as well.
add_library(CHCStaticLLVM INTERFACE)
target_link_libraries(CHCStaticLLVM INTERFACE LLVMRemarks LLVMSupportLSP LLVMSupport)
foreach(library IN LISTS MLIR_EXPORTED_TARGETS)
  get_target_property(needs ${library} INTERFACE_LINK_LIBRARIES)
  if(needs)
    list(TRANSFORM needs REPLACE "^LLVM$" CHCStaticLLVM)
    set_target_properties(${library} PROPERTIES INTERFACE_LINK_LIBRARIES "${needs}")
  endif()
endforeach()

# Links TARGET, with `LLVM` standing for the static libraries. Code that uses
# MLIR is slow to compile and is not where time is spent, so it gets -O1.
function(chc_link target)
  set(needs ${ARGN})
  list(TRANSFORM needs REPLACE "^LLVM$" CHCStaticLLVM)
  target_link_libraries(${target} PUBLIC ${needs})
  list(FILTER needs INCLUDE REGEX "^(MLIR|CHCDialect|CHCTransforms)")
  if(needs)
    set_target_properties(${target} PROPERTIES CHC_USES_MLIR ON)
    chc_optimize(${target} 1)
  else()
    chc_optimize(${target} 2)
  endif()
endfunction()

# chc_library(NAME DEPENDENCY...) builds the sources of the current folder.
function(chc_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  chc_link(${name} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY CHC_LIBRARIES ${name})
endfunction()

# chc_program(NAME DEPENDENCY...) builds the sources of the current folder into
# a program that starts quickly, is installed, and is built for the tests.
function(chc_program name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  chc_link(${name} ${ARGN})
  install(TARGETS ${name})
  set_property(GLOBAL APPEND PROPERTY CHC_PROGRAMS ${name})
endfunction()

add_custom_target(chc-generated)

# chc_tablegen(TARGET SOURCE OUTPUT FLAG...) makes TARGET generate OUTPUT from
# SOURCE, which are relative to the include folders of the build and the source.
function(chc_tablegen target source output)
  set(source ${PROJECT_SOURCE_DIR}/include/${source})
  set(output ${PROJECT_BINARY_DIR}/include/${output})
  get_filename_component(folder ${output} DIRECTORY)
  file(MAKE_DIRECTORY ${folder})
  list(TRANSFORM MLIR_INCLUDE_DIRS PREPEND -I OUTPUT_VARIABLE includes)
  add_custom_command(
    OUTPUT ${output}
    COMMAND mlir-tblgen ${ARGN} ${includes} -I${PROJECT_SOURCE_DIR}/include
            ${source} --write-if-changed -o ${output} -d ${output}.d
    DEPENDS ${source}
    DEPFILE ${output}.d
    VERBATIM)
  if(NOT TARGET ${target})
    add_custom_target(${target})
    add_dependencies(chc-generated ${target})
  endif()
  target_sources(${target} PRIVATE ${output})
endfunction()

# chc_pass_groups(TARGET FOLDER NAME) generates a header for FOLDER/Passes.td, and
# one for each FOLDER/*Passes.td that it includes. A pass includes only that of
# its group, so that a change to one group does not rebuild the others.
function(chc_pass_groups target folder name)
  file(GLOB groups CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/include
       ${PROJECT_SOURCE_DIR}/include/${folder}/*Passes.td)
  foreach(group IN LISTS groups)
    string(REGEX REPLACE "td$" "h.inc" header ${group})
    chc_tablegen(${target} ${group} ${header} -gen-pass-decls -name ${name})
  endforeach()
endfunction()
