//===- Scan.h - What the lexers of all languages share ----------*- C++ -*-===//

#ifndef CHC_LOGIC_SCAN_H
#define CHC_LOGIC_SCAN_H

#include "chc/Logic/Error.h"
#include "llvm/ADT/StringExtras.h"

namespace chc {

/// Takes at most `length` bytes off `rest`, which starts at `here`, and moves
/// `here` past them.
inline llvm::StringRef takeText(llvm::StringRef &rest, Location &here,
                                size_t length) {
  llvm::StringRef taken = rest.take_front(length);
  rest = rest.drop_front(taken.size());
  for (char c : taken) {
    here.column = c == '\n' ? 1 : here.column + 1;
    here.line += c == '\n' ? 1 : 0;
  }
  return taken;
}

/// The length of the blank that starts `text`; 0 if there is none. Text that is
/// copied from a page may have the blanks of Unicode, and some have no width.
inline size_t blankLength(llvm::StringRef text) {
  if (text.empty())
    return 0;
  if (llvm::isASCII(text.front()))
    return llvm::isSpace(text.front()) ? 1 : 0;
  // UTF-8 sorts as its code points do.
  static constexpr std::pair<llvm::StringRef, llvm::StringRef> ranges[] = {
      {"\u00A0", "\u00A0"}, {"\u2000", "\u200F"}, {"\u2028", "\u202F"},
      {"\u205F", "\u206F"}, {"\u3000", "\u3000"}, {"\uFEFF", "\uFEFF"}};
  for (auto [first, last] : ranges)
    if (llvm::StringRef start = text.take_front(first.size());
        start.size() == first.size() && first <= start && start <= last)
      return start.size();
  return 0;
}

} // namespace chc

#endif // CHC_LOGIC_SCAN_H
