//===- WriteProgram.cpp - Writes a program as func, scf and smt -----------===//

#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Dialect/CHC/IR/OpWriter.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace chc;
using namespace chc::functional;

namespace {
class ProgramWriter {
public:
  ProgramWriter(const Program &program, mlir::MLIRContext *context)
      : program(program), builder(context), symbols(context),
        writer(context, symbols) {}
  void write(mlir::ModuleOp module);

private:
  void declare(const Function &declared);
  void define(const Function &defined);
  SmallVector<mlir::Value> write(const Block &block, mlir::Location location);
  mlir::Operation *write(const Statement &statement);
  SmallVector<mlir::Value> write(ArrayRef<Term> terms, mlir::Location location);
  mlir::Value writeBit(Term condition, mlir::Location location);
  SmallVector<mlir::Type> typesOf(ArrayRef<Term> terms);
  void name(Term term, mlir::Operation *op);

  const Program &program;
  mlir::OpBuilder builder;
  SymbolNamer symbols;
  OpWriter writer;
  llvm::DenseMap<const Function *, mlir::func::FuncOp> ops;
  const Function *function = nullptr;
  SmallVector<mlir::Value> vars;
  /// The terms whose values dominate the insertion point, and in what order
  /// they were written.
  OpWriter::Values values;
  std::vector<Term> written;
};
} // namespace

SmallVector<mlir::Type> ProgramWriter::typesOf(ArrayRef<Term> terms) {
  return llvm::map_to_vector(
      terms, [&](Term term) { return writer.typeOf(term->sort); });
}

void ProgramWriter::name(Term term, mlir::Operation *op) {
  if (StringRef known = function->names.lookup(term); !known.empty())
    op->setDiscardableAttr(nameAttrName, builder.getStringAttr(known));
}

SmallVector<mlir::Value> ProgramWriter::write(ArrayRef<Term> terms,
                                              mlir::Location location) {
  SmallVector<mlir::Value> results;
  for (Term term : terms) {
    llvm::SmallSetVector<Term, 8> missing;
    walk(term, [&](Term sub) {
      return !sub->isVar() && !values.contains(sub) && missing.insert(sub);
    });
    results.push_back(writer.writeTerm(builder, location, term, vars, values));
    for (Term sub : missing) {
      written.push_back(sub);
      if (sub->is(Op::Select))
        name(sub, values[sub].getDefiningOp());
    }
  }
  return results;
}

mlir::Value ProgramWriter::writeBit(Term condition, mlir::Location location) {
  return mlir::UnrealizedConversionCastOp::create(
             builder, location, builder.getI1Type(), write(condition, location))
      .getResult(0);
}

mlir::Operation *ProgramWriter::write(const Statement &statement) {
  mlir::Location location =
      writeLocation(builder.getContext(), statement.location);
  switch (statement.kind) {
  case Statement::Kind::Call:
    return mlir::func::CallOp::create(builder, location, ops[statement.callee],
                                      write(statement.args, location));
  case Statement::Kind::Assume:
    return builder.create(location, builder.getStringAttr("smt.assert"),
                          write(statement.condition, location));
  case Statement::Kind::Assert: {
    const Property &property = program.properties[statement.property];
    auto assertion = mlir::cf::AssertOp::create(
        builder, location, writeBit(statement.condition, location),
        property.name);
    if (!property.approximation.empty())
      assertion->setDiscardableAttr(
          approximationAttrName, builder.getStringAttr(property.approximation));
    return assertion;
  }
  case Statement::Kind::If:
    break;
  }
  mlir::Value condition = writeBit(statement.condition, location);
  auto choice = mlir::scf::IfOp::create(
      builder, location, typesOf(statement.results), condition,
      /*addThenBlock=*/true, /*addElseBlock=*/true);
  mlir::OpBuilder::InsertionGuard guard(builder);
  for (auto [branch, region] :
       llvm::zip_equal(statement.branches, choice->getRegions())) {
    builder.setInsertionPointToStart(&region.front());
    mlir::scf::YieldOp::create(builder, location, write(branch, location));
  }
  return choice;
}

SmallVector<mlir::Value> ProgramWriter::write(const Block &block,
                                              mlir::Location location) {
  size_t outer = written.size();
  for (const Statement &statement : block.statements) {
    mlir::Operation *op = write(statement);
    for (auto [var, value] :
         llvm::zip_equal(statement.results, op->getResults()))
      vars[var->index] = value;
    if (statement.results.size() == 1)
      name(statement.results[0], op);
  }
  SmallVector<mlir::Value> results = write(block.results, location);
  for (; written.size() > outer; written.pop_back())
    values.erase(written.back());
  return results;
}

void ProgramWriter::declare(const Function &declared) {
  SmallVector<mlir::Type> inputs = typesOf(declared.params);
  auto outputs = llvm::map_to_vector(
      declared.resultSorts, [&](Sort sort) { return writer.typeOf(sort); });
  mlir::StringAttr symbol = symbols.take(declared.name);
  auto op = mlir::func::FuncOp::create(
      builder, writeLocation(builder.getContext(), declared.location),
      symbol.getValue(), builder.getFunctionType(inputs, outputs));
  if (!declared.isEntry)
    op.setPrivate();
  if (symbol != declared.name)
    op->setDiscardableAttr(nameAttrName, builder.getStringAttr(declared.name));
  for (auto [i, param] : llvm::enumerate(declared.params))
    if (StringRef known = declared.names.lookup(param); !known.empty())
      op.setArgAttr(i, nameAttrName, builder.getStringAttr(known));
  ops[&declared] = op;
}

void ProgramWriter::define(const Function &defined) {
  mlir::func::FuncOp op = ops[&defined];
  function = &defined;
  mlir::Block *entry = op.addEntryBlock();
  vars.assign(defined.numVars, nullptr);
  for (auto [param, value] :
       llvm::zip_equal(defined.params, entry->getArguments()))
    vars[param->index] = value;
  builder.setInsertionPointToStart(entry);
  mlir::func::ReturnOp::create(builder, op.getLoc(),
                               write(defined.body, op.getLoc()));
}

void ProgramWriter::write(mlir::ModuleOp module) {
  module->setDiscardableAttr(
      languageAttrName,
      builder.getStringAttr(languageNames[unsigned(program.language)]));
  builder.setInsertionPointToStart(module.getBody());
  auto version =
      VersionOp::create(builder, module.getLoc(), CHCDialect::version);
  for (const Function &each : program.functions)
    declare(each);
  for (const Function &each : program.functions)
    define(each);
  builder.setInsertionPointAfter(version);
  writer.declareDatatypes(builder, module.getLoc());
}

mlir::OwningOpRef<mlir::ModuleOp>
functional::writeProgram(const Program &program, mlir::Location location) {
  location.getContext()
      ->loadDialect<CHCDialect, mlir::cf::ControlFlowDialect,
                    mlir::func::FuncDialect, mlir::scf::SCFDialect>();
  mlir::OwningOpRef<mlir::ModuleOp> module = mlir::ModuleOp::create(location);
  ProgramWriter(program, location.getContext()).write(*module);
  return module;
}
