chc_library(CHCStrategy CHCAnalysis)
