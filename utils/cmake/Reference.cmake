# Generates the reference pages from TableGen into the build folder. The target
# chc-update-reference copies them to docs/reference, and a test compares them.

set(reference ${PROJECT_BINARY_DIR}/docs/reference)

# chc_reference(PAGE SOURCE TITLE FLAG...)
function(chc_reference page source title)
  chc_tablegen(CHCReferenceGen ${source} chc/${page}.inc ${ARGN})
  set(raw ${PROJECT_BINARY_DIR}/include/chc/${page}.inc)
  set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/TidyReference.cmake)
  add_custom_command(
    OUTPUT ${reference}/${page}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${raw} -DOUTPUT=${reference}/${page}
            -DTITLE=${title} -P ${script}
    DEPENDS ${raw} ${script} CHCReferenceGen
    VERBATIM)
  target_sources(chc-reference PRIVATE ${reference}/${page})
endfunction()

add_custom_target(chc-reference)
chc_reference(ops.md chc/Dialect/CHC/IR/CHCOps.td "Operations"
              -gen-dialect-doc -dialect=chc)
chc_reference(passes.md chc/Dialect/CHC/Transforms/Passes.td "Passes"
              -gen-pass-doc)
chc_reference(conversions.md chc/Conversion/Passes.td "Conversions"
              -gen-pass-doc)

add_custom_target(chc-update-reference
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${reference}
          ${PROJECT_SOURCE_DIR}/docs/reference)
add_dependencies(chc-update-reference chc-reference)
