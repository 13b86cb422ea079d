% Heap sort, on a skew heap.
:- type heap ---> empty ; fork(int, heap, heap).
sort(L, S) :- fill(L, H), drain(H, S).
fill([], empty).
fill([X|Xs], H) :- fill(Xs, Rest), meld(fork(X, empty, empty), Rest, H).
drain(empty, []).
drain(fork(X, A, B), [X|S]) :- meld(A, B, H), drain(H, S).
meld(empty, H, H).
meld(fork(X, A, B), empty, fork(X, A, B)).
meld(fork(X, A, B), fork(Y, C, D), fork(X, H, A)) :- X =< Y, meld(B, fork(Y, C, D), H).
meld(fork(X, A, B), fork(Y, C, D), fork(Y, H, C)) :- X > Y, meld(fork(X, A, B), D, H).
