chc_library(CHCExportSMTLIB CHCLogic)
