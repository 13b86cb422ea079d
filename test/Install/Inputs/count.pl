count(0).
count(N) :- N = M + 1, count(M).
false :- N < 0, count(N).
