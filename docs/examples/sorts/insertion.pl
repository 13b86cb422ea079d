% Insertion sort, with the sorted part in an accumulator.
sort(L, S) :- place_all(L, [], S).
place_all([], Done, Done).
place_all([X|Xs], Done, S) :- place(X, Done, More), place_all(Xs, More, S).
place(X, [], [X]).
place(X, [Y|Ys], [X,Y|Ys]) :- X < Y.
place(X, [Y|Ys], [Y|Zs]) :- X >= Y, place(X, Ys, Zs).
