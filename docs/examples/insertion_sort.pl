% Insertion sort keeps the sum of a list.

:- pred insert(int, list(int), list(int)).
:- pred sort(list(int), list(int)).
:- pred sum(list(int), int).

insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(X, Ys, Zs).

sort([], []).
sort([X|Xs], S) :- sort(Xs, T), insert(X, T, S).

sum([], 0).
sum([H|T], H + K) :- sum(T, K).

false :- M =\= N, sum(L, M), sort(L, S), sum(S, N).
