chc_pass_groups(CHCTransformsGen chc/Dialect/CHC/Transforms CHCTransforms)

chc_library(CHCTransforms CHCCertificate CHCDialect CHCExportModule CHCStrategy
            CHCTools MLIRPass)
add_dependencies(CHCTransforms CHCTransformsGen)
