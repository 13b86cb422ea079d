//===- Explanation.h - What a proof says ------------------------*- C++ -*-===//

#ifndef CHC_EXPLANATION_EXPLANATION_H
#define CHC_EXPLANATION_EXPLANATION_H

#include "chc/Certificate/Certificate.h"

namespace chc {

/// An atom of a predicate that is proved to be a function, read as a term.
struct Call {
  Atom atom;
  /// The position of its result, which is a variable that stands for the call.
  unsigned result;
};

/// For all values of the variables for which the calls return, the premises
/// imply the conclusion.
struct Statement {
  /// The name of the definition behind it; empty for an invariant of one of the
  /// program's predicates.
  StringRef name;
  /// The variables and the premises. The head is not used.
  Clause premises;
  /// Each comes after those whose results it takes.
  std::vector<Call> calls;
  Term conclusion = nullptr;
  /// Whether the model was `false`, so that the conclusion is the negation of
  /// one of the definition's constraints. Only then are there calls.
  bool isImplication = false;
};

struct ProofExplanation {
  /// In the order in which they are proved.
  std::vector<Statement> statements;
  /// The clauses of the predicates that they mention and the user has not
  /// written.
  std::vector<Clause> auxiliary;
  /// The datatypes that some statements read as integers or Booleans.
  std::vector<Sort> encoded;
};

/// The lemmas and invariants behind `theory`, which has a conclusion. The
/// definitions of earlier theories are put in for their heads, so that the
/// statements speak of the user's predicates.
ProofExplanation explainProof(const Theory &theory);

/// A statement on one line, in Prolog's notation.
std::string formatStatement(const Statement &statement);

/// Prints, in Prolog's notation, the statements of a proof, or the derivation
/// of `false` from `problem` as a tree with the line of each clause.
void printExplanation(llvm::raw_ostream &os, const Problem &problem,
                      const CheckedCertificate &certificate);

} // namespace chc

#endif // CHC_EXPLANATION_EXPLANATION_H
