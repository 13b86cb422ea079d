% Types, modes, fields, pairs, Booleans as 0 and 1, and the head ff.
% RUN: chc-translate --import-prolog --export-prolog %s | FileCheck %s
% RUN: %S/../Inputs/round-trip.sh %s %t smtlib prolog

:- type bag(T) ---> tip ; fork(bag(T), item::T, bag(T)).
:- type switch ---> tip ; pressed.
:- pred flat(bag(int), list(int)), known(bag(int), bool).
:- pred tagged(list(pair(int,bool)), switch).
:- mode flat(in, out).
:- mode known(+, -).
:- pred ff.
flat(tip, []).
flat(fork(tip, X, R), [X|Xs]) :- flat(R, Xs).
known(tip, 0).
known(B, K) :- K =:= 1, is_fork(B), item(B) > 0.
tagged([(1,1), (2,false)], tip).
ff :- A # B, known(T, A), known(T, C), B =:= C.

% CHECK: :- type switch ---> tip ; pressed.
% CHECK: :- type bag_Int ---> tip_1 ; fork(fork_1::bag_Int,item::int,fork_3::bag_Int).
% CHECK: :- type pair_Int_Bool ---> pair(int,bool).
% CHECK: :- pred flat(bag_Int,list(int)).
% CHECK: :- pred known(bag_Int,bool).
% CHECK: :- pred tagged(list(pair_Int_Bool),switch).
% CHECK: :- mode flat(in,out).
% CHECK: :- mode known(in,out).
% CHECK: flat(tip_1,[]).
% CHECK: flat(fork(tip_1,X,R),[X|Xs]) :- flat(R,Xs).
% CHECK: known(tip_1,false).
% CHECK: known(B,K) :- K=true, is_fork(B), item(B)>0.
% CHECK: tagged([pair(1,true),pair(2,false)],tip).
% CHECK: false :- A#B, B=C, known(T,A), known(T,C).
