chc_program(chc-translate CHCExportModule CHCLoad CHCTools MLIRIR)
