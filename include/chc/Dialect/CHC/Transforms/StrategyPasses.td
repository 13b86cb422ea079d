//===- StrategyPasses.td - Passes that run a method --------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_STRATEGYPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_STRATEGYPASSES_TD

include "mlir/Pass/PassBase.td"

class StrategyPass<string name, string milliseconds,
                   list<Option> ownOptions = []>
    : Pass<name, "::mlir::ModuleOp"> {
  let options = ownOptions # [
    Option<"budget", "budget", "unsigned", milliseconds,
           "The work to allow, in nominal milliseconds">
  ];
  let dependentDialects = ["::chc::CHCDialect"];
}

def NormalizePass : StrategyPass<"chc-normalize", "60000"> {
  let summary = "Bring the clauses to the form of a logic program";
  let description = [{
    Turns selectors and testers into patterns, spreads records over arguments,
    inlines wrappers and the predicates that hide a goal, and removes the
    clauses that no goal reaches. The result is equisatisfiable.

    ```prolog
    bad :- N<0, length(L,N).
    false :- bad.
    % --chc-normalize gives
    false :- N<0, length(L,N).
    ```
  }];
}

def UndoEncodingsPass : StrategyPass<"chc-undo-encodings", "500", [
  Option<"numbers", "numbers", "bool", "true",
         "Replace Peano numbers by integers">,
  Option<"signs", "signs", "bool", "false",
         "Keep every constraint that says such an integer is not negative">
]> {
  let summary = "Replace encoded Booleans, numbers and comparisons";
  let description = [{
    Replaces datatypes of two constants by Booleans, Peano numbers by integers,
    and each predicate that only spells out a constraint by that constraint.
    They are recognised by their structure and by proof, never by name.

    ```prolog
    less(z,s(Y)).
    less(s(X),s(Y)) :- less(X,Y).
    false :- length(L,N), less(N,z).
    % --chc-undo-encodings leaves no atom of less, and no z or s.
    ```
  }];
}

def InferModesPass : StrategyPass<"chc-infer-modes", "1000"> {
  let summary = "Prove predicates functional and total";
  let description = [{
    Chooses a mode for each predicate, proves invariants over integers and
    sizes, and with those tries to prove functionality and totality. It records
    only what it has proved, and the proofs go into the history. A predicate
    that is total only under a precondition is not marked `total`.

    ```mlir
    chc.predicate @sum(!list, !smt.int) proved(in, out) functional total
    chc.predicate @min(!list, !smt.int) proved(in, out) functional
    ```
  }];
}

def EliminateADTsPass : StrategyPass<"chc-eliminate-adts", "4000", [
  Option<"diff", "diff", "bool", "true", "Introduce difference predicates">,
  Option<"maxDefinitions", "max-definitions", "unsigned", "40",
         "Give up after so many definitions">
]> {
  let summary = "Remove datatypes by the Elimination Algorithm";
  let description = [{
    Defines, unfolds, merges and folds until no new sharing block appears. It
    tries several unfoldings and matchings, on the clauses as they are and then
    on their normal form with encodings undone. It keeps the first result for
    which it can guess a model, or else the first that it cannot refute.

    If it gives up, it says why in a warning and leaves the module as it was.

    ```prolog
    false :- M=\=N, sum(L,M), sort(L,S), sum(S,N).
    % --chc-eliminate-adts gives, with the clauses of diff1,
    false :- M=\=N, new1(M,N).
    new1(0,0).
    new1(X+M,N) :- new1(M,R), diff1(X,N,R).
    ```
  }];
}

def AbstractCatamorphismsPass
    : StrategyPass<"chc-abstract-catamorphisms", "4000", [
  ListOption<"templates", "templates", "std::string",
             "The templates to add, such as size,bounds">,
  Option<"goalsOnly", "goals-only", "bool", "false",
         "Of the problem's catamorphisms, take only those in the goals">,
  Option<"link", "link", "bool", "false",
         "Abstract by the templates alone, and relate the problem's "
         "catamorphisms to them once for each datatype">
]> {
  let summary = "Replace datatypes by the values of catamorphisms";
  let description = [{
    Gives each predicate one definition: its atom, and the catamorphisms of each
    datatype argument. They are the problem's own and those of `templates`; if
    that makes none, `size` is taken. The templates are `size`, `sum`, `count`,
    `member`, `first`, `bounds`, `rising`, `falling`, `heap` and `maxheap`.

    If it gives up, it says why in a warning and leaves the module as it was.

    ```prolog
    false :- M=\=N, sum(L,M), sort(L,S), sum(S,N).
    % --chc-abstract-catamorphisms folds it with a definition whose body is
    %   sort(L,S), sum(L,M), sum(S,N).
    ```
  }];
}

def SplitComparisonsPass : StrategyPass<"chc-split-comparisons", "1000"> {
  let summary = "Split a comparison of datatypes into goals about their folds";
  let description = [{
    Takes a goal that compares two lists of integers, for equality or by a
    Boolean function, or two binary numerals. It gives goals about their order,
    counts or values, and one which says that those decide the comparison. A
    goal is split only if tests satisfy none of its parts. A model of the result
    proves the original.

    ```prolog
    false :- S\=T, quicksort(L,S), heapsort(L,T).
    % --chc-split-comparisons gives five goals: each sort orders, each keeps the
    % counts, and two ordered lists with the same counts are equal.
    ```
  }];
}

def DiscoverLemmasPass : StrategyPass<"chc-discover-lemmas", "2000"> {
  let summary = "Prove goals by induction, with lemmas that it finds";
  let description = [{
    Conjectures lemmas from stuck cases and by enumerating terms, proves them,
    and removes the goals that they close. Each lemma becomes a `chc.definition`
    whose body cannot hold: its `chc.model`, in an `unknown` answer, is `false`.
    Once no goal is left, `--chc-solve` has only to write the certificate.

    If it proves nothing, it says so in a warning and leaves the module as it
    was.

    ```prolog
    false :- L=\=S, reverse(L,R), reverse(R,S).
    % --chc-discover-lemmas removes the goal, after a lemma such as
    lemma :- T=\=[X|R], reverse(L,R), append(L,[X],S), reverse(S,T).
    ```
  }];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_STRATEGYPASSES_TD
