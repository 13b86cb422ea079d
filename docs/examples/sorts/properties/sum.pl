% The result has the sum of the input.
total([], 0).
total([X|Xs], N + X) :- total(Xs, N).
false :- sort(L, S), total(L, Before), total(S, After), Before =\= After.
