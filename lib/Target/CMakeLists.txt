add_subdirectory(Dot)
add_subdirectory(Prolog)
add_subdirectory(SMTLIB)
add_subdirectory(Module)
