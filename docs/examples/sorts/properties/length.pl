% The result is as long as the input.
items([], 0).
items([_|Xs], N + 1) :- items(Xs, N).
false :- sort(L, S), items(L, Before), items(S, After), Before =\= After.
