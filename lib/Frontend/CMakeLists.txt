chc_library(CHCFrontend CHCLogic)

add_subdirectory(SMTLIB)
add_subdirectory(Prolog)
add_subdirectory(Functional)
add_subdirectory(OCaml)
add_subdirectory(TIP)
add_subdirectory(Load)
