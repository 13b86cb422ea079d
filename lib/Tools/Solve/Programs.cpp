//===- Programs.cpp - Answers the properties of a program -----------------===//

#include "Process.h"
#include "Session.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Tools/Output.h"
#include "chc/Verify/Verify.h"

using namespace chc;
using namespace chc::functional;

static std::string indent(ArrayRef<std::string> lines) {
  std::string text;
  for (const std::string &line : lines)
    text += (propertyIndent + line + "\n").str();
  return text;
}

int Session::answerProgram(mlir::ModuleOp module, bool wantsModel) {
  Context context;
  llvm::FailureOr<Program> program =
      readProgram(context, module, flags.program.unboundedIntegers);
  if (failed(program))
    return 1;
  if (program->properties.empty()) {
    mlir::emitError(module.getLoc(),
                    "there is nothing to verify: expected a let[@property], a "
                    "prove, a check-sat or a cf.assert");
    return 1;
  }
  bool isCheckSat = asksCheckSat(*program);
  int failure = isCheckSat ? 0 : notAllProved;
  SmallVector<StringRef> names;
  for (const Property &property : program->properties)
    names.push_back(isCheckSat ? "" : property.name);
  guard(names, failure, propertyIndent);

  Verifier verifier(context, *program, flags.program.assumeTerminating);
  verifier.run(portfolioOptions());
  rest();
  clearStatus();
  std::string certificate =
      flags.certificate.empty() ? "" : verifier.certificate();
  if (!certificate.empty() && flags.certificate != "-")
    exitOnError(writeOutput(flags.certificate, certificate));

  int status = 0;
  for (auto [i, finding] : llvm::enumerate(verifier.findings())) {
    for (const std::string &fault : finding.outcome.faults())
      llvm::errs() << "warning: " << fault << '\n';
    Report report{finding.outcome, verdictWord(*program, finding.verdict),
                  std::chrono::duration<double>(Clock::now() - start).count()};
    report.property = names[i];
    if (!isCheckSat)
      report.model = indent(finding.inputs);
    else if ((wantsModel || flags.model) && finding.verdict == Verdict::Refuted)
      report.model = "(\n" + indent(finding.inputs) + ")\n";
    if (flags.explain)
      report.explanation = indent(verifier.explain(i));
    if (flags.certificate == "-" && i + 1 == names.size())
      report.certificate = certificate;
    print(report);
    if (isCheckSat && wantsModel && report.model.empty())
      respondWithError("model is not available");
    if (finding.verdict != Verdict::Proved)
      status = failure;
  }
  return status;
}
