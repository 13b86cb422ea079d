chc_library(CHCCertificate CHCRules)

add_subdirectory(Program)
