//===- RulePasses.td - Passes that take one step -----------*- tablegen -*-===//

#ifndef CHC_DIALECT_CHC_TRANSFORMS_RULEPASSES_TD
#define CHC_DIALECT_CHC_TRANSFORMS_RULEPASSES_TD

include "mlir/Pass/PassBase.td"

class RulePass<string name, list<Option> ownOptions>
    : Pass<name, "::mlir::ModuleOp"> {
  let options = [
    Option<"head", "head", "std::string", "",
           "Only the derived clauses with this head, or false for the goals">,
    Option<"clause", "clause", "int", "-1",
           "Only the one at this position among them, counting from 0">
  ] # ownOptions;
  let dependentDialects = ["::chc::CHCDialect"];
}

def DefinePass : RulePass<"chc-define", [
  ListOption<"atoms", "atoms", "std::string",
             "The atoms, each by its position or its predicate">,
  Option<"name", "name", "std::string", "",
         "The new predicate; by default new1, new2 and so on">
]> {
  let summary = "Define a predicate by some atoms of a clause";
  let description = [{
    The arguments of the new predicate are the basic variables of the atoms. By
    default these are the first sharing block of the first derived clause that
    has one. That clause stays as it is, until `--chc-fold`.

    ```prolog
    false :- M=\=N, sum(L,M), sort(L,S), sum(S,N).
    % --chc-define adds
    new1(M,N) :- sum(L,M), sort(L,S), sum(S,N).
    ```
  }];
}

def UnfoldPass : RulePass<"chc-unfold", [
  Option<"atom", "atom", "std::string", "",
         "The atom, by its position or its predicate">
]> {
  let summary = "Resolve an atom with each of its clauses";
  let description = [{
    With `atom`, it takes one step, in the first chosen clause that has such an
    atom. Without, it unfolds each chosen clause as `--chc-eliminate-adts`
    would: in a new definition the atom that drives the recursion, and then the
    atoms whose inputs have a constructor.

    ```prolog
    new1(M,N) :- sum(L,M), sort(L,S), sum(S,N).
    % --chc-unfold='head=new1 atom=sort' gives
    new1(M,N) :- sum([],M), sum([],N).
    new1(M,N) :- sum([X|Xs],M), sort(Xs,T), insert(X,T,S), sum(S,N).
    ```
  }];
}

def FoldPass : RulePass<"chc-fold", [
  Option<"definition", "definition", "std::string", "",
         "The definition; by default the first that fits">,
  Option<"keep", "keep", "bool", "false",
         "Keep the atoms, so that another fold may share them">
]> {
  let summary = "Replace an instance of a definition's body by its head";
  let description = [{
    It folds once, in the first chosen clause where it can. A fold that would
    let a definition rely on itself with nothing getting smaller is refused.

    ```prolog
    false :- M=\=N, sum(L,M), sort(L,S), sum(S,N).
    % --chc-fold=definition=new1 gives
    false :- M=\=N, new1(M,N).
    ```
  }];
}

def MergeFunctionalPass : RulePass<"chc-merge-functional", [
  Option<"predicate", "predicate", "std::string", "",
         "Only the atoms of this predicate">
]> {
  let summary = "Merge the atoms of a function that have equal inputs";
  let description = [{
    It first proves the predicate functional: a declared mode is not enough. It
    merges all that it can in the chosen clauses, and fails if that is nothing
    though an option was given.

    ```prolog
    false :- M<N+K, sum(L,M), sum(L,N).
    % --chc-merge-functional gives
    false :- K>0, sum(L,M).
    ```
  }];
}

def IntroduceDiffPass : RulePass<"chc-introduce-diff", [
  Option<"definition", "definition", "std::string", "",
         "The embedded definition; by default the first that fits">,
  Option<"match", "match", "unsigned", "0",
         "How many of the best matches to pass over">
]> {
  let summary = "Fold with the help of difference predicates";
  let description = [{
    It finds a definition that is embedded in a clause, and matches as many of
    its atoms as it can, once for each recursive call. It adds the other atoms,
    which it first proves total, and folds. Each sharing block that is left
    defines a difference predicate, `diff1`, `diff2` and so on, and is folded
    too. It works on the first chosen clause where it can.

    ```prolog
    new1(X+M,N) :- sum(Xs,M), sort(Xs,T), insert(X,T,S), sum(S,N).
    % --chc-introduce-diff gives
    new1(X+M,N) :- new1(M,R), diff1(X,N,R).
    diff1(X,N,R) :- insert(X,T,S), sum(S,N), sum(T,R).
    ```
  }];
}

#endif // CHC_DIALECT_CHC_TRANSFORMS_RULEPASSES_TD
