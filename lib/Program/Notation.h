//===- Notation.h - Writes terms in OCaml or SMT-LIB ------------*- C++ -*-===//

#ifndef CHC_LIB_PROGRAM_NOTATION_H
#define CHC_LIB_PROGRAM_NOTATION_H

#include "chc/Program/Program.h"

#include <string>

namespace chc::functional {

/// An expression, and how tightly it holds together in OCaml.
struct Phrase {
  enum Level : uint8_t {
    Open,
    Disjunction,
    Conjunction,
    Comparison,
    Append,
    Cons,
    Sum,
    Product,
    Application,
    Closed
  };

  std::string text;
  Level level = Closed;

  /// The text, in parentheses if it is looser than `wanted`.
  std::string at(unsigned wanted) const {
    return level < wanted ? "(" + text + ")" : text;
  }
};

class Notation {
public:
  explicit Notation(Language language) : isOCaml(language == Language::OCaml) {}

  Phrase term(Term term) const;
  Phrase call(StringRef name, ArrayRef<Phrase> args) const;
  /// For the operators that `Context::make` builds.
  Phrase apply(Op op, ArrayRef<Phrase> args) const;
  Phrase tuple(ArrayRef<Phrase> parts) const;
  std::string sort(Sort sort) const;

  const bool isOCaml;
  /// What to write for each variable.
  std::vector<Phrase> vars;
  /// What to write in OCaml for `Op::Size`, of a list and of anything else.
  std::string lengthName = "List.length";
  std::string sizeName = "size";

private:
  Phrase list(Term term) const;
  Phrase data(Term term, ArrayRef<Phrase> args) const;
  std::string indexedName(Term term) const;
};

} // namespace chc::functional

#endif // CHC_LIB_PROGRAM_NOTATION_H
