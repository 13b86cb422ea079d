% Selection sort. One pass finds the least element and collects the others.
sort([], []).
sort([X|Xs], [Least|S]) :- pick(X, Xs, Least, Others), sort(Others, S).
pick(Best, [], Best, []).
pick(Best, [Y|Ys], Least, [Y|Others]) :- Best =< Y, pick(Best, Ys, Least, Others).
pick(Best, [Y|Ys], Least, [Best|Others]) :- Best > Y, pick(Y, Ys, Least, Others).
