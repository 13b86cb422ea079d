//===- Verify.h - Decides the properties of a program -----------*- C++ -*-===//

#ifndef CHC_VERIFY_VERIFY_H
#define CHC_VERIFY_VERIFY_H

#include "chc/Certificate/ProgramCertificate.h"
#include "chc/Strategy/Portfolio.h"

namespace chc::functional {

struct Finding {
  Verdict verdict = Verdict::Unknown;
  /// Of the last attempt.
  Outcome outcome;
  Evidence evidence;
  /// Of a refuted property: the lines that define its inputs.
  std::vector<std::string> inputs;
};

class Verifier {
public:
  Verifier(Context &context, Program &program, bool assumeTerminating)
      : context(context), program(program),
        assumeTerminating(assumeTerminating), encoder(context, program),
        found(program.properties.size()) {}

  /// Shares the time among the properties. Those that are proved serve as
  /// lemmas for the rest.
  void run(const PortfolioOptions &options);

  /// One for each property.
  ArrayRef<Finding> findings() const { return found; }
  /// Empty if no property is decided.
  std::string certificate() const;
  /// The lemmas of a proof, or the calls of a counterexample, in the syntax of
  /// the source; or why the property is open.
  std::vector<std::string> explain(unsigned property);

private:
  void attempt(unsigned property, ArrayRef<unsigned> lemmas,
               const PortfolioOptions &options);
  SmallVector<unsigned> findLemmas(unsigned property);

  Context &context;
  Program &program;
  bool assumeTerminating;
  Encoder encoder;
  std::vector<Finding> found;
  std::string termination;
};

} // namespace chc::functional

#endif // CHC_VERIFY_VERIFY_H
