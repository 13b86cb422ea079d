% Control constructs and arithmetic, with no declarations.
% RUN: chc-translate --import-prolog --export-prolog %s | FileCheck %s
% RUN: %S/../Inputs/round-trip.sh %s %t smtlib prolog

/* Nothing is declared,
   so all types are inferred. */
:- use_module(library(clpfd)).
depth(tip, 0).
depth(fork(L, R), D) :- depth(L, A), depth(R, B), D is max(A, B) + 1.
Odd(N) :- \+ N mod 2 =:= 0.
'my list'([_, 2|T]) :- T \= [_|_].
sign(N, S) :- (N < 0 -> S = -1 ; N #= 0 -> S = 0 ; S = 1).
half(N, N // 2).
false :- (depth(_, N) ; sign(N, 1)), N =< -1.
?- Odd(N), {N=2*K}.
'false' :- half(3, 2).

% CHECK: :- type tip_type ---> tip ; fork(tip_type,tip_type).
% CHECK: :- type list_Int ---> nil ; cons(head::int,tail::list_Int).
% CHECK: :- pred depth(tip_type,int).
% CHECK: :- pred 'Odd'(int).
% CHECK: :- pred 'my list'(list_Int).
% CHECK: :- pred sign(int,int).
% CHECK: :- pred half(int,int).
% CHECK: depth(tip,0).
% CHECK: depth(fork(L,R),D) :- D=(A>=B -> A ; B)+1, depth(L,A), depth(R,B).
% CHECK: 'Odd'(N) :- N mod 2=\=0.
% CHECK: 'my list'(cons(V,cons(2,T))) :- \+ is_cons(T).
% CHECK: sign(N,S) :- (N<0 -> S= -1 ; N=0 -> S=0 ; S=1).
% CHECK: half(N,(N>=0 -> N div 2 ; -(-N div 2))).
% CHECK: false :- N=< -1, depth(V,N).
% CHECK: false :- N=< -1, sign(N,1).
% CHECK: false :- N=2*K, 'Odd'(N).
% CHECK: false :- half(3,2).
