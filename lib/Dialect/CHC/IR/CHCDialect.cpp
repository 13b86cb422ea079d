//===- CHCDialect.cpp - The chc dialect and its interfaces ----------------===//

#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "mlir/Bytecode/BytecodeImplementation.h"
#include "mlir/Dialect/SMT/IR/SMTDialect.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace mlir;

#include "chc/Dialect/CHC/IR/CHCDialect.cpp.inc"
#include "chc/Dialect/CHC/IR/CHCEnums.cpp.inc"

LogicalResult chc::checkVersion(uint64_t version,
                                function_ref<InFlightDiagnostic()> emitError) {
  if (version == 0)
    return emitError() << "versions of the chc dialect start at 1";
  if (version > CHCDialect::version)
    return emitError() << "this module is in version " << version
                       << " of the chc dialect, but this program reads only up "
                          "to version "
                       << CHCDialect::version << ": use a newer Hornfold";
  return success();
}

namespace {

struct Versioning : BytecodeDialectInterface {
  explicit Versioning(Dialect *dialect) : BytecodeDialectInterface(dialect) {}

  void writeVersion(DialectBytecodeWriter &writer) const override {
    writer.writeVarInt(CHCDialect::version);
  }

  std::unique_ptr<DialectVersion>
  readVersion(DialectBytecodeReader &reader) const override {
    uint64_t version = 0;
    if (failed(reader.readVarInt(version)) ||
        failed(checkVersion(version, [&] { return reader.emitError(); })))
      return nullptr;
    return std::make_unique<DialectVersion>();
  }
};

/// Prints `!smt.sort<"list">` as `!list`.
struct Aliases : OpAsmDialectInterface {
  using OpAsmDialectInterface::getAlias;
  using OpAsmDialectInterface::OpAsmDialectInterface;

  AliasResult getAlias(Type type, raw_ostream &os) const override {
    auto sort = dyn_cast<smt::SortType>(type);
    if (!sort || !sort.getSortParams().empty() || sort.getIdentifier().empty())
      return AliasResult::NoAlias;
    // Digits are left to the printer, which numbers the aliases that clash.
    StringRef name = sort.getIdentifier();
    if (!llvm::isAlpha(name.front()))
      os << "sort_";
    for (char c : name)
      os << (llvm::isAlnum(c) ? c : '_');
    return AliasResult::OverridableAlias;
  }
};

} // namespace

void CHCDialect::initialize() {
  addOperations<
#define GET_OP_LIST
#include "chc/Dialect/CHC/IR/CHCOps.cpp.inc"
      >();
  addInterfaces<Aliases, Versioning>();
}

LogicalResult CHCDialect::verifyOperationAttribute(Operation *op,
                                                   NamedAttribute attribute) {
  if (attribute.getName() != relationName)
    return success();
  auto value = dyn_cast<StringAttr>(attribute.getValue());
  if (!isa<ModuleOp>(op) || !value ||
      (value != equisatisfiable && value != implies))
    return op->emitError() << "'" << relationName
                           << "' must be on a module, and be \""
                           << equisatisfiable << "\" or \"" << implies << "\"";
  return success();
}

Type chc::getDatatypeType(StringAttr symbol) {
  return smt::SortType::get(symbol.getContext(), symbol, ArrayRef<Type>());
}
