//===- Output.cpp - Writes a whole file or none of it ---------------------===//

#include "chc/Tools/Output.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
namespace fs = sys::fs;

static std::error_code writeAll(raw_fd_ostream &os,
                                ArrayRef<StringRef> contents) {
  for (StringRef piece : contents)
    os << piece;
  os.flush();
  std::error_code code = os.error();
  os.clear_error();
  return code;
}

static std::error_code replaceFile(StringRef path,
                                   ArrayRef<StringRef> contents) {
  Expected<fs::TempFile> temporary = fs::TempFile::create(path + ".%%%%%%.tmp");
  if (!temporary)
    return errorToErrorCode(temporary.takeError());
  if (ErrorOr<fs::perms> permissions = fs::getPermissions(path))
    (void)fs::setPermissions(temporary->FD, *permissions);
  raw_fd_ostream os(temporary->FD, /*shouldClose=*/false);
  if (std::error_code code = writeAll(os, contents)) {
    consumeError(temporary->discard());
    return code;
  }
  return errorToErrorCode(temporary->keep(path));
}

static Error writePieces(StringRef path, ArrayRef<StringRef> contents) {
  std::error_code code;
  fs::file_status status;
  if (path == "-") {
    code = writeAll(outs(), contents);
  } else if (fs::status(path, status, /*follow=*/false) ||
             fs::is_regular_file(status)) {
    code = replaceFile(path, contents);
  } else {
    // A device, a pipe or a link must stay what it is.
    raw_fd_ostream os(path, code);
    if (!code)
      code = writeAll(os, contents);
  }
  if (!code)
    return Error::success();
  return createStringError(
      code, "cannot write " +
                (path == "-" ? "to standard output" : "'" + path.str() + "'") +
                ": " + code.message());
}

Error chc::writeOutput(StringRef path, StringRef contents) {
  return writePieces(path, contents);
}

void chc::PendingOutput::write_impl(const char *start, size_t size) {
  pieces.emplace_back(start, size);
  held += size;
}

Error chc::PendingOutput::writeTo(StringRef path) {
  flush();
  return writePieces(path, to_vector_of<StringRef>(pieces));
}

Error chc::checkSparesInput(StringRef output, StringRef input) {
  if (output == "-" || input == "-" || !fs::is_regular_file(input) ||
      !fs::equivalent(output, input))
    return Error::success();
  return createStringError("cannot write '" + output + "': it is an input");
}
