chc_pass_groups(CHCTransformsGen chc/Dialect/CHC/Transforms CHCTransforms)

chc_library(CHCTransforms CHCDialect CHCExportModule CHCTools MLIRPass)
add_dependencies(CHCTransforms CHCTransformsGen)
