% Induction is stuck until it knows the exact sizes of `front` and `back`, which
% are guarded invariants.
% RUN: chc-solve %s --threads=1 --explain | FileCheck %s
% CHECK: {{^sat$}}
% CHECK: Invariants:
% CHECK: ;{{.*}} :-{{[[:space:]]+}}front(

front(_, [], []).
front(0, _, []).
front(N, [X|Xs], [X|Ys]) :- N > 0, front(N-1, Xs, Ys).
back(_, [], []).
back(0, Xs, Xs).
back(N, [_|Xs], Ys) :- N > 0, back(N-1, Xs, Ys).
last([], X, [X]).
last([Y|Ys], X, [Y|Zs]) :- last(Ys, X, Zs).
mirror([], []).
mirror([X|Xs], Zs) :- mirror(Xs, Ys), last(Ys, X, Zs).
cells([], 0).
cells([_|Xs], N+1) :- cells(Xs, N).

false :- cells(L, N+K), K >= 0, front(N, L, F), mirror(F, A), mirror(L, M),
    back(K, M, B), A \= B.
