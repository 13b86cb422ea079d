//===- Model.h - Writes the model of a proof --------------------*- C++ -*-===//

#ifndef CHC_LIB_TOOLS_SOLVE_MODEL_H
#define CHC_LIB_TOOLS_SOLVE_MODEL_H

#include "chc/Certificate/Certificate.h"

namespace chc {

/// A model of `problem` if the certificate has one, or else the derived clauses
/// and a model of those.
std::string formatModel(const Problem &problem,
                        const CheckedCertificate &certificate, bool inProlog);

} // namespace chc

#endif // CHC_LIB_TOOLS_SOLVE_MODEL_H
