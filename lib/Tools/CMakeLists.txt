chc_library(CHCTools CHCSupport)
set_source_files_properties(Startup.cpp PROPERTIES COMPILE_DEFINITIONS
  "CHC_VERSION=\"${PROJECT_VERSION}\";CHC_Z3_VERSION=\"${Z3_VERSION}\"")
