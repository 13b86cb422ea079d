//===- CHCToSMT.cpp - Lowers clauses to the smt dialect -------------------===//

#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Dialect/CHC/IR/OpWriter.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "mlir/Dialect/SMT/IR/SMTOps.h"
#include "mlir/Pass/Pass.h"
#include "llvm/ADT/StringExtras.h"

namespace chc {
#define GEN_PASS_DECL_CONVERTCHCTOSMTPASS
#define GEN_PASS_DEF_CONVERTCHCTOSMTPASS
#include "chc/Conversion/SMTPasses.h.inc"
} // namespace chc

using namespace chc;

namespace {

class Lowering {
public:
  Lowering(Context &context, mlir::OpBuilder &builder)
      : context(context), builder(builder), symbols(builder.getContext()),
        writer(builder.getContext(), symbols) {}

  void declare(Predicate predicate);
  void assertClause(const Clause &clause);

private:
  Term makeExportable(Term term);
  mlir::Value writeImplication(const Clause &clause, mlir::Location location,
                               mlir::ValueRange vars);

  Context &context;
  mlir::OpBuilder &builder;
  SymbolNamer symbols;
  OpWriter writer;
  SmtLibPrinter names;
  llvm::DenseMap<Predicate, mlir::Value> functions;
  llvm::DenseMap<Term, Term> exportable;
};

struct ConvertCHCToSMT : impl::ConvertCHCToSMTPassBase<ConvertCHCToSMT> {
  void runOnOperation() override;
};

} // namespace

/// A name near to `name`, which is no reserved word, that needs no quotes. The
/// exporter tells equal names apart.
static std::string plainName(StringRef name) {
  std::string plain;
  for (char c : name)
    plain += llvm::isAlnum(c) ? c : '_';
  if (plain.empty() || !llvm::isAlpha(plain.front()))
    plain.insert(0, "n");
  return plain;
}

Term Lowering::makeExportable(Term term) {
  if (Term known = exportable.lookup(term))
    return known;
  SmallVector<Term> args;
  for (Term arg : term->args())
    args.push_back(makeExportable(arg));
  Term zero = context.integer(0);
  Term result = context.rebuild(term, args);
  if (term->is(Op::Int) && term->value() < 0)
    result = context.make(Op::Sub, {zero, context.integer(-term->value())});
  else if (term->is(Op::Abs))
    result = context.make(Op::Ite,
                          {context.make(Op::Lt, {args[0], zero}),
                           context.make(Op::Sub, {zero, args[0]}), args[0]});
  return exportable[term] = result;
}

void Lowering::declare(Predicate predicate) {
  SmallVector<mlir::Type> domain;
  for (Sort sort : predicate->sorts)
    domain.push_back(writer.typeOf(sort));
  mlir::Type type = writer.typeOf(context.boolSort());
  if (!domain.empty())
    type = mlir::smt::SMTFuncType::get(domain, type);
  functions[predicate] = mlir::smt::DeclareFunOp::create(
      builder, writeLocation(builder.getContext(), predicate->location), type,
      builder.getStringAttr(plainName(names.nameOf(predicate))));
}

mlir::Value Lowering::writeImplication(const Clause &clause,
                                       mlir::Location location,
                                       mlir::ValueRange vars) {
  OpWriter::Values values;
  mlir::Type truth = writer.typeOf(context.boolSort());
  auto write = [&](Term term) {
    return writer.writeTerm(builder, location, makeExportable(term), vars,
                            values);
  };
  auto writeAtom = [&](const Atom &atom) -> mlir::Value {
    if (!atom.predicate)
      return write(context.boolean(false));
    if (atom.args.empty())
      return functions.lookup(atom.predicate);
    SmallVector<mlir::Value> args;
    for (Term arg : atom.args)
      args.push_back(write(arg));
    return mlir::smt::ApplyFuncOp::create(
        builder, location, truth, functions.lookup(atom.predicate), args);
  };

  SmallVector<mlir::Value> premises;
  for (Term constraint : clause.constraints)
    premises.push_back(write(constraint));
  for (const Atom &atom : clause.body)
    premises.push_back(writeAtom(atom));
  if (premises.empty())
    return writeAtom(clause.head);
  mlir::Value premise = premises.front();
  if (premises.size() > 1)
    premise = mlir::smt::AndOp::create(builder, location, truth, premises);
  return mlir::smt::ImpliesOp::create(builder, location, truth, premise,
                                      writeAtom(clause.head));
}

void Lowering::assertClause(const Clause &clause) {
  mlir::Location location =
      writeLocation(builder.getContext(), clause.location);
  mlir::Value formula;
  if (clause.vars.empty()) {
    formula = writeImplication(clause, location, {});
  } else {
    SmallVector<mlir::Type> types;
    for (const Variable &var : clause.vars)
      types.push_back(writer.typeOf(var.sort));
    std::vector<std::string> varNames = names.nameVars(clause.vars);
    for (std::string &name : varNames)
      name = plainName(name);
    formula = mlir::smt::ForallOp::create(
        builder, location, types,
        [&](mlir::OpBuilder &inner, mlir::Location, mlir::ValueRange vars) {
          mlir::OpBuilder::InsertionGuard guard(builder);
          builder.restoreInsertionPoint(inner.saveInsertionPoint());
          return writeImplication(clause, location, vars);
        },
        llvm::to_vector_of<StringRef>(varNames));
  }
  mlir::smt::AssertOp::create(builder, location, formula);
}

/// Fails at the first clause or predicate that has a datatype.
static llvm::Error checkBasic(const Problem &problem) {
  StringRef message = "the smt dialect has no datatypes: remove them first, as "
                      "with --chc-eliminate-adts";
  for (Predicate predicate : problem.predicates)
    if (!llvm::all_of(predicate->sorts, std::mem_fn(&SortNode::isBasic)))
      return makeError(predicate->location, message);
  for (const Clause &clause : problem.clauses) {
    bool basic = llvm::all_of(
        clause.vars, [](const Variable &var) { return var.sort->isBasic(); });
    clause.forEachTerm([&](Term term) {
      walk(term, [&](Term part) { return basic &= part->sort->isBasic(); });
    });
    if (!basic)
      return makeError(clause.location, message);
  }
  return llvm::Error::success();
}

void ConvertCHCToSMT::runOnOperation() {
  mlir::ModuleOp module = getOperation();
  mlir::Location location = module.getLoc();
  Context context;
  llvm::FailureOr<ModuleContents> contents = readModule(context, module);
  if (failed(contents) ||
      failed(reportError(location, checkBasic(contents->problem))))
    return signalPassFailure();

  module.getBody()->clear();
  auto builder = mlir::OpBuilder::atBlockEnd(module.getBody());
  if (contents->relation == ModuleContents::Relation::Implies)
    module->setAttr(CHCDialect::relationName,
                    builder.getStringAttr(CHCDialect::implies));
  else
    module->removeAttr(CHCDialect::relationName);

  auto solver = mlir::smt::SolverOp::create(
      builder, location, mlir::TypeRange(), mlir::ValueRange());
  builder.createBlock(&solver.getBodyRegion());
  mlir::smt::SetLogicOp::create(builder, location, "HORN");
  Lowering lowering(context, builder);
  for (Predicate predicate : contents->problem.predicates)
    lowering.declare(predicate);
  for (const Clause &clause : contents->problem.clauses)
    lowering.assertClause(clause);
  auto check = mlir::smt::CheckOp::create(builder, location, mlir::TypeRange());
  mlir::smt::YieldOp::create(builder, location);
  for (mlir::Region &region : check->getRegions()) {
    builder.createBlock(&region);
    mlir::smt::YieldOp::create(builder, location);
  }
}
