% An equation with a pattern of `_` tests the constructor wherever it may be
% false, and not only under `\+`.
% RUN: chc-solve %s | grep -x sat

filled(L, B) :- B = (L = [_|_]).
empty(L) :- ~ (L = [_|_]).
false :- filled([1], false).
false :- empty([1]).
