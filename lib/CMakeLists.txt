add_subdirectory(Logic)
add_subdirectory(SMT)
add_subdirectory(Rules)
add_subdirectory(Certificate)
