% Tree sort. It grows a search tree, and reads it from left to right.
:- type tree ---> tip ; fork(tree, int, tree).
sort(L, S) :- grow(L, Tree), visit(Tree, S).
grow([], tip).
grow([X|Xs], Tree) :- grow(Xs, Smaller), graft(X, Smaller, Tree).
graft(X, tip, fork(tip, X, tip)).
graft(X, fork(L, Y, R), fork(New, Y, R)) :- X < Y, graft(X, L, New).
graft(X, fork(L, Y, R), fork(L, Y, New)) :- X >= Y, graft(X, R, New).
visit(tip, []).
visit(fork(L, X, R), S) :- visit(L, Left), visit(R, Right), join(Left, [X|Right], S).
join([], Back, Back).
join([X|Front], Back, [X|All]) :- join(Front, Back, All).
