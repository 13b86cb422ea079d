chc_library(CHCCheckMain CHCCertificate CHCDialect CHCLoad
            CHCProgramCertificate CHCTools)
