len([], 0).
len([_|T], N) :- len(T, M), N = M + 1.
false :- len(L, N), N > 1, L = [3, 4].
