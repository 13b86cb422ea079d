chc_library(CHCAnalysis CHCRules)
