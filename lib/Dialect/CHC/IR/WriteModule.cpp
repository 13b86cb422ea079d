//===- WriteModule.cpp - Writes a Logic problem as a module ---------------===//

#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/OpWriter.h"

using namespace chc;

namespace {

/// Writes the operations of one symbol table. A symbol is declared once
/// something has mentioned it, ahead of all that is not a declaration.
class ProblemWriter {
public:
  using ProvedModes = llvm::DenseMap<Predicate, ModuleContents::ProvedMode>;

  ProblemWriter(mlir::Block &block, mlir::Location location,
                const ProvedModes &provedModes)
      : block(block), location(location), provedModes(provedModes),
        builder(location.getContext()), symbols(location.getContext()),
        terms(location.getContext(), symbols) {
    builder.setInsertionPointToEnd(&block);
  }

  void writeProblem(const Problem &problem);
  /// What is not part of the problem.
  void writeRecords(const ModuleContents &contents);

private:
  mlir::FlatSymbolRefAttr referenceTo(Predicate predicate);
  void declarePredicate(Predicate predicate, bool auxiliary);
  void declareMentioned(bool auxiliary);
  mlir::ArrayAttr namesOf(ArrayRef<Variable> vars);
  mlir::ArrayAttr linesOf(ArrayRef<std::string> lines);
  mlir::Block *createBody(mlir::Operation *binder, ArrayRef<Variable> vars);
  void writeBody(mlir::Operation *binder, const Clause &clause);
  void writeAnswer(const ModuleContents::Answer &answer);

  mlir::Block &block;
  mlir::Location location;
  const ProvedModes &provedModes;
  mlir::OpBuilder builder;
  SymbolNamer symbols;
  OpWriter terms;
  llvm::DenseMap<Predicate, mlir::FlatSymbolRefAttr> references;
  std::vector<Predicate> undeclared;
};

} // namespace

mlir::FlatSymbolRefAttr ProblemWriter::referenceTo(Predicate predicate) {
  if (!predicate)
    return nullptr;
  mlir::FlatSymbolRefAttr &reference = references[predicate];
  if (!reference) {
    reference = mlir::FlatSymbolRefAttr::get(symbols.take(predicate->name));
    undeclared.push_back(predicate);
  }
  return reference;
}

void ProblemWriter::declarePredicate(Predicate predicate, bool auxiliary) {
  auto writeMode = [&](Mode mode) {
    SmallVector<bool> outputs;
    for (unsigned i = 0; i < predicate->arity(); ++i)
      outputs.push_back(mode.isOutput(i));
    return builder.getDenseBoolArrayAttr(outputs);
  };
  SmallVector<mlir::Type> types;
  for (Sort sort : predicate->sorts)
    types.push_back(terms.typeOf(sort));
  StringRef symbol = referenceTo(predicate).getValue();
  ModuleContents::ProvedMode proved = provedModes.lookup(predicate);
  PredicateOp::create(
      builder, writeLocation(builder.getContext(), predicate->location), symbol,
      symbol == predicate->name ? nullptr
                                : builder.getStringAttr(predicate->name),
      auxiliary, builder.getTypeArrayAttr(types),
      predicate->declaredMode ? writeMode(*predicate->declaredMode) : nullptr,
      proved.functional || proved.total ? writeMode(proved.mode) : nullptr,
      proved.functional, proved.total);
}

void ProblemWriter::declareMentioned(bool auxiliary) {
  mlir::OpBuilder::InsertionGuard guard(builder);
  auto afterDatatypes = [&] {
    return llvm::find_if_not(block, llvm::IsaPred<VersionOp, DatatypeOp>);
  };
  builder.setInsertionPoint(&block,
                            std::find_if_not(afterDatatypes(), block.end(),
                                             llvm::IsaPred<PredicateOp>));
  for (Predicate predicate : std::exchange(undeclared, {}))
    declarePredicate(predicate, auxiliary);
  builder.setInsertionPoint(&block, afterDatatypes());
  terms.declareDatatypes(builder, location, auxiliary);
}

mlir::ArrayAttr ProblemWriter::namesOf(ArrayRef<Variable> vars) {
  SmallVector<StringRef> names;
  for (const Variable &var : vars)
    names.push_back(var.name);
  return builder.getStrArrayAttr(names);
}

mlir::ArrayAttr ProblemWriter::linesOf(ArrayRef<std::string> lines) {
  return builder.getStrArrayAttr(llvm::to_vector_of<StringRef>(lines));
}

mlir::Block *ProblemWriter::createBody(mlir::Operation *binder,
                                       ArrayRef<Variable> vars) {
  mlir::Block *body = builder.createBlock(&binder->getRegion(0));
  for (const Variable &var : vars)
    body->addArgument(terms.typeOf(var.sort), binder->getLoc());
  return body;
}

void ProblemWriter::writeBody(mlir::Operation *binder, const Clause &clause) {
  mlir::OpBuilder::InsertionGuard guard(builder);
  mlir::Block *body = createBody(binder, clause.vars);
  mlir::Location place = binder->getLoc();
  OpWriter::Values values;
  auto write = [&](Term term) {
    return terms.writeTerm(builder, place, term, body->getArguments(), values);
  };
  auto writeArgs = [&](const Atom &atom) {
    SmallVector<mlir::Value> args;
    for (Term arg : atom.args)
      args.push_back(write(arg));
    return args;
  };
  for (Term constraint : clause.constraints)
    ConstraintOp::create(builder, place, write(constraint));
  for (const Atom &atom : clause.body) {
    SmallVector<mlir::Value> args = writeArgs(atom);
    AtomOp::create(builder, place, referenceTo(atom.predicate), args);
  }
  SmallVector<mlir::Value> args = writeArgs(clause.head);
  HeadOp::create(builder, place, referenceTo(clause.head.predicate), args);
}

void ProblemWriter::writeProblem(const Problem &problem) {
  for (Sort datatype : problem.datatypes)
    symbols.reserve(datatype->name);
  for (Predicate predicate : problem.predicates)
    symbols.reserve(predicate->name);
  // Options name predicates, so they have the first choice of symbols.
  for (Predicate predicate : problem.predicates)
    referenceTo(predicate);
  for (Sort datatype : problem.datatypes)
    terms.typeOf(datatype);
  for (const Clause &clause : problem.clauses)
    writeBody(ClauseOp::create(
                  builder, writeLocation(builder.getContext(), clause.location),
                  namesOf(clause.vars)),
              clause);
  declareMentioned(/*auxiliary=*/false);
}

void ProblemWriter::writeAnswer(const ModuleContents::Answer &answer) {
  mlir::StringAttr reason;
  if (answer.verdict == AnswerKind::Unknown && !answer.reason.empty())
    reason = builder.getStringAttr(answer.reason);
  auto op = AnswerOp::create(
      builder, location, answer.verdict, reason,
      answer.certificate.empty() ? nullptr : linesOf(answer.certificate));
  if (answer.verdict == AnswerKind::Unsat || answer.model.empty())
    return;

  mlir::OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&op.getBodyRegion());
  for (auto [predicate, formula] : answer.model) {
    SmallVector<Variable> vars;
    for (Sort sort : predicate->sorts)
      vars.push_back({sort, {}});
    mlir::Location place =
        writeLocation(builder.getContext(), predicate->location);
    auto model =
        ModelOp::create(builder, place, referenceTo(predicate), namesOf(vars));
    mlir::Block *body = createBody(model, vars);
    OpWriter::Values values;
    YieldOp::create(
        builder, place,
        terms.writeTerm(builder, place, formula, body->getArguments(), values));
    builder.setInsertionPointAfter(model);
  }
}

void ProblemWriter::writeRecords(const ModuleContents &contents) {
  for (const Clause &definition : contents.definitions)
    writeBody(
        DefinitionOp::create(
            builder, writeLocation(builder.getContext(), definition.location),
            referenceTo(definition.head.predicate), namesOf(definition.vars)),
        definition);
  if (contents.answer)
    writeAnswer(*contents.answer);
  if (contents.history) {
    auto history = HistoryOp::create(builder, location,
                                     linesOf(contents.history->derivation));
    ProblemWriter(history.getBodyRegion().emplaceBlock(), location,
                  ProvedModes())
        .writeProblem(contents.history->source);
  }
  declareMentioned(/*auxiliary=*/true);
}

void chc::writeModule(const ModuleContents &contents, mlir::ModuleOp module) {
  mlir::Block &block = *module.getBody();
  block.clear();
  auto builder = mlir::OpBuilder::atBlockEnd(&block);
  VersionOp::create(builder, module.getLoc(), CHCDialect::version);

  ProblemWriter writer(block, module.getLoc(), contents.provedModes);
  writer.writeProblem(contents.problem);
  writer.writeRecords(contents);

  if (contents.relation == ModuleContents::Relation::Implies)
    module->setAttr(CHCDialect::relationName,
                    builder.getStringAttr(CHCDialect::implies));
  else if (contents.history)
    module->setAttr(CHCDialect::relationName,
                    builder.getStringAttr(CHCDialect::equisatisfiable));
  else
    module->removeAttr(CHCDialect::relationName);
}

mlir::OwningOpRef<mlir::ModuleOp> chc::createModule(Problem problem,
                                                    mlir::Location location) {
  location.getContext()->loadDialect<CHCDialect>();
  mlir::OwningOpRef<mlir::ModuleOp> module = mlir::ModuleOp::create(location);
  ModuleContents contents;
  contents.problem = std::move(problem);
  writeModule(contents, *module);
  return module;
}
