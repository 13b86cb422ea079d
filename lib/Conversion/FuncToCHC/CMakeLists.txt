chc_conversion(CHCConvertFuncToCHC CHCProgram MLIRArithDialect
               MLIRControlFlowDialect MLIRFuncDialect MLIRSCFDialect)
