chc_program(chc-opt CHCConversions CHCDialect CHCTools MLIRArithDialect
            MLIRControlFlowDialect MLIRFuncDialect MLIROptLib MLIRSCFDialect
            MLIRTransforms)
