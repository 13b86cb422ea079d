chc_library(CHCLoad CHCConvertSMTToCHC CHCDialect CHCImportProlog
            CHCImportSMTLIB MLIRArithDialect MLIRControlFlowDialect
            MLIRFuncDialect MLIRParser MLIRSCFDialect)
