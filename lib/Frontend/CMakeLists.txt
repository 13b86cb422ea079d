chc_library(CHCFrontend CHCLogic)

add_subdirectory(SMTLIB)
