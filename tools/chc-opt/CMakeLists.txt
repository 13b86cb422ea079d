chc_program(chc-opt CHCConversions CHCLoad CHCTools CHCTransforms MLIROptLib
            MLIRTransforms)
