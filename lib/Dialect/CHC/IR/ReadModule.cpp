//===- ReadModule.cpp - Reads a module as a Logic problem -----------------===//

#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/OpReader.h"

using namespace chc;
using llvm::dyn_cast;

namespace {

/// Reads the operations of one symbol table.
class ProblemReader {
public:
  explicit ProblemReader(Context &context) : context(context), terms(context) {}

  llvm::FailureOr<ModuleContents> read(mlir::Block &block);

private:
  void readPredicate(PredicateOp op, ModuleContents &contents);
  Clause readBinder(mlir::Operation *binder, mlir::ArrayAttr names);
  ModuleContents::Answer readAnswer(AnswerOp op);

  Context &context;
  OpReader terms;
  llvm::DenseMap<mlir::Attribute, Predicate> predicates;
};

} // namespace

static Mode readMode(ArrayRef<bool> outputs) {
  Mode mode;
  for (auto [i, output] : llvm::enumerate(outputs))
    if (output)
      mode.outputs |= uint64_t(1) << i;
  return mode;
}

static std::vector<std::string> readLines(mlir::ArrayAttr array) {
  std::vector<std::string> lines;
  if (array)
    for (StringRef line : array.getAsValueRange<mlir::StringAttr>())
      lines.push_back(line.str());
  return lines;
}

void ProblemReader::readPredicate(PredicateOp op, ModuleContents &contents) {
  SmallVector<Sort> sorts;
  for (mlir::Type type :
       op.getArgumentTypes().getAsValueRange<mlir::TypeAttr>())
    sorts.push_back(terms.sortOf(type));
  PredicateNode *predicate =
      context.declarePredicate(op.getUserName().value_or(op.getSymName()),
                               sorts, readLocation(context, op.getLoc()));
  if (std::optional<ArrayRef<bool>> mode = op.getMode())
    predicate->declaredMode = readMode(*mode);
  if (std::optional<ArrayRef<bool>> mode = op.getProvedMode())
    contents.provedModes[predicate] = {readMode(*mode), op.getFunctional(),
                                       op.getTotal()};
  predicates[mlir::FlatSymbolRefAttr::get(op.getSymNameAttr())] = predicate;
  if (!op.getAuxiliary())
    contents.problem.predicates.push_back(predicate);
}

/// The formula of a model comes back as the only constraint.
Clause ProblemReader::readBinder(mlir::Operation *binder,
                                 mlir::ArrayAttr names) {
  Clause clause;
  clause.location = readLocation(context, binder->getLoc());
  mlir::Block &body = binder->getRegion(0).front();
  llvm::DenseMap<mlir::Value, Term> termOf;
  for (auto [var, name] : llvm::zip(body.getArguments(),
                                    names.getAsValueRange<mlir::StringAttr>()))
    termOf[var] = clause.addVar(context, terms.sortOf(var.getType()),
                                context.intern(name));

  for (mlir::Operation &op : body) {
    SmallVector<Term, 4> args;
    for (mlir::Value operand : op.getOperands())
      args.push_back(termOf.lookup(operand));
    if (auto atom = dyn_cast<AtomOp>(op))
      clause.body.push_back({predicates.lookup(atom.getPredicateAttr()), args});
    else if (auto head = dyn_cast<HeadOp>(op))
      clause.head = {predicates.lookup(head.getPredicateAttr()), args};
    else if (llvm::isa<ConstraintOp, YieldOp>(op))
      clause.constraints.push_back(args[0]);
    else
      termOf[op.getResult(0)] = terms.readTerm(&op, args);
  }
  return clause;
}

ModuleContents::Answer ProblemReader::readAnswer(AnswerOp op) {
  ModuleContents::Answer answer;
  answer.verdict = op.getVerdict();
  answer.reason = op.getReason().value_or("");
  answer.certificate = readLines(op.getCertificateAttr());
  for (auto model : op.getBodyRegion().getOps<ModelOp>())
    answer.model[predicates.lookup(model.getPredicateAttr())] =
        readBinder(model, model.getVariableNames()).constraints[0];
  return answer;
}

llvm::FailureOr<ModuleContents> ProblemReader::read(mlir::Block &block) {
  if (failed(terms.readDatatypes(block)))
    return llvm::failure();
  ModuleContents contents;
  for (mlir::Operation &op : block) {
    if (auto predicate = dyn_cast<PredicateOp>(op))
      readPredicate(predicate, contents);
    else if (auto datatype = dyn_cast<DatatypeOp>(op);
             datatype && !datatype.getAuxiliary())
      contents.problem.datatypes.push_back(
          terms.sortOf(getDatatypeType(datatype.getSymNameAttr())));
  }

  for (mlir::Operation &op : block) {
    if (auto clause = dyn_cast<ClauseOp>(op)) {
      contents.problem.clauses.push_back(
          readBinder(clause, clause.getVariableNames()));
    } else if (auto definition = dyn_cast<DefinitionOp>(op)) {
      contents.definitions.push_back(
          readBinder(definition, definition.getVariableNames()));
    } else if (auto history = dyn_cast<HistoryOp>(op)) {
      llvm::FailureOr<ModuleContents> source =
          ProblemReader(context).read(*history.getBody());
      if (failed(source))
        return llvm::failure();
      contents.history = {std::move(source->problem),
                          readLines(history.getDerivation())};
    } else if (auto answer = dyn_cast<AnswerOp>(op)) {
      contents.answer = readAnswer(answer);
    } else if (!llvm::isa<DatatypeOp, PredicateOp, VersionOp>(op)) {
      return mlir::emitError(op.getLoc())
             << "'" << op.getName()
             << "' is not part of a Horn problem: convert it first, as with "
                "--convert-func-to-chc or --convert-smt-to-chc";
    }
  }
  return contents;
}

llvm::FailureOr<ModuleContents> chc::readModule(Context &context,
                                                mlir::ModuleOp module) {
  llvm::FailureOr<ModuleContents> contents =
      ProblemReader(context).read(*module.getBody());
  if (failed(contents))
    return llvm::failure();
  auto relation =
      module->getAttrOfType<mlir::StringAttr>(CHCDialect::relationName);
  if (relation ? relation == CHCDialect::implies
               : contents->history.has_value())
    contents->relation = ModuleContents::Relation::Implies;
  return contents;
}
