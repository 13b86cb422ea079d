//===- OpWriter.h - Writes Logic as types and operations --------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_OPWRITER_H
#define CHC_DIALECT_CHC_IR_OPWRITER_H

#include "chc/Logic/Term.h"
#include "mlir/IR/Builders.h"
#include "llvm/ADT/StringMap.h"

#include <vector>

namespace chc {

/// Makes the user's names into the symbols of one symbol table.
class SymbolNamer {
public:
  explicit SymbolNamer(mlir::MLIRContext *context) : context(context) {}

  /// Keeps `name` for the first that asks for it by that name.
  void reserve(StringRef name) { uses.try_emplace(name, 0); }
  /// `name`, with a suffix if it has been taken.
  mlir::StringAttr take(StringRef name);

private:
  mlir::MLIRContext *context;
  llvm::StringMap<unsigned> uses;
};

/// The half of the bridge that writes sorts and terms, for code that needs them
/// outside clauses. The chc dialect must be loaded.
class OpWriter {
public:
  /// The values that stand for terms in one region.
  using Values = llvm::DenseMap<Term, mlir::Value>;

  /// `symbols` names the datatypes, and must outlive this.
  OpWriter(mlir::MLIRContext *context, SymbolNamer &symbols)
      : context(context), symbols(symbols) {}

  mlir::Type typeOf(Sort sort);
  /// `@datatype::@constructor`
  mlir::SymbolRefAttr referenceTo(const Constructor *constructor);

  /// Declares the datatypes that were mentioned since the last call, in that
  /// order, and then all that they hold.
  void declareDatatypes(mlir::OpBuilder &builder, mlir::Location location,
                        bool auxiliary = false);

  /// Builds the subterms of `term` that `values` lacks, and adds them to it.
  /// The variable `i` stands for `vars[i]`.
  mlir::Value writeTerm(mlir::OpBuilder &builder, mlir::Location location,
                        Term term, mlir::ValueRange vars, Values &values);

private:
  mlir::Value writeNode(mlir::OpBuilder &builder, mlir::Location location,
                        Term term, mlir::ValueRange args);

  mlir::MLIRContext *context;
  SymbolNamer &symbols;
  llvm::DenseMap<Sort, mlir::Type> types;
  llvm::DenseMap<const Constructor *, mlir::SymbolRefAttr> references;
  std::vector<Sort> undeclared;
};

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_OPWRITER_H
