# This folder holds what the strategies share; each has a folder of its own.
chc_library(CHCStrategy CHCAnalysis CHCCertificate CHCSupport)
file(GLOB strategies CONFIGURE_DEPENDS */*.cpp)
target_sources(CHCStrategy PRIVATE ${strategies})
target_include_directories(CHCStrategy PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
