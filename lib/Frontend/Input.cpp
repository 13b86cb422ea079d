//===- Input.cpp - Reads and decodes input in any language ----------------===//

#include "chc/Frontend/Input.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FileSystem.h"

using namespace chc;
using llvm::StringRef;

void Decoder::append(uint32_t character, std::string &text) {
  constexpr uint32_t byteOrderMark = 0xFEFF;
  // Joined files have marks at the start of later lines too.
  if (character == byteOrderMark && previous == '\n')
    return;
  bool endsCrLf =
      std::exchange(previous, character) == '\r' && character == '\n';
  if (endsCrLf)
    return;
  isText &= character != 0;
  if (character < 0x80) {
    text += character == '\r' ? '\n' : char(character);
    return;
  }
  char buffer[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = buffer;
  isText &= llvm::ConvertCodePointToUTF8(character, end);
  text.append(buffer, end);
}

size_t Decoder::decodeUtf8(StringRef bytes, bool isLast, std::string &text) {
  const llvm::UTF8 *next = bytes.bytes_begin();
  const llvm::UTF8 *end = bytes.bytes_end();
  while (next != end) {
    llvm::UTF32 character = *next;
    const llvm::UTF8 *after = next + 1;
    if (character >= 0x80) {
      after = next;
      llvm::ConversionResult result = llvm::convertUTF8Sequence(
          &after, end, &character, llvm::strictConversion);
      if (result == llvm::sourceExhausted && !isLast &&
          std::all_of(next, end, [](llvm::UTF8 c) { return c >= 0x80; }))
        break;
      if (result != llvm::conversionOK) {
        character = *next;
        after = next + 1;
      }
    }
    append(character, text);
    next = after;
  }
  return next - bytes.bytes_begin();
}

size_t Decoder::decodeUtf16(StringRef bytes, std::string &text) {
  size_t high = encoding == Encoding::Utf16Big ? 0 : 1;
  auto unitAt = [&](size_t i) -> uint32_t {
    return uint8_t(bytes[i + high]) << 8 | uint8_t(bytes[i + 1 - high]);
  };
  size_t done = 0;
  for (; done + 2 <= bytes.size(); done += 2) {
    uint32_t character = unitAt(done);
    if ((character & 0xFC00) == 0xD800) {
      if (done + 4 > bytes.size())
        break;
      done += 2;
      isText &= (unitAt(done) & 0xFC00) == 0xDC00;
      character =
          0x10000 + ((character & 0x3FF) << 10) + (unitAt(done) & 0x3FF);
    }
    append(character, text);
  }
  return done;
}

llvm::Error Decoder::decode(StringRef bytes, bool isLast, std::string &text) {
  std::string joined = std::exchange(partial, {});
  if (!joined.empty())
    bytes = joined.append(bytes);
  if (encoding == Encoding::Unknown) {
    if (bytes.size() < 2 && !isLast) {
      partial = bytes;
      return llvm::Error::success();
    }
    encoding = Encoding::Utf8;
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0))
      encoding = Encoding::Utf16Little;
    else if (bytes.starts_with("\xFE\xFF") || (!bytes.empty() && bytes[0] == 0))
      encoding = Encoding::Utf16Big;
  }
  partial = bytes.drop_front(encoding == Encoding::Utf8
                                 ? decodeUtf8(bytes, isLast, text)
                                 : decodeUtf16(bytes, text));
  if (!isText || (isLast && !partial.empty()))
    return makeError("the input is not text in UTF-8, UTF-16 or Latin-1");
  return llvm::Error::success();
}

static llvm::Error tooLarge(StringRef file) {
  return makeError(file + ": the input is larger than the limit of " +
                   llvm::Twine(maxInputBytes >> 20) + " MiB");
}

llvm::Expected<std::string> chc::decodeInput(StringRef bytes, StringRef file) {
  if (bytes.size() > maxInputBytes)
    return tooLarge(file);
  std::string text;
  text.reserve(bytes.size());
  if (llvm::Error error = Decoder().decode(bytes, /*isLast=*/true, text))
    return makeError(file + ": " + llvm::toString(std::move(error)));
  return text;
}

/// Stops just beyond the size limit, since a pipe or a device may never end.
static llvm::Error readUpToLimit(StringRef path, llvm::SmallString<0> &bytes) {
  namespace fs = llvm::sys::fs;
  llvm::Expected<fs::file_t> file =
      path == "-" ? fs::getStdinHandle() : fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  llvm::scope_exit close([&] {
    if (path != "-")
      std::ignore = fs::closeFile(*file);
  });
  std::vector<char> chunk(size_t(1) << 16);
  while (bytes.size() <= maxInputBytes) {
    llvm::Expected<size_t> count = fs::readNativeFile(*file, chunk);
    if (!count)
      return count.takeError();
    if (*count == 0)
      break;
    bytes.append(StringRef(chunk.data(), *count));
  }
  return llvm::Error::success();
}

llvm::Expected<llvm::SmallString<0>> chc::readBytes(StringRef path) {
  // Unlike `std::string`, it grows by `realloc`, which copies no large block.
  llvm::SmallString<0> bytes;
  if (llvm::Error error = readUpToLimit(path, bytes))
    return makeError("cannot read '" + path +
                     "': " + llvm::toString(std::move(error)));
  return bytes;
}

llvm::Expected<std::string> chc::readInput(StringRef path) {
  uint64_t size = 0;
  if (path != "-" && !llvm::sys::fs::file_size(path, size) &&
      size > maxInputBytes)
    return tooLarge(path);
  llvm::Expected<llvm::SmallString<0>> bytes = readBytes(path);
  if (!bytes)
    return bytes.takeError();
  return decodeInput(*bytes, path == "-" ? "<stdin>" : path);
}
