//===- OpReader.h - Reads types and operations as Logic ---------*- C++ -*-===//

#ifndef CHC_DIALECT_CHC_IR_OPREADER_H
#define CHC_DIALECT_CHC_IR_OPREADER_H

#include "chc/Logic/Context.h"
#include "mlir/IR/BuiltinAttributes.h"

namespace chc {

class DatatypeOp;

/// The half of the bridge that reads sorts and terms, for code that meets them
/// outside clauses. The IR must have been verified.
class OpReader {
public:
  explicit OpReader(Context &context) : context(context) {}

  /// Reads the `chc.datatype` operations of `block`. Emits an error and fails
  /// if one has no finite value, or holds itself in an array.
  llvm::LogicalResult readDatatypes(mlir::Block &block);
  /// The same, for a caller that has found them already.
  llvm::LogicalResult readDatatypes(llvm::MutableArrayRef<DatatypeOp> ops);

  /// Null unless `type` is built of basic types and datatypes that were read.
  Sort sortOf(mlir::Type type);
  /// `reference` is `@datatype::@constructor`.
  const Constructor *constructorOf(mlir::SymbolRefAttr reference) const {
    return constructors.lookup(reference);
  }

  /// The result of `op`, for which `isTermOp` holds, given its operands.
  Term readTerm(mlir::Operation *op, ArrayRef<Term> args);

private:
  Term readSimple(Op op, ArrayRef<Term> args);

  Context &context;
  llvm::DenseMap<mlir::Type, Sort> sorts;
  llvm::DenseMap<mlir::Attribute, const Constructor *> constructors;
};

} // namespace chc

#endif // CHC_DIALECT_CHC_IR_OPREADER_H
