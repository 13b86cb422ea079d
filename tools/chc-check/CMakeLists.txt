chc_program(chc-check CHCCheckMain)
