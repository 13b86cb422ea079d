//===- FuncToCHC.h - Between a module and a program -------------*- C++ -*-===//

#ifndef CHC_CONVERSION_FUNCTOCHC_H
#define CHC_CONVERSION_FUNCTOCHC_H

#include "chc/Program/Program.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace chc::functional {

/// On the module: the syntax of the source, if that was not MLIR.
inline constexpr llvm::StringLiteral languageAttrName = "chc.language";
/// On a function, an argument, or an operation with one result: its name in the
/// source.
inline constexpr llvm::StringLiteral nameAttrName = "chc.name";
/// On an assertion: see `Property::approximation`.
inline constexpr llvm::StringLiteral approximationAttrName =
    "chc.approximation";

/// The values of `chc.language`, by `Language`.
inline constexpr llvm::StringLiteral languageNames[] = {"mlir", "ocaml", "tip",
                                                        "smtlib"};

/// The functional form of `program`, which must hold no relation.
mlir::OwningOpRef<mlir::ModuleOp> writeProgram(const Program &program,
                                               mlir::Location location);

/// Whether `module` is in the functional form rather than a problem.
bool holdsFunctions(mlir::ModuleOp module);

/// Reads a verified module. Loops become functions or relations. Emits an error
/// and fails on what `--convert-func-to-chc` does not support.
llvm::FailureOr<Program> readProgram(Context &context, mlir::ModuleOp module,
                                     bool unboundedIntegers);

/// Does what `--convert-func-to-chc` does. The chc dialect must be loaded.
llvm::LogicalResult convertFuncToCHC(mlir::ModuleOp module,
                                     bool unboundedIntegers = false,
                                     StringRef property = {});

} // namespace chc::functional

#endif // CHC_CONVERSION_FUNCTOCHC_H
