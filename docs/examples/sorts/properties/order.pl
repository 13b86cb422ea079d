% The result is in order.
ascending([], true).
ascending([_], true).
ascending([X,Y|Zs], B) :- X =< Y, ascending([Y|Zs], B).
ascending([X,Y|_], false) :- X > Y.
false :- sort(_, S), ascending(S, false).
