sum([], 0).
sum([H|T], S) :- sum(T, R), S = R + H.
snoc([], X, [X]).
snoc([H|T], X, [H|U]) :- snoc(T, X, U).
rev([], []).
rev([H|T], R) :- rev(T, S), snoc(S, H, R).
false :- sum(L, M), rev(L, R), sum(R, N), M =\= N.
