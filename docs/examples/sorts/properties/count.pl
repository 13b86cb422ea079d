% Each value occurs as often in the result as in the input.
tally([], _, 0).
tally([X|Xs], X, N + 1) :- tally(Xs, X, N).
tally([Y|Xs], X, N) :- X =\= Y, tally(Xs, X, N).
false :- sort(L, S), tally(L, X, Before), tally(S, X, After), Before =\= After.
