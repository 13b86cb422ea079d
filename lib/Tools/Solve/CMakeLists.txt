chc_library(CHCSolveMain CHCExplanation CHCExportSMTLIB CHCLoad CHCTools
            CHCTransforms CHCVerify)
