chc_pass_groups(CHCConversionGen chc/Conversion CHCConversion)

# Each folder holds one conversion, and CHCConversions links them all.
add_library(CHCConversions INTERFACE)
function(chc_conversion name)
  chc_library(${name} CHCDialect MLIRPass ${ARGN})
  add_dependencies(${name} CHCConversionGen)
  target_link_libraries(CHCConversions INTERFACE ${name})
endfunction()

add_subdirectory(CHCToSMT)
add_subdirectory(FuncToCHC)
add_subdirectory(SMTToCHC)
