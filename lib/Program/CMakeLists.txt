chc_library(CHCProgram CHCLogic)
