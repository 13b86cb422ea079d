//===- Certificate.h - Writes and checks certificates -----------*- C++ -*-===//
//
// docs/certificates.md gives the format. Reading a certificate is checking it:
// each step is replayed through `Rules` as it is read.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_CERTIFICATE_CERTIFICATE_H
#define CHC_CERTIFICATE_CERTIFICATE_H

#include "chc/Rules/Refutation.h"
#include "chc/Rules/Theory.h"

#include <string>

namespace chc {

constexpr unsigned certificateVersion = 1;

/// Whether a comment after each step shows the clauses or the atom it gives.
enum class Comments : bool { No, Yes };

/// The certificate of `sat`, for a theory that has a conclusion. It holds only
/// the proofs that the conclusion relies on.
std::string writeCertificate(const Theory &theory, Comments comments);

/// The certificate of `unsat`.
std::string writeCertificate(Context &context, const Problem &problem,
                             const Refutation &refutation, Comments comments);

/// What a certificate has proved.
struct CheckedCertificate {
  bool isSat() const { return theory != nullptr; }

  /// For `sat`: the last theory of the chain, which has a conclusion.
  std::shared_ptr<Theory> theory;
  /// For `sat`: a model of the problem's own clauses, if the proof has one.
  std::optional<Model> model;
  /// For `unsat`: the steps, and the fact that each derives.
  Refutation refutation;
  std::vector<GroundFact> facts;
};

/// Succeeds only if `text` proves its verdict for `problem`. An error gives the
/// place of the step that fails; `start` is the place of `text` itself.
llvm::Expected<CheckedCertificate>
checkCertificate(Context &context, Solver &solver, const Problem &problem,
                 StringRef text, Location start);

/// A proof that is under way.
struct History {
  std::shared_ptr<Theory> theory;
  /// Null if no step has been taken in `theory`.
  std::unique_ptr<Derivation> derivation;
};

/// Writes a history like a certificate, with all proofs of its last theory but
/// a conclusion.
std::string writeHistory(const History &history);

/// Replays a history from its source, and checks its descent so far.
llvm::Expected<History> replayHistory(Context &context, Solver &solver,
                                      const Problem &source, StringRef text,
                                      Location start);

} // namespace chc

#endif // CHC_CERTIFICATE_CERTIFICATE_H
