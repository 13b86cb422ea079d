add_subdirectory(Benchmark)
add_subdirectory(Unit)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
find_program(CHC_LIT lit HINTS ${LLVM_TOOLS_BINARY_DIR} REQUIRED)

get_property(programs GLOBAL PROPERTY CHC_PROGRAMS)
add_custom_target(check-chc
  COMMAND ${CHC_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR}
  USES_TERMINAL)
add_dependencies(check-chc chc-reference chc-unit-tests ${programs})
