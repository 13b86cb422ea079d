//===- InputErrors.cpp - Keeps and prints the faults of an input ----------===//

#include "chc/Frontend/Input.h"
#include "llvm/ADT/STLExtras.h"

using namespace chc;
using llvm::StringRef;

/// The part of `line` around `column`, with one column for each character where
/// the caret is placed. Moves `column` to match.
static std::string excerpt(StringRef line, size_t &column) {
  constexpr size_t reach = 100;
  auto continues = [](char c) { return (c & 0xC0) == 0x80; };
  column = std::min(column, line.size());
  size_t start = column > reach ? column - reach : 0;
  size_t end = std::min(line.size(), column + reach);
  while (start < column && continues(line[start]))
    ++start;
  while (end < line.size() && continues(line[end]))
    ++end;
  std::string shown = start == 0 ? "" : "...";
  column = shown.size() +
           llvm::count_if(line.slice(start, column), std::not_fn(continues));
  for (char c : line.slice(start, end))
    shown += uint8_t(c) < ' ' ? ' ' : c;
  return end == line.size() ? shown : shown + "...";
}

void chc::printError(llvm::raw_ostream &os, llvm::Error error, StringRef text) {
  llvm::handleAllErrors(
      std::move(error),
      [&](const LocatedError &located) {
        if (located.line == 0) {
          os << "error: " << located.text << '\n';
          return;
        }
        os << located.file << ':' << located.line << ':' << located.column
           << ": error: " << located.text << '\n';
        // `SourceMgr` would print a line of any length, and no caret under one
        // that is not ASCII.
        StringRef rest = text;
        for (unsigned line = 1; line < located.line && !rest.empty(); ++line)
          rest = rest.split('\n').second;
        if (rest.empty())
          return;
        size_t column = std::max(located.column, 1U) - 1;
        os << excerpt(rest.split('\n').first, column) << '\n';
        os.indent(column) << "^\n";
      },
      [&](const llvm::ErrorInfoBase &other) {
        os << "error: " << other.message() << '\n';
      });
}

std::nullptr_t FirstError::operator()(llvm::Error error) {
  llvm::handleAllErrors(
      std::move(error),
      [&](const LocatedError &located) {
        (*this)({located.file, located.line, located.column}, located.text);
      },
      [&](const llvm::ErrorInfoBase &other) { (*this)({}, other.message()); });
  return nullptr;
}

llvm::Error FirstError::take() {
  if (!first)
    return llvm::Error::success();
  llvm::Error error =
      makeError({first->file, first->line, first->column}, first->text);
  first.reset();
  return error;
}
