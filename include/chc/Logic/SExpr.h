//===- SExpr.h - S-expressions in SMT-LIB's lexical syntax ------*- C++ -*-===//

#ifndef CHC_LOGIC_SEXPR_H
#define CHC_LOGIC_SEXPR_H

#include "chc/Logic/Context.h"

namespace chc {

struct SExpr {
  enum class Kind : uint8_t {
    List,
    Symbol,
    Keyword,
    Numeral,
    Decimal,
    Binary,
    Hexadecimal,
    String
  };

  Kind kind = Kind::List;
  /// Whether a symbol was written between bars.
  bool quoted = false;
  /// A token without its bars, quotes, `#b` or `#x`. Keywords keep the colon.
  StringRef text;
  ArrayRef<SExpr> items;
  Location location;

  bool isList() const { return kind == Kind::List; }
  bool isSymbol() const { return kind == Kind::Symbol; }
  bool isSymbol(StringRef name) const { return isSymbol() && text == name; }
  /// Whether this is a list that starts with the symbol `name`.
  bool isCall(StringRef name) const {
    return isList() && !items.empty() && items[0].isSymbol(name);
  }
};

/// Reads S-expressions one at a time. They live as long as the reader and the
/// text do.
class SExprReader {
public:
  /// Lists nested deeper than this are refused.
  static constexpr unsigned maxNesting = 50000;

  /// `start` is where `text` begins in the user's input.
  SExprReader(StringRef text, Location start) : rest(text), here(start) {}

  /// Skips blanks and comments, and says whether nothing else is left.
  bool atEnd();
  llvm::Expected<SExpr> read();
  /// Where the text that is left begins.
  Location location() const { return here; }

private:
  llvm::Expected<SExpr> readToken();
  StringRef take(size_t length);

  StringRef rest;
  Location here;
  llvm::BumpPtrAllocator allocator;
};

} // namespace chc

#endif // CHC_LOGIC_SEXPR_H
