chc_library(CHCSMT CHCExportSMTLIB CHCLogic CHCSupport PkgConfig::Z3)
