# Steps are written as certificates, and random programs need their facts.
target_link_libraries(CHCRulesTests PRIVATE CHCAnalysis CHCCertificate)
