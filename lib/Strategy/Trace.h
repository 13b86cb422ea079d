//===- Trace.h - Prints the course of a search ------------------*- C++ -*-===//
//
// For tuning strategies: with CHC_TRACE in the environment, they say on the
// standard error what they try.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_LIB_STRATEGY_TRACE_H
#define CHC_LIB_STRATEGY_TRACE_H

#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/raw_ostream.h"

#include <cstdlib>

namespace chc {
inline const bool tracing = std::getenv("CHC_TRACE") != nullptr;
inline unsigned traceDepth = 0;
} // namespace chc

#define TRACE(text)                                                            \
  do {                                                                         \
    if (::chc::tracing)                                                        \
      llvm::errs().indent(2 * ::chc::traceDepth) << text << '\n';              \
  } while (false)

/// Also indents what is traced until the end of the scope.
#define TRACE_SCOPE(text)                                                      \
  TRACE(text);                                                                 \
  llvm::SaveAndRestore traceScope(::chc::traceDepth, ::chc::traceDepth + 1)

#endif // CHC_LIB_STRATEGY_TRACE_H
