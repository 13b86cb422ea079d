//===- SMTToCHC.cpp - Lifts the smt dialect to clauses --------------------===//

#include "chc/Conversion/SMTToCHC.h"
#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/OpReader.h"
#include "chc/Frontend/Formula.h"
#include "mlir/Dialect/SMT/IR/SMTOps.h"
#include "mlir/Pass/Pass.h"

namespace chc {
#define GEN_PASS_DECL_CONVERTSMTTOCHCPASS
#define GEN_PASS_DEF_CONVERTSMTTOCHCPASS
#include "chc/Conversion/SMTPasses.h.inc"
} // namespace chc

using namespace chc;
using llvm::dyn_cast;
using llvm::isa;
using llvm::LogicalResult;

namespace {

/// Reads one assertion. The operations that it depends on may be shared with
/// other assertions, but its variables and atoms are its own.
class AssertionReader {
public:
  AssertionReader(Context &context, OpReader &reader,
                  const llvm::DenseMap<mlir::Value, Predicate> &predicates)
      : context(context), reader(reader), predicates(predicates),
        formula(context) {}

  LogicalResult addClauses(mlir::smt::AssertOp op, Problem &problem) {
    Location location = readLocation(context, op.getLoc());
    return reportError(op.getLoc(), formula.addClauses(read(op.getInput()),
                                                       location, problem));
  }

private:
  Term read(mlir::Value value);
  template <typename QuantifierT>
  Term readQuantifier(QuantifierT op, Formula::Kind kind);

  Context &context;
  OpReader &reader;
  const llvm::DenseMap<mlir::Value, Predicate> &predicates;
  Formula formula;
  llvm::DenseMap<mlir::Value, Term> terms;
};

struct ConvertSMTToCHC : impl::ConvertSMTToCHCPassBase<ConvertSMTToCHC> {
  void runOnOperation() override {
    if (failed(convertSMTToCHC(getOperation())))
      signalPassFailure();
  }
};

} // namespace

template <typename QuantifierT>
Term AssertionReader::readQuantifier(QuantifierT op, Formula::Kind kind) {
  mlir::Block &body = op.getBody().front();
  mlir::ArrayAttr names = op.getBoundVarNamesAttr();
  SmallVector<Term> vars;
  for (mlir::BlockArgument var : body.getArguments()) {
    StringRef name;
    if (names)
      name = llvm::cast<mlir::StringAttr>(names[var.getArgNumber()]);
    vars.push_back(formula.addVariable(reader.sortOf(var.getType()),
                                       context.intern(name)));
    terms[var] = vars.back();
  }
  Term inner = read(body.getTerminator()->getOperand(0));
  return formula.addQuantifier(kind, vars, inner,
                               readLocation(context, op.getLoc()));
}

Term AssertionReader::read(mlir::Value value) {
  if (Term known = terms.lookup(value))
    return known;
  mlir::Operation *op = value.getDefiningOp();
  auto apply = dyn_cast<mlir::smt::ApplyFuncOp>(op);
  SmallVector<Term> args;
  for (mlir::Value operand : apply ? apply.getArgs() : op->getOperands())
    args.push_back(read(operand));

  Term term = nullptr;
  if (Predicate predicate = predicates.lookup(apply ? apply.getFunc() : value))
    term =
        formula.addAtom(predicate, args, readLocation(context, op->getLoc()));
  else if (auto forall = dyn_cast<mlir::smt::ForallOp>(op))
    term = readQuantifier(forall, Formula::Kind::Forall);
  else if (auto exists = dyn_cast<mlir::smt::ExistsOp>(op))
    term = readQuantifier(exists, Formula::Kind::Exists);
  else
    term = reader.readTerm(op, args);
  return terms[value] = term;
}

static LogicalResult checkSorts(mlir::Operation *op, mlir::TypeRange types,
                                OpReader &reader) {
  for (mlir::Type type : types)
    if (!reader.sortOf(type))
      return mlir::emitError(op->getLoc())
             << "the type " << type
             << " is not a Boolean, integer, bit-vector, array or datatype";
  return llvm::success();
}

/// Checks that `op` builds a term or a formula that can be read.
static LogicalResult checkFormulaOp(mlir::Operation *op, OpReader &reader) {
  if (isTermOp(op) || isa<mlir::smt::ApplyFuncOp>(op))
    return checkSorts(op, op->getResultTypes(), reader);
  if (!isa<mlir::smt::ForallOp, mlir::smt::ExistsOp>(op))
    return mlir::emitError(op->getLoc())
           << "'" << op->getName() << "' has no meaning here in a Horn problem";
  // The other regions are patterns, which are only hints.
  mlir::Block &body = op->getRegion(0).front();
  if (failed(checkSorts(op, body.getArgumentTypes(), reader)))
    return llvm::failure();
  for (mlir::Operation &inner : body.without_terminator())
    if (failed(checkFormulaOp(&inner, reader)))
      return llvm::failure();
  return llvm::success();
}

static Predicate readPredicate(Context &context, OpReader &reader,
                               mlir::smt::DeclareFunOp op) {
  auto function = dyn_cast<mlir::smt::SMTFuncType>(op.getType());
  if (!isa<mlir::smt::BoolType>(function ? function.getRangeType()
                                         : op.getType())) {
    mlir::emitError(op.getLoc(), "uninterpreted functions and constants are "
                                 "not supported: only predicates are");
    return nullptr;
  }
  ArrayRef<mlir::Type> domain;
  if (function)
    domain = function.getDomainTypes();
  if (failed(checkSorts(op, domain, reader)))
    return nullptr;
  SmallVector<Sort> sorts;
  for (mlir::Type type : domain)
    sorts.push_back(reader.sortOf(type));
  return context.declarePredicate(op.getNamePrefix().value_or("p"), sorts,
                                  readLocation(context, op.getLoc()));
}

/// Whether dropping `op`, which asserts nothing, loses no question.
static bool isInert(mlir::Operation *op) {
  return op->hasTrait<mlir::OpTrait::IsTerminator>() ||
         op->hasTrait<mlir::OpTrait::ConstantLike>();
}

static LogicalResult readSolver(Context &context, OpReader &reader,
                                mlir::smt::SolverOp solver, Problem &problem) {
  llvm::DenseMap<mlir::Value, Predicate> predicates;
  bool checked = false;
  auto refuseAfterCheck = [](mlir::Operation &op) -> LogicalResult {
    return mlir::emitError(op.getLoc())
           << "'" << op.getName()
           << "' follows the 'smt.check', but a problem asks only once";
  };
  for (mlir::Operation &op : solver.getBodyRegion().front()) {
    if (isInert(&op) || isa<mlir::smt::SetLogicOp>(op))
      continue;
    if (checked)
      return refuseAfterCheck(op);
    if (auto declaration = dyn_cast<mlir::smt::DeclareFunOp>(op)) {
      Predicate predicate = readPredicate(context, reader, declaration);
      if (!predicate)
        return llvm::failure();
      predicates[declaration] = predicate;
      problem.predicates.push_back(predicate);
    } else if (auto assertion = dyn_cast<mlir::smt::AssertOp>(op)) {
      if (failed(AssertionReader(context, reader, predicates)
                     .addClauses(assertion, problem)))
        return llvm::failure();
    } else if (isa<mlir::smt::CheckOp>(op)) {
      checked = true;
      for (mlir::Region &region : op.getRegions())
        for (mlir::Operation &inner : region.getOps())
          if (!isInert(&inner))
            return refuseAfterCheck(inner);
    } else if (failed(checkFormulaOp(&op, reader))) {
      return llvm::failure();
    }
  }
  return llvm::success();
}

static mlir::smt::SolverOp findSolver(mlir::ModuleOp module) {
  mlir::smt::SolverOp solver;
  module.walk<mlir::WalkOrder::PreOrder>([&](mlir::Operation *op) {
    if ((solver = dyn_cast<mlir::smt::SolverOp>(op)))
      return mlir::WalkResult::interrupt();
    return isa<ClauseOp>(op) ? mlir::WalkResult::skip()
                             : mlir::WalkResult::advance();
  });
  return solver;
}

bool chc::holdsSolver(mlir::ModuleOp module) {
  return findSolver(module) != nullptr;
}

/// Checks that replacing `module` by the problem of `solver` drops nothing.
static LogicalResult checkAlone(mlir::ModuleOp module,
                                mlir::smt::SolverOp solver) {
  mlir::WalkResult result =
      module.walk<mlir::WalkOrder::PreOrder>([&](mlir::Operation *op) {
        if (op == solver || isInert(op) ||
            (isa<DatatypeOp, VersionOp>(op) && op->getParentOp() == module))
          return mlir::WalkResult::skip();
        if (op->isAncestor(solver))
          return mlir::WalkResult::advance();
        mlir::emitError(op->getLoc())
            << "'" << op->getName()
            << "' is not part of the module's first 'smt.solver', and would "
               "be lost";
        return mlir::WalkResult::interrupt();
      });
  return llvm::failure(result.wasInterrupted());
}

LogicalResult chc::convertSMTToCHC(mlir::ModuleOp module) {
  mlir::smt::SolverOp solver = findSolver(module);
  if (!solver)
    return mlir::emitError(module.getLoc(), "the module has no 'smt.solver'");
  Context context;
  OpReader reader(context);
  ModuleContents contents;
  if (failed(checkAlone(module, solver)) ||
      failed(reader.readDatatypes(*module.getBody())) ||
      failed(readSolver(context, reader, solver, contents.problem)))
    return llvm::failure();
  if (module->getAttrOfType<mlir::StringAttr>(CHCDialect::relationName) ==
      mlir::StringAttr::get(module.getContext(), CHCDialect::implies))
    contents.relation = ModuleContents::Relation::Implies;
  writeModule(contents, module);
  return llvm::success();
}
