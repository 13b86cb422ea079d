% The goal is reached, but only after more steps than Spacer can take.
p(0, 1).
p(N + 1, 2 * X) :- p(N, X).
false :- p(1000000000, X).
