//===- Export.h - Draws a certificate for Graphviz --------------*- C++ -*-===//

#ifndef CHC_TARGET_DOT_EXPORT_H
#define CHC_TARGET_DOT_EXPORT_H

#include "chc/Certificate/Certificate.h"

namespace chc {

/// Draws the definitions and folds of a proof, or the derivation of `false`.
/// `certificate` is about `problem`.
void exportDot(llvm::raw_ostream &os, const Problem &problem,
               const CheckedCertificate &certificate);

} // namespace chc

#endif // CHC_TARGET_DOT_EXPORT_H
