//===- Laziness.h - Delays the recursive calls of a let ---------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_TIP_LAZINESS_H
#define CHC_LIB_FRONTEND_TIP_LAZINESS_H

#include "chc/Frontend/Functional/Source.h"

namespace chc::functional::tip {

/// SMT-LIB's `let` only names a term. Run by value, a recursive call in it that
/// some branch does not need could keep the function from returning, and so
/// make any claim hold. This marks such variables as delayed.
void delayRecursiveLets(Source &source);

} // namespace chc::functional::tip

#endif // CHC_LIB_FRONTEND_TIP_LAZINESS_H
