//===- OpReader.cpp - Reads types and operations as Logic -----------------===//

#include "chc/Dialect/CHC/IR/OpReader.h"
#include "Operators.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "mlir/Dialect/SMT/IR/SMTOps.h"

using namespace chc;
using llvm::dyn_cast;
using llvm::isa;

bool chc::isTermOp(mlir::Operation *op) {
  if (isa<ConstructOp, SelectOp, TestOp, SizeOp>(op))
    return true;
  return llvm::isa_and_nonnull<mlir::smt::SMTDialect>(op->getDialect()) &&
         op->isRegistered() && op->getNumResults() == 1 &&
         op->getNumRegions() == 0 &&
         !isa<mlir::smt::DeclareFunOp, mlir::smt::ApplyFuncOp>(op);
}

llvm::LogicalResult OpReader::readDatatypes(mlir::Block &block) {
  auto ops = llvm::to_vector(block.getOps<DatatypeOp>());
  return readDatatypes(ops);
}

llvm::LogicalResult
OpReader::readDatatypes(llvm::MutableArrayRef<DatatypeOp> ops) {
  SmallVector<SortNode *> group;
  for (DatatypeOp op : ops) {
    group.push_back(
        context.declareDatatype(op.getUserName().value_or(op.getSymName())));
    sorts[getDatatypeType(op.getSymNameAttr())] = group.back();
  }
  for (auto [datatype, sort] : llvm::zip(ops, group)) {
    for (auto op : datatype.getOps<ConstructorOp>()) {
      SmallVector<Field> fields;
      for (auto [name, type] :
           llvm::zip(op.getFieldNames().getAsValueRange<mlir::StringAttr>(),
                     op.getFieldTypes().getAsValueRange<mlir::TypeAttr>()))
        fields.push_back({name, sortOf(type)});
      auto reference = mlir::SymbolRefAttr::get(
          datatype.getSymNameAttr(),
          mlir::FlatSymbolRefAttr::get(op.getSymNameAttr()));
      constructors[reference] = context.addConstructor(
          sort, op.getUserName().value_or(op.getSymName()), fields);
    }
  }

  llvm::Error error = context.finishDatatypes(group, {});
  if (!error)
    return llvm::success();
  // The message names the datatype at fault.
  std::string message = toString(std::move(error));
  for (auto [op, sort] : llvm::zip(ops, group))
    if (StringRef(message).contains(("'" + sort->name + "'").str()))
      return op.emitError(message);
  return ops.front().emitError(message);
}

Sort OpReader::sortOf(mlir::Type type) {
  if (Sort known = sorts.lookup(type))
    return known;
  Sort sort = nullptr;
  if (isa<mlir::smt::BoolType>(type)) {
    sort = context.boolSort();
  } else if (isa<mlir::smt::IntType>(type)) {
    sort = context.intSort();
  } else if (auto bits = dyn_cast<mlir::smt::BitVectorType>(type)) {
    sort = context.bitVecSort(bits.getWidth());
  } else if (auto array = dyn_cast<mlir::smt::ArrayType>(type)) {
    Sort index = sortOf(array.getDomainType());
    Sort element = sortOf(array.getRangeType());
    if (index && element)
      sort = context.arraySort(index, element);
  }
  return sorts[type] = sort;
}

/// `smt.int.constant` is signed, whatever its attribute's type says.
static Integer readInteger(const llvm::APInt &bits) {
  if (bits.getSignificantBits() <= 63)
    return Integer(bits.getSExtValue());
  return bits.isNegative() ? -fromBits(-bits) : fromBits(bits);
}

static Op operatorOf(mlir::smt::IntPredicate predicate) {
  switch (predicate) {
  case mlir::smt::IntPredicate::lt:
    return Op::Lt;
  case mlir::smt::IntPredicate::le:
    return Op::Le;
  case mlir::smt::IntPredicate::gt:
    return Op::Gt;
  case mlir::smt::IntPredicate::ge:
    return Op::Ge;
  }
  llvm_unreachable("unknown predicate");
}

static Term compareBits(Context &context, mlir::smt::BVCmpPredicate predicate,
                        Term a, Term b) {
  using enum mlir::smt::BVCmpPredicate;
  switch (predicate) {
  case slt:
    return context.make(Op::BvSlt, {a, b});
  case sle:
    return context.make(Op::BvSle, {a, b});
  case sgt:
    return context.make(Op::BvSlt, {b, a});
  case sge:
    return context.make(Op::BvSle, {b, a});
  case ult:
    return context.make(Op::BvUlt, {a, b});
  case ule:
    return context.make(Op::BvUle, {a, b});
  case ugt:
    return context.make(Op::BvUlt, {b, a});
  case uge:
    return context.make(Op::BvUle, {b, a});
  }
  llvm_unreachable("unknown predicate");
}

static Term repeatBits(Context &context, Term bits, unsigned count) {
  if (count == 1)
    return bits;
  Term half = repeatBits(context, bits, count / 2);
  Term even = context.make(Op::Concat, {half, half});
  return count % 2 == 0 ? even : context.make(Op::Concat, {even, bits});
}

/// `bits` read as a number in two's complement.
static Term signedValue(Context &context, Term bits) {
  unsigned width = bits->sort->width;
  Term value = context.make(Op::BvToInt, bits);
  Term range =
      context.integer(fromBits(llvm::APInt::getOneBitSet(width + 1, width)));
  Term negative =
      context.make(Op::BvSlt, {bits, context.bitVec(Integer(0), width)});
  return context.make(Op::Ite,
                      {negative, context.make(Op::Sub, {value, range}), value});
}

/// The operations of `smt` take more numbers of operands than Logic's do.
Term OpReader::readSimple(Op op, ArrayRef<Term> args) {
  switch (op) {
  case Op::And:
    return context.conjunction(args);
  case Op::Or:
    return context.disjunction(args);
  case Op::Add:
  case Op::Mul:
    if (args.size() > 1)
      return context.make(op, args);
    return args.empty() ? context.integer(op == Op::Mul ? 1 : 0) : args[0];
  case Op::Xor: {
    Term parity = args.empty() ? context.boolean(false) : args[0];
    for (size_t i = 1; i < args.size(); ++i)
      parity = context.make(Op::Xor, {parity, args[i]});
    return parity;
  }
  case Op::Eq: {
    SmallVector<Term> links;
    for (size_t i = 1; i < args.size(); ++i)
      links.push_back(context.equal(args[i - 1], args[i]));
    return context.conjunction(links);
  }
  default:
    return context.make(op, args);
  }
}

Term OpReader::readTerm(mlir::Operation *op, ArrayRef<Term> args) {
  namespace smt = mlir::smt;
  if (auto construct = dyn_cast<ConstructOp>(op))
    return context.construct(constructorOf(construct.getConstructor()), args);
  if (auto select = dyn_cast<SelectOp>(op))
    return context.select(constructorOf(select.getConstructor()),
                          select.getField(), args[0]);
  if (auto test = dyn_cast<TestOp>(op))
    return context.test(constructorOf(test.getConstructor()), args[0]);
  if (auto constant = dyn_cast<smt::BoolConstantOp>(op))
    return context.boolean(constant.getValue());
  if (auto constant = dyn_cast<smt::IntConstantOp>(op))
    return context.integer(readInteger(constant.getValue()));
  if (auto constant = dyn_cast<smt::BVConstantOp>(op)) {
    llvm::APInt bits = constant.getValue().getValue();
    return context.bitVec(fromBits(bits), bits.getBitWidth());
  }
  if (auto compare = dyn_cast<smt::IntCmpOp>(op))
    return context.make(operatorOf(compare.getPred()), args);
  if (auto compare = dyn_cast<smt::BVCmpOp>(op))
    return compareBits(context, compare.getPred(), args[0], args[1]);
  if (auto broadcast = dyn_cast<smt::ArrayBroadcastOp>(op))
    return context.constArray(sortOf(broadcast.getType()), args[0]);
  if (auto extract = dyn_cast<smt::ExtractOp>(op))
    return context.extract(extract.getLowBit(), extract.getType().getWidth(),
                           args[0]);
  if (auto repeat = dyn_cast<smt::RepeatOp>(op))
    return repeatBits(context, args[0], repeat.getCount());
  if (auto convert = dyn_cast<smt::Int2BVOp>(op))
    return context.intToBv(convert.getType().getWidth(), args[0]);
  if (auto convert = dyn_cast<smt::BV2IntOp>(op))
    return convert.getIsSigned() ? signedValue(context, args[0])
                                 : context.make(Op::BvToInt, args);
  StringRef name = op->getName().getStringRef();
  for (auto [simple, simpleName] : simpleOperations)
    if (name == simpleName)
      return readSimple(simple, args);
  llvm::report_fatal_error("'" + name + "' has no reading as a term");
}
