% Natural merge sort.
sort(L, S) :- runs(L, Runs), weave_all(Runs, S).
runs([], []).
runs([X], [[X]]).
runs([X,Y|Zs], [[X|Run]|Runs]) :- X =< Y, runs([Y|Zs], [Run|Runs]).
runs([X,Y|Zs], [[X]|Runs]) :- X > Y, runs([Y|Zs], Runs).
weave_all([], []).
weave_all([Run|Runs], S) :- weave_all(Runs, Rest), weave(Run, Rest, S).
weave([], Right, Right).
weave([X|Xs], [], [X|Xs]).
weave([X|Xs], [Y|Ys], [X|Rest]) :- X =< Y, weave(Xs, [Y|Ys], Rest).
weave([X|Xs], [Y|Ys], [Y|Rest]) :- X > Y, weave([X|Xs], Ys, Rest).
