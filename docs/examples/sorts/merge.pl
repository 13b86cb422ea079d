% Merge sort. The elements are dealt out to the two halves in turn.
sort([], []).
sort([X], [X]).
sort([X,Y|Zs], S) :-
    deal(Zs, As, Bs), sort([X|As], Left), sort([Y|Bs], Right), weave(Left, Right, S).
deal([], [], []).
deal([X|Xs], [X|Bs], As) :- deal(Xs, As, Bs).
weave([], Right, Right).
weave([X|Xs], [], [X|Xs]).
weave([X|Xs], [Y|Ys], [X|Rest]) :- X =< Y, weave(Xs, [Y|Ys], Rest).
weave([X|Xs], [Y|Ys], [Y|Rest]) :- X > Y, weave([X|Xs], Ys, Rest).
