add_subdirectory(Prolog)
add_subdirectory(SMTLIB)
