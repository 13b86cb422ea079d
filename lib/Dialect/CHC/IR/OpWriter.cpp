//===- OpWriter.cpp - Writes Logic as types and operations ----------------===//

#include "chc/Dialect/CHC/IR/OpWriter.h"
#include "Operators.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "mlir/Dialect/SMT/IR/SMTOps.h"
#include "llvm/ADT/APSInt.h"

using namespace chc;

mlir::StringAttr SymbolNamer::take(StringRef name) {
  StringRef stem = name.empty() ? "_" : name;
  unsigned &count = uses[stem];
  if (count++ == 0)
    return mlir::StringAttr::get(context, stem);
  for (;; ++count) {
    std::string symbol = (stem + "_" + llvm::Twine(count - 1)).str();
    if (uses.try_emplace(symbol, 1).second)
      return mlir::StringAttr::get(context, symbol);
  }
}

mlir::Type OpWriter::typeOf(Sort sort) {
  if (mlir::Type known = types.lookup(sort))
    return known;
  mlir::Type type;
  switch (sort->kind) {
  case SortKind::Bool:
    type = mlir::smt::BoolType::get(context);
    break;
  case SortKind::Int:
    type = mlir::smt::IntType::get(context);
    break;
  case SortKind::BitVec:
    type = mlir::smt::BitVectorType::get(context, sort->width);
    break;
  case SortKind::Array: {
    mlir::Type index = typeOf(sort->index);
    type = mlir::smt::ArrayType::get(context, index, typeOf(sort->element));
    break;
  }
  case SortKind::Datatype: {
    mlir::StringAttr symbol = symbols.take(sort->name);
    type = getDatatypeType(symbol);
    undeclared.push_back(sort);
    SymbolNamer inner(context);
    for (const Constructor *constructor : sort->constructors)
      inner.reserve(constructor->name);
    for (const Constructor *constructor : sort->constructors)
      references[constructor] = mlir::SymbolRefAttr::get(
          symbol, mlir::FlatSymbolRefAttr::get(inner.take(constructor->name)));
    break;
  }
  }
  return types[sort] = type;
}

mlir::SymbolRefAttr OpWriter::referenceTo(const Constructor *constructor) {
  typeOf(constructor->sort);
  return references.lookup(constructor);
}

void OpWriter::declareDatatypes(mlir::OpBuilder &builder,
                                mlir::Location location, bool auxiliary) {
  auto userName = [&](mlir::StringAttr symbol, StringRef name) {
    return symbol == name ? nullptr : builder.getStringAttr(name);
  };
  // The list grows while the fields are written.
  for (size_t i = 0; i < undeclared.size(); ++i) {
    Sort sort = undeclared[i];
    mlir::StringAttr symbol =
        llvm::cast<mlir::smt::SortType>(typeOf(sort)).getIdentifier();
    auto datatype = DatatypeOp::create(builder, location, symbol.getValue(),
                                       userName(symbol, sort->name), auxiliary);
    mlir::OpBuilder::InsertionGuard guard(builder);
    builder.createBlock(&datatype.getBodyRegion());
    for (const Constructor *constructor : sort->constructors) {
      SmallVector<StringRef> fieldNames;
      SmallVector<mlir::Type> fieldTypes;
      for (const Field &field : constructor->fields) {
        fieldNames.push_back(field.name);
        fieldTypes.push_back(typeOf(field.sort));
      }
      mlir::StringAttr leaf = referenceTo(constructor).getLeafReference();
      ConstructorOp::create(builder, location, leaf,
                            userName(leaf, constructor->name),
                            builder.getStrArrayAttr(fieldNames),
                            builder.getTypeArrayAttr(fieldTypes));
    }
  }
  undeclared.clear();
}

mlir::IntegerAttr chc::getIntegerAttr(mlir::MLIRContext *context,
                                      const Integer &value) {
  llvm::APInt bits;
  if (std::optional<int64_t> small = toSmall(value)) {
    bits = llvm::APInt(64, *small, /*isSigned=*/true);
  } else {
    std::string digits;
    llvm::raw_string_ostream(digits) << value;
    bits = toBits(value, 4 * digits.size() + 1);
  }
  return mlir::IntegerAttr::get(context, llvm::APSInt(bits, false));
}

mlir::Value OpWriter::writeNode(mlir::OpBuilder &builder,
                                mlir::Location location, Term term,
                                mlir::ValueRange args) {
  namespace smt = mlir::smt;
  mlir::Type type = typeOf(term->sort);
  auto compareIntegers = [&](smt::IntPredicate predicate) {
    return smt::IntCmpOp::create(builder, location, type, predicate, args[0],
                                 args[1]);
  };
  auto compareBits = [&](smt::BVCmpPredicate predicate) {
    return smt::BVCmpOp::create(builder, location, type, predicate, args[0],
                                args[1]);
  };
  switch (term->op) {
  case Op::Bool:
    return smt::BoolConstantOp::create(builder, location, type, term->isTrue());
  case Op::Int:
    return smt::IntConstantOp::create(builder, location, type,
                                      getIntegerAttr(context, term->value()));
  case Op::BitVec:
    return smt::BVConstantOp::create(builder, location,
                                     toBits(term->value(), term->sort->width));
  case Op::Le:
    return compareIntegers(smt::IntPredicate::le);
  case Op::Lt:
    return compareIntegers(smt::IntPredicate::lt);
  case Op::Ge:
    return compareIntegers(smt::IntPredicate::ge);
  case Op::Gt:
    return compareIntegers(smt::IntPredicate::gt);
  case Op::BvUlt:
    return compareBits(smt::BVCmpPredicate::ult);
  case Op::BvUle:
    return compareBits(smt::BVCmpPredicate::ule);
  case Op::BvSlt:
    return compareBits(smt::BVCmpPredicate::slt);
  case Op::BvSle:
    return compareBits(smt::BVCmpPredicate::sle);
  case Op::Construct:
    return ConstructOp::create(builder, location, type,
                               referenceTo(term->constructor), args);
  case Op::Select:
    return SelectOp::create(builder, location, type,
                            referenceTo(term->constructor), term->index,
                            args[0]);
  case Op::Test:
    return TestOp::create(builder, location, type,
                          referenceTo(term->constructor), args[0]);
  case Op::ConstArray:
    return smt::ArrayBroadcastOp::create(builder, location, type, args[0]);
  case Op::Extract:
    return smt::ExtractOp::create(builder, location, type, term->index,
                                  args[0]);
  case Op::BvToInt:
    return smt::BV2IntOp::create(builder, location, type, args[0],
                                 /*is_signed=*/false);
  case Op::IntToBv:
    return smt::Int2BVOp::create(builder, location, type, args[0]);
  default:
    break;
  }
  for (auto [simple, name] : simpleOperations)
    if (simple == term->op)
      return builder.create(mlir::OperationState(location, name, args, type))
          ->getResult(0);
  llvm::report_fatal_error("an operator has no operation");
}

mlir::Value OpWriter::writeTerm(mlir::OpBuilder &builder,
                                mlir::Location location, Term term,
                                mlir::ValueRange vars, Values &values) {
  auto find = [&](Term part) {
    return part->isVar() ? vars[part->index] : values.lookup(part);
  };
  if (mlir::Value known = find(term))
    return known;

  // Terms may be deep, and a plugin cannot choose the size of its stack.
  SmallVector<std::pair<Term, unsigned>> open = {{term, 0}};
  SmallVector<mlir::Value> done;
  while (!open.empty()) {
    auto &[parent, next] = open.back();
    if (next < parent->numArgs) {
      Term child = parent->arg(next++);
      if (mlir::Value known = find(child))
        done.push_back(known);
      else
        open.emplace_back(child, 0);
      continue;
    }
    mlir::Value value = writeNode(builder, location, parent,
                                  ArrayRef(done).take_back(parent->numArgs));
    done.pop_back_n(parent->numArgs);
    done.push_back(values[parent] = value);
    open.pop_back();
  }
  return done.back();
}
