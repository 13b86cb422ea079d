add_subdirectory(Logic)
add_subdirectory(SMT)
