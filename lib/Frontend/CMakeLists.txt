chc_library(CHCFrontend CHCLogic)

add_subdirectory(SMTLIB)
add_subdirectory(Prolog)
