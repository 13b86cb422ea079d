chc_program(chc-lsp-server CHCLoad CHCTools MLIRLspServerLib)
