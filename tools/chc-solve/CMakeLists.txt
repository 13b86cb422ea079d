chc_program(chc-solve CHCSolveMain)

# Each forked worker would otherwise look up the same symbols again.
target_link_options(chc-solve PRIVATE LINKER:-z,now)
