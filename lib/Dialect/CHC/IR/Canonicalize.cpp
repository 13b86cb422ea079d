//===- Canonicalize.cpp - Folders and local rewrites ----------------------===//

#include "Operators.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/OpReader.h"
#include "chc/Logic/Evaluate.h"
#include "mlir/Dialect/SMT/IR/SMTOps.h"
#include "mlir/IR/Matchers.h"
#include "mlir/IR/PatternMatch.h"

using namespace chc;
using namespace mlir;

Operation *CHCDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                           Type type, mlir::Location location) {
  if (auto truth = dyn_cast<BoolAttr>(value))
    return smt::BoolConstantOp::create(builder, location, type, truth);
  if (auto number = dyn_cast<IntegerAttr>(value))
    return smt::IntConstantOp::create(builder, location, type, number);
  if (auto bits = dyn_cast<smt::BitVectorAttr>(value))
    return smt::BVConstantOp::create(builder, location, type, bits);
  return nullptr;
}

OpFoldResult SelectOp::fold(FoldAdaptor) {
  auto construct = getInput().getDefiningOp<ConstructOp>();
  if (!construct || construct.getConstructor() != getConstructor())
    return {};
  return construct.getFields()[getField()];
}

OpFoldResult TestOp::fold(FoldAdaptor) {
  auto construct = getInput().getDefiningOp<ConstructOp>();
  if (!construct)
    return {};
  return BoolAttr::get(getContext(),
                       construct.getConstructor() == getConstructor());
}

OpFoldResult SizeOp::fold(FoldAdaptor) {
  auto construct = getInput().getDefiningOp<ConstructOp>();
  if (!construct || !construct.getFields().empty())
    return {};
  return getIntegerAttr(getContext(), Integer(0));
}

/// Whether `op` stands in a clause of the problem. A derivation refers to the
/// positions in its source, so that is left as it is.
static bool inOpenClause(Operation *op) {
  auto clause = dyn_cast_if_present<ClauseOp>(op->getParentOp());
  return clause && !isa<HistoryOp>(clause->getParentOp());
}

static bool isConstant(Value value, bool truth) {
  auto constant = value.getDefiningOp<smt::BoolConstantOp>();
  return constant && constant.getValue() == truth;
}

/// Removes a constraint that is `true`, and splits one that is a conjunction.
static LogicalResult splitConstraint(ConstraintOp op,
                                     PatternRewriter &rewriter) {
  auto conjunction = op.getCondition().getDefiningOp<smt::AndOp>();
  if (!inOpenClause(op) ||
      !(conjunction || isConstant(op.getCondition(), true)))
    return failure();
  if (conjunction) {
    // Shared conjunctions would otherwise be split once for each path to them.
    SmallPtrSet<Value, 8> seen;
    for (auto other : op->getBlock()->getOps<ConstraintOp>())
      seen.insert(other.getCondition());
    for (Value conjunct : conjunction.getInputs())
      if (seen.insert(conjunct).second)
        ConstraintOp::create(rewriter, op.getLoc(), conjunct);
  }
  rewriter.eraseOp(op);
  return success();
}

/// Removes a clause that has the constraint `false`.
static LogicalResult removeVacuousClause(ConstraintOp op,
                                         PatternRewriter &rewriter) {
  if (!inOpenClause(op) || !isConstant(op.getCondition(), false))
    return failure();
  rewriter.eraseOp(op->getParentOp());
  return success();
}

/// Compares two constructor terms field by field.
static LogicalResult decomposeEquation(smt::EqOp op,
                                       PatternRewriter &rewriter) {
  if (!inOpenClause(op) || op.getInputs().size() != 2)
    return failure();
  auto left = op.getInputs()[0].getDefiningOp<ConstructOp>();
  auto right = op.getInputs()[1].getDefiningOp<ConstructOp>();
  if (!left || !right)
    return failure();
  bool alike = left.getConstructor() == right.getConstructor();
  SmallVector<Value> equations;
  if (alike)
    for (auto [a, b] : llvm::zip(left.getFields(), right.getFields()))
      if (a != b)
        equations.push_back(smt::EqOp::create(rewriter, op.getLoc(), a, b));
  if (equations.empty())
    rewriter.replaceOpWithNewOp<smt::BoolConstantOp>(op, alike);
  else if (equations.size() == 1)
    rewriter.replaceOp(op, equations);
  else
    rewriter.replaceOpWithNewOp<smt::AndOp>(op, op.getType(), equations);
  return success();
}

/// Puts `term` in for `var`, unless `var` is no variable or occurs in `term`.
static bool substitute(Value var, Value term, PatternRewriter &rewriter) {
  if (!isa<BlockArgument>(var))
    return false;
  SmallPtrSet<Operation *, 16> parts;
  for (SmallVector<Value> open = {term}; !open.empty();) {
    Value part = open.pop_back_val();
    if (part == var)
      return false;
    if (Operation *op = part.getDefiningOp(); op && parts.insert(op).second)
      llvm::append_range(open, op->getOperands());
  }
  // The term must come before every use of the variable.
  Block &body = *var.getParentBlock();
  Operation *first = &*llvm::find_if_not(
      body, [&](Operation &op) { return parts.contains(&op); });
  for (Operation &op : llvm::make_early_inc_range(
           llvm::make_range(first->getIterator(), body.end())))
    if (parts.contains(&op))
      rewriter.moveOpBefore(&op, first);
  rewriter.replaceAllUsesWith(var, term);
  return true;
}

/// Eliminates the variable of a constraint `variable = term`.
static LogicalResult solveEquation(ConstraintOp op, PatternRewriter &rewriter) {
  auto equation = op.getCondition().getDefiningOp<smt::EqOp>();
  if (!inOpenClause(op) || !equation || equation.getInputs().size() != 2)
    return failure();
  Value a = equation.getInputs()[0];
  Value b = equation.getInputs()[1];
  if (a != b && !substitute(a, b, rewriter) && !substitute(b, a, rewriter))
    return failure();
  rewriter.eraseOp(op);
  return success();
}

static LogicalResult removeUnusedVariables(ClauseOp op,
                                           PatternRewriter &rewriter) {
  Block &body = *op.getBody();
  SmallVector<Attribute> names;
  for (auto [var, name] : llvm::zip(body.getArguments(), op.getVariableNames()))
    if (!var.use_empty())
      names.push_back(name);
  if (!inOpenClause(&body.back()) || names.size() == body.getNumArguments())
    return failure();
  rewriter.modifyOpInPlace(op, [&] {
    body.eraseArguments([](BlockArgument var) { return var.use_empty(); });
    op.setVariableNamesAttr(rewriter.getArrayAttr(names));
  });
  return success();
}

namespace {

/// Computes an operation on constants, which `smt` does not do itself.
struct EvaluateConstants : RewritePattern {
  explicit EvaluateConstants(MLIRContext *context)
      : RewritePattern(MatchAnyOpTypeTag(), /*benefit=*/1, context) {}

  LogicalResult matchAndRewrite(Operation *op,
                                PatternRewriter &rewriter) const override {
    if (!inOpenClause(op) || !isTermOp(op) || op->getNumOperands() == 0 ||
        !isa<smt::BoolType, smt::IntType, smt::BitVectorType>(
            op->getResult(0).getType()) ||
        !llvm::all_of(op->getOperands(), [](Value operand) {
          return matchPattern(operand, m_Constant());
        }))
      return failure();

    Context context;
    OpReader reader(context);
    SmallVector<Term> args;
    for (Value operand : op->getOperands())
      args.push_back(reader.readTerm(operand.getDefiningOp(), {}));
    Term value = evaluate(context, reader.readTerm(op, args), {});
    if (!value)
      return failure();
    if (value->is(chc::Op::Bool))
      rewriter.replaceOpWithNewOp<smt::BoolConstantOp>(op, value->isTrue());
    else if (value->is(chc::Op::Int))
      rewriter.replaceOpWithNewOp<smt::IntConstantOp>(
          op, getIntegerAttr(getContext(), value->value()));
    else
      rewriter.replaceOpWithNewOp<smt::BVConstantOp>(
          op, toBits(value->value(), value->sort->width));
    return success();
  }
};

} // namespace

void CHCDialect::getCanonicalizationPatterns(
    RewritePatternSet &patterns) const {
  patterns.add<EvaluateConstants>(getContext());
  patterns.add(splitConstraint);
  patterns.add(removeVacuousClause);
  patterns.add(decomposeEquation);
  patterns.add(solveEquation);
  patterns.add(removeUnusedVariables);
}
