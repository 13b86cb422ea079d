chc_library(CHCAnalysis CHCRules)
file(GLOB invariants CONFIGURE_DEPENDS Invariants/*.cpp)
target_sources(CHCAnalysis PRIVATE ${invariants})
