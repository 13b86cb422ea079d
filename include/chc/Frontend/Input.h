//===- Input.h - Reads and decodes input in any language --------*- C++ -*-===//

#ifndef CHC_FRONTEND_INPUT_H
#define CHC_FRONTEND_INPUT_H

#include "chc/Logic/Error.h"
#include "llvm/ADT/SmallString.h"

#include <cstdint>
#include <optional>

namespace chc {

/// The limits of docs/input.md. That on nesting is `SExprReader::maxNesting`.
constexpr size_t maxInputBytes = size_t(256) << 20;
constexpr unsigned maxDigits = 10000;
constexpr unsigned maxBitWidth = 16384;

/// Turns bytes, as they arrive, into UTF-8 with line feeds and no byte-order
/// mark. Takes UTF-8 and UTF-16; a byte that is not UTF-8 is read as Latin-1.
/// Text that is decoded already stays as it is.
class Decoder {
public:
  /// Appends to `text`. `isLast` says that no more bytes follow.
  llvm::Error decode(llvm::StringRef bytes, bool isLast, std::string &text);

private:
  enum class Encoding : uint8_t { Unknown, Utf8, Utf16Little, Utf16Big };
  size_t decodeUtf8(llvm::StringRef bytes, bool isLast, std::string &text);
  size_t decodeUtf16(llvm::StringRef bytes, std::string &text);
  void append(uint32_t character, std::string &text);

  Encoding encoding = Encoding::Unknown;
  /// The start of a character whose other bytes have not arrived.
  std::string partial;
  uint32_t previous = '\n';
  bool isText = true;
};

/// Decodes a whole input. `file` is for messages.
llvm::Expected<std::string> decodeInput(llvm::StringRef bytes,
                                        llvm::StringRef file);

/// Reads the file `path`, or standard input if that is `-`. Stops soon after
/// `maxInputBytes`.
llvm::Expected<llvm::SmallString<0>> readBytes(llvm::StringRef path);

/// Reads and decodes the file `path`, or standard input if that is `-`.
llvm::Expected<std::string> readInput(llvm::StringRef path);

/// Prints `error`. If it has a location, its line of `text`, the decoded input,
/// follows with a caret.
void printError(llvm::raw_ostream &os, llvm::Error error, llvm::StringRef text);

/// Keeps the first error of a reader whose functions fail by returning null.
class FirstError {
public:
  std::nullptr_t operator()(Location location, const llvm::Twine &text) {
    if (!first)
      first.emplace(location, text);
    return nullptr;
  }
  std::nullptr_t operator()(llvm::Error error);
  explicit operator bool() const { return first.has_value(); }
  /// Gives the error, or success, and forgets it.
  llvm::Error take();

private:
  std::optional<LocatedError> first;
};

} // namespace chc

#endif // CHC_FRONTEND_INPUT_H
