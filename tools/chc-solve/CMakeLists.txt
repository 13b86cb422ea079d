chc_program(chc-solve CHCSolveMain)
