//===- ResultCodec.h - A Horn solver's result as words ----------*- C++ -*-===//

#ifndef CHC_LIB_SMT_RESULTCODEC_H
#define CHC_LIB_SMT_RESULTCODEC_H

#include "chc/SMT/Spacer.h"

namespace chc::smt {

/// Carries a result about `problem` from one process to another of the same
/// program. The terms that come out are well sorted, or decoding fails.
std::vector<uint64_t> encodeResult(const Problem &problem,
                                   const HornResult &result);
std::optional<HornResult> decodeResult(Context &context, const Problem &problem,
                                       ArrayRef<uint64_t> words);

} // namespace chc::smt

#endif // CHC_LIB_SMT_RESULTCODEC_H
