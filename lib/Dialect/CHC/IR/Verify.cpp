//===- Verify.cpp - The verifiers of the chc dialect ----------------------===//

#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/OpReader.h"

using namespace chc;
using namespace mlir;

/// A term keeps a constant in full, so a width must be of a sensible size.
static constexpr int64_t maxBitVectorWidth = 1 << 20;

/// The nearest operation of the kind `OpT` before `op` in its block.
template <typename OpT>
static OpT findPrevious(OpT op) {
  for (Operation *other = op->getPrevNode(); other;
       other = other->getPrevNode())
    if (auto found = dyn_cast<OpT>(other))
      return found;
  return nullptr;
}

template <typename OpT>
static LogicalResult verifyOnlyOne(OpT op) {
  if (findPrevious(op))
    return op.emitOpError("must appear at most once in a module");
  return success();
}

/// Checks that `type` is a sort of the logic. If `user` is part of the problem,
/// the sort must be too.
static LogicalResult verifyType(Operation *user, Type type, bool inProblem,
                                SymbolTableCollection &tables) {
  if (isa<smt::BoolType, smt::IntType>(type))
    return success();
  if (auto bits = dyn_cast<smt::BitVectorType>(type)) {
    if (bits.getWidth() > maxBitVectorWidth)
      return user->emitOpError("uses a bit-vector wider than ")
             << maxBitVectorWidth << " bits";
    return success();
  }
  if (auto array = dyn_cast<smt::ArrayType>(type))
    return success(
        succeeded(verifyType(user, array.getDomainType(), inProblem, tables)) &&
        succeeded(verifyType(user, array.getRangeType(), inProblem, tables)));

  auto sort = dyn_cast<smt::SortType>(type);
  if (!sort || !sort.getSortParams().empty())
    return user->emitOpError("uses the type ")
           << type
           << ", which is not a Boolean, integer, bit-vector, array or "
              "datatype";
  // A datatype is a symbol table too, so the search starts above the user.
  Operation *scope = user->getParentOp();
  if (isa<DatatypeOp>(scope))
    scope = scope->getParentOp();
  auto datatype =
      tables.lookupNearestSymbolFrom<DatatypeOp>(scope, sort.getIdentifier());
  if (!datatype)
    return user->emitOpError("uses the undeclared datatype ")
           << sort.getIdentifier();
  if (inProblem && datatype.getAuxiliary())
    return user->emitOpError("is part of the problem, but uses the auxiliary "
                             "datatype ")
           << sort.getIdentifier();
  return success();
}

static LogicalResult verifyTypes(Operation *user, ArrayAttr types,
                                 bool inProblem,
                                 SymbolTableCollection &tables) {
  for (Type type : types.getAsValueRange<TypeAttr>())
    if (failed(verifyType(user, type, inProblem, tables)))
      return failure();
  return success();
}

/// Checks the arguments that `user` gives to `callee`.
static LogicalResult verifyArguments(Operation *user, SymbolRefAttr callee,
                                     TypeRange given, ArrayAttr expected) {
  if (given.size() != expected.size())
    return user->emitOpError("has ") << given.size() << " arguments, but "
                                     << callee << " takes " << expected.size();
  for (auto [i, type] : llvm::enumerate(expected.getAsValueRange<TypeAttr>()))
    if (given[i] != type)
      return user->emitOpError("argument ")
             << i << " has the type " << given[i] << ", but " << callee
             << " takes " << type;
  return success();
}

//===----------------------------------------------------------------------===//
// Datatypes
//===----------------------------------------------------------------------===//

LogicalResult DatatypeOp::verify() {
  if (getBody()->empty() ||
      !llvm::all_of(*getBody(), llvm::IsaPred<ConstructorOp>))
    return emitOpError("must hold one or more constructors, and nothing else");
  return success();
}

LogicalResult DatatypeOp::verifySymbolUses(SymbolTableCollection &tables) {
  // Datatypes depend on each other, so the first checks them all.
  if (findPrevious(*this))
    return success();
  auto datatypes = llvm::to_vector((*this)->getBlock()->getOps<DatatypeOp>());
  for (DatatypeOp datatype : datatypes)
    for (auto constructor : datatype.getOps<ConstructorOp>())
      if (failed(verifyTypes(constructor, constructor.getFieldTypes(),
                             !datatype.getAuxiliary(), tables)))
        return failure();
  Context context;
  return OpReader(context).readDatatypes(datatypes);
}

LogicalResult ConstructorOp::verify() {
  if (getFieldNames().size() != getFieldTypes().size())
    return emitOpError("must have one name for each field");
  return success();
}

/// The constructor that `user` applies to, or for, a value of the type `type`.
static ConstructorOp resolveConstructor(Operation *user,
                                        SymbolRefAttr reference, Type type,
                                        SymbolTableCollection &tables) {
  auto constructor =
      tables.lookupNearestSymbolFrom<ConstructorOp>(user, reference);
  if (!constructor || reference.getNestedReferences().size() != 1) {
    user->emitOpError("refers to ")
        << reference << ", which is not a constructor";
    return nullptr;
  }
  if (type != getDatatypeType(reference.getRootReference())) {
    user->emitOpError("refers to ")
        << reference << ", which is not a constructor of " << type;
    return nullptr;
  }
  return constructor;
}

LogicalResult ConstructOp::verifySymbolUses(SymbolTableCollection &tables) {
  ConstructorOp constructor =
      resolveConstructor(*this, getConstructor(), getType(), tables);
  if (!constructor)
    return failure();
  return verifyArguments(*this, getConstructor(), getFields().getTypes(),
                         constructor.getFieldTypes());
}

LogicalResult SelectOp::verifySymbolUses(SymbolTableCollection &tables) {
  ConstructorOp constructor =
      resolveConstructor(*this, getConstructor(), getInput().getType(), tables);
  if (!constructor)
    return failure();
  ArrayAttr types = constructor.getFieldTypes();
  if (getField() >= types.size())
    return emitOpError("reads field ")
           << getField() << ", but " << getConstructor() << " has "
           << types.size() << " fields";
  Type type = cast<TypeAttr>(types[getField()]).getValue();
  if (type != getType())
    return emitOpError("has the type ")
           << getType() << ", but the field has the type " << type;
  return success();
}

LogicalResult TestOp::verifySymbolUses(SymbolTableCollection &tables) {
  return success(resolveConstructor(*this, getConstructor(),
                                    getInput().getType(), tables) != nullptr);
}

LogicalResult SizeOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyType(*this, getInput().getType(), /*inProblem=*/false, tables);
}

//===----------------------------------------------------------------------===//
// Predicates and clauses
//===----------------------------------------------------------------------===//

LogicalResult PredicateOp::verify() {
  for (std::optional<ArrayRef<bool>> mode : {getMode(), getProvedMode()}) {
    if (!mode)
      continue;
    if (mode->size() != getArgumentTypes().size())
      return emitOpError("must have one 'in' or 'out' for each argument");
    if (mode->size() > 64 && llvm::is_contained(mode->drop_front(64), true))
      return emitOpError("has an output beyond the 64th argument");
  }
  if (getProvedMode().has_value() != (getFunctional() || getTotal()))
    return emitOpError("must have a proved mode exactly if it is 'functional' "
                       "or 'total'");
  return success();
}

LogicalResult PredicateOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyTypes(*this, getArgumentTypes(), !getAuxiliary(), tables);
}

static LogicalResult verifyApplication(Operation *user,
                                       FlatSymbolRefAttr reference,
                                       TypeRange given,
                                       SymbolTableCollection &tables) {
  auto predicate = tables.lookupNearestSymbolFrom<PredicateOp>(user, reference);
  if (!predicate)
    return user->emitOpError("refers to ")
           << reference << ", which is not a predicate";
  if (predicate.getAuxiliary() && isa<ClauseOp>(user->getParentOp()))
    return user->emitOpError("is part of the problem, but uses the auxiliary "
                             "predicate ")
           << reference;
  return verifyArguments(user, reference, given, predicate.getArgumentTypes());
}

LogicalResult AtomOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyApplication(*this, getPredicateAttr(), getArgs().getTypes(),
                           tables);
}

LogicalResult HeadOp::verify() {
  if (!getPredicate() && !getArgs().empty())
    return emitOpError("is 'false', which takes no arguments");
  return success();
}

LogicalResult HeadOp::verifySymbolUses(SymbolTableCollection &tables) {
  if (!getPredicate())
    return success();
  return verifyApplication(*this, getPredicateAttr(), getArgs().getTypes(),
                           tables);
}

template <typename TerminatorT>
static LogicalResult verifyBinder(Operation *binder, ArrayAttr names) {
  Block &body = binder->getRegion(0).front();
  if (names.size() != body.getNumArguments())
    return binder->emitOpError("must have one name for each variable");
  if (body.empty() || !isa<TerminatorT>(body.back()))
    return binder->emitOpError("must end with '")
           << TerminatorT::getOperationName() << "'";
  for (Operation &op : body.without_terminator())
    if (!isa<AtomOp, ConstraintOp>(op) && !isTermOp(&op))
      return op.emitOpError("is not a quantifier-free term, so it cannot stand "
                            "in '")
             << binder->getName() << "'";
  return success();
}

static LogicalResult verifyBinderTypes(Operation *binder,
                                       SymbolTableCollection &tables) {
  SmallPtrSet<Type, 8> seen;
  auto verifyAll = [&](Operation *user, TypeRange types) {
    return llvm::all_of(types, [&](Type type) {
      return !seen.insert(type).second ||
             succeeded(verifyType(user, type, isa<ClauseOp>(binder), tables));
    });
  };
  Block &body = binder->getRegion(0).front();
  return success(verifyAll(binder, body.getArgumentTypes()) &&
                 llvm::all_of(body, [&](Operation &op) {
                   return verifyAll(&op, op.getResultTypes());
                 }));
}

LogicalResult ClauseOp::verifyRegions() {
  return verifyBinder<HeadOp>(*this, getVariableNames());
}

LogicalResult ClauseOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyBinderTypes(*this, tables);
}

LogicalResult DefinitionOp::verifyRegions() {
  if (failed(verifyBinder<HeadOp>(*this, getVariableNames())))
    return failure();
  if (cast<HeadOp>(getBody()->back()).getPredicateAttr() != getPredicateAttr())
    return emitOpError("must have ") << getPredicateAttr() << " as its head";
  return success();
}

LogicalResult DefinitionOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyBinderTypes(*this, tables);
}

//===----------------------------------------------------------------------===//
// Version, history and answer
//===----------------------------------------------------------------------===//

LogicalResult VersionOp::verify() {
  if ((*this)->getPrevNode())
    return emitOpError("must come first in its module");
  return checkVersion(getNumber(), [&] { return emitError(); });
}

LogicalResult HistoryOp::verify() {
  for (Operation &op : *getBody())
    if (!isa<DatatypeOp, PredicateOp, ClauseOp>(op))
      return emitOpError("must hold only datatypes, predicates and clauses");
  return verifyOnlyOne(*this);
}

LogicalResult AnswerOp::verifyRegions() {
  if (getReason() && getVerdict() != AnswerKind::Unknown)
    return emitOpError("has a reason, but is not 'unknown'");
  SmallPtrSet<Attribute, 16> interpreted;
  for (Operation &op : getBodyRegion().getOps()) {
    auto model = dyn_cast<ModelOp>(op);
    if (!model || getVerdict() == AnswerKind::Unsat)
      return emitOpError("may hold only models, and none if it is 'unsat'");
    if (!interpreted.insert(model.getPredicateAttr()).second)
      return model.emitOpError("interprets ")
             << model.getPredicateAttr() << " a second time";
  }
  return verifyOnlyOne(*this);
}

LogicalResult ModelOp::verifyRegions() {
  return verifyBinder<YieldOp>(*this, getVariableNames());
}

LogicalResult ModelOp::verifySymbolUses(SymbolTableCollection &tables) {
  if (failed(verifyBinderTypes(*this, tables)))
    return failure();
  return verifyApplication(*this, getPredicateAttr(),
                           getBody()->getArgumentTypes(), tables);
}
