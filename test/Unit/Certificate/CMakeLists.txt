target_compile_definitions(CHCCertificateTests PRIVATE
  CHC_CERTIFICATE_INPUTS="${PROJECT_SOURCE_DIR}/test/Certificate/Inputs/")
