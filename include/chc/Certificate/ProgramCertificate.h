//===- ProgramCertificate.h - Certificates of programs ----------*- C++ -*-===//
//
// Such a certificate holds one ordinary certificate for each property that is
// decided. docs/programs.md gives the format.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_CERTIFICATE_PROGRAMCERTIFICATE_H
#define CHC_CERTIFICATE_PROGRAMCERTIFICATE_H

#include "chc/Certificate/Certificate.h"
#include "chc/Program/Encoder.h"

namespace chc::functional {

enum class Verdict : uint8_t { Unknown, Proved, Refuted };

/// Whether `program` is answered in SMT-LIB's own sense. It then has one
/// property, and its functions must terminate.
bool asksCheckSat(const Program &program);

/// `proved` or `refuted`; `unsat` or `sat` for `check-sat`; or `unknown`.
StringRef verdictWord(const Program &program, Verdict verdict);

/// What is known of one property.
struct Evidence {
  /// The others whose goals stand beside its own, as lemmas.
  SmallVector<unsigned> lemmas;
  /// About the clauses of those and then of the property. Empty if it is open.
  std::string certificate;
};

/// The clauses that a certificate of `property` is about.
Goals goalsOf(Encoder &encoder, unsigned property, ArrayRef<unsigned> lemmas);

struct Counterexample {
  const Function *entry;
  SmallVector<Term> inputs;
};

/// The inputs behind a checked refutation of `goals`. Fails if it does not show
/// that `property` is false.
llvm::Expected<Counterexample>
findCounterexample(Context &context, const Program &program, unsigned property,
                   const Goals &goals, const Refutation &refutation);

/// Whether `theory` knows that the function of `predicate` always returns.
bool isShownTotal(const Theory &theory, Predicate predicate);

/// Succeeds if `history` proves that each predicate of `functions` is total.
llvm::Error checkTermination(Context &context, Solver &solver,
                             const Problem &functions, StringRef history,
                             Location start);

/// `evidence` has an entry for each property. `termination` may be empty.
std::string writeProgramCertificate(const Program &program,
                                    ArrayRef<Evidence> evidence,
                                    StringRef termination);

/// Gives the verdict that `text` proves for each property. Fails unless it
/// accounts for them all, and decides at least one.
llvm::Expected<std::vector<Verdict>>
checkProgramCertificate(Context &context, Solver &solver, Program &program,
                        bool assumeTerminating, StringRef text, Location start);

} // namespace chc::functional

#endif // CHC_CERTIFICATE_PROGRAMCERTIFICATE_H
