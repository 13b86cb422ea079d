// RUN: chc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{'chc.relation' must be on a module, and be "equisatisfiable" or "implies"}}
module attributes {chc.relation = "equal"} {}

// -----

chc.predicate @p()
// expected-error @+1 {{must come first in its module}}
chc.version 1

// -----

// expected-error @+1 {{versions of the chc dialect start at 1}}
chc.version 0

// -----

// expected-error @+1 {{this module is in version 2 of the chc dialect}}
"chc.version"() <{number = 2 : i32}> : () -> ()

// -----

// expected-error @+1 {{must hold only datatypes, predicates and clauses}}
chc.history {
  %0 = smt.constant true
} derivation []

// -----

chc.history {
  chc.predicate @p()
} derivation []
// expected-error @+1 {{must appear at most once in a module}}
chc.history {
  chc.predicate @p()
} derivation []

// -----

chc.predicate @p()
chc.history {
  chc.clause() {
    // expected-error @+1 {{refers to @p, which is not a predicate}}
    chc.head @p
  }
} derivation []

// -----

chc.answer sat
// expected-error @+1 {{must appear at most once in a module}}
chc.answer unsat

// -----

// expected-error @+1 {{has a reason, but is not 'unknown'}}
chc.answer sat reason "luck"

// -----

chc.predicate @p(!smt.bool)
// expected-error @+1 {{may hold only models, and none if it is 'unsat'}}
chc.answer unsat {
  chc.model @p(%b: !smt.bool) {
    chc.yield %b
  }
}

// -----

chc.predicate @p(!smt.bool)
chc.answer sat {
  chc.model @p(%b: !smt.bool) {
    chc.yield %b
  }
  // expected-error @+1 {{interprets @p a second time}}
  chc.model @p(%b: !smt.bool) {
    chc.yield %b
  }
}

// -----

chc.predicate @p(!smt.int)
chc.answer sat {
  // expected-error @+1 {{argument 0 has the type '!smt.bool', but @p takes '!smt.int'}}
  chc.model @p(%b: !smt.bool) {
    chc.yield %b
  }
}

// -----

chc.predicate @p()
chc.answer sat {
  // expected-error @+1 {{must end with 'chc.yield'}}
  chc.model @p() {
    smt.yield
  }
}
