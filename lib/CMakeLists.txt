add_subdirectory(Logic)
