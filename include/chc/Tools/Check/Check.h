//===- Check.h - What chc-check does ----------------------------*- C++ -*-===//

#ifndef CHC_TOOLS_CHECK_CHECK_H
#define CHC_TOOLS_CHECK_CHECK_H

#include "chc/Tools/ProgramFlags.h"

#include <string>

namespace chc {

/// The flags of docs/solving.md. `-` is a standard stream.
struct CheckFlags {
  std::string problem;
  std::string certificate;
  /// Where to write the obligations; empty if they are not wanted.
  std::string obligations;
  ProgramFlags program;
};

/// Prints what the certificate proves, or why it fails. Gives the exit status.
int runCheck(const CheckFlags &flags);

} // namespace chc

#endif // CHC_TOOLS_CHECK_CHECK_H
