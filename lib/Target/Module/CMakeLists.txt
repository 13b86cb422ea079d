chc_library(CHCExportModule CHCDialect CHCExportDot CHCExportProlog
            CHCExportSMTLIB)
