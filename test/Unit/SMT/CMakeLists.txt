# The built-in procedure is compared with Z3, through a private header.
target_include_directories(CHCSMTTests PRIVATE ${PROJECT_SOURCE_DIR}/lib/SMT)
