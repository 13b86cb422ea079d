% Quicksort keeps the number of times that each element occurs.

:- pred split(int, list(int), list(int), list(int)).
:- pred join(list(int), list(int), list(int)).
:- pred sort(list(int), list(int)).
:- pred occurs(int, list(int), int).

split(P, [], [], []).
split(P, [Y|Ys], [Y|Low], High) :- Y < P, split(P, Ys, Low, High).
split(P, [Y|Ys], Low, [Y|High]) :- Y >= P, split(P, Ys, Low, High).

join([], B, B).
join([Z|A], B, [Z|C]) :- join(A, B, C).

sort([], []).
sort([P|Ys], S) :-
  split(P, Ys, Low, High), sort(Low, A), sort(High, B), join(A, [P|B], S).

occurs(E, [], 0).
occurs(E, [E|T], K + 1) :- occurs(E, T, K).
occurs(E, [H|T], K) :- E =\= H, occurs(E, T, K).

false :- M =\= N, occurs(E, L, M), sort(L, S), occurs(E, S, N).
