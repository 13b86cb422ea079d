//===- Certificate.cpp - Fuzzes the certificate checker -------------------===//

#include "chc/Certificate/Certificate.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/SMT/Solver.h"

using namespace chc;

static constexpr StringRef program = R"(
len([], 0).
len([_|T], N) :- N = M + 1, len(T, M).
)";

/// Aborts if `certificate` proves the wrong verdict for the program and `goal`.
static void check(StringRef certificate, StringRef goal, bool isSat) {
  Context context;
  Solver solver(context);
  Problem problem =
      llvm::cantFail(importProlog(context, (program + goal).str(), "problem"));
  llvm::Expected<CheckedCertificate> checked =
      checkCertificate(context, solver, problem, certificate, {"input", 1, 1});
  if (!checked)
    return llvm::consumeError(checked.takeError());
  if (checked->isSat() != isSat)
    llvm::reportFatalInternalError("a wrong verdict was accepted");
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  check({data, size}, "false :- N < 0, len(L, N).", /*isSat=*/true);
  check({data, size}, "false :- N > 0, len(L, N).", /*isSat=*/false);
  return 0;
}
