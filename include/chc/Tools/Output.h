//===- Output.h - Writes a whole file or none of it -------------*- C++ -*-===//

#ifndef CHC_TOOLS_OUTPUT_H
#define CHC_TOOLS_OUTPUT_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/raw_ostream.h"

#include <string>
#include <vector>

namespace chc {

/// Writes `contents` to the file `path`, or to standard output if that is `-`.
/// A regular file is replaced in one step, so that a failure leaves it as it
/// was.
llvm::Error writeOutput(llvm::StringRef path, llvm::StringRef contents);

/// Holds output back until it is known to be whole. It keeps small pieces, so
/// that a large text is never moved and fits into memory that has been freed.
class PendingOutput : public llvm::raw_ostream {
public:
  PendingOutput() { SetBufferSize(size_t(1) << 16); }
  ~PendingOutput() override { flush(); }

  /// Writes all that it holds, as `writeOutput` does.
  llvm::Error writeTo(llvm::StringRef path);

private:
  void write_impl(const char *start, size_t size) override;
  uint64_t current_pos() const override { return held; }

  std::vector<std::string> pieces;
  uint64_t held = 0;
};

/// Fails if writing to `output` would destroy the file `input`.
llvm::Error checkSparesInput(llvm::StringRef output, llvm::StringRef input);

} // namespace chc

#endif // CHC_TOOLS_OUTPUT_H
