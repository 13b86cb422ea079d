//===- Lexer.h - OCaml's tokens ---------------------------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_OCAML_LEXER_H
#define CHC_LIB_FRONTEND_OCAML_LEXER_H

#include "chc/Logic/Context.h"

namespace chc::functional::ocaml {

struct Token {
  enum class Kind : uint8_t {
    /// May be qualified, as `List.rev` is.
    Name,
    /// A constructor or a module.
    Capitalized,
    TypeVariable,
    Number,
    Character,
    String,
    /// Keywords and punctuation.
    Reserved,
    /// Other symbols, and the keywords that are infix.
    Operator,
    End
  };

  Kind kind;
  StringRef text;
  Location location;
};

/// The tokens point into `text`, and the last is `End`.
llvm::Expected<std::vector<Token>> tokenize(StringRef text, Location start);

} // namespace chc::functional::ocaml

#endif // CHC_LIB_FRONTEND_OCAML_LEXER_H
