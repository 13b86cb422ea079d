chc_pass_groups(CHCTransformsGen chc/Dialect/CHC/Transforms CHCTransforms)

chc_library(CHCTransforms CHCDialect CHCExportModule CHCStrategy CHCTools
            MLIRPass)
add_dependencies(CHCTransforms CHCTransformsGen)
