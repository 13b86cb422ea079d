set(ir chc/Dialect/CHC/IR)
chc_tablegen(CHCDialectGen ${ir}/CHCDialect.td ${ir}/CHCDialect.h.inc -gen-dialect-decls -dialect=chc)
chc_tablegen(CHCDialectGen ${ir}/CHCDialect.td ${ir}/CHCDialect.cpp.inc -gen-dialect-defs -dialect=chc)
chc_tablegen(CHCDialectGen ${ir}/CHCOps.td ${ir}/CHCEnums.h.inc -gen-enum-decls)
chc_tablegen(CHCDialectGen ${ir}/CHCOps.td ${ir}/CHCEnums.cpp.inc -gen-enum-defs)
chc_tablegen(CHCDialectGen ${ir}/CHCOps.td ${ir}/CHCOps.h.inc -gen-op-decls)
chc_tablegen(CHCDialectGen ${ir}/CHCOps.td ${ir}/CHCOps.cpp.inc -gen-op-defs)

chc_library(CHCDialect CHCLogic MLIRBytecodeOpInterface MLIRIR MLIRSMT
            MLIRSideEffectInterfaces)
add_dependencies(CHCDialect CHCDialectGen)
