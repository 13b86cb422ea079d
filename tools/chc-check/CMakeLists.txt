chc_program(chc-check CHCCertificate CHCDialect CHCLoad CHCProgramCertificate
            CHCTools)
