//===- Patterns.h - Messages for SMT-LIB's misleading patterns --*- C++ -*-===//
//
// In a pattern, SMT-LIB reads as a variable any name that is not the outermost
// constructor. Where the name looks meant as a constructor, the readers refuse
// it: they would answer another question than the user's.
//
//===----------------------------------------------------------------------===//

#ifndef CHC_FRONTEND_PATTERNS_H
#define CHC_FRONTEND_PATTERNS_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace chc {

/// For a variable that is the pattern of a case other than the last.
inline std::string describeEarlyCatchAll(llvm::StringRef name) {
  return "'" + name.str() +
         "' is not a constructor here, so it matches everything, and the "
         "cases after it are never reached";
}

/// For the variable of a field that has the name of a constant.
inline std::string describeNestedPattern(llvm::StringRef name) {
  return "patterns do not nest, so '" + name.str() +
         "' would be a new variable that matches everything; rename it, or "
         "use another 'match'";
}

} // namespace chc

#endif // CHC_FRONTEND_PATTERNS_H
