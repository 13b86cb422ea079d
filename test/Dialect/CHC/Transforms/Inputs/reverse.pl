% Reversing a list twice gives it back.

:- pred append(list(int), list(int), list(int)).
:- pred reverse(list(int), list(int)).

append([], B, B).
append([Z|A], B, [Z|C]) :- append(A, B, C).

reverse([], []).
reverse([X|Xs], R) :- reverse(Xs, T), append(T, [X], R).

false :- L \= S, reverse(L, R), reverse(R, S).
