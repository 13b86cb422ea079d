//===- OCaml.h - Reads a pure subset of OCaml -------------------*- C++ -*-===//

#ifndef CHC_FRONTEND_OCAML_OCAML_H
#define CHC_FRONTEND_OCAML_OCAML_H

#include "chc/Program/Program.h"

namespace chc::functional {

/// Parses, types and specialises `text`, which is UTF-8. The program has the
/// functions that its properties reach; if there is no property, it has all
/// first-order functions.
llvm::Expected<Program> readOCaml(Context &context, StringRef text,
                                  StringRef fileName);

} // namespace chc::functional

#endif // CHC_FRONTEND_OCAML_OCAML_H
