chc_library(CHCLoad CHCConvertFuncToCHC CHCImportOCaml CHCImportTIP
            CHCConvertSMTToCHC CHCDialect CHCImportProlog
            CHCImportSMTLIB MLIRArithDialect MLIRControlFlowDialect
            MLIRFuncDialect MLIRParser MLIRSCFDialect)
