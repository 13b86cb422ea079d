% A selector that stands as a goal is not read back as a predicate of its name.
% RUN: chc-translate --export-prolog %s > %t.pl
% RUN: chc-solve %s | grep -x unsat
% RUN: chc-solve %t.pl | grep -x unsat

:- type box ---> box(ok::bool).
:- pred ok(box).
false :- (X > 0 -> ok(B) = true ; fail).
