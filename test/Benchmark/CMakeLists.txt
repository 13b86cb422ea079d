# Timings of inner loops. No test runs them: build chc-benchmarks and run it.

find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(chc-benchmarks EXCLUDE_FROM_ALL ${sources})
chc_link(chc-benchmarks CHCAnalysis CHCImportSMTLIB benchmark::benchmark_main)
