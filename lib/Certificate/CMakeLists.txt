chc_library(CHCCertificate CHCRules)
