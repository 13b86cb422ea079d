% Quicksort, with the first element as the pivot.
sort([], []).
sort([Pivot|Xs], S) :-
    divide(Xs, Pivot, Low, High), sort(Low, Left), sort(High, Right),
    join(Left, [Pivot|Right], S).
divide([], _, [], []).
divide([X|Xs], Pivot, [X|Low], High) :- X < Pivot, divide(Xs, Pivot, Low, High).
divide([X|Xs], Pivot, Low, [X|High]) :- X >= Pivot, divide(Xs, Pivot, Low, High).
join([], Back, Back).
join([X|Front], Back, [X|All]) :- join(Front, Back, All).
