//===- Error.h - Source locations and errors that carry one -----*- C++ -*-===//

#ifndef CHC_LOGIC_ERROR_H
#define CHC_LOGIC_ERROR_H

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

#include <string>

namespace chc {

/// A place in the user's input. Lines and columns count from 1; line 0 means
/// that the place is unknown. `file` is interned in a `Context`.
struct Location {
  llvm::StringRef file;
  unsigned line = 0;
  unsigned column = 0;
};

/// A fault in the user's input. It owns its text, so it may outlive a context.
class LocatedError : public llvm::ErrorInfo<LocatedError> {
public:
  LocatedError(Location location, const llvm::Twine &text)
      : file(location.file), line(location.line), column(location.column),
        text(text.str()) {}

  void log(llvm::raw_ostream &os) const override;
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

  static char ID; // NOLINT(readability-identifier-naming)
  std::string file;
  unsigned line;
  unsigned column;
  std::string text;
};

inline llvm::Error makeError(Location location, const llvm::Twine &text) {
  return llvm::make_error<LocatedError>(location, text);
}

inline llvm::Error makeError(const llvm::Twine &text) {
  return makeError(Location(), text);
}

} // namespace chc

#endif // CHC_LOGIC_ERROR_H
