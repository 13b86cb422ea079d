//===- Worker.h - A Horn solver in a child process --------------*- C++ -*-===//

#ifndef CHC_LIB_SMT_WORKER_H
#define CHC_LIB_SMT_WORKER_H

#include "chc/SMT/Spacer.h"

namespace chc::smt {

/// Charges work to the parent's clock, and waits until the parent wants more.
using Report = llvm::function_ref<void(uint64_t work)>;

/// To be reported when the answer is known, and only its model is still being
/// worked out. The allowance then grows, so that the answer is not lost.
constexpr uint64_t answerIsKnown = UINT64_MAX - 1;

struct WorkerOptions {
  /// What to call the solver in a reason.
  StringRef name;
  /// In nominal milliseconds; 0 means no limit.
  double milliseconds = 0;
  /// Whether the child starts processes, which must die with it.
  bool spawns = false;
};

/// Runs `solve` in a forked child and brings its result, which is about
/// `problem`, back. While the child reports no work, real time is charged.
HornResult runInChild(Context &context, const Problem &problem,
                      const WorkerOptions &options,
                      llvm::function_ref<HornResult(Report)> solve);

/// In a child: has Spacer find formulas for the predicates that `partial`
/// lacks, and adds `known`, which `partial` may rest on.
HornResult completeModel(Context &context, const Problem &problem,
                         const Model &known, Model partial, Report report);

inline HornResult giveUp(const llvm::Twine &reason) {
  HornResult result;
  result.reason = reason.str();
  return result;
}

} // namespace chc::smt

#endif // CHC_LIB_SMT_WORKER_H
