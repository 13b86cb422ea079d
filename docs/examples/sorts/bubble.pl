% Bubble sort. It makes passes until one swaps nothing.
sort(L, S) :- pass(L, S, false).
sort(L, S) :- pass(L, Next, true), sort(Next, S).
pass([], [], false).
pass([X], [X], false).
pass([X,Y|Zs], [X|Rest], Swapped) :- X =< Y, pass([Y|Zs], Rest, Swapped).
pass([X,Y|Zs], [Y|Rest], true) :- X > Y, pass([X|Zs], Rest, _).
