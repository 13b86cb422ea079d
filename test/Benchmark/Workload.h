//===- Workload.h - What the benchmarks share -------------------*- C++ -*-===//

#ifndef CHC_TEST_BENCHMARK_WORKLOAD_H
#define CHC_TEST_BENCHMARK_WORKLOAD_H

#include "chc/Frontend/SMTLIB/Import.h"

#include <benchmark/benchmark.h>

namespace chc {

/// Reads rules over the integers x, y, z, u, v, w, the Booleans a to f, and the
/// lists xs, ys, zs.
inline Problem readRules(Context &context, const std::string &rules) {
  std::string text =
      "(declare-datatypes ((L 0)) (((nil) (cons (head Int) (tail L)))))";
  for (const char *name : {"x", "y", "z", "u", "v", "w"})
    text += std::string("(declare-var ") + name + " Int)";
  for (const char *name : {"a", "b", "c", "d", "e", "f"})
    text += std::string("(declare-var ") + name + " Bool)";
  for (const char *name : {"xs", "ys", "zs"})
    text += std::string("(declare-var ") + name + " L)";
  return llvm::cantFail(
      importSmtLib(context, context.intern(text + rules), "benchmark"));
}

/// Shows the time that the context's clock charged for an iteration, which
/// should be near to the real time.
inline void reportWork(benchmark::State &state, uint64_t work) {
  state.counters["nominal_us"] =
      benchmark::Counter(1000.0 * double(work) / Context::workPerMillisecond,
                         benchmark::Counter::kAvgIterations);
}

} // namespace chc

#endif // CHC_TEST_BENCHMARK_WORKLOAD_H
