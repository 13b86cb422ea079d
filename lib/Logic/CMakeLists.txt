chc_library(CHCLogic LLVM)
