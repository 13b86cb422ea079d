chc_library(CHCSupport LLVM)
