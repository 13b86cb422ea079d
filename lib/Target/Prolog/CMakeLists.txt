chc_library(CHCExportProlog CHCLogic)
